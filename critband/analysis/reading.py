"""From checked values to the sample that is tested, which clusters or a circle make another one."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._data import checks
from .._data.checks import Array
from .._data.circle import Circle
from .._data.clusters import Codes, independent
from .._data.points import Sorted
from .._data.sample import Sample
from .._data.scales import Scale
from .._data.ties.spikes import LEVEL, MOST_SPIKES
from .._data.wording import counted
from .._valley.circular import around, opening
from .._valley.labels import with_shares
from .._valley.locations import Layout


class Clustered(NamedTuple):
    """The rows that are analyzed: their `values`, the `codes` of their clusters, and `counts`."""

    values: Array
    codes: Codes
    counts: Array | None = None


class Reading(NamedTuple):
    """The `tested` sample of the sorted `line`, and how to get the one that is shown.

    `whole(places)` is all the values with spikes at those `places`, and `thrice(places)` is three
    turns of the tested ones. Both are None for independent values on a line.
    """

    tested: Sample
    line: Sorted
    whole: Callable[[Array], Sample] | None = None
    thrice: Callable[[Array], Sample] | None = None
    circle: Circle | None = None
    clusters: int | None = None

    def _spikes(self) -> Array:
        return np.array(self.tested.spike_places())

    def shown(self) -> Sample:
        spikes = self.circle.wrap(self._spikes()) if self.circle else self._spikes()
        return self.whole(spikes) if self.whole else self.tested

    def finished(self, layout: Layout, shown: Sample, alpha: float, min_share: float) -> Layout:
        """The `layout` of the tested sample, as one of the sample that is `shown`."""
        if self.circle and self.thrice:
            spikes = np.add.outer(self.circle.period * np.array([-1, 0, 1]), self._spikes())
            layout = around(
                layout, self.thrice(spikes.ravel()), shown, self.circle, alpha, min_share
            )
        return layout if shown is self.tested else with_shares(layout, shown, self.circle)

    def about_clusters(self, n: int) -> list[str]:
        """As a sentence without its full stop, if there are clusters."""
        if self.clusters is None:
            return []
        worth = counted(self.tested.n, "independent one")
        return [
            f"the {n:,} values are in {counted(self.clusters, 'cluster')}, and count as {worth}"
        ]


def read(
    x: Sorted,
    scale: Scale | None,
    resolution: float | None,
    circle: Circle | None = None,
    rows: Clustered | None = None,
    most_spikes: int = MOST_SPIKES,
    alpha: float = LEVEL,
) -> Reading:
    """The sorted `x` is wrapped, if it is on a `circle`. With clusters, `rows` has it unsorted."""

    def sample(values: Sorted, spikes: Array | None = None) -> Sample:
        most = min(most_spikes, MOST_SPIKES)
        return Sample.of_sorted(values, scale, resolution, most, alpha, spikes, buckets=not circle)

    line = x
    if circle:
        start = opening(lambda at: sample(circle.unroll(x, at)), circle.densest(x), circle)
        line = circle.unroll(x, start)
    tested = line
    if rows:
        values = circle.wrap(rows.values) if circle else rows.values
        values = values + circle.period * (values < start) if circle else values
        tested = independent(values, rows.codes, rows.counts)
    return Reading(
        sample(tested),
        line,
        (lambda spikes: sample(x, spikes)) if circle or rows else None,
        (lambda spikes: sample(circle.thrice(tested), spikes)) if circle else None,
        circle,
        int(np.unique(rows.codes).size) if rows else None,
    )


def cluster_codes(clusters: Any, index: Any, size: int | None = None) -> Codes:
    """A number for each row's label, or -1 if it has none. The rows may have a pandas `index`."""
    import pandas as pd

    from .grouping import as_series

    labels = as_series(clusters, "clusters")
    if size is not None and labels.size != size:
        raise ValueError(
            f"clusters has {counted(labels.size, 'label')}, but x has "
            f"{counted(size, 'value')}; give a label for each"
        )
    if (
        index is not None
        and (own := checks.index_of(clusters)) is not None
        and not own.equals(index)
    ):
        raise ValueError(
            "the values and clusters have different indexes, so their rows may not be aligned; "
            "reindex clusters, or pass clusters.to_numpy() to pair them by position"
        )
    return np.asarray(pd.factorize(labels)[0], np.intp)


def clustered(
    values: Array, codes: Codes, kept: np.ndarray, counts: Array | None = None
) -> Clustered:
    """The rows that are `kept`, each of which must have a label."""
    if unlabelled := int((codes[kept] < 0).sum()):
        raise ValueError(
            f"clusters has no label for {counted(unlabelled, 'value')}; leave those rows out, or "
            "give each a label of its own"
        )
    if not np.ptp(codes[kept]):
        raise ValueError("clusters has only one label, and one cluster is no evidence of a shape")
    return Clustered(values[kept], codes[kept], None if counts is None else counts[kept])
