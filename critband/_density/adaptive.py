"""A density whose bandwidth follows each group's own width, for placing modes and cuts.

The bandwidth comes from the spread of each group's quantiles, and grows away from the groups at a
bounded rate. On a grid that is even in bandwidths, the density is smoothed counts over smoothed
lengths. That ratio leaves a flat density flat under any bandwidth, and up to a sharp edge. One
multiplicative correction (Jones, Linton and Nielsen, 1995) then restores the heights of the peaks.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from .._data.checks import Array
from .._data.sample import Sample
from .._valley import tuning

STEPS = 8  # of the grid, to a bandwidth
_KERNEL = np.exp(-0.5 * (np.arange(-4 * STEPS, 4 * STEPS + 1) / STEPS) ** 2)
_KUIPER_MEDIAN = 1.25


class Density(NamedTuple):
    """`heights` over the intervals of `grid`. `sharp` says which ends the data stop at abruptly."""

    grid: Array
    heights: Array
    sharp: tuple[bool, bool]

    @property
    def middles(self) -> Array:
        return self.grid[:-1] + np.diff(self.grid) / 2

    def steps_to(self, places: Array) -> Array:
        return np.interp(places, self.grid, np.arange(self.grid.size))

    def place(self, steps: float) -> float:
        return float(np.interp(steps, np.arange(self.grid.size), self.grid))

    def heights_at(self, places: Array) -> Array:
        # In steps, since a slope in the data's units can overflow.
        return np.interp(self.steps_to(places) - 0.5, np.arange(self.heights.size), self.heights)

    def height(self, place: float) -> float:
        return float(self.heights_at(np.array(place)))

    def bandwidth(self, place: float) -> float:
        return STEPS * float(np.interp(place, self.middles, np.diff(self.grid)))


def _stretches(
    sample: Sample, cuts: Sequence[float], narrower: float
) -> Iterator[tuple[float, float, float]]:
    """The start, end and bandwidth of stretches of each group: one a standard deviation, if normal.

    A stretch keeps its group's scale unless its own length differs by more than chance, since noise
    in the bandwidth becomes noise in the modes. Towards a cut only the central three count, as the
    cut narrows the outer ones.
    """
    cells, share = sample.cells, NormalDist().cdf
    bounds = [0.0, *cells.rank(np.array(cuts)), cells.ranks[-1]]
    # The steps of rounded data stay hidden, unless a mode is as narrow. Heaps are already smooth.
    least = tuning.LEAST_BANDWIDTH * min(4 * narrower, 1)
    least /= 2 if sample.ties and sample.ties.heaped else 1
    for i, (first, last) in enumerate(pairwise(bounds)):
        first, last = first + (i > 0), last - (i < len(cuts))  # clear of a gap at the cut
        size = max(last - first, 1.0)
        low, middle, high = cells.quantile(first + size * np.array([0.25, 0.5, 0.75]))
        typical = max((high - low) / 1.349, 1e-300)
        for z in range(-2 + (i > 0), 3 - (i < len(cuts))):
            ranks = first + size * np.array([share(z - 0.5), share(z + 0.5)])
            start, end = cells.quantile(ranks)
            if np.ptp(ranks) >= tuning.LEAST_IN_STRETCH:
                chance = math.exp(tuning.STRETCH_ERRORS / math.sqrt(np.ptp(ranks)))
                scale = np.clip(typical, (end - start) / chance, (end - start) * chance)
            elif z:
                continue
            else:
                start, end, scale = middle - 1.5 * typical, middle + 1.5 * typical, typical
            h = narrower * tuning.BANDWIDTH * scale * size ** (-1 / 7)
            h = max(h, least * sample.resolution(start), 1e-300)
            yield float(start), float(end), float(h)


def _is_sharp(outer_quarter: float, whole: float) -> bool:
    """Whether the points in the last bandwidth go on to its end, where a tail would thin out."""
    return bool(outer_quarter >= max(5, whole * tuning.SHARP_END))


def _smoothed(values: Array) -> Array:
    return np.convolve(values, _KERNEL)[_KERNEL.size // 2 :][: values.size]


def adaptive_density(sample: Sample, cuts: Sequence[float], narrower: float = 1.0) -> Density:
    """The density of a `sample` that is not constant, whose groups part at `cuts`."""
    cells, stretches = sample.cells, list(_stretches(sample, cuts, narrower))

    def bandwidth(x: float) -> float:
        h = min(
            h + tuning.BANDWIDTH_GROWTH * max(start - x, x - end, 0.0)
            for start, end, h in stretches
        )
        return max(h, 2 * STEPS * math.ulp(x))

    low, high = float(cells.edges[0]), float(cells.edges[-1])
    reach, shares = (bandwidth(low), bandwidth(high)), np.array([0.25, 1])
    sharp = (
        _is_sharp(*cells.rank(low + shares * reach[0])),
        _is_sharp(*(cells.ranks[-1] - cells.rank(high - shares * reach[1]))),
    )
    if not sharp[0]:
        low = max(low - 3 * reach[0], min(low, 0.0) if sample.never_negative else -math.inf)
    if not sharp[1]:
        high += 3 * reach[1]

    places = [low]
    while places[-1] + 1.5 * (step := bandwidth(places[-1]) / STEPS) < high:
        places.append(places[-1] + step)
    grid = np.array([*places, high])
    lengths, counts = np.diff(grid), np.diff(cells.rank(grid)) / cells.ranks[-1]
    room = _smoothed(lengths)
    pilot = _smoothed(counts) / room
    relative = np.divide(counts, pilot, out=np.zeros_like(counts), where=pilot > 0)
    heights = pilot * (_smoothed(relative) / room)
    return Density(grid, heights / (heights * lengths).sum(), sharp)


def follows_data(sample: Sample, density: Density) -> bool:
    """Whether the density is as near to the data, in Kuiper's distance, as a true one is."""
    cells, mass = sample.cells, np.append(0, np.cumsum(density.heights * np.diff(density.grid)))
    n = cells.ranks[-1]
    misfit = np.ptp(np.interp(cells.edges, density.grid, mass) - cells.ranks / n)
    return bool(misfit <= max(_KUIPER_MEDIAN / math.sqrt(n), tuning.VISIBLE_MISFIT))


def empty_gap(sample: Sample, density: Density, low: float, high: float) -> tuple[float, float]:
    """The most telling empty gap between `low` and `high`, if one stands out; else those two.

    It does if it is wide in bandwidths. If none is, it does if the density puts far more points in
    it than chance leaves out anywhere.
    """
    cells, (below, widths) = sample.cells, sample.intervals
    # A gap that matters holds a point of the grid, or the middle of a cell.
    probes = np.append(density.grid, cells.middles)
    after = np.searchsorted(sample.values, probes[(probes > low) & (probes < high)])
    after = np.unique(after[(after > 0) & (after < sample.values.size)])
    starts = sample.values[after - 1] - below[after - 1] + widths[after - 1]
    gaps = np.clip([starts, sample.values[after] - below[after]], low, high)
    mass = np.append(0, np.cumsum(density.heights * np.diff(density.grid)))
    steps, total = density.steps_to(gaps), cells.ranks[-1]
    (expected,) = total * np.diff(np.interp(steps, np.arange(mass.size), mass), axis=0)
    wide = (steps[1] - steps[0]) / STEPS / tuning.WIDE_GAP
    missing = expected / (math.log(total + 1) + tuning.MISSING_POINTS)
    evidence = wide if wide.max(initial=0) >= 1 else missing
    if evidence.max(initial=0) < 1:
        return low, high
    start, end = gaps[:, np.argmax(evidence)]
    return float(start), float(end)


def _turning_point(density: Density, i: int) -> float:
    """The vertex of the parabola through the height at `i` and its two neighbours."""
    shift = 0.0
    if 0 < i < density.heights.size - 1:
        before, here, after = density.heights[i - 1 : i + 2]
        if bend := before - 2 * here + after:
            shift = float(np.clip(0.5 * (before - after) / bend, -0.5, 0.5))
    return density.place(i + 0.5 + shift)


def _between(density: Density, low: float, high: float) -> np.ndarray:
    return np.flatnonzero((density.middles > low) & (density.middles < high))


def peaks_between(density: Density, low: float, high: float) -> np.ndarray:
    """The peaks that could be the top of this group, as a bump far out in its tail could not."""
    inside, heights = _between(density, low, high), density.heights
    padded = np.concatenate([[0], heights, [0]])
    least = np.maximum(
        np.maximum(padded[inside], padded[inside + 2]), heights[inside].max(initial=0) / 2
    )
    return inside[heights[inside] >= least]


def summit(density: Density, low: float, high: float) -> float:
    """The highest peak between `low` and `high`; without one, the highest point."""
    inside, heights = _between(density, low, high), density.heights
    if not inside.size:
        low, high = np.clip([low, high], density.grid[0], density.grid[-1])
        return float(low + (high - low) / 2)
    if not (peaks := peaks_between(density, low, high)).size:
        return float(density.middles[inside[np.argmax(heights[inside])]])
    top = int(peaks[np.argmax(heights[peaks])])
    refined = _turning_point(density, top)
    return refined if low < refined < high else float(density.middles[top])


def cut_between(sample: Sample, density: Density, low: float, high: float) -> float:
    """Where to part the modes at `low` and `high`: inside an empty gap, or else at the trough."""
    start, end = empty_gap(sample, density, low, high)
    inside = _between(density, start, end)
    if not inside.size:
        return start + (end - start) / 2
    if (start, end) != (low, high):
        return density.place(float(density.steps_to(np.array([start, end])).mean()))
    lowest = int(inside[np.argmin(density.heights[inside])])
    refined = _turning_point(density, lowest)
    return refined if low < refined < high else float(density.middles[lowest])
