"""Intervals for the places of modes and cuts.

The interval between the nearest clear slopes holds for any shape, but is long. Where the density is
smooth, a percentile bootstrap of the turning point shortens it. The bootstrap uses a narrower
bandwidth than the position does, so that its own bias is small beside its spread.
"""

import math
from statistics import NormalDist

import numpy as np

from .._data.cells import Cells
from .._data.sample import Sample
from .._density.adaptive import STEPS, Density, empty_gap
from .._density.local import Local, valley_bandwidth
from . import tuning
from .slopes import between_slopes

Span = tuple[float, float]
_RESAMPLES = 200


def _resampled(
    cells: Cells, place: float, wide: Span, h: float, sign: int, alpha: float
) -> Span | None:
    low, high = max(wide[0], place - 12 * h), min(wide[1], place + 12 * h)
    local = Local.about(cells, low, high, tuning.BOOTSTRAP_BANDWIDTH * h)
    # The wider bandwidth shows a jump at a mode best, but would fill any deep valley.
    check = Local.about(cells, low, high, h) if sign > 0 else local
    if check.misfit(low - h / 2, high + h / 2) > tuning.CLEAR_JUMP + (sign < 0):
        return None
    counts = np.random.default_rng(0).standard_gamma(local.counts, (_RESAMPLES, local.counts.size))
    # So few resamples have no far quantiles, so those of 95% are scaled as normal ones would be.
    ends = np.quantile(local.turns(counts, low, high, sign), [0.025, 0.975]) - place
    margin = (
        tuning.BIAS_MARGIN * h / math.sqrt(max(np.ptp(cells.rank(place + np.array([-h, h]))), 1))
    )
    scale = NormalDist().inv_cdf(1 - alpha / 2) / 1.96
    return place + scale * (min(ends[0], 0) - margin), place + scale * (max(ends[1], 0) + margin)


def _of_mode(
    sample: Sample, density: Density, place: float, limits: Span, wide: Span, alpha: float
) -> Span | None:
    cells, h = sample.cells, density.bandwidth(place)
    first, last = cells.rank(np.array(limits))
    ends = cells.quantile(np.array([first + (first > 0), last - (last < cells.ranks[-1])]))
    if np.abs(ends - place).min() < tuning.NEAR_END * h or 2 * sample.resolution(place) > h:
        return None
    if not (found := _resampled(cells, place, wide, h, 1, alpha)):
        return None
    # Smoothing drags the mode of a skewed group into its tail.
    lower, middle, upper = cells.quantile(first + (last - first) * np.array([0.15, 0.5, 0.85]))
    drag = h * (((upper - middle) - (middle - lower)) / max(upper - lower, 1e-300))
    return found[0] - max(drag, 0), found[1] - min(drag, 0)


def _of_cut(
    sample: Sample, density: Density, place: float, limits: Span, wide: Span, alpha: float
) -> Span | None:
    if (gap := empty_gap(sample, density, *limits)) != limits:
        start, end = density.steps_to(np.array(gap))
        middle, reach = (start + end) / 2, max(tuning.GAP_SHARE * (end - start) / 2, STEPS / 2)
        # A gap that is a small part of a sparse valley may be one of chance.
        decides = 0.4 * (wide[1] - wide[0]) < gap[1] - gap[0]
        return (density.place(middle - reach), density.place(middle + reach)) if decides else None
    h = valley_bandwidth(sample, place, min(map(density.bandwidth, limits)))
    return _resampled(sample.cells, place, wide, h, -1, alpha) if h else None


def interval(
    sample: Sample, place: float, limits: Span, sign: int, alpha: float, density: Density | None
) -> Span:
    """The interval of a mode (`sign` 1) or a cut (-1) at `place`, whose neighbours are `limits`."""
    wide = between_slopes(sample, place, limits, sign, alpha)
    shorten = _of_mode if sign > 0 else _of_cut
    if not (density and (short := shorten(sample, density, place, limits, wide, alpha))):
        return wide
    return float(np.clip(short[0], wide[0], place)), float(np.clip(short[1], place, wide[1]))
