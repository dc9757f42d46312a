"""Settle the interval that each value stands for in the valley test, on the scale of the test."""

import math
from dataclasses import replace

import numpy as np

from ..mirror import leans_right
from ..scales import Scale
from .copies import design_effect, exact_copies
from .heaps import at_resolution, with_heaps
from .rounding import Ties, nearest_gaps


def resolved(ties: Ties, resolution: float | None) -> tuple[Ties, float]:
    """The `ties` at this `resolution`, or at their own if that is None; and the design effect."""
    copies = exact_copies(ties)
    if resolution == 0:
        sliver = 1e-6 * nearest_gaps(np.diff(ties.distinct))
        return Ties(ties.distinct, ties.counts, sliver, sliver), 1.0
    if resolution and math.isclose(resolution, ties.step, rel_tol=1e-3):
        return ties, copies
    if resolution:
        return at_resolution(ties, np.full(ties.counts.size, resolution)), copies
    if leans_right(ties.distinct, ties.counts):
        found, effect = _own(ties.mirrored(), copies)
        return found.mirrored(), effect
    return _own(ties, copies)


def _own(ties: Ties, copies: int) -> tuple[Ties, float]:
    heaped = with_heaps(ties, copies)
    if copies > 1 and not (ties.rounding or heaped.heaped):
        exact = np.zeros(ties.counts.size)
        return Ties(ties.distinct, ties.counts, exact, exact), copies
    return heaped, max(design_effect(heaped), copies)


def on_scale(ties: Ties, scale: Scale) -> Ties:
    below, above = scale.reach(ties.distinct, ties.below, ties.above)
    finer = on_scale(ties.finer, scale) if ties.finer else None
    return replace(
        ties, distinct=scale.forward(ties.distinct), below=below, above=above, finer=finer
    )


def in_logarithms(ties: Ties) -> Ties:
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
