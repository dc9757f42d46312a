"""The solvers, looped over rows of sorted resamples so that a whole chunk runs without the GIL."""

import numpy as np

from .bins import make_bins
from .crossings import find_crossings, mode_count
from .jit import Array, any_bool, kernel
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


@kernel
def too_many_restricted(samples: Array, h: float, rule: Rule) -> Array:
    """As `too_many_modes`, for a count that may rise again above `h`."""
    unweighted = np.empty(0)
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        bins = make_bins(samples[i], unweighted, h)
        if mode_count(find_crossings(bins, h)[0]) <= rule.mod0:
            result[i] = 0  # all modes together are few enough, here and above
        elif take_census(bins, h, rule, 0.0).counted > rule.mod0:
            result[i] = 1
        else:
            found = restricted_search(samples[i], unweighted, rule, h, 1.0, any_bool(True))
            result[i] = found[0] > 0
    return result


@kernel
def bandwidths(samples: Array, mod0: int, typical: float) -> Array:
    """The critical bandwidth of each row, which is about `typical`; NaN where the search fails."""
    unweighted = np.empty(0)
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        _, h, status, _ = search(
            samples[i], unweighted, mod0, SMALLEST, RTOL, any_bool(True), 0.8 * typical
        )
        result[i] = h if status == FOUND else np.nan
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
