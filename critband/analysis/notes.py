"""What a reader should know beside the count. A note is given only if it calls for action."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .._data.points import Sorted
from .._data.sample import Sample
from .._data.ties import UNEVEN, caveat, find_spikes, jumps_near
from .._data.wording import counted
from .._density import solver
from .._valley.comparison import could_be_uniform
from .._valley.significance import Step
from ..kernels.search import FOUND

SMALL_SAMPLE = 50
_COSTLY_CLUMP = 1.75
_FEW_FOR_A_MODE = 5
_ON_NO_GRID = "values repeat on no grid, as with copied rows or ratios of rounded numbers"
_FLAT_SHOWS_FROM = 100  # fewer values of almost any shape could be uniform


def decided_by_far_points(exact: solver.Solution, x: Sorted) -> bool:
    """Most samples' h_crit hangs on a tail point or two; this asks that they also lie far out."""
    quartiles = x[3 * x.size // 4] - x[x.size // 4]
    return solver.decided_by_outliers(exact, x.size) and exact.h > 2 * quartiles


def about_ties(sample: Sample) -> str | None:
    """What the answer means for ties that are more than plain rounding."""
    if sample.buckets:
        return (
            f"the data are recorded in {sample.buckets.rounding}, so the modes are those of their "
            f"bar chart, on the {sample.scale} scale. The density in the data's own units may "
            "have others"
        )
    ties = sample.ties
    said = [message] if ties and (message := caveat(ties, "spread", sample.units)) else []
    if sample.clump >= _COSTLY_CLUMP:
        cause = UNEVEN if ties and ties.step else _ON_NO_GRID
        worth = sample.n / sample.clump
        said.append(
            f"{cause}, so the test takes them for the evidence of about {worth:,.0f} points"
        )
    return "; ".join(said) or None


def _quantiles(x: Sorted, *shares: float) -> list[float]:
    return [x[round(share * (x.size - 1))] for share in shares]


def is_skewed(x: Sorted) -> bool:
    """Whether nearly all of the sorted `x` is positive, with a long tail to the right."""
    low, middle, high = _quantiles(x, 0.05, 0.5, 0.95)
    return bool(low > 0 and high > 8 * low and high - middle > 4 * (middle - low))


def about_logarithms(found: int, has_zeros: bool, on_log_scale: tuple[int, int] | None) -> str:
    """For skewed data: the tested and the likely count of their logarithms, if they have any."""
    start = "The data are positive and strongly skewed, and the count depends on the scale."
    if on_log_scale is None:
        return (
            "The data are strongly skewed, and the count depends on the scale. A few are negative, "
            "so in place of logarithms consider transform='arcsinh'."
        )
    tested, likely = on_log_scale
    count = f"evidence of {tested} modes" if tested > 1 else "no evidence of more than one mode"
    count += " too" * (tested == found > 1) + " either" * (tested == found == 1)
    count += f" (best estimate {likely})" * (likely > tested)
    zeros, option = (", without the zeros,", " and drop_zeros=True") if has_zeros else ("", "")
    return (
        f"{start} On the log scale{zeros} there is {count}. To analyze the logarithms, pass "
        f"transform='log'{option}."
    )


def about_data(x: Sorted, sample: Sample) -> Iterator[str]:
    """`x` is on the scale of the `sample`."""
    ties, (lower, middle, upper) = sample.ties, _quantiles(x, 0.25, 0.5, 0.75)
    if sample.binned:
        if 4 * sample.resolution(middle) >= upper - lower:
            yield (
                "The bins are wide beside the data's spread, and modes less than two bins apart "
                "cannot show; use finer bins or the values themselves if there are any."
            )
    elif message := about_ties(sample):
        yield f"Ties: {message}."
    elif ties and ties.rounding and 4 * sample.resolution(middle) >= upper - lower:
        yield (
            f"Ties: the data are rounded to {ties.rounding}. That is coarse beside their spread, "
            "and modes less than two steps apart cannot show; use finer values if there are any."
        )


def about_recording(
    sample: Sample, modes: Sequence[float], cuts: Sequence[float], without_zeros: bool
) -> Iterator[str]:
    """Valleys and peaks that the recording may have made. Places are in the data's units."""
    if not (sample.ties and cuts) or sample.buckets:
        return
    ties = replace(sample.ties, distinct=sample.values if sample.units is None else sample.units)
    if without_zeros and ties.distinct[0] < 0 and min(map(abs, cuts)) < ties.step:
        yield "the valley at 0 may be no more than the hole that the dropped zeros left"
        return
    steps, how = jumps_near(ties, cuts, -1), "rarer"
    if not (steps or find_spikes(sample.ties).size):  # spikes have a note of their own
        steps, how = jumps_near(ties, modes, 1), "commoner"
    if steps:
        yield (
            f"a mode may rest on {', '.join(f'{step:.9g}' for step in steps)}, which "
            f"{'are' if steps[1:] else 'is'} far {how} than the values on either side. Check "
            "that all values could be recorded equally easily: converting rounded data skips some, "
            "and people favour others"
        )


def about_small_modes(shares: Sequence[float], n: int) -> Iterator[str]:
    for number, share in enumerate(shares, 1):
        if (held := round(share * n)) < _FEW_FOR_A_MODE and share < 0.05:
            yield (
                f"Mode {number} holds only {counted(held, 'value')}. Check that they are not "
                "errors, or codes for missing values."
            )


def about_one_mode(x: Sorted, sample: Sample) -> Iterator[str]:
    one_bar = sample.ties and 2 * sample.ties.counts.max() > sample.n  # spread out, it is flat
    if x.size < SMALL_SAMPLE:
        yield f"Small sample: with {x.size} values, only very clear modes can be detected."
    elif x.size >= _FLAT_SHOWS_FROM and not one_bar and could_be_uniform(x[:: x.size // 5000 + 1]):
        yield "The density may be flat, and then the position of its mode means nothing."


def about_h_crit(exact: solver.Solution, x: Sorted, least_share: float) -> Iterator[str]:
    if exact.status != FOUND:
        yield "The critical bandwidth is a lower limit: the density is flat to within round-off."
    elif decided_by_far_points(exact, x) and 2 * exact.lightest < least_share * x.size:
        points = counted(max(round(exact.lightest), 1), "outlying point")
        yield f"Outliers: the critical bandwidth is decided by {points}. The count of modes is not."


def about_tests(steps: Sequence[Step], alpha: float) -> Iterator[str]:
    if steps[-1].p_value <= alpha:
        yield f"The count stopped at max_modes={steps[-1].mod0 + 1}; there may be more."
    for step in steps:
        error = math.sqrt(alpha * (1 - alpha) / max(step.n_resamples, 1))
        if step.n_resamples and abs(step.p_value - alpha) < min(2 * error, alpha / 2):
            yield (
                f"Borderline: p = {step.p_value:.2g} for more than {counted(step.mod0, 'mode')} "
                f"is so close to {alpha:g} that another seed could change the count. More "
                "resamples would settle it."
            )
