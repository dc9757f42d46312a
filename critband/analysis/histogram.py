"""Count the modes behind a histogram, whose bins may be unequal and whose ends may be open."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, frequencies
from .._data.checks import Array
from .._data.circle import Circle
from .._data.points import Counts, Points, runs
from .._data.sample import Sample
from .._data.scales import LOG, Scale, Transform, make_scale
from .._data.wording import counted, percent
from .._valley.circular import opening
from .._valley.sequential import make_settings
from ..inference.engine import RandomState
from ..kernels.search import SMALLEST
from .answer import Logarithms, answer, record, scale_fields
from .notes import is_skewed
from .reading import Reading
from .result import Analysis

_MOST_PARTS = 4096
_WIDEST_UNEVEN = 100  # one whole number more or less changes a wider bin by under 1%


def _checked_edges(given: ArrayLike, bins: int) -> Array:
    edges = checks.float_array(given, "edges")
    if edges.shape != (bins + 1,):
        found = f"it has {edges.size:,}" if edges.ndim == 1 else f"it has the shape {edges.shape}"
        raise ValueError(
            f"edges must have one more value than counts, so {bins + 1:,}, but {found}; the order "
            "is analyze_histogram(counts, edges), as numpy.histogram returns them"
        )
    if missing := int(np.isnan(edges).sum()):
        raise ValueError(f"edges holds {missing} NaN (missing); write an open end as -inf or inf")
    if not (rising := edges[1:] > edges[:-1]).all():
        at = int(np.argmin(rising))
        raise ValueError(
            f"edges must be strictly increasing, but {edges[at + 1]:g} follows {edges[at]:g}"
        )
    finite = edges[np.isfinite(edges)]
    if (np.abs(finite) > checks.LARGEST).any() or (np.diff(finite) < 1e10 * SMALLEST).any():
        raise ValueError("edges are too large, or too close together, to work with; rescale them")
    return edges


def _sample(
    counts: Counts, edges: Array, scale: Scale | None, resolution: float | None = None
) -> Sample:
    """A bin that reaches where the scale is infinite, as one from 0 does for "log", is open."""
    first, last = np.flatnonzero(counts)[[0, -1]]
    counts, edges = counts[first : last + 1], edges[first : last + 2]
    if scale:
        low, high = scale.domain
        beyond = np.isfinite(edges) & ((edges < low) | (edges > high))
        outside = beyond[:-1] | beyond[1:] | (edges[1:] <= low) | (edges[:-1] >= high)
        if bad := int(counts[outside].sum()):
            way_out = "their bins reach outside. Move those edges, or use transform='arcsinh'"
            raise scale.refusal(bad, int(counts.sum()), way_out)
        edges = scale.forward(np.clip(edges, low, high))
        if not (edges[1:] > edges[:-1]).all():
            raise ValueError(
                f"some edges are too close together to tell apart on the {scale} scale"
            )
    if not counts[np.isfinite(np.diff(edges))].any():
        raise ValueError("all the counts are in open-ended bins, which say nothing of the shape")
    return Sample.of_bins(counts, edges, scale, resolution)


def _in_equal_parts(sample: Sample) -> Points:
    """The points at the middles of bins that are cut about as fine as the finest.

    Left whole, a wide bin would be a spike that decides the critical bandwidth.
    """
    below, widths = sample.intervals
    counts = np.diff(sample.count_below(np.append(sample.values, np.inf)))
    finest = max(widths.min(), widths.sum() / _MOST_PARTS)
    parts = np.clip(np.rint(widths / finest), 1, counts).astype(np.intp)
    owner, step = runs(parts)
    middles = (sample.values - below)[owner] + (step + 0.5) * (widths / parts)[owner]
    before, after = (np.rint((step + i) / parts[owner] * counts[owner]) for i in (0, 1))
    return Points.of_counts(middles, (after - before).astype(np.intp))


def _on_circle(counts: Counts, edges: Array, period: float, resolution: float | None) -> Reading:
    if not (span := edges[-1] - edges[0]) <= period * (1 + 1e-9):
        raise ValueError(f"the edges span {span:g}, which is more than the period, {period:g}")
    if span < period * (1 - 1e-9):
        counts, edges = np.append(counts, 0), np.append(edges, edges[0] + period)
    circle, middles = Circle(period, float(edges[0])), edges[:-1] + np.diff(edges) / 2

    def opened_at(start: float, turns: int = 1, widths: float | None = resolution) -> Sample:
        first = int(np.searchsorted(middles, start)) - turns // 2 * counts.size
        turn, at = np.divmod(np.arange(first, first + turns * counts.size + 1), counts.size)
        return _sample(counts[at[:-1]], edges[at] + turn * period, None, widths)

    filled = Points.of_counts(middles[counts > 0], counts[counts > 0])
    start = opening(opened_at, circle.densest(filled), circle)
    line = _in_equal_parts(opened_at(start, 1, None))
    return Reading(
        opened_at(start), line, lambda _: opened_at(edges[0]), lambda _: opened_at(start, 3), circle
    )


def _about_open_bins(sample: Sample) -> Iterator[str]:
    beyond = sample.beyond or (0, 0)
    for name, held in zip(("first", "last"), beyond, strict=True):
        if held:
            share = percent(held / (sample.n + sum(beyond)), 1)
            yield (
                f"The {name} bin is open-ended{' on this scale' * bool(sample.scale)}, so the "
                f"shape of its {counted(held, 'value')} ({share}) is unknown. They go with the "
                f"{name} mode, and may hide others."
            )


def _about_whole_numbers(counts: Counts, edges: Array) -> Iterator[str]:
    """Whole numbers leave a mark on numpy's default bins: these run from one to another."""
    widths = np.diff(edges)
    if not (np.isfinite(edges).all() and np.allclose(widths, widths[0], rtol=1e-9, atol=0)):
        return
    spanned = np.diff(np.append(np.ceil(edges[:-1]), np.floor(edges[-1]) + 1))
    possible = spanned[counts > 0].all() and not (edges[[0, -1]] % 1).any()
    if possible and widths[0] < _WIDEST_UNEVEN and not math.isclose(widths[0], round(widths[0])):
        yield (
            f"If the values are whole numbers, then bins {widths[0]:.3g} wide take in unequal "
            "numbers of them, which makes false modes. Use bins of a whole width, or analyze the "
            "values themselves."
        )


def analyze_histogram(
    counts: ArrayLike,
    edges: ArrayLike,
    *,
    transform: Transform | None = None,
    cofactor: float | None = None,
    alpha: float = 0.05,
    max_modes: int = 10,
    n_resamples: int | None = None,
    random_state: RandomState = 0,
    workers: int | None = None,
    progress: bool | None = None,
    resolution: float | None = None,
    min_share: float = 0.0,
    period: float | None = None,
) -> Analysis:
    """`analyze` for data that come as a histogram. The cost follows the number of bins.

    The modes are those of the density, a bin's count over its width, so a wide bin is no mode for
    holding more. Modes less than two bins apart cannot show. If the values were rounded, put the
    edges halfway between possible values: bins that ignore the rounding make false modes.

    Parameters
    ----------
    counts : array_like
        How many observations fell in each bin: whole numbers, not shares or densities.
    edges : array_like
        The rising edges of the bins, one more than `counts`. The first may be ``-inf`` and the
        last ``inf``. An open bin has no density, so it counts only towards `n` and the shares.
    transform, cofactor, alpha, max_modes, n_resamples, random_state, workers, progress
        As in `analyze`. On the log scale, a bin that starts at 0 is open.
    resolution, min_share
        As in `analyze`. The resolution is never finer than the bins.
    period : float, optional
        As in `analyze`. The bins may go round the circle once, but no further.

    Returns
    -------
    Analysis
        Its `h_crit` is that of the bins' middles. An interval that reaches an open bin has no end.

    Examples
    --------
    >>> counts, edges = [40, 160, 50, 20, 90, 120, 8], [0, 5, 10, 15, 25, 30, 40, np.inf]
    >>> analyze_histogram(counts, edges).n_modes
    2
    """
    given = frequencies.amounts(counts, "counts")
    bounds = _checked_edges(edges, given.size)  # before wholeness: it explains swapped arguments
    held, scale = frequencies.whole(given), make_scale(transform, cofactor)
    settings = make_settings(
        alpha, max_modes, n_resamples, random_state, workers, progress, min_share
    )
    resolution = checks.resolution(resolution) or None
    period, logs = checks.period(period, transform), None
    if period:
        reading = _on_circle(held, bounds, period, resolution)
    else:
        line = _in_equal_parts(_sample(held, bounds, scale))
        reading = Reading(_sample(held, bounds, scale, resolution), line)
    sample = reading.tested
    if not (scale or period) and sample.values.size > 1 and is_skewed(reading.line):
        start, end = bounds[np.argmax(held > 0) :][:2]
        positive = start >= 0 or (start == -np.inf and end > 0)
        logs = Logarithms(partial(_sample, held, bounds, LOG, resolution) if positive else None)
    left_out, doubts = [*_about_open_bins(sample)], _about_whole_numbers(held, bounds)
    fields = scale_fields(scale)
    options = {"transform": transform, "cofactor": fields.get("cofactor")}
    fields |= record(settings, random_state, **options, resolution=resolution, period=period)
    return answer(reading, settings, left_out, logs, doubts, resolution, **fields)
