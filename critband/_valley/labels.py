"""Which mode each value goes with."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .._data.checks import Array
from .._data.circle import Circle
from .._data.sample import Sample
from .deferred import amended
from .locations import Layout
from .results import Peak


def labels(
    x: Array,
    modes: Sequence[Peak],
    troughs: Sequence[float],
    owners: Sequence[int] = (),
    circle: Circle | None = None,
) -> NDArray[np.intp]:
    positions = np.array([mode.position for mode in modes])
    x = circle.wrap(x) if circle else x
    found = np.searchsorted(troughs, x, "right")
    if circle and len(troughs):  # the values before the first cut go with those after the last
        found = (found - np.searchsorted(troughs, positions[0], "right")) % len(modes)
    if len(owners):
        found = np.where(np.isclose(x, positions[found], 1e-9, 0), found, np.take(owners, found))
    return np.asarray(found)


def with_shares(layout: Layout, sample: Sample, circle: Circle | None) -> Layout:
    """The `layout`, with each mode's share of this `sample`."""
    values = sample.values if sample.units is None else sample.units
    found = labels(values, layout.modes, layout.troughs, layout.owners, circle)
    shares = np.bincount(found, sample.ties.counts if sample.ties else None, len(layout.modes))
    modes = (
        amended(m, share=float(s / sample.n)) for m, s in zip(layout.modes, shares, strict=True)
    )
    return layout._replace(modes=tuple(modes))
