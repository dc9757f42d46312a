"""Hartigan and Hartigan's (1985) dip of a sorted sample, in linear time.

A unimodal distribution function is convex up to its modal interval and concave after it. Start
with the whole sample as that interval. Over it, take the greatest convex minorant of the
empirical distribution function (the *floor*) and its least concave majorant (the *roof*), and
find where they lie farthest apart. The interval shrinks to the floor's corner before that place
and the roof's corner after it; what is cut off is fitted by the floor on the left and the roof on
the right. Stop when floor and roof are no farther apart than the worst of those fits.

Heights are ranks: the step at point i runs from i to i + 1.
"""

import numpy as np
from numpy.typing import NDArray

from .jit import Array, any_int, kernel

Indices = NDArray[np.int64]


@kernel
def _hull_links(x: Array, start: int, direction: int) -> Indices:
    """For each point, its neighbour on the hull of the points from `start` up to it.

    Left to right this is the floor of every prefix; right to left, the roof of every suffix.
    """
    links = np.empty(x.size, np.int64)
    links[start] = start
    i = start
    for _ in range(x.size - 1):
        corner = i
        i += direction
        value, at_corner = x[np.uint64(i)], x[np.uint64(corner)]
        while corner != start:
            before = links[np.uint64(corner)]
            at_before = x[np.uint64(before)]
            if (value - at_corner) * (corner - before) < (at_corner - at_before) * (i - corner):
                break
            corner, at_corner = before, at_before
        links[np.uint64(i)] = corner
    return links


@kernel
def _worst_fit(x: Array, links: Indices, inner: int, outer: int) -> float:
    """The largest distance from the steps to their hull, between two of its corners."""
    worst = 1.0
    while inner != outer:
        other = links[inner]
        first, last = min(inner, other), max(inner, other)
        if last - first > 1 and x[last] > x[first]:
            sign = 1.0 if other < inner else -1.0
            slope = (last - first) / (x[last] - x[first])
            for i in range(np.uint64(first + 1), np.uint64(last)):
                worst = max(worst, 1.0 + sign * (np.int64(i) - first - (x[i] - x[first]) * slope))
        inner = other
    return worst


@kernel
def dip(x: Array) -> tuple[float, int, int]:
    """The dip, and the indices of the two ends of the modal interval."""
    low, high = 0, x.size - 1
    floor_links = _hull_links(x, any_int(low), any_int(1))
    roof_links = _hull_links(x, high, any_int(-1))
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
            f1, r1 = floor[top], roof_links[r0]
            if f1 == high and r1 == high:
                break
            if f1 < r1:
                apart = 1.0 + r0 - f1 + (x[f1] - x[r0]) * (r1 - r0) / (x[r1] - x[r0])
                f0, top = f1, top - 1
            else:
                apart = 1.0 + r1 - f0 - (x[r1] - x[f0]) * (f1 - f0) / (x[f1] - x[f0])
                r0 = r1
            if apart >= widest:
                widest, new_low, new_high = apart, f0, r1
        if widest < worst:
            break
        worst = max(
            worst,
            _worst_fit(x, floor_links, new_low, low),
            _worst_fit(x, roof_links, new_high, high),
        )
        low, high = new_low, new_high
    return worst / (2 * x.size), low, high


@kernel
def dips(samples: Array) -> Array:
    """The dip of each sorted row."""
    result = np.empty(samples.shape[0])
    for i in range(result.size):
        result[i] = dip(samples[i])[0]
    return result
