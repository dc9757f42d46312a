"""Say what a result means where ties are more than ordinary rounding."""

import numpy as np

from ...exceptions import TiesWarning, warn
from ..checks import Array
from ..points import Sorted
from .rounding import Ties, find_ties, neighbour_counts

HANDFUL = 7
_MOST_NAMED = 4
_BY_CHANCE = 1.4  # smaller clumps are mostly the chance ties of a fine grid, which add no variance
_MOST_LEVELS = 30  # so few values are a grid, however uneven, unless each was copied
BLURS_AT = 0.75  # in steps; above this bandwidth, the ripple from rounding is under 1e-4


def find_spikes(ties: Ties) -> np.ndarray:
    """Values that far outnumber their neighbours and are common enough to matter."""
    neighbours = neighbour_counts(ties)
    excess = ties.counts - neighbours
    spikes = (excess > neighbours) & (excess > 3.5 * np.sqrt(ties.counts + neighbours))
    spikes |= (ties.counts >= 5) & (ties.below + ties.above == 0)
    # Where rounding was undone over a wider interval, a tooth is no spike any more.
    widths, gaps = ties.below + ties.above, np.diff(ties.distinct)
    spikes &= widths < 1.5 * np.maximum(np.append(gaps, np.inf), np.append(np.inf, gaps))
    return np.flatnonzero(spikes & (excess > 0.3 * np.sqrt(ties.counts.sum())))


def clumping(ties: Ties) -> float | None:
    """How many points come at once, if values repeat on no grid; None if they lie on one.

    Copied rows and ratios of rounded numbers repeat at irregular places. Their counts vary by this
    factor more than those of independent points do. Spikes are left out of it.
    """
    if ties.rounding or ties.heaped or ties.counts.size <= HANDFUL:
        return None
    # Along a grid, such as logarithms or reciprocals of counts, the gaps change slowly or steadily.
    changes, repeated = np.diff(np.log(np.diff(ties.distinct))), ties.counts[1:-1] > 1
    if repeated[1:].any():
        slow, steady = np.abs(changes[repeated]), np.abs(np.diff(changes)[repeated[1:]])
        if min(np.median(slow), 2 * np.median(steady)) < 0.25:
            return None
    if ties.counts.size <= _MOST_LEVELS:
        copies = float(np.gcd.reduce(ties.counts))
        return copies if copies > 1 else None
    counts = ties.counts[ties.counts <= 5 * np.quantile(ties.counts, 0.9)].astype(np.float64)
    if (counts**2).sum() < _BY_CHANCE * counts.sum():
        return 1.0
    # Clumps are largest where the data are dense, so the larger ones weigh more.
    return float((counts**3).sum() / (counts**2).sum())


def caveat(ties: Ties, policy: str, units: Array | None = None) -> str | None:
    """What an answer means for nearly discrete, heaped or spiked data; None for plain rounding.

    If the `ties` are on another scale, `units` has their values as recorded.
    """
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
        where = f"about every {ties.rounding}" if ties.rounding else "on a grid of values"
        meaning = (
            "each heap can pass for a mode"
            if policy == "keep"
            else "all values are spread that widely, so the heaps do not count as modes"
        )
        return f"the data are heaped {where}, as when some were rounded more than others: {meaning}"
    if (spikes := find_spikes(ties)).size:
        first, *others = spikes[np.argsort(-ties.counts[spikes], kind="stable")[:_MOST_NAMED]]
        names = ties.distinct if units is None else units
        value = names[first]
        kind = "heaped on one value" if spikes.size == 1 else f"heaped on {spikes.size} values"
        also = "".join(f", {ties.counts[i]} equal {names[i]:g}" for i in others)
        # Values far nearer to 0 than to the rest are tied with each other, though they differ.
        faint = 0 < abs(value) < 1e-11 * np.abs(names).max()
        return (
            f"the data are {'zero-inflated' if value == 0 else kind}: {ties.counts[first]} of {n} "
            f"values {'are all but 0' if faint else f'equal {value:g}'}{also}. Such a spike can "
            "count as a mode of its own; to ask about the other values, leave it out"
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
