"""Work out which interval each recorded value stands for.

First come buckets that grow, a common step or a number of significant digits. Then, values that
tower over their neighbours at regular intervals form a *comb*, which shows a coarser rounding on
top of that: whole numbers with one stray half, inches converted to centimetres, or a liking for
fives and tens. The coarsest comb sets the intervals.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import frequencies
from ..checks import Array, NanPolicy
from ..points import Counts, Points, Sorted, outline
from ..wording import counted
from .buckets import growing_buckets

_LEAST_TEETH = 4  # fewer could as well be sharp modes


@dataclass(frozen=True)
class Ties:
    """The distinct values of a sample, their counts, and how far each one's interval reaches.

    `step` is the common step, or 0. `rounding` names the rounding, if there is a name for it.
    `heaped` says that a good share of the data lies between the teeth of a comb, and `growing`
    that the intervals grow by a factor.
    """

    distinct: Array
    counts: Counts
    below: Array
    above: Array
    step: float = 0.0
    rounding: str | None = None
    heaped: bool = False
    growing: bool = False

    @property
    def resolution(self) -> float:
        """The width of a typical observation's interval."""
        order = np.argsort(widths := self.below + self.above)
        each = Points.of_counts(widths[order], self.counts[order])
        return float(each.take((each.size - 1) / 2))


def _nearest(gaps: Array) -> Array:
    return np.minimum(np.append(gaps, np.inf), np.append(np.inf, gaps))


def _tied(x: Sorted) -> NDArray[np.bool_]:
    """Which neighbours are equal, or would be but for arithmetic: 0.1 + 0.2 is not 0.3."""
    places = outline(x)[0]
    gaps = places[1:] - places[:-1]
    quartiles = x[3 * x.size // 4] - x[x.size // 4]
    tied = gaps <= 1e-11 * quartiles
    if np.count_nonzero(tied) + x.size - places.size > 0.3 * x.size:
        # In single precision the noise is larger, but still far below every real gap.
        sizes = np.sort(gaps[~tied])
        noise = sizes[:-1][(sizes[1:] > 300 * sizes[:-1]) & (sizes[:-1] < 1e-4 * quartiles)]
        if noise.size and np.count_nonzero(sizes <= noise[-1]) < 0.95 * sizes.size:
            return gaps <= noise[-1]
    return tied


def _step(distinct: Array, counts: Counts) -> float:
    """The largest step of which nearly all short gaps are multiples, or 0."""
    gaps = np.diff(distinct)
    if gaps.size == 1:
        # One gap shows no step: answers of only 1 and 5 are not rounded to fours.
        for digits in range(16):
            if np.allclose(distinct, np.round(distinct, digits), rtol=0, atol=1e-6 * gaps[0]):
                return 10.0**-digits if 10.0**-digits < 1.001 * gaps[0] else 0.0
    typical = float(np.quantile(_nearest(gaps)[counts > 1], 0.5, method="lower"))
    for guess in sorted({*(typical / k for k in range(1, 11)), gaps.min()}, reverse=True):
        # Averaging forgives a step that was itself rounded, as minutes are to 0.017 hours.
        single = gaps[np.abs(gaps - guess) < 0.2 * guess]
        step = float(single.mean()) if single.size else guess
        multiples = gaps[gaps < 20.5 * step] / step
        whole = np.abs(multiples - np.maximum(np.round(multiples), 1)) < 0.1
        if 2 * multiples.size >= gaps.size and whole.mean() >= 0.9:
            return float(f"{step:.9g}")
    return 0.0


def _last_place(values: Array, digits: int) -> Array:
    """What the last of so many significant `digits` is worth in each value; 0 for a zero."""
    sizes = np.maximum(np.abs(values), 1e-290) * (1 + 1e-7)
    return np.where(values == 0, 0.0, 10.0 ** (np.floor(np.log10(sizes)) - digits + 1))


def _digits(distinct: Array, step: float) -> int:
    """How many significant digits were kept, if that made the larger values coarser; else 0."""
    values = distinct[distinct != 0]
    for digits in range(1, 6):
        places = _last_place(values, digits)
        whole = np.round(units := values / places)
        if (np.abs(units - whole) <= 2e-7 * np.abs(whole)).all():
            coarser = places > 1.5 * max(step, places.min(initial=np.inf))
            return digits if np.count_nonzero(coarser) >= 4 else 0
    return 0


def _stepped(distinct: Array, counts: Counts, step: float, heaped: bool = False) -> Ties:
    half = np.full(distinct.size, step / 2)
    return Ties(distinct, counts, half, half, step, f"{step:.4g}" if step else None, heaped)


def _finest(distinct: Array, counts: Counts) -> Ties:
    """The rounding that every value shares."""
    step, gaps = _step(distinct, counts), np.diff(distinct)
    repeated = counts > 1
    if not step and repeated.sum() > 2 and counts[repeated].sum() > 0.9 * counts.sum():
        step = _step(distinct[repeated], counts[repeated])  # a few values may be off the grid
    if digits := _digits(distinct, step):
        # Small values may be cut to fixed decimals too. Under a power of ten the step is finer.
        below, above = (
            np.maximum(_last_place(distinct + side * np.abs(distinct), digits), gaps.min()) / 2
            for side in (-1e-6, 1e-6)
        )
        return Ties(distinct, counts, below, above, rounding=counted(digits, "significant digit"))
    if step:
        return _stepped(distinct, counts, step)
    # An uneven grid, such as logarithms of counts: repeated neighbours meet halfway.
    left, right = np.append(gaps[0], gaps), np.append(gaps, gaps[-1])
    paired = (counts[:-1] > 1) & (counts[1:] > 1)
    gridded = np.append(False, paired) & (left <= 2 * right)
    gridded |= np.append(paired, False) & (right <= 2 * left)
    below, above = (gridded * np.minimum(side / 2, _nearest(gaps)) for side in (left, right))
    return Ties(distinct, counts, below, above)


def _neighbours(values: Array, counts: Counts, below: Array, above: Array) -> Counts:
    """The larger of the counts on either side of each value; 0 where the intervals do not meet."""
    touching = np.diff(values) < 1.3 * (above[:-1] + below[1:])
    return np.maximum(np.append(0, counts[:-1] * touching), np.append(counts[1:] * touching, 0))


def neighbour_counts(ties: Ties) -> Counts:
    return _neighbours(ties.distinct, ties.counts, ties.below, ties.above)


def _comb(values: Array, counts: Counts, neighbours: Counts) -> NDArray[np.intp]:
    """Indices of the heaviest run of towering values in which no gap is thrice the one before."""
    excess = counts - neighbours
    teeth = np.flatnonzero(
        (excess > 0.3 * neighbours) & (excess > 2 * np.sqrt(counts + neighbours))
    )
    gaps = np.diff(values[teeth])
    breaks = np.flatnonzero((gaps[1:] >= 2.9 * gaps[:-1]) | (gaps[:-1] >= 2.9 * gaps[1:])) + 1
    runs = (
        teeth[run[0] : run[-1] + 2] for run in np.split(np.arange(gaps.size), breaks) if run.size
    )
    long = [run for run in runs if run.size >= _LEAST_TEETH]
    return max(long, key=lambda run: int(counts[run].sum()), default=teeth[:0])


def _coarsest(ties: Ties) -> Ties:
    """`ties`, with the intervals of its coarsest comb if that holds a fifth of the data."""
    distinct, counts = ties.distinct, ties.counts
    teeth = _comb(distinct, counts, neighbour_counts(ties))
    if counts[teeth].sum() < 0.2 * counts.sum():
        return ties
    while True:
        gaps = np.diff(distinct[teeth])
        below, above = np.append(gaps[0], gaps) / 2, np.append(gaps, gaps[-1]) / 2
        values, heights = distinct[teeth], counts[teeth]
        taller = _comb(values, heights, _neighbours(values, heights, below, above))
        if not taller.size:
            break
        teeth = teeth[taller]
    inside = counts[teeth[0] : teeth[-1] + 1].sum()
    heaped = bool(counts[teeth].sum() < 0.9 * inside)
    regular = np.abs(gaps / np.median(gaps) - 1) < 0.51
    if regular.mean() >= 0.7 and not np.all(np.diff(gaps) > 0.01 * gaps[1:]):
        # Teeth 2 and 3 cm apart stand for a grid of 2.54 cm: centre the intervals on that grid.
        ranks = np.append(0, np.cumsum(np.maximum(np.round(gaps / gaps[regular].mean()), 1)))
        step, start = np.polyfit(ranks, values - values[0], 1)
        even = _stepped(distinct, counts, float(f"{step:.9g}"), heaped)
        off_grid = np.zeros(distinct.size)
        off_grid[teeth] = values - values[0] - start - step * ranks
        return replace(even, below=even.below + off_grid, above=even.above - off_grid)
    tooth = np.searchsorted(values[:-1] + gaps / 2, distinct)
    return Ties(distinct, counts, below[tooth], above[tooth], heaped=heaped)


def find_ties(x: Sorted, scaled: Sorted | None = None) -> Ties | None:
    """The ties of the sorted `x`, or None if it has none worth the name.

    If `x` is to be analyzed as `scaled`, that tells which values differ by round-off alone:
    1e-30 and 1e-20 are far apart on the log scale, however large the other values are.
    """
    tied = _tied(x if scaled is None else scaled)
    places, ranks = outline(x)
    if not tied.any() or (np.all(places[1:] > places[:-1]) and tied.mean() < 0.01):
        return None
    starts = np.append(0, np.flatnonzero(~tied) + 1)
    below_each = starts if ranks is None else ranks[starts].astype(np.intp)
    distinct, counts = places[starts], np.diff(below_each, append=x.size)
    if distinct.size == 1:
        return _stepped(distinct, counts, 0.0)
    if buckets := growing_buckets(distinct, counts):
        below, above, name = buckets
        return Ties(distinct, counts, below, above, rounding=name, growing=True)
    return _coarsest(_finest(distinct, counts))


def recording_step(
    x: ArrayLike, *, counts: ArrayLike | None = None, nan_policy: NanPolicy = "raise"
) -> float:
    """The step that `x` was rounded to, or is heaped on; 0 if no value repeats or steps vary.

    Examples
    --------
    >>> recording_step([1.5, 2.0, 2.0, 3.0, 4.5])
    0.5
    """
    ties = find_ties(frequencies.sorted_sample(x, counts, nan_policy))
    return ties.step if ties else 0.0
