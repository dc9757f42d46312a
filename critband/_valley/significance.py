"""The valley test of at most k modes: the statistic among resamples from the null."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._data.cells import Cells
from .._data.checks import Array
from ..inference.engine import Plan
from ..kernels.valleys import Views, have_valleys
from .null import draw_lengths, fit_spacings
from .statistic import Valleys, deepest, views_of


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
    views = views_of(cells)
    allowed = deepest(cells, views, mod0 - 1).cells if mod0 > 1 else ()
    while True:
        seen, spacings = deepest(cells, views, mod0), fit_spacings(cells, allowed)
        p_value, extreme = _resample(cells, views, seen, spacings, plan)
        yield Step(mod0, seen, spacings, p_value, extreme.size, int(extreme.sum()))
        mod0, allowed = mod0 + 1, seen.cells


def _resample(
    cells: Cells, views: Views, seen: Valleys, spacings: Array, plan: Plan
) -> tuple[float, Array]:
    """The p-value, and whether each resample is as deep as the data, which one look decides."""
    if not seen.cells:
        return 1.0, np.empty(0)

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        lengths = draw_lengths(spacings, cells.counts, rng, rows)
        found = np.empty(len(seen.cells), np.int64)
        return have_valleys(lengths, cells.counts, views, seen.depth, found)

    return plan.test(chunk, cells.counts.size, 1.0)
