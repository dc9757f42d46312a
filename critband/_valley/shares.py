"""Count only the modes that hold a least share of the data."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from .._data.sample import Sample
from ..inference.engine import Plan
from .locations import locate
from .significance import Step, untested, valley_tests
from .statistic import deepest_valleys

_MOST_SMALL = 20  # modes that are passed over in the search for one more large one


def part_large_modes(
    sample: Sample, valleys: Sequence[int], least: float, most: float = math.inf
) -> list[int]:
    """The `valleys` that are left once each smaller mode has joined the neighbour less cut off."""
    kept = sorted(valleys)
    while kept and least:
        layout = locate(sample, kept, [valley for valley in valleys if valley not in kept])
        shares = [mode.share for mode in layout.modes]
        if shares[smallest := int(np.argmin(shares))] >= least and len(kept) <= most:
            break
        heights = layout.density.heights_at(sample.on_scale(layout.troughs))
        beside = range(max(smallest - 1, 0), min(smallest + 1, len(kept)))
        del kept[max(beside, key=heights.__getitem__)]
    return kept


def enough_valleys(sample: Sample, least: float, wanted: int, start: int) -> tuple[int, ...]:
    """The fewest deepest valleys, from `start` on, of which so many part large modes; or none."""
    for count in range(start, wanted + _MOST_SMALL):
        seen = deepest_valleys(sample.cells, count)
        if least and seen.depth < 0:  # far from significant, and so are all after it
            break
        if not least or len(part_large_modes(sample, seen.cells, least)) >= wanted:
            return seen.cells
    return ()


def large_mode_tests(sample: Sample, plan: Plan, least: float, mod0: int = 1) -> Iterator[Step]:
    """As `valley_tests`. Each is the test of the fewest valleys that part one more large mode."""
    if not least:
        yield from valley_tests(sample.cells, plan, mod0)
    count = mod0
    while count := len(enough_valleys(sample, least, mod0, max(count, mod0))):
        yield next(valley_tests(sample.cells, plan, count))._replace(mod0=mod0)
        mod0 += 1
    yield untested(sample.cells, mod0, 1.0)
