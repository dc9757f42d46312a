"""The statistic of the valley test: is there one valley too many, too deep to be chance?

More than k modes need k valleys. The statistic is the depth of the shallowest of the k deepest, in
standard errors, at whichever scale makes it deepest. Fine scales offer many places for a chance
valley and would rule a plain maximum, so each scale has a penalty. The penalties only steer the
power: the p-value comes from resamples of the best fit with k modes, seen at the same scales.
"""

import math
from typing import NamedTuple

import numpy as np

from .._data.cells import Cells
from .._data.checks import Array
from ..kernels.valleys import Scales, dyadic_runs, have_valleys, run_sums
from . import tuning

# Each bandwidth is named by how many of it the data span.
SPANS = 10 * 2 ** (np.arange(-3, 6) / 2)
_BANDWIDTH_IN_CELLS = 1.44  # the standard deviation of the binomial weights, with a cell's own
_SHALLOWEST = -20.0  # under every penalty
_PRECISION = 0.002


class Valleys(NamedTuple):
    """A `depth`, penalty taken off, and the `cells` of valleys that deep, if there are any."""

    depth: float
    cells: tuple[int, ...]


def grid_widths(cells: Cells, spans: Array) -> Array:
    """The grid of each bandwidth that the data span so many times.

    No gap counts for over half a bandwidth, so outliers and far groups leave the scales as fine.
    """
    order = np.argsort(cells.lengths / cells.counts)
    lengths, counts = cells.lengths[order], cells.counts[order]
    # From the bandwidth at which cell i starts to count in full, the span is full / h + capped.
    full, capped = np.cumsum(lengths), (counts.sum() - np.cumsum(counts)) / 2
    at = np.searchsorted(-(full / (2 * lengths / counts) + capped), -spans) - 1
    return full[at] / (spans - capped[at]) / _BANDWIDTH_IN_CELLS


def scales_of(cells: Cells) -> Scales:
    total = cells.counts.sum()
    spans = SPANS[total / 3 >= SPANS]
    penalties = tuning.BANDWIDTH_PENALTY * np.maximum(
        np.sqrt(np.log(spans)) - math.sqrt(math.log(tuning.FREE_SPAN)), 0
    )
    runs = dyadic_runs(cells.counts.size)
    sizes = np.empty(len(runs))
    run_sums(cells.counts, runs, sizes)
    # Dümbgen and Spokoiny's allowance for the number of runs of each size.
    allowance = np.sqrt(2 * np.log(math.e * total / sizes)) + tuning.RUN_PENALTY
    # The margins of two runs add, where their variances should. That would cost a short valley
    # between long peaks most, so it gets some back.
    as_valley = allowance - tuning.GAP_CREDIT * sizes**-0.25
    return Scales(grid_widths(cells, spans), penalties, runs, sizes, allowance, as_valley)


def mirrored(valleys: Valleys, cells: Cells) -> Valleys:
    last = cells.counts.size - 1
    return Valleys(valleys.depth, tuple(last - cell for cell in reversed(valleys.cells)))


def deepest_valleys(cells: Cells, count: int) -> Valleys:
    """As `deepest`, whichever way the data lean."""
    if not cells.leans_right:
        return deepest(cells, scales_of(cells), count)
    return mirrored(deepest(turned := cells.mirrored(), scales_of(turned), count), cells)


def deepest(cells: Cells, scales: Scales, count: int) -> Valleys:
    """The greatest depth at which some scale has `count` valleys, by bisection."""
    if count >= cells.counts.size:
        return Valleys(_SHALLOWEST, ())
    found, best = np.empty(count, np.int64), Valleys(_SHALLOWEST, ())
    depth, high = 1.0, math.inf
    while high - best.depth > _PRECISION * max(best.depth, 1):
        if have_valleys(cells.lengths[None], cells.counts, scales, depth, found)[0]:
            best = Valleys(depth, tuple(found.tolist()))
        else:
            high = depth
        depth = 2 * depth if high == math.inf else (best.depth + high) / 2
    return best
