"""Estimates from a kernel that is one polynomial on [-1, 0] and another on [0, 1].

`shape[0]` and `shape[1]` hold their five coefficients, lowest power first, and `reach` is the
kernel's half-width in data units. The estimate is then a polynomial between any two places where
a point's kernel begins, peaks or ends, and one sweep over those places finds its extrema exactly.
"""

import numpy as np

from .bins import count_up_to
from .jit import Array, kernel


@kernel
def _value(c: Array, s: float) -> float:
    return c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])))


@kernel
def _rising(c: Array, s: float) -> bool:
    return c[1] + s * (2 * c[2] + s * (3 * c[3] + s * 4 * c[4])) > 0


@kernel
def _weight(weights: Array, i: int) -> float:
    return weights[i] if weights.size else 1.0


@kernel
def piecewise_sums(x: Array, weights: Array, grid: Array, reach: float, shape: Array) -> Array:
    """The sum of the kernel over the sorted `x`, at each grid point."""
    sums = np.zeros(grid.size)
    left, right = shape[0], shape[1]
    for j in range(grid.size):
        first = count_up_to(x, np.nextafter(grid[j] - reach, -np.inf))
        for i in range(first, count_up_to(x, grid[j] + reach)):
            u = (grid[j] - x[i]) / reach
            if abs(u) <= 1.0:
                height = _value(left, u) if u < 0 else _value(right, u)
                sums[j] += _weight(weights, i) * max(height, 0.0)
    return sums


@kernel
def _add(total: Array, shape: Array, side: int, d: float, sign: float) -> None:
    """Add `sign` times one side of the kernel, taken at s + d, to a polynomial in s."""
    c0, c1, c2 = shape[side, 0], shape[side, 1], shape[side, 2]
    c3, c4 = shape[side, 3], shape[side, 4]
    total[0] += sign * (c0 + d * (c1 + d * (c2 + d * (c3 + d * c4))))
    total[1] += sign * (c1 + d * (2 * c2 + d * (3 * c3 + d * 4 * c4)))
    total[2] += sign * (c2 + d * (3 * c3 + d * 6 * c4))
    total[3] += sign * (c3 + d * 4 * c4)
    total[4] += sign * c4


@kernel
def _turning_points(c: Array, start: float, end: float, out: Array) -> int:
    """Write the ends of a piece, and every turning point between them, in order, to `out`."""
    out[0], count = start, 1
    root = np.sqrt(max(9 * c[3] * c[3] - 24 * c[4] * c[2], 0.0))
    for k in range(3):
        # The slope is monotone between the zeros of the curvature.
        stop = end
        if k < 2:
            stop = (-3 * c[3] + (2 * k - 1) * root) / (12 * c[4]) if c[4] > 0 else start
        if start < stop <= end:
            low, high, rising = start, stop, _rising(c, start)
            if rising != _rising(c, stop):
                for _ in range(40):
                    middle = 0.5 * (low + high)
                    low, high = (middle, high) if _rising(c, middle) == rising else (low, middle)
                out[count] = low
                count += 1
            start = stop
    out[count] = end
    return count + 1


@kernel
def piecewise_extrema(x: Array, weights: Array, reach: float, shape: Array) -> tuple[Array, Array]:
    """Positions and heights of the modes and antimodes of the sorted `x`, alternating."""
    n = x.size
    positions, heights = np.empty(6 * n + 1), np.empty(6 * n + 1)
    total, stops = np.zeros(5), np.empty(5)
    begun = peaked = ended = found = 0
    origin, at = x[0], -1.0  # the sweep is at origin + at * reach
    extreme, extreme_position = 0.0, x[0] - reach
    summed = 0.0  # the weight that has left its round-off in the total
    while ended < n:
        if at > 2.0 or ended == begun:
            # Sum afresh about a nearby origin, so that round-off cannot build up.
            at = -1.0 if ended == begun else at - (x[ended] - origin) / reach
            origin = x[ended]
            for k in range(5):
                total[k] = 0.0
            summed = 0.0
            for i in range(ended, begun):
                _add(total, shape, int(i < peaked), (origin - x[i]) / reach, _weight(weights, i))
                summed += _weight(weights, i)
        begins = (x[begun] - origin) / reach - 1.0 if begun < n else np.inf
        peaks = (x[peaked] - origin) / reach if peaked < begun else np.inf
        ends = (x[ended] - origin) / reach + 1.0 if ended < peaked else np.inf
        event = min(begins, peaks, ends)

        count = _turning_points(total, at, event, stops) if event > at + 1e-13 else 0
        at = max(at, event)
        noise = 1e-12 * (summed if weights.size else begun - ended)
        if event == begins:
            side, i, begun = 0, begun, begun + 1
            summed += _weight(weights, i)
        elif event == peaks:
            side, i, peaked = 1, peaked, peaked + 1
        else:
            side, i, ended = 2, ended, ended + 1
        for k in range(count + (ended == begun)):
            height = _value(total, stops[k]) if k < count else 0.0
            gained = height - extreme if found % 2 == 0 else extreme - height
            if gained < -noise and found < heights.size:
                positions[found], heights[found] = extreme_position, extreme
                found += 1
            if gained > 0 or gained < -noise:
                extreme = height
                extreme_position = origin + reach * (stops[k] if k < count else at)
        if side > 0:
            _add(total, shape, side - 1, (origin - x[i]) / reach, -_weight(weights, i))
        if side < 2:
            _add(total, shape, side, (origin - x[i]) / reach, _weight(weights, i))
    return positions[:found], heights[:found]
