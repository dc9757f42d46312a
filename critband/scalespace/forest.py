"""Minnotte, Marchette and Wegman's (1998) mode forest."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks
from .._data.checks import Array, NanPolicy
from .._density.modes import mode_positions
from ..inference import draws
from ..inference.engine import RandomState
from ..inference.preparation import make_plan
from .grids import bandwidth_grid, position_grid

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class ModeForest:
    """`frequency[i, j]` is the share of trees with a mode at `bandwidths[i]`, in pixel j.

    `positions` holds the pixels' centres. The trees are the sample's and its `n_resamples`.
    """

    positions: Array = field(repr=False)
    bandwidths: Array = field(repr=False)
    frequency: Array = field(repr=False)
    n_resamples: int

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        from ..plot import mode_forest

        return mode_forest(self, ax=ax)


def mode_forest(
    x: ArrayLike,
    *,
    bandwidths: ArrayLike | None = None,
    n_bandwidths: int = 151,
    n_positions: int = 100,
    n_resamples: int = 99,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = None,
    workers: int | None = None,
    progress: bool | None = None,
) -> ModeForest:
    """The mode trees of bootstrap resamples, overlaid. A real mode shows in nearly all.

    Parameters
    ----------
    x, bandwidths, n_bandwidths
        As in `mode_tree`.
    n_positions, lowsup, uppsup
        How many pixels across, and over what interval; by default the data's range, less strays.
    n_resamples, nan_policy, random_state, workers, progress
        As in `silverman_test`.

    Returns
    -------
    ModeForest

    Examples
    --------
    >>> forest = mode_forest([0, 10] * 20, bandwidths=[0.5, 1], random_state=0)
    >>> float(forest.frequency[0].sum())
    2.0
    """
    values = checks.varied_sample(x, nan_policy)
    levels = bandwidth_grid(values, bandwidths, n_bandwidths)
    positions = position_grid(values, lowsup, uppsup, n_positions)
    plan = make_plan(values.size, n_resamples, random_state, workers, progress)
    draw, pixel = draws.with_replacement(values), positions[1] - positions[0]

    def tree(sample: Array) -> Array:
        hit = np.zeros((levels.size, positions.size))
        for row, h in zip(hit, levels.tolist(), strict=True):
            cells = np.rint((mode_positions(sample, h)[0] - positions[0]) / pixel)
            row[cells[(cells >= 0) & (cells < row.size)].astype(int)] = 1
        return hit

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        return np.array([tree(row) for row in draws.sorted_rows(draw, rng, rows, values.size)])

    total = tree(values)
    for trees in plan.chunks(chunk, values.size * levels.size):
        total += trees.sum(axis=0)
    return ModeForest(positions, levels, total / (plan.n_resamples + 1), plan.n_resamples)
