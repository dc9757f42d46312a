"""The one sample type: sorted values, their counts, and how they were recorded.

Raw, rounded and very large data all become a `Sample`, and a `Sample` becomes `Cells`. The
count of modes and their placing see nothing else.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .cells import Cells, kept_edges, of_intervals
from .checks import Array
from .points import Counts, Points, Sorted, mapped, outline
from .scales import LOG, Scale
from .ties import Ties, clumping, find_spikes, find_ties, roughness

_CLUMPS_A_BLOCK = 8
_MOST_WRITTEN = 2**20  # points of a table
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Sample:
    """The distinct `values` in order. `ties` is None if each occurs once and is taken as exact.

    With a `scale`, `values` and `ties` are on it, and `units` has the values as recorded. Buckets
    that grow by a factor are equal on the log scale, so that is theirs unless another is asked for;
    `buckets` has their ties as recorded. Where values repeat on no grid, or fill one unevenly, a
    `clump` of points is as much evidence as one, and `cells` counts them so.

    A `tabulated` sample came as counts, and may be too large to write out. A histogram's values are
    the middles of its closed bins; `beyond` counts the points in an open first and last one.
    """

    values: Array
    ties: Ties | None
    buckets: Ties | None = None
    clump: float = 1.0
    scale: Scale | None = None
    units: Array | None = None
    tabulated: bool = False
    beyond: tuple[int, int] | None = None

    @classmethod
    def of_sorted(cls, x: Sorted, scale: Scale | None = None) -> "Sample":
        """The sorted `x`, on a `scale` if one is given. Rounding is found in the data's units."""
        if scale:
            scale.check(x)
        scaled = mapped(x, scale.forward) if scale else None
        if ties := find_ties(x, scaled, scale == LOG):
            return replace(cls._of_ties(ties, scale), tabulated=isinstance(x, Points))
        values = outline(x)[0]
        if scaled is None:
            return cls(values, None)
        return cls(outline(scaled)[0], None, scale=scale, units=values)

    @classmethod
    def _of_ties(cls, ties: Ties, scale: Scale | None) -> "Sample":
        if ties.growing and scale in (None, LOG):
            logs = _in_logarithms(ties)
            return cls(logs.distinct, logs, ties, scale=LOG, units=ties.distinct)
        if ties.finer and roughness(ties.finer) > 1:
            ties = ties.finer
        if clump := clumping(ties):
            exact = np.zeros(ties.counts.size)
            ties = Ties(ties.distinct, ties.counts, exact, exact)
        else:
            clump = roughness(ties)
        if not scale:
            return cls(ties.distinct, ties, clump=clump)
        below, above = scale.reach(ties.distinct, ties.below, ties.above)
        moved = replace(ties, distinct=scale.forward(ties.distinct), below=below, above=above)
        buckets = ties if ties.growing else None
        return cls(moved.distinct, moved, buckets, clump, scale, ties.distinct)

    @classmethod
    def of_bins(cls, counts: Counts, edges: Array, scale: Scale | None) -> "Sample":
        """A histogram whose `edges` are on the `scale`. Some closed bin must hold a point."""
        halves = np.diff(edges) / 2
        ends = counts[[0, -1]] * np.isinf(halves[[0, -1]])
        kept = (counts > 0) & np.isfinite(halves)
        middles, halves = edges[:-1][kept] + halves[kept], halves[kept]
        return cls(
            middles,
            Ties(middles, counts[kept], halves, halves),
            scale=scale,
            units=scale.backward(middles) if scale else None,
            tabulated=True,
            beyond=(int(ends[0]), int(ends[1])),
        )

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

    def without_end_spikes(self) -> tuple["Sample", list[int]]:
        """The rest of the sample, and which values it lacks: spikes at a floor or a ceiling."""
        ties, last = self.ties, self.values.size - 1
        ends = [i for i in find_spikes(ties).tolist() if i in (0, last)] if ties else []
        if not (ties and ends and last > 3) or self.binned:
            return self, []
        kept = slice(int(0 in ends), last + (last not in ends))
        parts = ties.distinct[kept], ties.counts[kept], ties.below[kept], ties.above[kept]
        return Sample(self.values[kept], Ties(*parts), tabulated=self.tabulated), ends

    def points(self) -> Array:
        """Every point, sorted, with those that share a value spread evenly over its interval."""
        if not self.ties:
            return self.values
        counts, (below, widths) = self.ties.counts, self.intervals
        offsets = _offsets(counts.size) - (np.cumsum(counts) - counts)
        shares = (np.arange(self.n) + np.repeat(offsets, counts)) / np.repeat(counts, counts)
        x = np.repeat(self.values - below, counts) + shares * np.repeat(widths, counts)
        return x if np.all(x[1:] >= x[:-1]) else np.sort(x)

    def spread(self) -> Sorted:
        """`points`, at a cost that stops growing with a table's counts."""
        if not (self.ties and self.tabulated and self.n > _MOST_WRITTEN):
            return self.points()
        counts, (below, widths) = self.ties.counts, self.intervals
        firsts = self.values - below + _offsets(counts.size) / counts * widths
        return Points.of_runs(firsts, firsts + (counts - 1) / counts * widths, counts)

    def unspread(self) -> Sorted:
        """Every point, at its recorded value."""
        return Points.of_counts(self.values, self.ties.counts) if self.ties else self.values

    @cached_property
    def cells(self) -> Cells:
        """The sample in at most about two thousand cells, however large it is."""
        # Clumps leave moats around them, which a block of several evens out.
        least = min(_CLUMPS_A_BLOCK * (self.clump - 1), _CLUMPS_A_BLOCK, self.n / self.clump / 30)
        if self.clump > 1 and self.ties and self.ties.step:
            least = max(least, 2)  # by itself, a skipped step would hold a sliver of a point
        fine = of_intervals(self.values, *self.intervals, self.ties.counts) if self.ties else None
        if fine is None:
            x = self.spread()
            ends = np.array([0.0, x.size - 1])
            every = Points(ends, ends) if isinstance(x, Points) else np.arange(x.size, dtype=float)
            kept = kept_edges(x, mapped(every, lambda ranks: ranks / self.clump), least)
            edges, lengths, counts = x[kept], np.diff(x[kept]), np.diff(kept).astype(np.float64)
        else:
            ranks = np.append(0, np.cumsum(fine.counts))
            kept = kept_edges(fine.edges, ranks / self.clump, least)
            edges, counts = fine.edges[kept], np.diff(ranks[kept])
            lengths = np.add.reduceat(fine.lengths, kept[:-1])
        return Cells(edges, np.maximum(lengths, 1e-300), counts / self.clump)


def _offsets(values: int) -> Array:
    """Unequal offsets keep the points of overlapping intervals from coinciding."""
    return (0.5 + _GOLDEN * np.arange(values)) % 1


def _in_logarithms(ties: Ties) -> Ties:
    """Zero stands for all the buckets under the first, so it gets the width of several."""
    zero = int(ties.distinct[0] == 0)
    values = ties.distinct[zero:]
    logs = np.log(values)
    below, above = -np.log1p(-ties.below[zero:] / values), np.log1p(ties.above[zero:] / values)
    if zero:
        # So wide that it is no higher than the first, even if the density rises as 1 / sqrt(x).
        half = below[0] / min(math.expm1(below[0]), 1)
        logs = np.append(logs[0] - below[0] - half, logs)
        below, above = np.append(half, below), np.append(half, above)
    return Ties(logs, ties.counts, below, above)
