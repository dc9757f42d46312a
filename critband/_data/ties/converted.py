"""Recognise values that were rounded, converted to a smaller unit and rounded again.

Whole degrees Celsius, in whole degrees Fahrenheit, run 61, 63, 64, 66, 68: they are 1.8 apart, but
for the second rounding. So there are gaps of two lengths, mixed as evenly as can be.
"""

import numpy as np
from numpy.typing import NDArray

from ..checks import Array
from ..points import Counts

_FILLED = 5  # between two such counts, chance leaves a step empty under 1% of the time
_LEAST_HOLES = 3  # fewer could as well be sharp valleys
_SURE = 20  # points that the holes should have held, in all
_SCATTER = 1.25  # in units of the second rounding; that spans 1, and the grid is itself fitted
_SLACK = 0.01


def _has_pair(marked: NDArray[np.bool_]) -> bool:
    return bool((marked[:-1] & marked[1:]).any())


def first_grid(distinct: Array, counts: Counts) -> tuple[float, Array] | None:
    """The step of the first rounding, and how far each value lies above its place on that grid.

    The grid is fitted to runs of well-filled values, each with its own origin,
    since a sparse stretch does not show how many places it spans.
    """
    counts = counts // np.gcd.reduce(counts)  # copied rows leave holes by chance
    held, gaps = np.minimum(counts[:-1], counts[1:]), np.diff(distinct)
    if np.count_nonzero(filled := held >= _FILLED) <= _LEAST_HOLES:
        return None
    short = gaps[filled].min()
    longer = gaps[filled & (gaps > (1 + _SLACK) * short) & (gaps < (2 + _SLACK) * short)]
    if not longer.size:
        return None
    unit = longer.min() - short
    least = round(short / unit)
    if abs(short / unit - least) > _SLACK:
        return None
    joined = filled & (gaps < short + (1 + _SLACK) * unit)
    holes = joined & (gaps > (1 + _SLACK) * unit)
    if np.count_nonzero(holes) < _LEAST_HOLES or held[holes].sum() < _SURE:
        return None
    longs = joined & (gaps > short + _SLACK * unit)
    if _has_pair(longs) and _has_pair(joined & ~longs):  # not evenly mixed: a stray splits a gap
        return None
    run = np.append(0, np.cumsum(~joined))
    ranks, places = (
        each - (np.bincount(run, each) / np.bincount(run))[run]
        for each in (np.arange(run.size), np.append(0, np.cumsum(gaps * joined / unit)))
    )
    spacing = (ranks @ places) / (ranks @ ranks)
    off_grid, starts = places - spacing * ranks, np.flatnonzero(np.append(True, ~joined))
    scatter = np.maximum.reduceat(off_grid, starts) - np.minimum.reduceat(off_grid, starts)
    return (float(spacing * unit), off_grid * unit) if scatter.max() < _SCATTER else None
