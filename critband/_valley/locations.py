"""Place the modes and the cuts between them, starting from the valleys that were found."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .._data.sample import Sample
from .._data.ties import HANDFUL
from .._density.adaptive import (
    Density,
    adaptive_density,
    cut_between,
    empty_gap,
    follows_data,
    peaks_between,
    summit,
)
from .._density.local import Local, valley_bandwidth
from . import tuning
from .deferred import later
from .intervals import interval
from .results import Cut, Peak

Span = tuple[float, float]
_NARROWER = 2 ** (-np.arange(9) / 2)


class Layout(NamedTuple):
    modes: tuple[Peak, ...]
    troughs: tuple[float, ...]
    unproved: tuple[Peak, ...]
    density: Density
    bandwidth: float
    cuts: tuple[Cut, ...]
    owners: tuple[int, ...] = ()  # for each mode, the mode of any other values between its cuts
    valleys: tuple[Sequence[float], Sequence[float]] = ((), ())  # the significant, and the others


def _bounds(cuts: Sequence[float]) -> list[tuple[float, float]]:
    return list(pairwise([-math.inf, *cuts, math.inf]))


def _share(sample: Sample, low: float, high: float) -> float:
    return float(np.diff(sample.count_below(np.array([low, high])))[0] / sample.n)


def _rises_from(sample: Sample, end: int, position: float, height: float, share: float) -> bool:
    """Whether the density clearly rises from the first (0) or last (1) point to a mode.

    It does if the mode lies well inside its group, which has this `share`, or if any number of the
    outermost points are spread far more thinly than at the mode's `height`. A mode very near
    the end needs more standard errors of that, since noise often puts one there.
    """
    cells = sample.cells
    edge = end * cells.ranks[-1]
    outside = abs(float(cells.rank(np.array(position))) - edge)
    if outside > share * cells.ranks[-1] / 4:
        return True
    counts = 2.0 ** np.arange(1, math.log2(max(outside, 1)))
    lengths = np.abs(cells.quantile(np.abs(edge - counts)) - cells.edges[-end])
    expected = height * cells.ranks[-1] * lengths
    errors = 2 * (np.sqrt(expected) - np.sqrt(counts))
    very_near = outside < share * cells.ranks[-1] / 10
    return bool((errors > tuning.CLEAR_RISE * (1 + very_near)).any())


def _top(sample: Sample, density: Density, low: float, high: float) -> float:
    """The summit of a group, which smoothing may not carry beyond the group's own values."""
    first, last = np.searchsorted(sample.values, [low, high])
    top = summit(density, low, high)
    return float(np.clip(top, *sample.values[[first, last - 1]])) if first < last else top


def _peak(sample: Sample, density: Density, low: float, high: float) -> Peak:
    position, share = _top(sample, density, low, high), _share(sample, low, high)
    height = density.height(position)
    first, last = np.searchsorted(sample.values, [low, high])
    if sample.ties and first < last:
        # Among a handful of values, or where one holds most of its group, the mode is a value.
        counts, widths = sample.ties.counts[first:last], sample.intervals[1][first:last]
        heights = counts / sample.n / np.where(widths > 0, widths, np.inf)
        top = int(np.argmax(heights))
        top = int(np.argmax(counts)) if sample.ties.heaped and not sample.binned else top
        most = 2 * counts[top] > max(counts.sum(), 2)
        if sample.ties.heaped:  # it is spread, so the smaller it is, the nearer the top it must be
            drop = (counts[top] / counts.sum()) ** 2
            on_top = density.height(sample.values[first + top]) > (1 - drop) * height
            heights[top], most = height, on_top and 4 * counts[top] > max(counts.sum(), 4)
        if heights[top] and (most or (sample.has_at_most(HANDFUL) and not sample.ties.heaped)):
            at, edges = first + top, {0: "lower", sample.values.size - 1: "upper"}
            side = edges.get(at) if sample.binned and len(edges) > 1 else None
            return Peak(float(sample.values[at]), float(heights[top]), share, side)
    for end, bound in enumerate((low, high)):
        outermost = math.isinf(bound) and density.sharp[end]
        if outermost and not _rises_from(sample, end, position, height, share):
            edge = float(sample.values[-end])
            return Peak(edge, density.height(edge), share, ("lower", "upper")[end])
    return Peak(position, height, share)


def _cut(sample: Sample, density: Density, low: float, high: float) -> float:
    """Among a handful of values the cut is in the lowest bar, which smoothing may have moved."""
    cut, (edges, lengths, counts) = cut_between(sample, density, low, high), sample.cells
    inside = np.flatnonzero((edges[:-1] > low) & (edges[1:] < high))
    if not (sample.has_at_most(HANDFUL) and inside.size):
        return cut
    lowest = inside[np.argmax((lengths / counts)[inside])]
    return float(np.clip(cut, edges[lowest], edges[lowest + 1]))


def _unbiased(sample: Sample, density: Density, cut: float, tops: Span) -> float:
    """The `cut` under one bandwidth. The adaptive one pushes it away from the larger group."""
    h = valley_bandwidth(sample, cut, min(map(density.bandwidth, tops)))
    if not h or empty_gap(sample, density, *tops) != tops:
        return cut
    # Halfway to either mode at most, so that each keeps its peak.
    low, high = max(cut - 3 * h, (tops[0] + cut) / 2), min(cut + 3 * h, (cut + tops[1]) / 2)
    local = Local.about(sample.cells, low, high, h)
    return float(local.turns(local.counts[None], low, high, -1)[0])


def _with_open_bins(sample: Sample, peak: Peak, limits: Span) -> Peak:
    """The points in a histogram's open bins go with the outermost modes."""
    beyond = np.array(sample.beyond)
    total, own = sample.n + beyond.sum(), round(peak.share * sample.n)
    if peak.share == _share(sample, *limits):  # an unproved mode has only part of its group
        own += beyond[np.isinf(limits)].sum()
    return replace(peak, height=float(peak.height * sample.n / total), share=float(own / total))


def _is_one_value(sample: Sample, peak: Peak, limits: Span) -> bool:
    alone = np.ptp(np.searchsorted(sample.values, limits)) == 1 and not sample.buckets
    return bool(alone and sample.repeats(sample.in_units(peak.position)))


def _ends(
    sample: Sample,
    place: float,
    limits: Span,
    sign: int,
    alpha: float,
    density: Density | None = None,
) -> Span:
    low, high = interval(sample, place, limits, sign, alpha, density)
    return sample.in_units(low), sample.in_units(high)


def _end(side: int, *arguments: Any) -> float:
    return _ends(*arguments)[side]


def _cuts(
    sample: Sample,
    troughs: list[float],
    tops: list[float],
    alpha: float,
    density: Density | None = None,
) -> tuple[Cut, ...]:
    return tuple(
        Cut(sample.in_units(place), *_ends(sample, place, limits, -1, alpha, density))
        for place, limits in zip(troughs, pairwise(tops), strict=True)
    )


def _fitted(sample: Sample, start: list[float]) -> tuple[Density, list[float]]:
    """The smoothest density that follows the data and has a peak in each group, and its cuts.

    A valley's place depends on the scale that found it, and the bandwidths depend on the groups, so
    cuts and density are fitted in turn.
    """
    following = []
    for narrower in _NARROWER:
        cuts = start
        for _ in range(2 if cuts else 1):
            density = adaptive_density(sample, cuts, narrower)
            tops = [_top(sample, density, low, high) for low, high in _bounds(cuts)]
            cuts = [_cut(sample, density, low, high) for low, high in pairwise(tops)]
        if narrower <= tuning.NARROWEST_FOR_FIT or follows_data(sample, density):
            following.append((density, cuts))
            if all(peaks_between(density, *group).size for group in _bounds(cuts)):
                return density, cuts
    return following[0]


def locate(
    sample: Sample, significant: Sequence[int], unproved: Sequence[int], alpha: float = 0.05
) -> Layout:
    """The modes about these valleys, which are cells of the `sample`."""
    middles = sample.cells.middles
    return locate_about(
        sample, middles[list(significant)].tolist(), middles[list(unproved)].tolist(), alpha
    )


def locate_about(
    sample: Sample, significant: Sequence[float], unproved: Sequence[float], alpha: float
) -> Layout:
    """The modes about valleys near these places.

    Of the modes between two significant cuts, the largest is the one reported. The intervals, at
    1 - `alpha`, are worked out when first read.
    """
    density, cuts = _fitted(sample, valleys := sorted([*significant, *unproved]))
    tops = [_top(sample, density, low, high) for low, high in _bounds(cuts)]
    cuts = [_unbiased(sample, density, *each) for each in zip(cuts, pairwise(tops), strict=True)]
    peaks = [_peak(sample, density, low, high) for low, high in _bounds(cuts)]

    kept = [i for i, valley in enumerate(valleys) if valley in significant]
    troughs, modes, others = [cuts[i] for i in kept], [], []
    spans = pairwise([0, *(i + 1 for i in kept), len(peaks)])
    for (first, last), (low, high) in zip(spans, _bounds(troughs), strict=True):
        main = max(peaks[first:last], key=lambda peak: peak.share)
        modes.append(replace(main, share=_share(sample, low, high)))
        others += [peak for peak in peaks[first:last] if peak is not main]
    bandwidth = density.bandwidth(largest := max(modes, key=lambda mode: mode.share).position)

    def finished(peak: Peak) -> Peak:
        limits = _bounds(troughs)[np.searchsorted(troughs, peak.position)]
        low, high = (
            later(_end, i, sample, peak.position, limits, 1, alpha, None if peak.edge else density)
            for i in (0, 1)
        )
        peak = _with_open_bins(sample, peak, limits) if any(sample.beyond or ()) else peak
        if troughs and _is_one_value(sample, peak, limits):
            low = high = sample.in_units(peak.position)
            peak = replace(peak, spike=True, edge=None)
        return replace(peak, position=sample.in_units(peak.position), low=low, high=high)

    return Layout(
        tuple(map(finished, modes)),
        tuple(map(sample.in_units, troughs)),
        tuple(map(finished, others)),
        density,
        bandwidth * sample.stretch(largest),
        later(_cuts, sample, troughs, [mode.position for mode in modes], alpha, density),
        valleys=(significant, unproved),
    )
