"""Reduce values that depend on each other within clusters to as many as they are worth.

With an intraclass correlation r, a cluster of m values is worth m / (1 + (m - 1) r) independent
ones (Kish, 1965). Each value gets its share of that as a weight, and the sample is replaced by as
many of its weighted quantiles as the weights add up to. If the values of a cluster are all alike,
that is one value a cluster.
"""

import math

import numpy as np
from numpy.typing import NDArray

from .._valley import tuning
from .checks import Array

Codes = NDArray[np.intp]


def _agreement(bins: Codes, clusters: Codes, counts: Array, sizes: Array) -> float:
    """How much more often than others two values of a cluster share a bin: an upper estimate."""
    width = int(bins.max()) + 1
    held = np.bincount(clusters * width + bins, counts, sizes.size * width).reshape(-1, width)
    shares, several = held / sizes[:, None], sizes > 1
    # The chance for values of different clusters, each cluster counting alike.
    apart = ((shares.sum(axis=0) ** 2).sum() - (shares**2).sum()) / (sizes.size * (sizes.size - 1))
    if apart > 1 - 1e-12:
        return 0.0
    within = (held * (held - 1)).sum(axis=1)[several] / (sizes * (sizes - 1))[several]
    return float((within.mean() + within.std() / math.sqrt(within.size) - apart) / (1 - apart))


def correlation(x: Array, clusters: Codes, counts: Array, sizes: Array) -> float:
    """The greatest intraclass correlation of lying in a half, a quarter or the middle of `x`."""
    if sizes.max() == 1 or sizes.size == 1:
        return 1.0
    which = np.unique(x, return_inverse=True)[1]
    held = np.bincount(which, counts / sizes[clusters]) / sizes.size
    quarters = np.minimum(4 * (np.cumsum(held) - held / 2), 3).astype(np.intp)[which]
    partitions = quarters // 2, quarters, (quarters + 1) // 2 % 2
    greatest = max(_agreement(bins, clusters, counts, sizes) for bins in partitions)
    return float(np.clip(greatest, tuning.LEAST_CORRELATION, 1))


def independent(x: Array, clusters: Codes, counts: Array | None = None) -> Array:
    """Sorted values of `x`, as many as it is worth. Each row of `x` may have `counts` above 0."""
    counts = np.ones(x.size) if counts is None else counts
    clusters = np.unique(clusters, return_inverse=True)[1]
    sizes = np.bincount(clusters, counts).astype(np.float64)
    weights = counts / (1 + (sizes[clusters] - 1) * correlation(x, clusters, counts, sizes))
    order = np.argsort(x, kind="stable")
    below = np.cumsum(weights[order])
    worth = max(round(below[-1]), 1)
    picked = x[order[np.searchsorted(below, (np.arange(worth) + 0.5) * (below[-1] / worth))]]
    return picked if picked[0] < picked[-1] else x[order[[0, -1]]]
