"""The one sample type: sorted values, their counts, and how they were recorded.

Raw, rounded and very large data all become a `Sample`, and a `Sample` becomes `Cells`. The
count of modes and their placing see nothing else.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .cells import MOST_BLOCKS, Cells, kept_edges, of_intervals
from .checks import Array
from .mirror import leans_right
from .points import Counts, Points, Sorted, mapped, outline, ranks_of
from .scales import LOG, Scale
from .ties.evening import evened
from .ties.heaps import at_resolution
from .ties.resolving import in_logarithms, on_scale, resolved
from .ties.rounding import Ties, find_rounding, rounding_of
from .ties.spikes import LEVEL, Spike, find_spikes, without_spikes

_COPIES_A_BLOCK = 8
_MOST_WRITTEN = 2**20  # points of a table
_GOLDEN = (math.sqrt(5) - 1) / 2


class _Source(NamedTuple):
    """The ties as they were recorded, and what was asked of them."""

    ties: Ties
    scale: Scale | None
    resolution: float | None
    logarithms: bool | None


@dataclass(frozen=True)
class Sample:
    """The distinct `values` in order. `ties` is None if each occurs once and is taken as exact.

    With a `scale`, `values` and `ties` are on it, and `units` has the values as recorded. Buckets
    that grow by a factor are equal on the log scale, so that is theirs unless another is asked for;
    `buckets` has their ties as recorded. Where rows were copied, as many points as the
    `design_effect` are the evidence of one, and `cells` counts them so. If some of the values are
    `spikes`, then `rest` is the sample without them, which is made from its `source`.

    A `tabulated` sample came as counts, and may be too large to write out. A histogram's values are
    the middles of its closed bins; `beyond` counts the points in an open first and last one.
    """

    values: Array
    ties: Ties | None
    buckets: Ties | None = None
    design_effect: float = 1.0
    scale: Scale | None = None
    units: Array | None = None
    tabulated: bool = False
    beyond: tuple[int, int] | None = None
    spikes: tuple[Spike, ...] = ()
    rest: "Sample | None" = None
    source: _Source | None = None

    @classmethod
    def of_sorted(
        cls,
        x: Sorted,
        scale: Scale | None = None,
        resolution: float | None = None,
        most_spikes: int = 0,
        alpha: float = LEVEL,
        spikes_at: Array | None = None,
        buckets: bool = True,
    ) -> "Sample":
        """The sorted `x`, on a `scale` if one is given. Its recording is found in its own units.

        It has the `most_spikes` that are significant at `alpha`, or else those of `spikes_at`.
        """
        if scale:
            scale.check(x)
        scaled, tabulated = mapped(x, scale.forward) if scale else None, isinstance(x, Points)
        values, logarithms = outline(x)[0], scale == LOG if buckets else None
        if not (ties := find_rounding(x, scaled, logarithms)):
            if not resolution:
                on = outline(scaled)[0] if scaled is not None else values
                return cls(on, None, scale=scale, units=values if scale else None)
            ties = rounding_of(*np.unique(values, return_counts=True))
        found = resolved(ties, resolution)
        if spikes_at is not None:
            spikes = [Spike(int(np.abs(ties.distinct - at).argmin()), 0.0) for at in spikes_at]
        else:
            spikes = find_spikes(*found, min(alpha, LEVEL), most_spikes) if most_spikes else []
        whole = cls._of_ties(*found, scale, tabulated)
        return replace(whole, source=_Source(ties, scale, resolution, logarithms)).without(spikes)

    def without(self, spikes: Sequence[Spike]) -> "Sample":
        """The sample with these `spikes` set apart. The recording of its rest is found anew."""
        if not (spikes and self.source):
            return self
        ties, scale, resolution, logarithms = self.source
        others = rounding_of(*without_spikes(ties, spikes), logarithms)
        rest = self._of_ties(*resolved(others, resolution), scale, self.tabulated)
        if others.counts.max() == 1 and not resolution:
            rest = replace(rest, ties=None)
        return replace(self, spikes=tuple(spikes), rest=rest)

    @classmethod
    def _of_ties(cls, ties: Ties, effect: float, scale: Scale | None, tabulated: bool) -> "Sample":
        buckets = ties if ties.growing and not ties.heaped else None
        if buckets and scale in (None, LOG):
            moved, scale = in_logarithms(ties), LOG
        else:
            moved = on_scale(ties, scale) if scale else ties
        units = ties.distinct if scale else None
        return cls(moved.distinct, moved, buckets, effect, scale, units, tabulated)

    @classmethod
    def of_bins(
        cls, counts: Counts, edges: Array, scale: Scale | None, resolution: float | None = None
    ) -> "Sample":
        """A histogram whose `edges` are on the `scale`. Some closed bin must hold a point."""
        halves = np.diff(edges) / 2
        ends = counts[[0, -1]] * np.isinf(halves[[0, -1]])
        kept = (counts > 0) & np.isfinite(halves)
        middles, halves = edges[:-1][kept] + halves[kept], halves[kept]
        ties = Ties(middles, counts[kept], halves, halves)
        units = scale.backward(middles) if scale else middles
        if resolution:
            half = np.full(units.size, resolution / 2)
            widths = np.add(*scale.reach(units, half, half)) if scale else 2 * half
            if (widths > 2.001 * halves).any():
                ties = at_resolution(ties, np.maximum(widths, 2 * halves))
        return cls(
            middles,
            ties,
            scale=scale,
            units=units if scale else None,
            tabulated=True,
            beyond=(int(ends[0]), int(ends[1])),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"design_effect" if k == "clump" else k: v for k, v in state.items()})

    @property
    def clump(self) -> float:
        """The design effect, under the name that it has in version 0.2."""
        return self.design_effect

    @property
    def binned(self) -> bool:
        return self.beyond is not None

    @property
    def logarithmic(self) -> bool:
        """Whether the sample is buckets, read on the log scale."""
        return self.buckets is not None and self.scale == LOG

    @property
    def never_negative(self) -> bool:
        return not self.logarithmic and bool(self.values[0] >= 0)

    def on_scale(self, places: Sequence[float]) -> Array:
        """Places in the units of the data, on the scale of `values`."""
        given = np.array(places, dtype=np.float64)
        if not self.scale:
            return given
        scaled = self.scale.forward(given)
        return np.where(given == 0, self.values[0], scaled) if self.logarithmic else scaled

    def in_units(self, place: float) -> float:
        """A `place` on the scale of `values`, in the units of the data."""
        if not self.scale or self.units is None:
            return place
        at = self.nearest(place)
        return float(self.units[at] if self.values[at] == place else self.scale.backward(place))

    def spike_places(self) -> list[float]:
        """In the units of the data."""
        return [self.in_units(self.values[spike.at]) for spike in self.spikes]

    def stretch(self, place: float) -> float:
        """How many of the data's units one unit of `values` is worth at `place`."""
        return self.scale.stretch(place) if self.scale else 1.0

    @cached_property
    def n(self) -> int:
        return int(self.ties.counts.sum()) if self.ties else self.values.size

    def count_below(self, places: Array) -> NDArray[np.intp]:
        """How many points were recorded below each of `places`."""
        at = np.searchsorted(self.values, places)
        return np.append(0, np.cumsum(self.ties.counts))[at] if self.ties else at

    @cached_property
    def intervals(self) -> tuple[Array, Array]:
        """How far below each value its interval starts, and how wide that is."""
        if not self.ties:
            return (none := np.broadcast_to(0.0, self.values.shape)), none
        below, above, counts = self.ties.below, self.ties.above, self.ties.counts
        if (bare := (below + above == 0) & (counts > 1)).any() and counts.size > 1:
            # Repeats with no known rounding take their share of the gaps beside them, up to the
            # room of as many ordinary points. At an end they are a floor or a ceiling: a spike.
            gaps = np.diff(self.values)
            free = np.maximum(gaps - above[:-1] - below[1:], 0.1 * gaps)
            room = np.concatenate([[2], counts[1:-1], [2]]) * np.median(gaps) / 2
            upward = free * (counts[:-1] / (counts[:-1] + counts[1:]))
            downward = free * (counts[1:] / (counts[:-1] + counts[1:]))
            below = np.where(bare, np.minimum(np.append(0, downward), room), below)
            above = np.where(bare, np.minimum(np.append(upward, 0), room), above)
        return below, below + above

    def quantiles(self, *shares: float) -> list[float]:
        """Recorded values, on the scale of `values`."""
        ranks = np.rint(np.array(shares) * (self.n - 1)).astype(np.intp)
        at = np.searchsorted(np.cumsum(self.ties.counts), ranks, "right") if self.ties else ranks
        return list(self.values[at].tolist())

    def nearest(self, place: float) -> int:
        """Which value lies nearest to `place`."""
        at = max(int(np.searchsorted(self.values, place)) - 1, 0)
        return at + int(np.argmin(np.abs(self.values[at : at + 2] - place)))

    def resolution(self, place: float) -> float:
        """How wide an interval the values about `place` stand for."""
        return float(self.intervals[1][self.nearest(place)])

    def repeats(self, place: float) -> bool:
        """Whether `place`, in the data's units, is a value that was recorded more than once."""
        at = self.nearest(self.on_scale([place])[0])
        recorded = self.in_units(self.values[at]) == place
        return bool(self.ties and recorded and not self.binned and self.ties.counts[at] > 1)

    def has_at_most(self, values: int) -> bool:
        """Whether the sample is so few values, each of them repeated on average."""
        return self.values.size <= min(values, self.n // 2)

    @cached_property
    def _evened(self) -> Points | None:
        if not (self.ties and self.ties.heaped):
            return None
        if not leans_right(self.values, self.ties.counts):
            return evened(self.values, self.ties.counts, self.intervals[1])
        turned = -self.values[::-1], self.ties.counts[::-1], self.intervals[1][::-1]
        return evened(*turned).mirrored()

    def points(self) -> Array:
        """Every point, sorted, with those that share a value spread evenly over its interval."""
        if not self.ties:
            return self.values
        if self._evened:
            return np.asarray(self._evened.take(np.arange(self.n)))
        counts, (below, widths) = self.ties.counts, self.intervals
        offsets = _offsets(counts.size) - (np.cumsum(counts) - counts)
        shares = (np.arange(self.n) + np.repeat(offsets, counts)) / np.repeat(counts, counts)
        x = np.repeat(self.values - below, counts) + shares * np.repeat(widths, counts)
        return x if np.all(x[1:] >= x[:-1]) else np.sort(x)

    def spread(self) -> Sorted:
        """`points`, at a cost that stops growing with a table's counts."""
        if not (self.ties and self.tabulated and self.n > _MOST_WRITTEN):
            return self.points()
        if self._evened:
            return self._evened
        counts, (below, widths) = self.ties.counts, self.intervals
        firsts = self.values - below + _offsets(counts.size) / counts * widths
        return Points.of_runs(firsts, firsts + (counts - 1) / counts * widths, counts)

    def unspread(self) -> Sorted:
        """Every point, at its recorded value."""
        return Points.of_counts(self.values, self.ties.counts) if self.ties else self.values

    @cached_property
    def cells(self) -> Cells:
        """The sample in at most about two thousand cells, however large it is."""
        if not self.ties and self.values.size < MOST_BLOCKS:  # a cell for each gap
            gaps = np.maximum(self.values[1:] - self.values[:-1], 1e-300)
            return Cells(self.values, gaps, np.ones(gaps.size))
        if not leans_right(self.values, self.ties.counts if self.ties else None):
            return self._cells(self._evened)
        ties = self.ties.mirrored() if self.ties else None
        values = ties.distinct if ties else -self.values[::-1]
        turned = Sample(values, ties, design_effect=self.design_effect, tabulated=self.tabulated)
        return turned._cells(self._evened.mirrored() if self._evened else None).mirrored()

    def _cells(self, even: Points | None) -> Cells:
        # Copies leave moats around them, which a block of several evens out.
        least = min(
            _COPIES_A_BLOCK * (self.design_effect - 1),
            _COPIES_A_BLOCK,
            self.n / self.design_effect / 30,
        )
        if self.design_effect > 1 and self.ties and self.ties.step:
            least = max(least, 2)  # by itself, a skipped step would hold a sliver of a point
        if even:
            fine: Cells | None = Cells(even.places, np.diff(even.places), np.diff(even.ranks))
        else:
            fine = (
                of_intervals(self.values, *self.intervals, self.ties.counts) if self.ties else None
            )
        if fine is None:
            x = self.spread()
            kept = kept_edges(
                x, mapped(ranks_of(x), lambda ranks: ranks / self.design_effect), least
            )
            edges, lengths, counts = x[kept], np.diff(x[kept]), np.diff(kept).astype(np.float64)
        else:
            ranks = np.append(0, np.cumsum(fine.counts))
            kept = kept_edges(fine.edges, ranks / self.design_effect, least)
            edges, counts = fine.edges[kept], np.diff(ranks[kept])
            lengths = np.add.reduceat(fine.lengths, kept[:-1])
        return Cells(edges, np.maximum(lengths, 1e-300), counts / self.design_effect)


def _offsets(values: int) -> Array:
    """Unequal offsets keep the points of overlapping intervals from coinciding."""
    return (0.5 + _GOLDEN * np.arange(values)) % 1
