"""The best estimate of the number of modes, which asks for less evidence than the test does.

Where the test finds one mode, models of one group and of two compete, and the winner decides. The
valleys of a comb are added at any count. No error rate is claimed for the result.
"""

import numpy as np

from .._data.sample import Sample
from . import mixtures, shapes, tuning
from .combs import pooled_valleys
from .fitting import Bins, Fit, best, chances

USUAL_LEVEL = 0.05  # the estimate keeps what is significant at this level, however strict the test
_FEWEST = 3  # points in a mode; fewer are outliers


def _valley(bins: Bins, fit: Fit) -> int | None:
    """The closed bin where the fitted density lies farthest under a peak on either side, if any."""
    held = chances(fit.below)[1:-1]
    # Chances that are mere round-off would make peaks of the narrow bins in a tail.
    heights = np.where(held > 1e-9, held / bins.lengths, 0)
    rim = np.minimum(np.maximum.accumulate(heights), np.maximum.accumulate(heights[::-1])[::-1])
    at = int(np.argmax(rim - heights))
    return at if heights[at] < 0.9999 * rim[at] else None


@np.errstate(all="ignore")  # a step of a fit may overflow, and is then not taken
def fitted_valley(sample: Sample) -> list[int]:
    """The cell of the valley of the model that fits best, if it has one and fits well."""
    bins = Bins.of(sample)
    if not bins.can_judge(parameters=4):
        return []
    one = mixtures.of_groups(bins, [])
    two = mixtures.with_one_more(bins, one)
    equal = mixtures.with_equal_widths(bins, two)
    fits = [one, two, equal, mixtures.with_skews(bins, two, equal)]
    winner = best(fit for fit in fits if bins.can_judge(fit.parameters.size))
    at = _valley(bins, winner)
    if at is None or bins.misfit(winner) * bins.thinning > tuning.MOST_MISFIT:
        return []
    beyond = min(bins.counts[: at + 1].sum(), bins.counts[at + 2 :].sum()) * bins.thinning
    if beyond < _FEWEST - 0.75:  # the point on the valley's edge counts half
        return []
    if any(score >= winner.score for score in shapes.scores(bins, [], flat_top=True)):
        return []
    return [bins.cell_in(at)]


def with_comb(sample: Sample, significant: tuple[int, ...]) -> list[int]:
    """The `significant` valleys, or those of a comb if they are more."""
    cells = sample.cells
    pooled = pooled_valleys(cells.mirrored() if cells.leans_right else cells)
    pooled = [cells.counts.size - 1 - cell for cell in pooled] if cells.leans_right else pooled
    return max(list(significant), pooled, key=len)


def unproved_valleys(likely: list[int], significant: tuple[int, ...]) -> list[int]:
    """The `likely` valleys, less the nearest to each of the `significant`."""
    others = likely.copy()
    for valley in significant:
        others.remove(min(others, key=lambda other: abs(other - valley)))
    return [valley for valley in dict.fromkeys(others) if valley not in significant]
