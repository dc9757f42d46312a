"""The valley test of at most k modes: the statistic among resamples from the null."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._data.cells import Cells
from .._data.checks import Array
from ..inference.engine import Plan
from ..kernels.valleys import Scales, have_valleys
from .null import draw_lengths, fit_spacings
from .statistic import Valleys, deepest, deepest_valleys, mirrored, scales_of


class Step(NamedTuple):
    """The test of at most `mod0` modes: the valleys `seen`, and the `spacings` of its null."""

    mod0: int
    seen: Valleys
    spacings: Array
    p_value: float
    n_resamples: int
    n_extreme: int


def valley_tests(cells: Cells, plan: Plan, mod0: int = 1) -> Iterator[Step]:
    """The tests of at most `mod0` modes, then of one more, and so on."""
    if not cells.leans_right:
        yield from _tests(cells, plan, mod0)
    for step in _tests(cells.mirrored(), plan, mod0):
        yield step._replace(seen=mirrored(step.seen, cells), spacings=step.spacings[::-1])


def _tests(cells: Cells, plan: Plan, mod0: int) -> Iterator[Step]:
    scales = scales_of(cells)
    allowed = deepest(cells, scales, mod0 - 1).cells if mod0 > 1 else ()
    while True:
        seen, spacings = deepest(cells, scales, mod0), fit_spacings(cells, allowed)
        p_value, extreme = _resample(cells, scales, seen, spacings, plan)
        yield Step(mod0, seen, spacings, p_value, extreme.size, int(extreme.sum()))
        mod0, allowed = mod0 + 1, seen.cells


def untested(cells: Cells, mod0: int, p_value: float) -> Step:
    """A step that was decided without resampling. It has a null for the tests beside it."""
    allowed = deepest_valleys(cells, mod0 - 1).cells if mod0 > 1 else ()
    return Step(mod0, Valleys(-math.inf, ()), fit_spacings(cells, allowed), p_value, 0, 0)


def _resample(
    cells: Cells, scales: Scales, seen: Valleys, spacings: Array, plan: Plan
) -> tuple[float, Array]:
    """The p-value, and whether each resample is as deep as the data, which one look decides."""
    if not seen.cells:
        return 1.0, np.empty(0)

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        lengths = draw_lengths(spacings, cells.counts, rng, rows)
        found = np.empty(len(seen.cells), np.int64)
        return have_valleys(lengths, cells.counts, scales, seen.depth, found)

    return plan.test(chunk, cells.counts.size, 1.0)
