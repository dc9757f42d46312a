"""Even out all detail that is finer than the resolution, and keep all that is coarser.

1. Measure distance in resolutions, and spread each value over a triangle that reaches one each way.
   That turns heaps one resolution apart into a straight line.
2. The resolution is never exact, so a ripple is left, and in a large sample any ripple is
   significant. Measure it against a running median, and take the distribution function with the
   fewest modes in a tube of that width: the taut string (Davies and Kovac, 2004).
"""

from collections import deque

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..._valley import tuning
from ..checks import Array
from ..points import Counts, Points

STEPS = 4  # of the grid, to a resolution
_MOST_STEPS = 2**16
_TRIANGLE = np.convolve(np.ones(STEPS), np.ones(STEPS)) / STEPS**2
_APART = 4  # resolutions; values with more room than this on both sides of a gap do not interact


def _in_resolutions(values: Array, widths: Array) -> tuple[Array, Array]:
    """Knots, and the distance to each in resolutions. A long gap counts only as a few."""
    gaps, left, right = np.diff(values), widths[:-1], widths[1:]
    far = gaps > _APART * (left + right)
    change = np.log(right / left)
    mean = left * np.divide(np.expm1(change), change, out=np.ones(gaps.size), where=change != 0)
    along = np.append(0, np.cumsum(np.where(far, 2 * _APART + 1, gaps / mean)))
    before, after = np.flatnonzero(far), np.flatnonzero(far) + 1
    ends, half = [0, -1], np.array([-0.5, 0.5])
    knots = values, values[before] + _APART * left[far], values[after] - _APART * right[far]
    distances = along, along[before] + _APART, along[after] - _APART
    return (
        np.concatenate([*knots, values[ends] + half * widths[ends]]),
        np.concatenate([*distances, along[ends] + half]) + 0.5,
    )


def _smoothed(curve: Array) -> Array:
    """Reflected at the ends, which so stay where they are."""
    padded = np.pad(curve, _TRIANGLE.size // 2, "reflect", reflect_type="odd")
    return np.maximum.accumulate(np.convolve(padded, _TRIANGLE, "valid"))


def spread_out(values: Array, counts: Counts, widths: Array) -> tuple[Array, Array]:
    """The edges of a grid, and how many points lie below each once they are spread."""
    knots, distances = _in_resolutions(values, widths)
    while distances[-1] * STEPS > _MOST_STEPS:
        knots, distances = _in_resolutions(values, widths := 2 * widths)
    steps = round(distances[-1] * STEPS)
    at, order = distances * (steps / distances[-1]), np.argsort(distances, kind="stable")
    edges = np.interp(np.arange(steps + 1), at[order], knots[order])
    cell, share = np.divmod(at[: values.size] - 0.5, 1)
    cell = cell.astype(np.intp)
    held = np.bincount(cell, counts * (1 - share), steps) + np.bincount(
        cell + 1, counts * share, steps
    )
    return _smoothed(edges), _smoothed(np.append(0, np.cumsum(held)))


def _windows(curve: Array, reach: int) -> Array:
    return sliding_window_view(np.pad(curve, reach, "edge"), 2 * reach + 1)


def _tube(lengths: Array, held: Array) -> Array:
    """At each edge, half the points in the largest ripple nearby, less those of chance."""
    density = held / lengths
    reach = round(STEPS * tuning.MEDIAN_REACH)
    typical, usual = (np.median(_windows(each, reach), axis=1) for each in (density, lengths))
    in_one = STEPS * typical * np.minimum(lengths, usual)
    excess = (density - typical) * lengths
    lobe = np.append(0, np.cumsum(np.diff(np.sign(excess)) != 0))
    sizes, points = np.abs(np.bincount(lobe, excess)), np.bincount(lobe, held)
    beyond_chance = np.maximum(sizes - np.sqrt(points + sizes), 0)
    scale = np.bincount(lobe, in_one) / np.bincount(lobe)
    ripples = np.minimum(beyond_chance / np.maximum(scale, tuning.THIN_POINTS), 1)
    ripples *= tuning.TUBE_RADIUS * (scale > tuning.THIN_POINTS)
    reach = round(STEPS * tuning.RIPPLE_REACH)
    nearby = _windows(_windows(ripples[lobe], reach).max(axis=1), reach).mean(axis=1)
    # Ripples that show in three places are taken to be everywhere.
    radius = np.maximum(nearby, np.sort(ripples)[-3:-2].sum()) * in_one
    return np.concatenate([[0], np.minimum(radius[:-1], radius[1:]), [0]])


def taut_string(x: Array, lower: Array, upper: Array) -> Array:
    """The shortest path between `lower` and `upper`, which meet at both ends of the rising `x`."""
    path = [(float(x[0]), float(lower[0]))]
    chains: dict[int, deque[tuple[float, float]]] = {1: deque(), -1: deque()}

    def bends(start: tuple[float, float], via: tuple[float, float], x: float, y: float) -> float:
        return (y - start[1]) * (via[0] - start[0]) - (via[1] - start[1]) * (x - start[0])

    # From the last fixed point, one chain of corners hangs under `upper` and one is over `lower`.
    for place, low, high in zip(*(each[1:].tolist() for each in (x, lower, upper)), strict=True):
        for sign, height in ((1, high), (-1, low)):
            own, other = chains[sign], chains[-sign]
            while (
                own
                and sign * bends(own[-2] if len(own) > 1 else path[-1], own[-1], place, height) <= 0
            ):
                own.pop()
            while not own and other and sign * bends(path[-1], other[0], place, height) < 0:
                path.append(other.popleft())
            own.append((place, height))
    return np.interp(x, *np.transpose([*path, *chains[1]]))


def evened(values: Array, counts: Counts, widths: Array) -> Points:
    """The sample with no detail finer than the resolution, which is `widths` at the `values`."""
    # About the median, the grid is not lost to rounding when the values are far from zero.
    centre = values[np.searchsorted(np.cumsum(counts), counts.sum() / 2)]
    offsets = values - centre
    edges, below = spread_out(offsets, counts, np.maximum(widths, 1e-13 * np.abs(offsets)))
    tube = _tube(np.maximum(np.diff(edges), 1e-300), np.diff(below))
    if tube.any():
        below = np.maximum.accumulate(taut_string(edges, below - tube, below + tube))
    # Point i lies where i + 1/2 are below. Those at each half resolution stand for the rest, with
    # the next one too where they are few, so that a gap stays a gap.
    marks, last = below[:: STEPS // 2] - 0.5, counts.sum() - 1
    few = np.diff(marks) < tuning.THIN_POINTS
    thin = np.append(few, True) | np.append(True, few)
    ranks = np.concatenate([np.rint(marks[~thin]), np.floor(marks[thin]), np.ceil(marks[thin])])
    ranks = np.unique(np.clip(np.append(ranks, [0, last]), 0, last))
    return Points(centre + np.interp(ranks + 0.5, below, edges), ranks)
