"""When R's answer is no yardstick. R alone decides, so no fault of critband's ends a check."""

from dataclasses import dataclass

from workflow.harness.r import calls
from workflow.harness.r.calls import ONE_MODE, ONE_MODE_INSIDE, SUPPORT, TWO_MODES, standardized


@dataclass(frozen=True)
class Guard:
    """Objects, for this `reason`, where R's own `quantity` exceeds `limit`."""

    quantity: str
    limit: float
    reason: str


def _coarse(span: str) -> tuple[Guard, Guard]:
    """For a statistic, and for a p-value."""
    reason = "R's grid is too coarse for the range"
    return (
        Guard(span, calls.FINEST_GRID / calls.STATISTIC_STEPS, reason),
        Guard(span, calls.FINEST_P_VALUE_GRID / calls.P_VALUE_STEPS, reason),
    )


# Each reason, with its cause, what it leaves ungated, and when.
#   R jitters ties: R adds noise if values, or distances between them, are tied; the ACR, HH, CH and
#     two-mode statistics; the dip is still checked against diptest, and the tests on the spread
#     sample; R's excess mass is not twice its dip
#   R's jitter moves the statistic: the same; their p-values too; those differ by over 0.5%
#   R counts round-off in the gap: round-off makes modes, so its bandwidth for two modes can be
#     several times too large; the locations for two modes; R's density at the antimode is under
#     1e-10 of the peak
#   R's grid is too coarse for the range: a long tail spans too many bandwidths; SI, HY and FM; even
#     the largest grid has too few points a bandwidth
#   the support is empty: most values are equal; HY; the two quantiles are equal
#   R stops at an earlier crossing: see below; HY; R counts two modes in the support at some
#     bandwidth above its answer
#   modes drift into the support of resamples: the same, in resamples; each raises critband's
#     p-value and not R's; HY's p-values; R finds that in over 1% of 200 resamples; over 5% for
#     submethod 2
#   a mode lies at the support's edge: R's grid then decides when the mode leaves; HY's statistic; a
#     mode is within two steps of that grid from an end
#   a resample can have no mode inside, and R's p-value rises by about the share of those; HY's
#     p-values; R finds over 0.5% of them
#   too slow in R: FM builds an n by n matrix, 20 GB at n = 50,000; HY submethod 2 and the two-mode
#     excess mass; FM's p-value; its statistic; the other p-values and the base R script; n is over
#     100; 2,000; 5,000; 20,000
#   too few distinct values: two distinct values have no critical bandwidth for two modes; the
#     locations and the excess mass for two modes; R fails on such a sample
JITTERED = Guard("jitter", 1e-10, "R jitters ties")
# A shift of 0.5% in the statistic moves a p-value by about 0.01 at most.
MOVED = Guard("jitter", 0.005, "R's jitter moves the statistic")
EMPTY_GAP = Guard("locmodes2_depth", 10, "R counts round-off in the gap")
NO_SUPPORT = Guard("hy_no_support", 0, "the support is empty")
RECROSSED = Guard("hy_later_modes", 1, "R stops at an earlier crossing")
MODE_AT_EDGE = Guard("hy_modeless", 0.005, "a mode lies at the support's edge")
LEAVING = Guard("hy_mode_leaving", 0, "a mode lies at the support's edge")
# Each such resample raises critband's p-value alone. Submethod 2's check is five times as coarse.
RETURNING, RETURNING_FOR_NESTED = (
    Guard("hy_returning", share, "modes drift into the support of resamples")
    for share in (0.01, 0.05)
)
COARSE, COARSE_FOR_P = _coarse("span")
HY_COARSE, HY_COARSE_FOR_P = _coarse("hy_span")

_SLOPE = "slope <- function(bw, at) sum((z - at) * dnorm((z - at) / bw))"
_RESAMPLE = "sample(z, replace = TRUE) + h * rnorm(length(z))"
# The most modes inside the support at any bandwidth in the range of `hs`. The count rises only as a
# mode drifts in, however briefly, so it is taken just after the slope at an end changes sign.
_MOST_MODES = (
    "turns <- unlist(lapply(ends, function(end) lapply("
    "which(diff(sign(sapply(hs, slope, at = end))) != 0), "
    "function(i) uniroot(slope, hs[i + 0:1], at = end, tol = 1e-9 * h)$root))); "
    "count <- function(bw) sum(diff(sign(sapply(seq(ends[1], ends[2], length.out = "
    "min(50 * diff(ends) / bw + 2, 5000)), slope, bw = bw))) < 0); "
    "max(1, unlist(lapply(turns * 1.0001, count)))"
)
# The R code of what the guards read.
READINGS = {
    "jitter": standardized(
        "max(abs(replicate(5, multimode::excessmass(z)) / (2 * diptest::dip(z)) - 1))"
    ),
    "locmodes2_depth": standardized(
        f"with({TWO_MODES}, -log10(max(min(fvalue) / max(fvalue), 1e-20)))"
    ),
    # How many bandwidths the grid has to cover.
    "span": standardized(calls.SPAN, ONE_MODE),
    "hy_span": standardized(calls.SPAN, ONE_MODE_INSIDE),
    "hy_no_support": "as.numeric(diff(quantile(x, c({}, {}))) == 0)".format(*calls.HY_SUPPORT),
    # The most modes inside the support at any bandwidth above R's answer.
    "hy_later_modes": standardized(
        f"{_SLOPE}; hs <- h * max({ONE_MODE} / h, 1.002)^seq(0, 1, length.out = 300) * 1.001; "
        + _MOST_MODES,
        ONE_MODE_INSIDE,
    ),
    # Whether a mode lies within two steps of R's grid from an end, so that the grid times its exit.
    "hy_mode_leaving": standardized(
        f"{_SLOPE}; "
        f"reach <- 2 * h * min({calls.SPAN} / {calls.GRID}, 1 / {calls.STATISTIC_STEPS}); "
        "sum(sapply(ends, function(end) slope(h, end - reach) > 0 && slope(h, end + reach) < 0))",
        ONE_MODE_INSIDE,
    ),
}
# Shares of smoothed resamples, which only the p-values' guards read.
SHARES = {
    # Those with no mode at all inside the support.
    "hy_modeless": standardized(
        f"mean(replicate(200, multimode::nmodes({_RESAMPLE}, "
        f"h, {SUPPORT}, {calls.ROUGH_GRID}) == 0))",
        ONE_MODE_INSIDE,
    ),
    # Those with one mode at Hall and York's mark for the 5% level, and two at a larger bandwidth.
    "hy_returning": standardized(
        "hs <- 1.13 * h * max(diff(ends) / h, 2)^seq(0, 1, length.out = 60); "
        f"returns <- function(z) {{ {_SLOPE}; {_MOST_MODES} > 1 && count(hs[1]) < 2 }}; "
        f"mean(replicate(200, returns({_RESAMPLE})))",
        ONE_MODE_INSIDE,
    ),
}
READINGS |= SHARES
