"""Fit a family of distributions to a sample in bins, by maximum likelihood.

A model is only its distribution function at the bins' edges. So raw, rounded and binned data are
fitted alike, at a cost that does not grow with n, and no model gains by closing in on a point.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._data.cells import kept_edges
from .._data.checks import Array
from .._data.sample import Sample
from . import tuning

# Takes the parameters, each as a column with a row for each trial, and the places.
Family = Callable[[Array, Array], Array]

_BINS, _BINS_A_VALLEY = 48, 16

_LEAST_CHANCE = 1e-14  # of a bin: the round-off in a distribution function
_NUDGE = 1e-5  # for finite differences
_MOST_STEPS = 30
_SETTLED = 0.02  # a gain in log-likelihood


class Fit(NamedTuple):
    """A model of so many `groups`, with its distribution function `below` each edge.

    The `score` is its log-likelihood less the price of its parameters.
    """

    parameters: Array
    below: Array
    score: float
    groups: int = 1


def best(fits: Iterable[Fit]) -> Fit:
    return max(fits, key=lambda fit: fit.score)


class Bins(NamedTuple):
    """A sample in bins of about equal counts, and finer ones at the ends and beside gaps.

    `edges` are measured from `center` in `unit`s, which are negative for data that lean to the
    right. They are the edges `kept` of the sample's cells. `counts` has an open bin at each end,
    and is divided by `thinning`.
    """

    edges: Array
    counts: Array
    center: float
    unit: float
    kept: NDArray[np.intp]
    thinning: float

    @classmethod
    def of(cls, sample: Sample, valleys: int = 0) -> "Bins":
        way = -1 if sample.cells.leans_right else 1
        cells = sample.cells.mirrored() if way < 0 else sample.cells
        ranks, number = cells.ranks, _BINS + _BINS_A_VALLEY * valleys
        kept = kept_edges(cells.edges, ranks, max(ranks[-1] // number, 2))
        low, center, high = cells.quantile(ranks[-1] * np.array([0.16, 0.5, 0.84])).tolist()
        unit = high / 2 - low / 2
        # A point on an edge counts half on either side, and so do the outermost.
        first, last = np.maximum(sample.beyond or (0, 0), 0.5)[::way]
        counts = np.concatenate([[first], np.diff(ranks[kept]), [last]])
        thinning = max(counts.sum() / tuning.MOST_SCORED, 1)
        edges = (cells.edges[kept] - center) / unit
        kept = kept if way > 0 else kept[-1] - kept
        return cls(edges, counts / thinning, way * center, way * unit, kept, thinning)

    @property
    def n(self) -> float:
        return float(self.counts.sum())

    @property
    def lengths(self) -> Array:
        return np.maximum(np.diff(self.edges), 1e-300)

    @property
    def shares(self) -> Array:
        """The share of the points below each edge."""
        return np.cumsum(self.counts[:-1]) / self.n

    def cell_in(self, at: int) -> int:
        """The sample's cell in the middle of a closed bin."""
        start, end = self.kept[at : at + 2].tolist()
        return int(start + end - (end < start)) // 2

    def bin_of(self, cell: int) -> int:
        """The closed bin that holds a cell of the sample."""
        return int(np.flatnonzero(np.diff(self.kept > cell))[0])

    def quantile(self, shares: Array) -> Array:
        return np.interp(shares, self.shares, self.edges)

    def can_judge(self, parameters: int) -> bool:
        """Whether the bins are enough to show that a model of this size is wrong."""
        return self.edges.size > 2 * parameters and bool(np.isfinite(self.edges).all())

    def log_likelihood(self, below: Array) -> Array:
        """Of each distribution function in `below`; minus infinity if it is not a number."""
        return np.asarray(np.fmax(np.log(chances(below)) @ self.counts, -np.inf))

    def misfit(self, fit: Fit) -> float:
        """Anderson and Darling's statistic, with the data's own shares in its weights."""
        shares, weights = self.shares, (self.counts[:-1] + self.counts[1:]) / 2
        return float((shares - fit.below) ** 2 / (shares * (1 - shares)) @ weights)


def chances(below: Array) -> Array:
    """The chance of each bin, the open ones included."""
    each = np.concatenate([below, np.ones_like(below[..., :1])], axis=-1)
    each[..., 1:] -= below
    return np.maximum(each, _LEAST_CHANCE)


def _evaluated(family: Family, rows: Array, bins: Bins) -> Array:
    """The distribution function at the edges, for each of the `rows` of parameters."""
    flat = rows.reshape(-1, rows.shape[-1])
    return family(flat.T[..., None], bins.edges).reshape(*rows.shape[:-1], -1)


def maximize_likelihood(family: Family, starts: Array, bins: Bins) -> Fit:
    """The best fit from any of the `starts`, by Fisher scoring with Levenberg's damping."""
    rows, unit = starts.copy(), np.eye(starts.shape[1])
    nudges = _NUDGE * np.vstack([np.zeros(len(unit)), unit])
    below = _evaluated(family, rows[:, None] + nudges, bins)
    heights, damping = bins.log_likelihood(below[:, 0]), np.full(len(rows), 0.03 * bins.n)
    for left in range(_MOST_STEPS, 0, -1):
        each = chances(below)
        slopes = np.nan_to_num(np.log(each[:, 1:] / each[:, :1]), copy=False) / _NUDGE
        information = (slopes * bins.counts) @ slopes.transpose(0, 2, 1)
        information += unit * (damping[:, None, None] + 1e-9 * information)
        information[~np.isfinite(information).all(axis=(1, 2))] = unit
        moves = np.linalg.solve(information, (slopes @ bins.counts)[..., None])[..., 0]
        tried = _evaluated(family, (rows + moves)[:, None] + nudges, bins)
        gains = bins.log_likelihood(tried[:, 0]) - heights
        better = gains > 0
        rows[better] += moves[better]
        below[better], heights[better] = tried[better], (heights + gains)[better]
        damping *= np.where(better, 0.25, 8)
        # A start is done when it has settled, or could not catch up with the best at its pace.
        if not (np.abs(gains) > np.maximum(_SETTLED, (heights.max() - heights) / left)).any():
            break
    top = int(np.argmax(heights))
    return Fit(rows[top], below[top, 0], float(heights[top]) - tuning.PARAMETER_PRICE * len(unit))


def normal_below(z: Array) -> Array:
    """The normal distribution function, to 1e-7 (Abramowitz and Stegun, 26.2.17)."""
    t = 1 / (1 + 0.2316419 * np.abs(z))
    series = 0.31938153 + t * (
        -0.356563782 + t * (1.781477937 + t * (t * 1.330274429 - 1.821255978))
    )
    tail = 0.3989422804 * t * series * np.exp(-0.5 * np.minimum(z * z, 1000))
    return np.where(z < 0, tail, 1 - tail)


def skewed_below(z: Array, skew: Array, tails: Array | float = 1.0) -> Array:
    """The same for the sinh-arcsinh distribution (Jones and Pewsey, 2009), which has one mode."""
    return normal_below(np.sinh(tails * np.arcsinh(z) - skew))
