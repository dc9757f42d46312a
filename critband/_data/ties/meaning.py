"""Say what a result means where ties are more than ordinary rounding."""

import numpy as np

from ...exceptions import TiesWarning, warn
from ..points import Sorted
from .coarsest import find_ties
from .copies import exact_copies
from .heaps import with_heaps
from .rounding import Ties
from .spikes import HANDFUL

_MOST_NAMED = 4
BLURS_AT = 0.75  # in steps; above this bandwidth, the ripple from rounding is under 1e-4


def towering(ties: Ties) -> np.ndarray:
    """The values that far outnumber their neighbours, the most frequent first."""
    counts, touching = ties.counts, ties.touching
    beside = np.maximum(np.append(0, counts[:-1] * touching), np.append(counts[1:] * touching, 0))
    lead = counts - beside
    towers = (lead > beside) & (lead > 3.5 * np.sqrt(counts + beside))
    towers |= (counts >= 5) & (ties.below + ties.above == 0)
    found = np.flatnonzero(towers & (lead > 0.3 * np.sqrt(counts.sum())))
    return found[np.argsort(-counts[found], kind="stable")][: found.size * (not ties.heaped)]


def repeats(ties: Ties, which: np.ndarray) -> str:
    """How often these values occur."""
    first, *others = which[:_MOST_NAMED]
    value = ties.distinct[first]
    also = "".join(f", {ties.counts[i]} equal {ties.distinct[i]:g}" for i in others)
    # Values far nearer to 0 than to the rest are tied with each other, though they differ.
    faint = 0 < abs(value) < 1e-11 * np.abs(ties.distinct).max()
    kind = "heaped on one value" if which.size == 1 else f"heaped on {which.size} values"
    return (
        f"the data are {'zero-inflated' if value == 0 else kind}: {ties.counts[first]} of "
        f"{ties.counts.sum()} values {'are all but 0' if faint else f'equal {value:g}'}{also}"
    )


def caveat(ties: Ties, policy: str) -> str | None:
    """What a named test means for nearly discrete, heaped or spiked data; None if only rounded."""
    n = int(ties.counts.sum())
    if ties.growing:
        meaning = (
            "each bucket can pass for a mode"
            if policy == "keep"
            else "each value is spread over its own bucket"
        )
        return f"the data are recorded in {ties.rounding}: {meaning}"
    if ties.distinct.size <= HANDFUL and n >= 2 * ties.distinct.size:
        meaning = (
            "each value can pass for a mode, so a small p-value may show only that the data are "
            "discrete"
            if policy == "keep"
            else "each value is spread over its own step, so the answer is about the bar chart "
            "of their counts, in which neighbouring values cannot be separate modes"
        )
        return f"the data take only {ties.distinct.size} distinct values: {meaning}"
    if ties.heaped:
        where = f"about every {ties.rounding}" if ties.step else "on a grid of values"
        meaning = (
            "each heap can pass for a mode"
            if policy == "keep"
            else "all values are spread that widely, so the heaps do not count as modes"
        )
        return f"the data are heaped {where}, as when some were rounded more than others: {meaning}"
    if (towers := towering(ties)).size:
        return (
            f"{repeats(ties, towers)}. Such a spike can count as a mode of its own; to ask about "
            "the other values, leave it out"
        )
    if ties.converted:
        meaning = (
            "each gap can pass for a valley"
            if policy == "keep"
            else f"they are taken as rounded to about {ties.step:.3g}, so those gaps are no valleys"
        )
        return (
            "the values skip steps at regular intervals, as when rounded data are converted and "
            f"rounded again: {meaning}"
        )
    if ties.step and (with_heaps(ties).heaped or exact_copies(ties) > 1):
        return (
            "the counts jump from one value to the next by more than chance allows, as with "
            "converted units, heaping or copied rows: each jump can pass for a mode. analyze "
            "allows for that"
        )
    return None


def warn_if_rounding_decides(x: Sorted, h: float) -> None:
    """Warn if the critical bandwidth `h` of the sorted `x` measures only its rounding."""
    ties = find_ties(x)
    if ties and 0 < h < BLURS_AT * ties.resolution:
        warn(
            f"the critical bandwidth {h:.3g} is less than the data's recording step, about "
            f"{ties.resolution:.3g}, so it measures the rounding and not the shape",
            TiesWarning,
        )
