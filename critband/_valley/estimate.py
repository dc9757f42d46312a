"""The best estimate of the number of modes, which asks for less evidence than the test does.

It takes valleys that just miss the test's level, or that are convincing only together. Its
constants were chosen by simulation on the standard densities, and no error rate is claimed for it.
"""

import numpy as np

from .._data.cells import Cells
from .._data.checks import Array
from .._data.sample import Sample
from ..kernels.valleys import TAPS, room_for, smooth
from .significance import Step
from .statistic import grid_widths

NEARLY = 0.06  # a p-value that is good enough for any valley
_SHELF = 0.3  # and for the first, if the only other explanation is a shelf
_DEEP = 1.75  # about one uniform sample in thirty has a valley so deep
_SLOPE_SHARE, _SHELF_SHARE, _SHELF_POINTS = 0.05, 0.25, 600

_SPANS = 10 * 2 ** (np.arange(9) / 2)
_QUIET = 0.04  # of the points, added to each smoothed count so that clumps in a tail count little
_LEAST_DEPTH = 1.2
_DEPTH_ALONE = 2.45
_MOST_CREDIT = 2.5  # for one valley: single deep ones are the test's to find
_LEAST_EVIDENCE = 6.8


def is_likely(cells: Cells, step: Step) -> bool:
    """Whether the first valley, though its p-value is over `NEARLY`, is likelier than not."""
    if step.mod0 > 1 or not step.seen.cells:
        return False
    return step.seen.depth >= _DEEP or (step.p_value <= _SHELF and _beats_a_shelf(cells, step))


def _beats_a_shelf(cells: Cells, step: Step) -> bool:
    """Whether a first valley is likelier than the flat stretch that the null puts in its place.

    Flat stretches that reach an end of the data are common: floors, plateaus, thin tails. One with
    a slope on either side is a shelf, and a wide shelf is rarer than a second mode. But among many
    points, a valley that the test misses is too shallow to be likely.
    """
    breaks = np.concatenate([[0], np.flatnonzero(np.diff(step.spacings)) + 1, [cells.counts.size]])
    at = np.searchsorted(breaks, step.seen.cells[0], "right")
    start, end = cells.ranks[breaks[at - 1 : at + 1]] / cells.ranks[-1]
    wide = _SHELF_SHARE < end - start < _SHELF_POINTS / cells.ranks[-1]
    return bool(wide and min(start, 1 - end) > _SLOPE_SHARE)


def _ranked_valleys(curve: Array) -> tuple[Array, list[int]]:
    """The depth and place of each valley, deepest first, by levelling the least turn each time."""
    changes = np.diff(curve, prepend=0, append=0)
    moves = np.flatnonzero(changes)
    rising = changes[moves] > 0
    turns = moves[:-1][rising[:-1] != rising[1:]].tolist()  # peak, valley, ..., peak
    depths, places = [], []
    while len(turns) > 1:
        drops = np.abs(np.diff(curve[turns]))
        i = int(np.argmin(drops))
        depths.append(drops[i])
        places.append(turns[i + 1 - i % 2])
        del turns[i : i + 2]
    return np.array(depths[::-1]), places[::-1]


def pooled_valleys(cells: Cells) -> list[int]:
    """The cells of the valleys that are convincing together in one view, deepest first.

    Among N bandwidths, the square of the j-th deepest chance valley grows as log(N / j), so each
    further valley needs less. Only one that is at least half as deep as the last gets that
    discount. The count ends where the next is shallow.
    """
    total = cells.counts.sum()
    spans = _SPANS[total / 3 >= _SPANS]
    curve = np.empty(room_for(cells.counts.size))
    cell = np.empty(curve.size, np.int64)
    evidence, best, chosen = 0.0, -np.inf, []
    for span, width in zip(spans, grid_widths(cells, spans), strict=True):
        size = smooth(cells.lengths, cells.counts, width, curve, cell)
        depths, places = _ranked_valleys(np.sqrt(curve[:size] ** 2 + 2 * _QUIET * total))
        if not places:
            continue
        chance = 1.5 * np.log(span / (10 * np.arange(1, depths.size + 1)))
        alike = np.cumprod(np.append(True, depths[1:] >= depths[:-1] / 2)) > 0
        cost = np.where(alike, np.maximum(chance, _LEAST_DEPTH**2), _DEPTH_ALONE**2)
        totals = np.cumsum(np.minimum(depths**2 - cost, _MOST_CREDIT))
        scores = totals - 0.4 * np.append(depths[1:], 0) ** 2
        evidence = max(evidence, totals.max())
        if scores.max() > best:
            best = scores.max()
            chosen = [int(cell[i + TAPS // 2]) for i in places[: np.argmax(scores) + 1]]
    return chosen if evidence > _LEAST_EVIDENCE else []


def unproved_valleys(
    sample: Sample, proved: tuple[int, ...], lenient: tuple[int, ...]
) -> list[int]:
    """The valleys that the best estimate adds to the `proved`, given the `lenient` test's."""
    cells = sample.cells
    pooled = pooled_valleys(cells.mirrored() if cells.leans_right else cells)
    pooled = [cells.counts.size - 1 - cell for cell in pooled] if cells.leans_right else pooled
    likely = max(list(lenient), pooled, key=len)
    for valley in proved:
        likely.remove(min(likely, key=lambda other: abs(other - valley)))
    return [valley for valley in dict.fromkeys(likely) if valley not in proved]
