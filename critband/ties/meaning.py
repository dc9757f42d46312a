"""Say what a result means where ties are more than ordinary rounding."""

import numpy as np

from ..checks import Array
from ..exceptions import TiesWarning, warn
from .rounding import Ties, find_ties, neighbour_counts

HANDFUL = 7
BLURS_AT = 0.75  # in steps; above this bandwidth, the ripple from rounding is under 1e-4


def _spikes(ties: Ties) -> np.ndarray:
    """Values that far outnumber their neighbours and are common enough to matter."""
    neighbours = neighbour_counts(ties)
    excess = ties.counts - neighbours
    spikes = (excess > neighbours) & (excess > 3.5 * np.sqrt(ties.counts + neighbours))
    spikes |= (ties.counts >= 5) & (ties.below + ties.above == 0)
    # Where rounding was undone over a wider interval, a tooth is no spike any more.
    widths, gaps = ties.below + ties.above, np.diff(ties.distinct)
    spikes &= widths < 1.5 * np.maximum(np.append(gaps, np.inf), np.append(np.inf, gaps))
    return np.flatnonzero(spikes & (excess > 0.3 * np.sqrt(ties.counts.sum())))


def caveat(ties: Ties, policy: str) -> str | None:
    """What an answer means for nearly discrete, heaped or spiked data; None for plain rounding."""
    n = int(ties.counts.sum())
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
    if (spikes := _spikes(ties)).size:
        i = spikes[np.argmax(ties.counts[spikes])]
        value = ties.distinct[i]
        kind = "heaped on one value" if spikes.size == 1 else f"heaped on {spikes.size} values"
        return (
            f"the data are {'zero-inflated' if value == 0 else kind}: {ties.counts[i]} of {n} "
            f"values equal {value:g}. Such a spike can count as a mode of its own; to ask about "
            "the other values, leave it out"
        )
    return None


def warn_if_rounding_decides(x: Array, h: float) -> None:
    """Warn if the critical bandwidth `h` of the sorted `x` measures only its rounding."""
    ties = find_ties(x)
    if ties and 0 < h < BLURS_AT * ties.resolution:
        warn(
            f"the critical bandwidth {h:.3g} is less than the data's recording step, about "
            f"{ties.resolution:.3g}, so it measures the rounding and not the shape",
            TiesWarning,
        )
