"""Repeated values: find the step that data were rounded to, undo it, and say what ties mean."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import checks
from .checks import Array, NanPolicy
from .wording import counted

TiePolicy = Literal["keep", "spread"]
HANDFUL = 7


@dataclass(frozen=True)
class Ties:
    """The distinct values of a sample, how often each occurs, and how they were rounded.

    That is to a common `step` or to a number of significant `digits`; 0 where it does not apply.
    """

    distinct: Array
    counts: NDArray[np.intp]
    step: float
    digits: int

    @property
    def rounding(self) -> str | None:
        if self.digits:
            return counted(self.digits, "significant digit")
        return f"{self.step:g}" if self.step else None


def _nearest(gaps: Array) -> Array:
    return np.minimum(np.append(gaps, np.inf), np.append(np.inf, gaps))


def _step(distinct: Array, counts: NDArray[np.intp]) -> float:
    """The largest step of which nearly all short gaps are multiples."""
    gaps = np.diff(distinct)
    if gaps.size <= 2:
        # So few gaps show no step: answers of only 1 and 5 are not rounded to fours.
        for digits in range(16):
            if np.allclose(distinct, np.round(distinct, digits), rtol=0, atol=1e-6 * gaps.min()):
                return 10.0**-digits if 10.0**-digits < 1.001 * gaps.min() else 0.0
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
        if np.allclose(values / places, np.round(values / places), rtol=2e-7, atol=0):
            coarser = places > 1.5 * max(step, places.min(initial=np.inf))
            return digits if np.count_nonzero(coarser) >= 4 else 0
    return 0


def find_ties(x: Array) -> Ties | None:
    """The ties of the sorted `x`, or None if it has none worth the name."""
    gaps = x[1:] - x[:-1]
    # Sums and differences of rounded values tie only to round-off: 0.1 + 0.2 is not 0.3.
    quartiles = x[3 * x.size // 4] - x[x.size // 4]
    tied = gaps <= 1e-11 * quartiles
    if not tied.any() or (gaps.all() and tied.mean() < 0.01):
        return None
    starts = np.append(0, np.flatnonzero(~tied) + 1)
    distinct, counts = x[starts], np.diff(starts, append=x.size)
    step = _step(distinct, counts) if distinct.size > 1 else 0.0
    digits = _digits(distinct, step)
    return Ties(distinct, counts, 0.0 if digits else step, digits)


def spread(x: Array, ties: Ties, rng: np.random.Generator) -> Array:
    """Move each of the sorted `x` to a random place among those that round to it, and sort.

    Without a common step, as with logarithms of counts, a repeated value whose nearest neighbour
    repeats too spreads halfway to either neighbour. A lone spike stays where it is.
    """
    below = above = np.full(ties.distinct.size, ties.step / 2)
    if ties.digits:
        # Small values may be cut to fixed decimals too. Under a power of ten the step is finer.
        finest, values = np.diff(ties.distinct).min(), ties.distinct
        below, above = (
            np.maximum(_last_place(values + side * 1e-6 * np.abs(values), ties.digits), finest) / 2
            for side in (-1, 1)
        )
    elif ties.step == 0:
        gaps, repeated = np.diff(ties.distinct), ties.counts > 1
        left, right = np.append(gaps[0], gaps), np.append(gaps, gaps[-1])
        paired = repeated[:-1] & repeated[1:]
        gridded = np.append(False, paired) & (left <= 2 * right)
        gridded |= np.append(paired, False) & (right <= 2 * left)
        below, above = (gridded * np.minimum(side / 2, _nearest(gaps)) for side in (left, right))
    below, above = np.repeat(below, ties.counts), np.repeat(above, ties.counts)
    return np.sort(x + (rng.random(x.size) * (below + above) - below))


def _spike(ties: Ties) -> int | None:
    """The commonest value that far outnumbers the two next to it, if it is common enough."""
    padded = np.pad(ties.counts, 1)
    neighbours = np.maximum(padded[:-2], padded[2:])
    excess = ties.counts - neighbours
    spikes = (excess > neighbours) & (excess > 3.5 * np.sqrt(ties.counts + neighbours))
    spikes |= (ties.counts >= 5) & (neighbours == 1) & (ties.step == 0)
    spikes &= excess > 0.3 * np.sqrt(ties.counts.sum())  # a third of a significant excess mass
    return int(np.argmax(ties.counts * spikes)) if spikes.any() else None


def caveat(ties: Ties, policy: str) -> str | None:
    """What an answer means for nearly discrete or spiked data; None for ordinary rounding."""
    n = int(ties.counts.sum())
    if ties.distinct.size <= HANDFUL and n >= 2 * ties.distinct.size:
        meaning = (
            "each value is spread over its own step, so the answer is about the bar chart of "
            "their counts, in which neighbouring values cannot be separate modes"
            if policy == "spread"
            else "each value can pass for a mode, so a small p-value may show only that the data "
            "are discrete"
        )
        return f"the data take only {ties.distinct.size} distinct values: {meaning}"
    if (i := _spike(ties)) is not None:
        value = ties.distinct[i]
        kind = "zero-inflated" if value == 0 else "heaped on one value"
        return (
            f"the data are {kind}: {ties.counts[i]} of {n} values equal {value:g}. That spike "
            "can count as a mode of its own; to ask about the other values, leave it out"
        )
    return None


def recording_step(x: ArrayLike, *, nan_policy: NanPolicy = "raise") -> float:
    """The step that `x` was rounded to; 0 if no value repeats or there is no common step.

    Examples
    --------
    >>> recording_step([1.5, 2.0, 2.0, 3.0, 4.5])
    0.5
    """
    ties = find_ties(checks.sorted_sample(x, nan_policy))
    return ties.step if ties else 0.0
