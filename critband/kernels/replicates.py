"""The solvers, looped over rows of sorted resamples so that a whole chunk runs without the GIL."""

import numpy as np

from .bins import make_bins
from .boundary import mode_may_pass, modes_inside
from .crossings import find_crossings, mode_count
from .jit import Array, any_bool, inner_kernel, kernel
from .restricted import Rule, restricted_search, take_census
from .search import FOUND, SMALLEST, search

RTOL = 1e-6  # far below any resampling error


@kernel
def too_many_modes(samples: Array, h: float, mod0: int) -> Array:
    """1 for each row whose critical bandwidth is above `h`, else 0. One count decides it."""
    unweighted = np.empty(0)
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        crossings, _ = find_crossings(make_bins(samples[i], unweighted, h), h)
        result[i] = mode_count(crossings) > mod0
    return result


@inner_kernel
def _exceeds(x: Array, h: float, rule: Rule) -> bool:
    """Whether the rule counts too many modes at `h` or above, by the cheapest check that tells."""
    unweighted = np.empty(0)
    bins = make_bins(x, unweighted, h)
    crossings, _ = find_crossings(bins, h)
    if mode_count(crossings) <= rule.mod0:
        return False  # all modes together are few enough, here and above
    least, most = modes_inside(crossings, h, rule.lowsup, rule.uppsup)
    if rule.prominence > 0 or least <= rule.mod0 < most:
        least = take_census(bins, h, rule, 0.0).counted
    if least > rule.mod0:
        return True
    if not (
        rule.prominence > 0
        or mode_may_pass(x, bins, rule.lowsup, h)
        or mode_may_pass(x, bins, rule.uppsup, h)
    ):
        return False
    return restricted_search(x, unweighted, rule, h, 1.0, any_bool(True))[0] > 0


@kernel
def too_many_restricted(samples: Array, h: float, rule: Rule) -> Array:
    """As `too_many_modes`, for a count that may rise again above `h`."""
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        result[i] = _exceeds(samples[i], h, rule)
    return result


@kernel
def bandwidths(samples: Array, mod0: int, typical: float) -> Array:
    """The critical bandwidth of each row, which is about `typical`; NaN where the search fails."""
    unweighted = np.empty(0)
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        for hint in (0.8 * typical, 0.0):  # what wide bins leave in doubt, exact ones may decide
            _, h, status, _ = search(
                samples[i], unweighted, mod0, SMALLEST, RTOL, any_bool(True), hint
            )
            if status == FOUND or hint == 0:
                break
        result[i] = h if status == FOUND else np.nan
        if typical > 0 and result[i] > 0:
            typical *= (h / typical) ** (1.0 / min(i + 2, 16))  # a running geometric mean
    return result


@kernel
def restricted_bandwidths(samples: Array, rule: Rule) -> Array:
    """As `bandwidths`, counting only the modes that `rule` admits."""
    unweighted = np.empty(0)
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        _, h, status, _ = restricted_search(
            samples[i], unweighted, rule, SMALLEST, RTOL, any_bool(True)
        )
        result[i] = h if status == FOUND else np.nan
    return result
