"""Hartigan and Hartigan's (1985) dip of a sorted sample, in linear time.

A unimodal distribution function is convex up to its modal interval and concave after it. Start
with the whole sample as that interval. Over it, take the greatest convex minorant of the
empirical distribution function (the *floor*) and its least concave majorant (the *roof*), and
find where they lie farthest apart. The interval shrinks to the floor's corner before that place
and the roof's corner after it; what is cut off is fitted by the floor on the left and the roof on
the right. Stop when floor and roof are no farther apart than the worst of those fits. The
idea is that of P. M. Hartigan (1985), Algorithm AS 217, Applied Statistics 34, 320-325.

Heights are ranks: the step at point i runs from i to i + 1. Points that lie evenly between their
neighbours are no corners, so they may be left out if `ranks` gives those of the rest.
"""

import numpy as np
from numpy.typing import NDArray

from .jit import Array, any_int, inner_kernel, kernel

Indices = NDArray[np.uint32]


@inner_kernel
def rank(ranks: Array | None, i: int) -> float:
    """The rank of point `i`. Numba compiles the case of None apart, so it costs that nothing."""
    if ranks is None:
        return i
    return ranks[i]


@inner_kernel
def _hull_links(x: Array, ranks: Array | None) -> tuple[Indices, Indices]:
    """Each point's neighbour on the floor of the points up to it, and on the roof of those from it.

    A step either drops a hull's last corner or adds the next point. Which it does is a coin toss
    that a processor cannot predict, so the choice is arithmetic, and the two hulls share one loop
    to overlap their waits.
    """
    last = x.size - 1
    floor, roof = np.empty(x.size, np.uint32), np.empty(x.size, np.uint32)
    floor[0], roof[last] = 0, last
    i, f = 1, 0  # the next point for the floor, and the floor's last corner
    j, r = last - 1, last
    while i <= last or j >= 0:
        if i <= last:
            before = any_int(floor[np.uint64(f)])
            floor[np.uint64(i)] = f
            at = x[np.uint64(f)]
            behind, ahead = rank(ranks, f) - rank(ranks, before), rank(ranks, i) - rank(ranks, f)
            bends = (x[np.uint64(i)] - at) * behind < (at - x[np.uint64(before)]) * ahead
            stays = any_int(bends | (f == 0))
            f, i = before + (-stays & (i - before)), i + stays
        if j >= 0:
            after = any_int(roof[np.uint64(r)])
            roof[np.uint64(j)] = r
            at = x[np.uint64(r)]
            behind, ahead = rank(ranks, after) - rank(ranks, r), rank(ranks, r) - rank(ranks, j)
            bends = (at - x[np.uint64(j)]) * behind < (x[np.uint64(after)] - at) * ahead
            stays = any_int(bends | (r == last))
            r, j = after + (-stays & (j - after)), j - stays
    return floor, roof


@inner_kernel
def _worst_fit(x: Array, ranks: Array | None, links: Indices, inner: int, outer: int) -> float:
    """The largest distance from the steps to their hull, between two of its corners."""
    worst = 1.0
    while inner != outer:
        other = int(links[inner])
        first, last = min(inner, other), max(inner, other)
        if last - first > 1 and x[last] > x[first]:
            sign = 1.0 if other < inner else -1.0
            slope = (rank(ranks, last) - rank(ranks, first)) / (x[last] - x[first])
            for i in range(np.uint64(first + 1), np.uint64(last)):
                rise = rank(ranks, any_int(i)) - rank(ranks, first)
                worst = max(worst, 1.0 + sign * (rise - (x[i] - x[first]) * slope))
        inner = other
    return worst


@kernel
def dip(x: Array, ranks: Array | None) -> tuple[float, int, int]:
    """The dip, and the indices of the two ends of the modal interval."""
    low, high = any_int(0), x.size - 1
    floor_links, roof_links = _hull_links(x, ranks)
    floor = np.empty(x.size, np.int64)
    worst = 1.0
    while x[low] < x[high]:
        # The floor's corners, from right to left; the walk below reads them backwards.
        top = 0
        floor[0] = high
        while floor[top] > low:
            floor[top + 1] = floor_links[floor[top]]
            top += 1

        widest, new_low, new_high = 0.0, low, high
        f0, r0 = low, low  # the left ends of the floor's and the roof's current edges
        top -= 1
        while True:
            f1, r1 = floor[top], int(roof_links[r0])
            if f1 == high and r1 == high:
                break
            fa, fb, ra, rb = rank(ranks, f0), rank(ranks, f1), rank(ranks, r0), rank(ranks, r1)
            if f1 < r1:
                apart = 1.0 + ra - fb + (x[f1] - x[r0]) * (rb - ra) / (x[r1] - x[r0])
                f0, top = f1, top - 1
            else:
                apart = 1.0 + rb - fa - (x[r1] - x[f0]) * (fb - fa) / (x[f1] - x[f0])
                r0 = r1
            if apart >= widest:
                widest, new_low, new_high = apart, f0, r1
        if widest < worst:
            break
        worst = max(
            worst,
            _worst_fit(x, ranks, floor_links, new_low, low),
            _worst_fit(x, ranks, roof_links, new_high, high),
        )
        low, high = new_low, new_high
    return worst / (2 * (rank(ranks, x.size - 1) + 1)), low, high


@kernel
def dips(samples: Array) -> Array:
    """The dip of each sorted row."""
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        result[i] = dip(samples[i], None)[0]
    return result
