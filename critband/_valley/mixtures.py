"""Normal mixtures of more and more components, fitted to bins.

The parameters of k components are their means, the log odds of all but the first against it, and
the logarithms of their standard deviations: k of those, or one for all. Any skews come last.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from .._data.checks import Array
from . import tuning
from .fitting import Bins, Fit, maximize_likelihood, normal_below, skewed_below

_WINDOWS = (2, 4, 8, 16)  # bins, that a new component may start on


def unpacked(k: int, parameters: Array) -> tuple[Array, Array, Array]:
    """The means, standard deviations and weights of `k` components."""
    odds = np.exp(np.concatenate([np.zeros_like(parameters[:1]), parameters[k : 2 * k - 1]]))
    return parameters[:k], np.exp(parameters[2 * k - 1 :]), odds / odds.sum(axis=0)


def _packed(means: Array, sds: Array, weights: Array) -> Array:
    return np.concatenate([means, np.log(weights[1:] / weights[0]), np.log(sds)])


def _below(k: int, parameters: Array, x: Array) -> Array:
    means, sds, weights = unpacked(k, parameters)
    return np.asarray((weights * normal_below((x - means) / sds)).sum(axis=0))


def _skewed_below(k: int, parameters: Array, x: Array) -> Array:
    means, sds, weights = unpacked(k, parameters[:-k])
    return np.asarray((weights * skewed_below((x - means) / sds, parameters[-k:])).sum(axis=0))


def _fitted(bins: Bins, k: int, starts: list[Array], skewed: bool = False) -> Fit:
    family = partial(_skewed_below if skewed else _below, k)
    fit = maximize_likelihood(family, np.array(starts), bins)
    unequal = tuning.WIDTH_PRICE * float(np.ptp(fit.parameters[2 * k - 1 : 3 * k - 1]))
    return fit._replace(
        score=fit.score - unequal + skewed * k * (tuning.PARAMETER_PRICE - tuning.SKEW_PRICE),
        groups=k,
    )


def of_groups(bins: Bins, valleys: Sequence[int]) -> Fit:
    """One component for each group between the `valleys`, which are closed bins in order."""
    middles = (bins.shares[:-1] + bins.shares[1:]) / 2
    ends = np.concatenate([[0], middles[list(valleys)], [1]])
    weights = np.diff(ends)
    low, means, high = (bins.quantile(ends[:-1] + q * weights) for q in (0.16, 0.5, 0.84))
    return _fitted(bins, weights.size, [_packed(means, (high - low) / 2, weights)])


def with_one_more(bins: Bins, fit: Fit) -> Fit:
    """From a `fit` with free widths: each component is split, or one goes where it helps most."""
    means, sds, weights = unpacked(k := fit.groups, fit.parameters)
    starts = []
    for i in range(k):
        own = np.arange(k) == i
        for share in (0.15, 0.5, 0.85) if k == 1 else (0.5,):
            # The parts keep the mean of the whole, and about its variance.
            shift, narrower = 0.7 * sds[i] * np.sqrt(share / (1 - share)), sds * (1 - 0.3 * own)
            moved = np.append(means - shift * own, means[i] + shift * (1 - share) / share)
            parted = np.append(weights * (1 - share * own), weights[i] * share)
            starts.append(_packed(moved, np.append(narrower, narrower[i]), parted))
    return _fitted(bins, k + 1, [*starts, _with_new_component(bins, fit)])


def _with_new_component(bins: Bins, fit: Fit) -> Array:
    """A start with one more, on the run of bins where the points in excess gain most by it."""
    means, sds, weights = unpacked(fit.groups, fit.parameters)
    edges, shares = bins.edges, bins.shares
    firsts = [np.arange(0, edges.size - width, width // 2) for width in _WINDOWS]
    first = np.concatenate(firsts)
    last = np.concatenate([at + width for at, width in zip(firsts, _WINDOWS, strict=True)])
    mean, sd = (edges[first] + edges[last]) / 2, (edges[last] - edges[first]) / 2
    held = shares[last] - shares[first]
    weight = np.maximum(held - (fit.below[last] - fit.below[first]), held / 10)
    added = normal_below((edges - mean[:, None]) / sd[:, None]) - fit.below
    j = np.argmax(bins.log_likelihood(fit.below + weight[:, None] * added))
    parted = np.append(weights * (1 - weight[j]), weight[j])
    return _packed(np.append(means, mean[j]), np.append(sds, sd[j]), parted)


def with_equal_widths(bins: Bins, fit: Fit) -> Fit:
    """From a `fit` with free widths, the best with one standard deviation for all."""
    means, sds, weights = unpacked(k := fit.groups, fit.parameters)
    near = _packed(means, np.array([sds @ weights]), weights)
    even = _packed(bins.quantile((np.arange(k) + 0.5) / k), np.array([1.3 / k]), np.ones(k))
    return _fitted(bins, k, [near, even])


def with_skews(bins: Bins, *fits: Fit) -> Fit:
    """From `fits` of one number of components, the best in which each has a width and a skew."""
    k, starts = fits[0].groups, []
    for fit in fits:
        means, sds, weights = unpacked(k, fit.parameters)
        starts.append(np.append(_packed(means, sds * np.ones(k), weights), np.zeros(k)))
    return _fitted(bins, k, starts, skewed=True)
