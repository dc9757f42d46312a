"""Find spikes: a floor, a cap, a run of zeros or a code, as against the top of a group.

A spike is far more frequent than the values within a resolution of it, and the other values do not
climb towards it. It lies at an end of the data, stands alone, or dwarfs every other value. A lesser
one is known by the mode that it makes in the valley test.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._valley import tuning
from ..checks import Array
from ..points import Counts
from .heaps import spacing
from .rounding import Ties

HANDFUL = 7  # so few values are a bar chart, whose ends are no spikes
LEVEL = 1e-3
MOST_SPIKES = 4
_LEAST_POINTS = 5


class Spike(NamedTuple):
    """Which distinct value it is, and the chance that so many points would fall on that value."""

    at: int
    p_value: float


class _Side(NamedTuple):
    """The values on one side of a candidate: their rising `distances`, and running counts."""

    distances: Array
    below: Array
    width: float

    def within(self, widths: float) -> float:
        """The points in so many resolutions. Heaps lie in the middle of those."""
        at = np.searchsorted(self.distances, (widths + 0.5) * self.width, "right")
        return float(self.below[at - 1]) if at else 0.0

    def nearest(self) -> float:
        """The points in the next resolution, or at any one value about as near, if that is more."""
        near = self.distances < 2.5 * self.distances[0] * (not self.is_far())
        tallest = np.diff(self.below[near], prepend=0).max(initial=0)
        return max(self.within(0.5), self.within(1) - self.within(0), tallest)

    def is_far(self) -> bool:
        return not self.within(tuning.SPIKE_RATIO)

    def reach(self, points: float) -> float:
        """How many resolutions hold so many points."""
        at = min(int(np.searchsorted(self.below, points)), self.below.size - 1)
        return max(float(self.distances[at]) / self.width, 1.0)

    def halves(self, widths: float) -> tuple[float, float]:
        """The points in the next so many resolutions, and in as many again."""
        own, near, both = (self.within(i * widths) for i in range(3))
        return near - own, both - near

    def first_change(self, least: float, most: float) -> float:
        """The first clear change in points, going away, among stretches of such widths; or 0."""
        for power in np.arange(math.log2(least), math.log2(most) + 0.01, 0.5):
            near, far = self.halves(np.floor(2**power))
            if abs(far - near) > tuning.CLEAR_SLOPE * math.sqrt(max(near + far, 1)):
                return far - near
        return 0.0

    def rises(self) -> bool:
        least, most = self.reach(tuning.SLOPE_POINTS), self.reach(self.below[-1] / 2)
        return self.first_change(least, most) > 0

    def is_foot(self, held: float) -> bool:
        """Whether the next values are the steep flank of a group, whose top has these points."""
        near, far = self.halves(2)
        return near > max(2 * far, tuning.SPIKE_FOOT * held)

    def is_level(self) -> bool:
        """Whether the density clearly falls more slowly, going away, than 1 / sqrt(x) does."""
        points = max(tuning.SLOPE_POINTS, tuning.LEVEL_SHARE * self.below[-1])
        widths, own = math.floor(self.reach(points)), self.within(0)
        near, far = self.within(widths) - own, self.within(4 * widths) - self.within(widths)
        # The next three stretches hold three times the first if flat, and at most twice if so.
        return far - 2 * near > tuning.CLEAR_SLOPE * math.sqrt(2 * (near + far))

    def crowds(self) -> bool:
        """Whether the density soars towards the candidate, as that of rare counts does."""
        widths = self.reach(max(tuning.SLOPE_POINTS / 2, math.sqrt(self.below[-1])))
        return self.within(4 * widths) < tuning.CROWDED * self.within(widths)


def _binomial_tail(hits: float, others: float, chance: float) -> float:
    """The chance of so many `hits` or more, from the root deviance."""
    total = hits + others
    if hits <= chance * total:
        return 1.0
    parts = (hits, chance), (others, 1 - chance)
    deviance = 2 * sum(seen * math.log(seen / (total * p)) for seen, p in parts if seen)
    return math.erfc(math.sqrt(deviance / 2)) / 2 if others else chance**hits


def _sides(ties: Ties, counts: Array, at: int) -> list[_Side]:
    """One side for a value at an end, with no more than strays beyond it; else two."""
    values, width = ties.distinct, ties.below[at] + ties.above[at]
    if ties.heaped:
        width = min(width, ties.resolution)
        # With so many values as frequent, it may have drawn its points from as far as they do.
        if (peers := values[counts >= counts[at]]).size > tuning.LEAST_PEERS:
            width = max(width, spacing(peers, values[[at]])[0])
    if not ties.rounding:
        width = max(width, spacing(np.delete(values, at), values[[at]])[0])
    strays = min(counts[at] / tuning.SPIKE_RATIO, tuning.STRAYS * (counts.sum() - counts[at]))
    present = np.flatnonzero(counts)
    return [
        _Side(np.abs(values[others] - values[at]), np.cumsum(counts[others]), width)
        for others in (present[present > at], present[present < at][::-1])
        if counts[others].sum() > strays
    ]


def _p_value(ties: Ties, counts: Array, at: int) -> float:
    """1 unless the value `at` is a spike among these `counts`, of which some may be 0."""
    held, reach = counts[at], 1.3 * ties.step
    for beside in (at - 1, at + 1):  # a short cut for the ordinary bars of a grid
        touches = (
            0 <= beside < counts.size and abs(ties.distinct[beside] - ties.distinct[at]) < reach
        )
        if touches and held < counts[beside]:
            return 1.0
    found = _at_resolution(ties, counts, at)
    if ties.finer and held >= tuning.PEERLESS * np.delete(counts, at).max():
        # No heap comes near it, so the heaps' resolution does not explain it.
        return min(found, _at_resolution(ties.finer, counts, at))
    return found


def _at_resolution(ties: Ties, counts: Array, at: int) -> float:
    held, others, sides = counts[at], np.delete(counts, at), _sides(ties, counts, at)
    nearest, first = max(side.nearest() for side in sides), sides[0]
    exact = not ties.rounding and ties.below[at] + ties.above[at] == 0
    if len(sides) == 2:
        dwarfs = held >= tuning.SPIKE_RATIO * others.max()
        alone = all(side.is_far() for side in sides)
        apart = (dwarfs or alone) and any(side.rises() for side in sides)
    elif not ties.rounding and first.distances[0] < 1e-8 * np.quantile(first.distances, 0.75):
        return 1.0  # the values crowd so closely that round-off has tied them
    elif exact:
        return _binomial_tail(held - 1, 0, 1 / 9)  # a continuous density repeats no value
    elif first.is_foot(held):
        return 1.0
    else:
        rises = first.rises()
        apart = (
            first.is_far()
            or rises
            or first.is_level()
            or (held >= tuning.SPIKE_RATIO * nearest and not first.crowds())
        )
        # The largest heap would not lie where the others thin out, unless across a coarser step.
        if rises and others.max() < held < 2 * nearest and first.within(1) >= nearest:
            return _binomial_tail(held, nearest, 1 / 2)
    # Among heaps, a value that is rarer than a typical point's is one more, unless it is isolated.
    isolated = held >= tuning.SPIKE_RATIO * first.within(tuning.SPIKE_RATIO)
    ordinary = ties.heaped and not isolated and held < np.average(others, weights=others)
    if ordinary or not apart or held < 2 * nearest:
        return 1.0
    wider = max(side.within(4) for side in sides)
    tails = _binomial_tail(held, nearest, 1 / 2), _binomial_tail(held, wider, 1 / 5)
    return min(2 * min(tails) * (counts.size if len(sides) == 2 else 1), 1.0)


def _is_code(values: Array, counts: Counts, end: int) -> bool:
    """Whether the value at this `end` is farther from a few others than those are apart."""
    others = values[(counts > 0) & (np.arange(counts.size) != end)]
    return bool(others.size > 1 and np.abs(others - values[end]).min() > np.ptp(others))


def find_spikes(
    ties: Ties, design_effect: float = 1.0, level: float = LEVEL, most: int = MOST_SPIKES
) -> list[Spike]:
    """The `most` clearest spikes, as they are found. Each is taken out before the next is tried."""
    counts = ties.counts.copy()
    least = max(_LEAST_POINTS, tuning.LEAST_SPIKE * math.sqrt(counts.sum()))
    found: list[Spike] = []
    while len(found) < most and not ties.growing and counts.max() >= least:
        candidates = {*np.flatnonzero(counts >= least)[[0, -1]].tolist(), int(np.argmax(counts))}
        if np.count_nonzero(counts) <= HANDFUL:
            ends = np.flatnonzero(counts)[[0, -1]].tolist()
            candidates &= {end for end in ends if _is_code(ties.distinct, counts, end)}
        tried = [Spike(at, _p_value(ties, counts / design_effect, at)) for at in candidates]
        best = min(tried, key=lambda spike: (spike.p_value, -counts[spike.at]), default=None)
        if not best or best.p_value > level:
            break
        found.append(best._replace(p_value=max(best.p_value, 1e-300)))
        counts[best.at] = 0
    return found


def lone_top(ties: Ties, cut: float, upper: bool) -> int | None:
    """Which value at this end may be all there is to the mode beyond the `cut`, if any.

    It is the most frequent there, and the others do not climb from the cut towards it.
    """
    group = np.flatnonzero((ties.distinct >= cut) == upper)
    if ties.growing or ties.counts.size <= HANDFUL or not group.size:
        return None
    at = int(group[np.argmax(ties.counts[group])])
    held, sides = ties.counts[at], _sides(ties, ties.counts.astype(np.float64), at)
    outside = ties.counts[at + 1 :] if upper else ties.counts[:at]
    if held < max(_LEAST_POINTS, tuning.SPIKE_RATIO * outside.sum()) or len(sides) != 1:
        return None
    (side,), distance = sides, abs(ties.distinct[at] - cut)
    return None if side.is_foot(held) or side.first_change(1, distance / side.width + 1) < 0 else at


def without_spikes(ties: Ties, spikes: Sequence[Spike]) -> tuple[Array, Counts]:
    """The other values and their counts. Amid a grid, a spike keeps as many as a neighbour has."""
    counts = ties.counts.copy()
    counts[[spike.at for spike in spikes]] = 0
    touching = ties.touching
    for at, _ in spikes:
        if 0 < at < counts.size - 1 and touching[at - 1] and touching[at]:
            counts[at] = min(counts[at - 1], counts[at + 1])
    return ties.distinct[counts > 0], counts[counts > 0]
