"""Silverman's critical bandwidth: where the count of all modes falls to `mod0`.

That count never rises with h (Silverman, 1981), so any two counts bracket the answer. A mode
vanishes by meeting an antimode, where f' = f'' = 0; Newton's method finds that *fold*. It only
proposes where to count next: the bracket alone decides a result that is reported. A resample is
also decided once every fold inside the bracket is found.
"""

import numpy as np

from .bins import Bins, count_up_to, evaluate, make_bins
from .crossings import ANCHOR, GUESS, find_crossings, mode_count
from .folds import first_fold, last_fold
from .jit import Array, inner_kernel, kernel

# How a search ends: with an answer, under the caller's floor, or lost in round-off.
FOUND, BELOW_FLOOR, UNDECIDED = 0, 1, 2

SMALLEST = 1e-290  # the least bandwidth; its reciprocal leaves room to multiply
RTOL = 1e-10
WORST_RTOL = 1e-7  # the widest bracket that still counts as an answer
MOST_FOLDS = 6  # with more modes to lose, another count costs less than finding every fold


@kernel
def _lightest_mode(x: Array, weights: Array, bins: Bins, crossings: Array, h: float) -> float:
    """The least number of points that hold up a mode: those between its two antimodes."""
    lightest, start = np.inf, 0
    for i in range(1, crossings.shape[0] + 1, 2):
        end = x.size
        if i < crossings.shape[0]:
            end = count_up_to(x, crossings[i, ANCHOR] + crossings[i, GUESS] * h)
        mass = float(end - start)
        if weights.size:
            mass = 0.0
            for k in range(start, end):
                mass += weights[k]
        if mass < lightest:
            # Antimodes that close in from both sides hold few points, however high the mode is.
            height = evaluate(bins, h, crossings[i - 1, ANCHOR], crossings[i - 1, GUESS])[0]
            mass = max(mass, 0.5 * height)
        lightest, start = min(lightest, mass), end
    return lightest


@inner_kernel
def clear_of_doubt(bins: Bins, low: float, high: float) -> tuple[float, int]:
    """Raise `high`, a doubtful count just above `low`, until round-off no longer blurs it."""
    h = high
    while h < low * (1.0 + WORST_RTOL / 2) or h == high:
        h = low + 2.0 * (h - low)
        if not find_crossings(bins, h)[1]:
            return h, FOUND
    return high, UNDECIDED


@kernel
def search(
    x: Array, weights: Array, mod0: int, floor: float, rtol: float, newton: bool, hint: float
) -> tuple[float, float, int, float]:
    """Bracket the critical bandwidth of the sorted `x` to `rtol`, not looking below `floor`.

    For a resample, a positive `hint` is the first bandwidth to try, a little under the answer. Its
    bins are twice as wide, which halves their number and is exact enough for an `rtol` of 1e-6.
    Returns a bandwidth with more than `mod0` modes, one with at most `mod0`, how the search
    ended, and the number of points in the lightest mode at the former, which a resample may lack.
    """
    distinct, start = 0, 0
    while start < x.size and distinct <= mod0:
        start = count_up_to(x, x[start])
        distinct += 1
    if distinct <= mod0:
        return 0.0, 0.0, FOUND, np.inf

    # From half the range upwards, the estimate is log-concave.
    high, high_count, high_doubt = 0.51 * (x[-1] - x[0]), 1, False
    while True:
        step = 0.75 if 0.5 * hint < high <= hint else 0.6  # a hint seldom misses by much
        low = max(hint if 0.0 < hint < high else step * high, floor)
        if high <= floor:
            return 0.0, high, BELOW_FLOOR, np.inf
        # A wide bin has no room for a centre that round-off has moved.
        wide = hint > 0 and low > 1e-12 * max(-x[0], x[-1])
        bins = make_bins(x, weights, 2.0 * low if wide else low)
        crossings, low_doubt = find_crossings(bins, low)
        if mode_count(crossings) > mod0:
            break
        high, high_count, high_doubt = low, mode_count(crossings), low_doubt

    tried_at, tries, below_fold = 0.0, 0, 0.0
    tried_all_at = 0.0
    while high - low > rtol * low:
        extra = mode_count(crossings) - mod0
        certain = high_count == mod0 and not (low_doubt or high_doubt)
        if hint > 0 and certain and extra <= MOST_FOLDS and tried_all_at != low:
            tried_all_at = low
            fold = last_fold(bins, crossings, low, high, rtol, extra)
            if fold < high:
                return fold * (1.0 - 0.2 * rtol), fold * (1.0 + 0.2 * rtol), FOUND, np.inf
        h = min(0.5 * (low + high), 1.4 * low)
        if low < below_fold < high:
            h = below_fold
        elif newton and tries < 12 and tried_at != low and (extra == 1 or high < 1.02 * low):
            tried_at, tries = low, tries + 1
            fold = first_fold(bins, crossings, low, high, rtol)
            if fold * (1.0 + 0.2 * rtol) < high:
                h, below_fold = fold * (1.0 + 0.2 * rtol), fold * (1.0 - 0.2 * rtol)
        at_h, doubt = find_crossings(bins, h)
        if mode_count(at_h) > mod0:
            low, crossings, low_doubt = h, at_h, doubt
        else:
            high, high_count, high_doubt = h, mode_count(at_h), doubt
            # A fold takes one mode away, so the count just below it follows from this one. A
            # resample makes do with that; a result that is reported gets counted all the same.
            if hint > 0 and h - rtol * h < below_fold < h and high_count == mod0 and not doubt:
                low = below_fold

    status = FOUND
    if high_doubt and hint > 0:
        status = UNDECIDED  # bins of another width may have made that count
    elif high_doubt:
        high, status = clear_of_doubt(bins, low, high)
    return low, high, status, _lightest_mode(x, weights, bins, crossings, low)
