"""Müller and Sawitzki's (1991) excess mass of a sorted sample, exactly.

At a level L, the excess mass E_m(L) is the most that m intervals can gain, where an interval
gains the points it covers less L times its length. It is the upper envelope of one line for each
choice of intervals, so it is convex and piecewise linear in L, with slope minus their length.

The statistic is the greatest E_{m+1} - E_m. Between two levels, E_{m+1} lies under its chord and
E_m over its two tangents, which bounds the difference; where the bound beats the best so far, the
tangents' crossing is the next level to try. Masses here are counts of points. `ranks` is as in
`dip`: exact for repeated values, and right to a point for spread ones.
"""

import numpy as np

from .bins import least_gap
from .dip import rank
from .jit import Array, kernel


@kernel
def cover(x: Array, ranks: Array | None, level: float, m: int) -> tuple[float, float, float, float]:
    """The `level`, E_m there, the length of its intervals, and E_{m+1}; by dynamic programming."""
    # Item k is for m + 1 - k intervals: the best gain so far and its length, and the same of the
    # best whose last interval is still open. Each reads the next before that changes, so the
    # inner loop vectorizes.
    best, best_length = np.empty(m + 2), np.empty(m + 2)
    run, run_length = np.empty(m + 2), np.empty(m + 2)
    for k in range(m + 2):
        best[k], best_length[k], run[k], run_length[k] = 0.0, 0.0, -1.0, 0.0
    previous, one = x[0], np.uint64(1)
    for i in range(x.size):
        gap, previous, between = x[i] - previous, x[i], 0.0
        if ranks is not None:
            between = ranks[i] - ranks[i - 1] - 1.0 if i else 0.0
        for j in range(np.uint64(m + 1)):
            extended, extended_length = run[j] - level * gap + between, run_length[j] + gap
            fresh, fresh_length = best[j + one], best_length[j + one]
            kept, kept_length = best[j], best_length[j]
            length = extended_length if extended > fresh else fresh_length
            gain = (extended if extended > fresh else fresh) + 1.0
            run[j], run_length[j] = gain, length
            best_length[j] = length if gain > kept else kept_length
            best[j] = gain if gain > kept else kept
    return level, best[1], best_length[1], best[0]


@kernel
def excess_mass(x: Array, ranks: Array | None, m: int) -> tuple[float, float]:
    """The statistic for at most `m` modes, as a share of the points, and its level (a density)."""
    gap, n = least_gap(x), rank(ranks, x.size - 1) + 1
    # At the top level no interval pays for spanning a gap.
    top = min(2.0 * n / gap, 1e300) if gap < np.inf else 1.0
    low = cover(x, ranks, 0.0, m)
    high = cover(x, ranks, top, m)
    best, best_level = high[3] - high[1], top
    tolerance = 4e-16 * n
    pending = [(low, high)]
    while pending:
        low, high = pending.pop()
        a, a_gain, a_length, a_more = low
        b, b_gain, b_length, b_more = high
        # Each tangent's intercept is a whole number of points.
        a_points, b_points = np.rint(a_gain + a * a_length), np.rint(b_gain + b * b_length)
        level = (a_points - b_points) / (a_length - b_length)
        if a_points <= b_points or not a < level < b:
            continue
        tangent = b_points - level * b_length
        if a_more + (b_more - a_more) * ((level - a) / (b - a)) - tangent <= best + tolerance:
            continue
        middle = cover(x, ranks, level, m)
        if middle[3] - middle[1] > best:
            best, best_level = middle[3] - middle[1], level
        if middle[1] > tangent + 1e-13 * n:  # else E_m is just its two tangents here
            pending.append((middle, high))
            pending.append((low, middle))
    return best / n, best_level / n


@kernel
def excess_masses(samples: Array, m: int) -> Array:
    """The statistic of each sorted row."""
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        result[i] = excess_mass(samples[i], None, m)[0]
    return result
