"""Place a given number of modes, and the troughs that part them."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..bandwidth import silverman_bandwidth
from ..checks import Array, is_constant
from ..components import SPLIT_AT
from ..inference.combined import CombinedTest
from ..kde import gaussian_kde
from ..modes import modes_of_sorted
from .result import Peak

_WIDER = 1.75  # a peak's position needs more smoothing than the rule of thumb gives


class Layout(NamedTuple):
    positions: list[float]
    troughs: list[float]
    bandwidth: float


def groups(x: Array, layout: Layout) -> list[Array]:
    return np.split(x, np.searchsorted(x, layout.troughs))


def _weightiest(x: Array, n_modes: int, h: float) -> Layout:
    """The `n_modes` weightiest modes at `h`, or at the first bandwidth below it with so many."""
    found, _ = modes_of_sorted(x, h)
    while found.n_modes < n_modes and h > 1e-280:
        h *= SPLIT_AT
        found, _ = modes_of_sorted(x, h)
    masses = [mode.prominence * mode.width for mode in found.modes]
    kept = sorted(np.argsort(masses)[-n_modes:])
    lowest = (min(found.antimodes[a:b], key=lambda p: p.height) for a, b in pairwise(kept))
    return Layout([found.modes[i].position for i in kept], [p.position for p in lowest], h)


def locate(x: Array, n_modes: int, tests: Sequence[CombinedTest]) -> Layout:
    """Part the sample at a bandwidth where just so many modes are prominent.

    One bandwidth draws narrow groups together and leaves wide ones ragged, so each mode is then
    placed at its own group's bandwidth.
    """
    thresholds = {test.mod0: test.silverman.statistic for test in tests}
    least = thresholds.get(n_modes, 0.0)
    h = min(silverman_bandwidth(x), SPLIT_AT * thresholds.get(n_modes - 1, 0.0) or math.inf)
    layout = _weightiest(x, n_modes, max(h, least))
    if n_modes == 1:
        return layout
    positions, parts, widths = list(layout.positions), groups(x, layout), []
    for i, (low, high) in enumerate(pairwise([-math.inf, *layout.troughs, math.inf])):
        spike = parts[i].size < 2 or is_constant(parts[i])
        widths.append(layout.bandwidth if spike else _WIDER * silverman_bandwidth(parts[i]))
        inside = modes_of_sorted(x, widths[i], 0.0, low, high)[0].modes
        if inside:
            positions[i] = max(inside, key=lambda mode: mode.height).position
    typical = float(np.average(widths, weights=[part.size for part in parts]))
    return Layout(positions, layout.troughs, min(layout.bandwidth, max(typical, least)))


def peaks(tested: Array, x: Array, layout: Layout) -> tuple[Peak, ...]:
    """The modes, with heights from the data as `tested` and shares from `x`, as recorded."""
    heights = gaussian_kde(tested, layout.positions, layout.bandwidth, use_fft=False).tolist()
    shares = [group.size / x.size for group in groups(x, layout)]
    return tuple(map(Peak, layout.positions, heights, shares))
