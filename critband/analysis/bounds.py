"""Intervals for the places of modes and cuts."""

from statistics import NormalDist

import numpy as np

from ..adaptive import STEPS, Density
from ..checks import Array
from ..sample import Sample

_FINER = 0.55


def _slopes(lengths: Array, counts: Array, width: float) -> Array:
    """The slope of the density about each step, in standard errors."""
    reach = int(4 * width)
    t = np.arange(-reach, reach + 1) / width
    kernel = np.exp(-0.5 * t * t)

    def local(values: Array, weights: Array) -> Array:
        return np.convolve(values, weights[::-1])[reach:][: values.size]

    centre = local(lengths, kernel * t) / local(lengths, kernel)
    score = local(counts, kernel * t) - centre * local(counts, kernel)
    squares = [local(counts, kernel**2 * t**power) for power in range(3)]
    return score / np.sqrt(squares[2] - 2 * centre * squares[1] + centre**2 * squares[0] + 0.1)


def interval(
    sample: Sample,
    density: Density,
    place: float,
    limits: tuple[float, float],
    sign: int,
    alpha: float,
) -> tuple[float, float]:
    """Where the density neither clearly rises nor falls, about a mode (`sign` 1) or a cut (-1)."""
    grid, middles = density.grid, density.middles
    z = sign * _slopes(np.diff(grid), np.diff(sample.cells.rank(grid)), _FINER * STEPS)
    clear, step = NormalDist().inv_cdf(1 - alpha / 2), sample.resolution(place)
    low = middles[(z > clear) & (middles < place)].max(initial=grid[0]) - step / 2
    high = middles[(z < -clear) & (middles > place)].min(initial=grid[-1]) + step / 2
    if sample.beyond:
        low = -np.inf if sample.beyond[0] and low < grid[0] else low
        high = np.inf if sample.beyond[1] and high > grid[-1] else high
    return float(max(low, limits[0])), float(min(high, limits[1]))
