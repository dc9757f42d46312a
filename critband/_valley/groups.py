"""The groups of a normal mixture, where one fits best. They may overlap too much for a valley."""

from collections.abc import Sequence

import numpy as np

from .._data.sample import Sample
from .._density.components import Component
from . import mixtures, shapes, tuning
from .fitting import Bins, Fit, best

_MOST_HIDDEN = 2  # groups beyond one for each mode
# The cost of a fit grows as the cube of its groups.
_MOST_MODES, _MOST_WITH_HIDDEN = 10, 3
_FEWEST = 5  # points in a group; fewer are outliers
_MOST_MISFIT = 2.5  # Anderson and Darling's 5% point: real groups are only roughly normal


def _best_mixture(bins: Bins, valleys: Sequence[int]) -> Fit:
    """A component for each mode, and more for as long as that does better than skewing them."""
    free = mixtures.of_groups(bins, valleys)
    chosen = best([free, mixtures.with_equal_widths(bins, free)]) if valleys else free
    for hidden in range(_MOST_HIDDEN if free.groups <= _MOST_WITH_HIDDEN else 0):
        more = mixtures.with_one_more(bins, free)
        fits = [more, mixtures.with_equal_widths(bins, more)]
        fits = [fit for fit in fits if bins.can_judge(fit.parameters.size)]
        # Enough normals mimic any shape, so each further one needs a greater lead.
        to_beat = (
            max(chosen.score, mixtures.with_skews(bins, free).score)
            + hidden * tuning.PARAMETER_PRICE
        )
        if not fits or best(fits).score <= to_beat:
            break
        free, chosen = more, best(fits)
    return chosen


@np.errstate(all="ignore")  # a step of a fit may overflow, and is then not taken
def normal_groups(sample: Sample, valleys: Sequence[int], share: float) -> tuple[Component, ...]:
    """The components in order, on the scale of the `sample`, if two or more fit clearly best.

    The `valleys` are cells that part its modes. The weights add up to `share`.
    """
    bins = Bins.of(sample, len(valleys))
    if len(valleys) >= _MOST_MODES or not bins.can_judge(parameters=max(2 * len(valleys) + 2, 4)):
        return ()
    between = sorted({bins.bin_of(cell) for cell in valleys})
    fit = _best_mixture(bins, between)
    means, sds, weights = mixtures.unpacked(fit.groups, fit.parameters)
    if fit.groups < 2 or weights.min() * bins.n < _FEWEST or bins.misfit(fit) > _MOST_MISFIT:
        return ()
    # A flat top is what two close groups make, so it speaks against a valley but not against them.
    if any(score >= fit.score for score in shapes.scores(bins, between, flat_top=False)):
        return ()
    columns = bins.center + bins.unit * means, abs(bins.unit) * sds, share * weights
    rows = np.column_stack(np.broadcast_arrays(*columns)).tolist()
    return tuple(Component(*row) for row in sorted(rows))
