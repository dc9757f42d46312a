"""The histogram of a sample, with bars that respect its rounding and never overlap."""

from typing import NamedTuple

import numpy as np

from .._data.checks import Array
from .._data.sample import Sample
from .._density.adaptive import Density

MOST_BARS = 25  # up to so many distinct values, each has a bar of its own
_MOST_EQUAL_BINS = 120
_PARTS = 16
_BIN = 0.4  # bandwidths, so that the bars show what the curve smooths away


class Bars(NamedTuple):
    """Each bar's ends, on the scale of the sample, and the points in it."""

    starts: Array
    ends: Array
    counts: Array

    @property
    def densities(self) -> Array:
        return self.counts / (self.ends - self.starts)


def own_bars(sample: Sample) -> Bars:
    """A bar for each value, as wide as its rounding, or as its neighbours leave room for."""
    values = sample.values
    counts = np.diff(sample.count_below(np.append(values, np.inf))).astype(np.float64)
    ties = sample.ties and (sample.ties.finer or sample.ties)
    below, above = (ties.below, ties.above) if ties else np.zeros((2, values.size))
    gaps = np.diff(values)
    if (bare := below + above < 1e-3 * gaps.min(initial=np.inf)).any():
        half = max(np.median(gaps) / 2, below.max()) if gaps.size else 0.5
        below, above = np.where(bare, half, below), np.where(bare, half, above)
    starts, ends = values - below, values + above
    meeting = values[:-1] + gaps * (above[:-1] / (above[:-1] + below[1:]))
    overlap = ends[:-1] > starts[1:]
    starts[1:][overlap] = ends[:-1][overlap] = meeting[overlap]
    return Bars(starts, ends, counts)


def histogram(sample: Sample, density: Density, ends: Array) -> Bars:
    """Bins of whole resolutions, from one of `ends` to the other: equal, unless groups differ."""
    inside = (density.middles >= ends[0]) & (density.middles <= ends[1])
    equal = _BIN * density.bandwidth(density.middles[np.argmax(density.heights * inside)])
    adaptive = np.ptp(ends) > _MOST_EQUAL_BINS * equal
    ties, ends = (
        sample.ties,
        np.clip(ends, sample.cells.edges[0], np.nextafter(sample.cells.edges[-1], np.inf)),
    )
    first = float(np.clip(sample.values[np.argmax(ties.counts) if ties else 0], *ends))
    edges = [first - sample.resolution(first) / 2]
    for side, end in zip((-1, 1), ends, strict=True):
        edge = edges[0]
        while side * (end - edge) > 0:
            width = _BIN * density.bandwidth(edge) if adaptive else equal
            if (step := sample.resolution(edge + side * width / 2)) > width / 100:
                width = step * max(round(width / step), 1)
            edges.append(edge := edge + side * width)
    at = np.unique(edges)
    if ties:  # spread over their intervals, heaps do not beat against the bins
        (below, widths), shares = sample.intervals, np.arange(0.5, _PARTS) / _PARTS
        parts = (sample.values - below + share * widths for share in shares)
        counts = np.sum([np.histogram(x, at, weights=ties.counts / _PARTS)[0] for x in parts], 0)
    else:
        counts = np.diff(sample.count_below(at))
    return Bars(at[:-1][counts > 0], at[1:][counts > 0], counts[counts > 0])
