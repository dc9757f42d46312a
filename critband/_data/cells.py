"""A histogram with unequal bins: all that the count of modes needs to know of a sample."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .checks import Array
from .mirror import leans_right
from .points import Sorted

MOST_BLOCKS = 1024
_FEW = 3
_TOUCHING = 0.3  # of a step: converted values lie a little off their grid. Twice it is no gap yet


class Cells(NamedTuple):
    """Cell `i` holds `counts[i]` points in `lengths[i]`, from `edges[i]` to the next edge.

    For raw data a cell is the gap between two neighbours, and holds one point. Lengths stand
    apart from edges because a recording step is known better than the places of its bins.
    """

    edges: Array
    lengths: Array
    counts: Array

    @property
    def ranks(self) -> Array:
        """The points below each edge."""
        return np.append(0, np.cumsum(self.counts))

    @property
    def middles(self) -> Array:
        return self.edges[:-1] + np.diff(self.edges) / 2

    @property
    def leans_right(self) -> bool:
        return leans_right(self.edges, np.convolve(self.counts, [1.0, 1.0]))

    def mirrored(self) -> "Cells":
        return Cells(-self.edges[::-1], self.lengths[::-1].copy(), self.counts[::-1].copy())

    def rank(self, places: Array) -> Array:
        return np.interp(places, self.edges, self.ranks)

    def quantile(self, ranks: Array) -> Array:
        return np.interp(ranks, self.ranks, self.edges)


def of_intervals(
    values: Array, below: Array, widths: Array, counts: NDArray[np.intp]
) -> Cells | None:
    """A cell for each interval and each gap between them; None if the intervals overlap.

    A gap holds one point, as between raw values. It takes half from either side, with its room.
    A few points that stand apart at an end give up as much on their outer side, so that one
    outlier is the end of a gap and not a dense cell beyond it.
    """
    starts, gaps = values - below, np.diff(values) - np.diff(below) - widths[:-1]
    slack = _TOUCHING * np.minimum(widths[:-1], widths[1:])
    if (gaps < -slack - 1e-9 * (widths[:-1] + widths[1:])).any():
        return None
    apart, half = gaps > 2 * slack, widths / counts / 2
    below_gaps = np.cumsum(counts)[:-1][apart]
    first, last = (below_gaps <= _FEW).any(), (counts.sum() - below_gaps <= _FEW).any()
    before, after = np.append(first, apart), np.append(apart, last)
    inside = counts - before / 2 - after / 2
    edges = np.column_stack([starts + before * half, starts + widths - after * half]).ravel()
    lengths = np.column_stack([2 * half * inside, np.append(gaps + half[:-1] + half[1:], 0)])
    held = np.column_stack([inside * (widths > 0), np.append(apart, False)]).ravel()
    kept = held > 0
    edges = np.maximum.accumulate(np.append(edges[kept], edges[-1]))
    return Cells(edges, lengths.ravel()[kept], held[kept])


def kept_edges(edges: Sorted, ranks: Sorted, least: float) -> NDArray[np.intp]:
    """Which `edges` to keep, given the points below each: evenly in rank, and more near gaps.

    A block is halved while it is at an end, or far sparser than a neighbour, so that a small
    group on its own keeps its points apart. Others hold `least` points, or more.
    """
    blocks = np.clip(12 * math.sqrt(ranks[-1]), MOST_BLOCKS / 2, MOST_BLOCKS)
    if edges.size < 2 * blocks and least < 2:
        return np.arange(edges.size)
    size = max(ranks[-1] // blocks, least, 1)
    ends = np.unique(np.round(1.25 ** np.arange(math.log(4 * size, 1.25))))
    wanted = np.concatenate([np.arange(0, ranks[-1], size), ends, ranks[-1] - ends, [ranks[-1]]])
    kept = np.unique(ranks.searchsorted(np.clip(wanted, 0, ranks[-1])))
    while (room := 2 * MOST_BLOCKS - kept.size) > 0:
        counts = np.diff(ranks[kept])
        sparse = np.log(np.maximum(np.diff(edges[kept]), 1e-300) / counts)
        step, noise = np.diff(sparse), 3 * np.sqrt(1 / counts[:-1] + 1 / counts[1:]) + math.log(2)
        excess = np.maximum(np.append(0, step - noise), np.append(-step - noise, 0))
        split = np.flatnonzero((excess > 0) & (np.diff(kept) > 1))
        if not split.size:
            break
        split = split[np.argsort(-excess[split])[:room]]
        kept = np.union1d(kept, (kept[split] + kept[split + 1]) // 2)
    return kept
