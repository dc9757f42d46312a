"""Two normal components fitted by maximum likelihood, and their likelihood ratio against one.

Data come as sorted `values` with `counts`, standardized to mean 0 and variance 1.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .._data.checks import Array

_SPLITS = (0.5, 0.25, 0.75, 0.1, 0.9, 0.02, 0.98)  # the shares below the splits that start a fit
_BLOCKS = 1000
_COLLAPSED = 1e-12  # a standard deviation: the component is one repeated value
_FEWEST = 3  # points, in a component with a variance of its own
_CELLS = 48
_CYCLES = 12
_GRID = np.linspace(-8, 8, 4097)


class Fit(NamedTuple):
    """Two of each. `log_likelihood` is that of a point, on average, less that of one normal."""

    weights: Array
    means: Array
    sds: Array
    log_likelihood: float = -math.inf


def _maximized(values: Array, shares: Array, upper: Array, equal: bool) -> Fit:
    """The best fit if each value belongs to the second component with the chance `upper`."""
    mass = np.array([1 - upper, upper]) * shares
    weights = mass.sum(axis=1)
    means = mass @ values / weights
    squares = (mass * (values - means[:, None]) ** 2).sum(axis=1)
    return Fit(weights, means, np.sqrt(np.full(2, squares.sum()) if equal else squares / weights))


def _expected(values: Array, shares: Array, fit: Fit) -> tuple[float, Array, Array]:
    """The log-likelihood; each value's chance of being in the second component; its scores."""
    scores = (values - fit.means[:, None]) / fit.sds[:, None]
    logs = np.log(fit.weights / fit.sds)[:, None] - scores**2 / 2
    return float(np.logaddexp(*logs) @ shares) + 0.5, expit(logs[1] - logs[0]), scores


def _maximize_likelihood(
    values: Array, shares: Array, start: Fit, equal: bool, slope: float
) -> Fit:
    """Go up from `start` until the `slope` is reached. EM would crawl where components overlap."""
    from scipy.optimize import minimize

    # In about their standard errors, the parameters are alike in scale.
    roots = np.sqrt(start.weights)
    units = np.concatenate([[1 / roots.prod()], start.sds / roots, [1] if equal else 1 / roots])

    def unpacked(steps: Array) -> Fit:
        moves = steps * units
        odds = math.log(start.weights[1] / start.weights[0]) + moves[0]
        weights = expit(np.array([-odds, odds]))
        return Fit(weights, start.means + moves[1:3], start.sds * np.exp(moves[3:]))

    def loss(steps: Array) -> tuple[float, Array]:
        height, upper, scores = _expected(values, shares, fit := unpacked(steps))
        mass = np.array([1 - upper, upper]) * shares
        wider = (mass * (scores**2 - 1)).sum(axis=1)
        slopes = [mass[1].sum() - fit.weights[1], *((mass * scores).sum(axis=1) / fit.sds)]
        return -height, -units * np.append(slopes, wider.sum() if equal else wider)

    best = minimize(loss, np.zeros(units.size), jac=True, method="BFGS", options={"gtol": slope})
    return unpacked(best.x)._replace(log_likelihood=-float(best.fun))


def _blocks(values: Array, shares: Array) -> tuple[Array, Array]:
    """Neighbours merged, where they are near both in rank and in value."""
    if values.size <= 2 * _BLOCKS:
        return values, shares
    ranks = np.floor(_BLOCKS * shares.cumsum())
    places = np.floor(_BLOCKS * (values - values[0]) / np.ptp(values))
    starts = np.flatnonzero(np.diff(ranks + places, prepend=-1))
    merged = np.add.reduceat(shares, starts)
    return np.add.reduceat(shares * values, starts) / merged, merged


def _starts(values: Array, shares: Array) -> Iterable[Array]:
    """Splits at several ranks and at the widest gap, and one into the middle and the tails."""
    ranks = shares.cumsum() - shares / 2
    firsts = {*np.searchsorted(ranks, _SPLITS), np.argmax(np.diff(values)) + 1}
    for first in sorted({min(max(int(first), 1), values.size - 1) for first in firsts}):
        yield (np.arange(values.size) >= first).astype(np.float64)
    yield (np.abs(ranks - 0.5) > 0.3).astype(np.float64)


@np.errstate(all="ignore")  # a fit that collapses is not finite, and is dropped
def two_normals(values: Array, counts: Array, equal: bool) -> list[Fit]:
    """The maxima reached from several starts, highest first. Only that one is refined in full.

    Unless the variances are `equal`, the likelihood has no bound: a component can close in on one
    value or a few. Such fits are dropped, and there may be no other.
    """
    n, shares = counts.sum(), counts / counts.sum()

    def sound(fit: Fit) -> bool:
        enough = equal or n * fit.weights.min() > _FEWEST - 0.5
        return bool(enough and fit.sds.min() > _COLLAPSED and np.isfinite(np.r_[fit]).all())

    few, fits = _blocks(values, shares), []
    for upper in _starts(*few):
        for _ in range(20):
            fit = _maximized(*few, upper, equal)
            height, upper, _ = _expected(*few, fit)
        if sound(fit := fit._replace(log_likelihood=height)):
            fits.append(_maximize_likelihood(*few, fit, equal, 1e-6))
    fits = sorted(filter(sound, fits), key=lambda fit: -fit.log_likelihood)
    for i, fit in enumerate(fits):
        if sound(best := _maximize_likelihood(values, shares, fit, equal, 1e-8)):
            # Merged values shift all the heights alike.
            shift = best.log_likelihood - fit.log_likelihood
            rest = (f._replace(log_likelihood=f.log_likelihood + shift) for f in fits[i + 1 :])
            return [best, *rest]
    return []


def in_cells(values: Array, counts: Array) -> Array:
    """The share of the points in each of some equal cells, and their part of the sum.

    The points of a cell are moved to their mean, and then all are standardized.
    """
    at = np.minimum(((values - values.min()) * (_CELLS / np.ptp(values))).astype(int), _CELLS - 1)
    shares = np.bincount(at, counts, _CELLS) / counts.sum()
    sums = np.bincount(at, counts * values, _CELLS) / counts.sum()
    sums -= shares * sums.sum()
    return np.array([shares, sums / math.sqrt((sums**2 / np.maximum(shares, 1e-300)).sum())])


def normal_cells(n: int, rng: np.random.Generator) -> Array:
    """`in_cells` of a normal sample. A large one is drawn as counts on a far finer grid."""
    if n <= _GRID.size:
        return in_cells(rng.standard_normal(n), np.ones(n))
    chances = np.exp(-(_GRID**2) / 2)
    counts = rng.multinomial(n, chances / chances.sum())
    return in_cells(_GRID[counts > 0], counts[counts > 0].astype(np.float64))


@np.errstate(all="ignore")  # a leap may leave the parameter space, and is then not taken
def gains(cells: Array) -> Array:
    """For each sample's `in_cells`: how far two components of one variance raise its likelihood.

    It is the log-likelihood of `Fit` after a fixed number of steps: near the maximum, the same
    statistic for data and resamples, and of one cost at any n. With mean 0 and variance 1, a fit is
    set by the second component's weight and its part of the sum. The steps are EM's, with the
    leaps of Varadhan and Roland (2008).
    """
    shares, sums = cells[:, 0], cells[:, 1]
    places = np.divide(sums, shares, out=np.zeros_like(sums), where=shares > 0)[:, None]
    columns = cells.transpose(0, 2, 1)

    def variance(state: Array) -> Array:
        weight, part = state[..., :1], state[..., 1:]
        return np.maximum(1 - part**2 / (weight * (1 - weight)), 1e-15)

    def chances(state: Array) -> Array:
        weight, part = state[..., :1], state[..., 1:]
        low, high = -part / (1 - weight), part / weight
        slope = (high - low) / variance(state)
        return 1 / (1 + np.exp(np.log(1 / weight - 1) + slope * ((low + high) / 2 - places)))

    def step(state: Array) -> tuple[Array, Array]:
        """The next state, and a lower bound on its log-likelihood."""
        upper = chances(state)
        after = upper @ columns
        bound = _entropy(upper) @ columns[..., :1] - _entropy(after[..., :1])
        # With an empty component, the variance is round-off over round-off.
        both = np.abs(after[..., :1] - 0.5) < 0.5 - 1e-12
        return after, np.where(both, bound - np.log(variance(after)) / 2, -np.inf)

    # Splits at several ranks, and before the first cell and the last.
    ranks = shares.cumsum(axis=1)[:, None]
    inner = ranks - shares[:, None] / 2 > np.array(_SPLITS[:5])[:, None]
    ends = np.arange(_CELLS) >= np.array([[1], [_CELLS - 1]])
    state = np.concatenate([inner @ columns, ends @ columns], axis=1)
    best = np.zeros((*state.shape[:2], 1))
    for _ in range(_CYCLES):
        once = chances(state) @ columns
        twice, height = step(once)
        move, bend = once - state, twice - 2 * once + state
        reach = np.sqrt((move**2).sum(-1, keepdims=True) / (bend**2).sum(-1, keepdims=True))
        leapt, higher = step(chances(state + 2 * reach * move + reach**2 * bend) @ columns)
        state = np.where(higher > height, leapt, twice)
        best = np.maximum(best, np.maximum(height, higher))
    return np.asarray(best.max(axis=(1, 2)))


def _entropy(p: Array) -> Array:
    return -p * np.log(p + 1e-300) - (1 - p) * np.log(1 - p + 1e-300)
