"""Notice a bar chart that jumps from step to step by more than chance allows.

Values that were rounded, converted and rounded again fall unevenly on the new steps: no score out
of 80 is 72%. Light heaping and copied rows are as rough. The jumps are no modes, but a test that
trusts the counts proves them.

A bar's *jump* is its distance from the mean of the two bars on either side, in standard errors. It
is cut to thrice the bar's lead over both neighbours, less whatever those go on to fall or rise. So
an edge has none, and neither has a peak or a valley that is a few steps wide. Heights are
2 sqrt(count + 3/8), whose variance is 1.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..checks import Array
from .rounding import LEAST_TEETH, Ties

UNEVEN = (
    "the counts jump from one value to the next by more than chance allows, as with converted "
    "units, heaping or copied rows"
)
_LEAST_VALUES = 10  # among fewer, one step is a fair width for a mode or a valley
_MOST_VALUES = 50_000  # among more, each block that the test sees evens out dozens of steps
_LONGEST_GAP = 5  # in steps; a bar looks only two steps each way
_FLANK = 3.0  # a neighbour that stands so far above the next bar is the side of a narrow peak
_SIZES = (1.5, 2.0, 2.5, 3.0, 3.5)  # of jumps; chance makes each no more often than a normal value
_CLEAR = 3.0
_DEEP = 2.5  # in standard errors, below each of two neighbours
_ROUND_COUNTS = 10  # a table's counts may be given in tens or thousands
_SURE = 5.0  # in log-likelihood
_PEAK_FACTOR = 2.0  # a pattern's roughness grows with the count, so it is above average on top


class _Bars(NamedTuple):
    counts: Array
    at: NDArray[np.intp]  # the bar of each distinct value
    jumps: Array  # negative for a notch


def _bars(ties: Ties, least: int = _LEAST_VALUES) -> _Bars | None:
    """The bar chart with its empty bars, if there is one of many equal steps."""
    if not ties.step or not least <= ties.distinct.size <= _MOST_VALUES:
        return None
    gaps = np.diff(ties.distinct)
    steps = np.rint(np.minimum(gaps, _LONGEST_GAP * ties.step) / ties.step)
    steps[(steps > 1) & (gaps < 1.001 * (ties.above[:-1] + ties.below[1:]))] = 1  # off their grid
    at = np.append(0, np.cumsum(steps)).astype(np.intp)
    counts = np.bincount(at, ties.counts).astype(np.float64)
    y = 2 * np.sqrt(counts + 3 / 8)
    y = np.concatenate([y[[0, 0]], y, y[[-1, -1]]])
    near, far = np.stack([y[1:-3], y[3:-1]]), np.stack([y[:-4], y[4:]])
    up, on = y[2:-2] - near, near - far
    above = (up - np.maximum(on, 0)).min(axis=0) * (on.min(axis=0) < _FLANK)
    below = (up - np.minimum(on, 0)).max(axis=0)
    distance = (y[2:-2] - (near + far).mean(axis=0) / 2) / math.sqrt(1.25)
    jumps = np.clip(distance, np.minimum(3 * below, 0), np.maximum(3 * above, 0))
    return _Bars(counts, at, jumps)


def _are_too_many(bars: _Bars) -> bool:
    """Whether jumps of some size are too common for chance, and too many for a few sharp modes."""
    if bars.counts @ bars.counts < 2 * bars.counts.sum():
        return False  # most points have a bar to themselves, and no pattern of those is a mode
    filled = int(np.count_nonzero(np.convolve(bars.counts, [1, 1, 1], "same") >= 2))
    for size in _SIZES:
        teeth, notches = bars.jumps > size, bars.jumps < -size
        holes = np.count_nonzero(notches & (bars.counts == 0))
        if teeth.sum() < LEAST_TEETH and notches.sum() < LEAST_TEETH - 1 and holes < 2:
            continue
        found, expected = int(teeth.sum() + notches.sum()), filled * math.erfc(size / math.sqrt(2))
        if found > expected and found * math.log(found / expected) - found + expected > _SURE:
            return True
    return False


def roughness(ties: Ties) -> float:
    """By what factor the bars vary more than counts of independent points; 1 unless that is sure.

    The second difference of independent counts has six times their variance. A spike makes three
    large ones, and the largest six are trimmed so that it does not stand for the whole.
    """
    if not ties.step or ties.distinct.size < _LEAST_VALUES:
        return 1.0
    if not ((bars := _bars(ties)) and _are_too_many(bars)):
        # A few copies of each row jump too little to be sure of, but leave a common divisor.
        copies = int(np.gcd.reduce(ties.counts))
        return float(copies if copies < _ROUND_COUNTS else 1)
    squares = np.sort(np.diff(bars.counts, 2) ** 2)
    factor = np.minimum(squares, 4 * squares[-min(7, squares.size)]).sum() / (6 * bars.counts.sum())
    return max(_PEAK_FACTOR * float(factor), 1.0)


def _slots(counts: Array) -> NDArray[np.intp]:
    """Bars far below both neighbours, one of which is a peak: that peak rests on this one bar."""
    y = 2 * np.sqrt(np.pad(counts, 1) + 3 / 8)
    own, left, right = y[2:-2], y[1:-3], y[3:-1]
    low = np.minimum(left, right) - own > _DEEP * math.sqrt(2)
    return 1 + np.flatnonzero(low & ((left > y[:-4]) | (right > y[4:])))


def jumps_near(ties: Ties, places: Sequence[float], sign: int) -> list[float]:
    """The steps beside `places` that stand far above (`sign` 1) or below (-1) their neighbours."""
    if not (bars := _bars(ties, LEAST_TEETH)):
        return []
    # Beside a floor or a ceiling, any bar looks low.
    clear = 3 + np.flatnonzero(sign * bars.jumps[3:-3] > _CLEAR)
    clear = clear if ties.distinct.size >= _LEAST_VALUES else clear[:0]
    if sign < 0:
        clear = np.union1d(clear, _slots(bars.counts))
    near = np.abs(clear[:, None] - np.interp(places, ties.distinct, bars.at)) < 2.5
    return [float(step) for step in np.interp(clear[near.any(axis=1)], bars.at, ties.distinct)]
