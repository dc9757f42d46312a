"""The rivals of a mixture: the shapes that one group takes, and densities made of steps.

A parameter that must be positive is given by its logarithm.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from .._data.cells import Cells
from .._data.checks import Array
from ..kernels.isotonic import merge_steps
from . import tuning
from .fitting import Bins, Family, maximize_likelihood, normal_below, skewed_below
from .null import fit_spacings


def _skewed(parameters: Array, x: Array) -> Array:
    place, width, skew = parameters
    return skewed_below((x - place) / np.exp(width), skew)


def _sinh_arcsinh(parameters: Array, x: Array) -> Array:
    """Skewed, with tails that are lighter or heavier than the normal's."""
    place, width, skew, tails = parameters
    return skewed_below((x - place) / np.exp(width), skew, np.exp(tails))


def _johnson(parameters: Array, x: Array) -> Array:
    """Johnson's SU: skewed, with tails as heavy as Student's."""
    place, width, skew, tails = parameters
    return normal_below(np.exp(tails) * np.arcsinh((x - place) / np.exp(width)) - skew)


def _weibull(parameters: Array, x: Array) -> Array:
    """The exponentiated Weibull, from a threshold: it is close to any gamma or lognormal too."""
    margin, width, shape, power = np.exp(parameters)
    return np.asarray((-np.expm1(-(((x - x[0] + margin) / width) ** shape))) ** power)


def _bounded(margins: Array, x: Array) -> Array:
    """`x` as a share of the way between two ends, which lie beyond the data."""
    below, above = np.exp(margins)
    return np.asarray((x - x[0] + below) / (x[-1] - x[0] + below + above))


def _trapezoid(parameters: Array, x: Array) -> Array:
    """A flat top between two like slopes: anything from the uniform to a triangle."""
    u, slope = _bounded(parameters[:2], x), 1 / (2 + np.exp(-parameters[2]))
    lost = (np.maximum(u - 1 + slope, 0) ** 2 - np.maximum(slope - u, 0) ** 2) / slope
    return np.asarray((2 * u - slope - lost) / (2 - 2 * slope))


def _peak_on_floor(parameters: Array, x: Array) -> Array:
    place, width, odds = parameters[2:]
    floor, peak = _bounded(parameters[:2], x), normal_below((x - place) / np.exp(width))
    return np.asarray(floor + (peak - floor) / (1 + np.exp(-odds)))


def _families(bins: Bins, flat_top: bool) -> Iterator[tuple[Family, Array]]:
    """Each family, with rows of parameters to start from."""
    edges = bins.edges
    low, high = np.log(bins.lengths[[0, -1]] * bins.counts[[0, -1]] / bins.counts[[1, -2]])
    densest = np.argmin(edges[(run := edges.size // 6 + 1) :] - edges[:-run])
    top, width = edges[densest + run // 2], np.log(edges[densest + run] - edges[densest])
    yield _skewed, np.zeros((1, 3))
    yield _sinh_arcsinh, np.array([[0, 0, 0, 0], [top, width - 1, 0, -1]])
    yield _johnson, np.array([[0, 0.5, 0, 0.7], [top, width - 1, 0, -1]])
    near = [low, np.log(np.exp(low) - edges[0]), 0, 0]
    yield _weibull, np.array([near, [0, np.log(1 - edges[0]), 1, 0]])
    if flat_top:
        yield _trapezoid, np.array([[low + 1, high + 1, -1], [low + 1, high + 1, 1]])
    yield _peak_on_floor, np.array([[low, high, top, width, -1], [low, high, 0, -0.3, 1.5]])


def _score_of_steps(bins: Bins, valleys: Sequence[int]) -> float:
    """The test's null, with the steps that are worth their price. Its ends are parameters."""
    cells = Cells(bins.edges, bins.lengths, bins.counts[1:-1].copy())
    spacings = fit_spacings(cells, valleys)
    merge_steps(spacings, cells.counts, tuning.STEP_PRICE)
    below = np.cumsum(np.append(bins.counts[0], cells.lengths / spacings)) / bins.n
    steps = int(np.count_nonzero(np.diff(spacings)))
    return (
        float(bins.log_likelihood(below)) - 2 * tuning.PARAMETER_PRICE - tuning.STEP_PRICE * steps
    )


def scores(bins: Bins, valleys: Sequence[int], *, flat_top: bool) -> Iterator[float]:
    """Of steps with these `valleys`, which are closed bins, and then of each shape of one group."""
    yield _score_of_steps(bins, valleys)
    for family, starts in _families(bins, flat_top):
        yield maximize_likelihood(family, starts, bins).score
