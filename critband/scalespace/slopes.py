"""Chaudhuri and Marron's (1999) SiZer: where the smoothed density significantly rises or falls."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._data import checks
from .._data.checks import Array, NanPolicy
from .._density.kde import ROOT_TWO_PI
from ..inference import draws
from ..inference.engine import Plan, RandomState
from ..inference.preparation import make_plan
from ..kernels.sums import derivative_sums
from .grids import bandwidth_grid, position_grid

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FALLING, UNCLEAR, RISING, SPARSE = 1, 2, 3, 4  # multimode's codes


@dataclass(frozen=True, eq=False)
class SizerMap:
    """Arrays with a row for each of `bandwidths` and a column for each of `positions`.

    `classes` is 1 where the density falls significantly, 2 where its slope is unclear, 3 where it
    rises, and 4 where the data are too sparse to say. `lower` and `upper` bound the `slope`.
    """

    positions: Array = field(repr=False)
    bandwidths: Array = field(repr=False)
    classes: NDArray[np.int64] = field(repr=False)
    slope: Array = field(repr=False)
    lower: Array = field(repr=False)
    upper: Array = field(repr=False)
    effective_size: Array = field(repr=False)
    method: int
    alpha: float

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        from ..plot import sizer

        return sizer(self, ax=ax)


def _slopes(x: Array, positions: Array, levels: Array) -> tuple[Array, Array, Array]:
    """The mean of the kernel's slope in units of h, its standard error, and the effective size."""
    sums = np.array([derivative_sums(x, positions, h) for h in levels.tolist()])
    # exp(-u^2) is the kernel at h / sqrt(2), and u^2 exp(-u^2) follows from its curvature.
    narrow = np.array([derivative_sums(x, positions, h / math.sqrt(2)) for h in levels.tolist()])
    mean, mean_square = sums[:, 1] / x.size, (narrow[:, 0] + narrow[:, 2]) / (2 * x.size)
    return mean, np.sqrt(np.maximum(mean_square - mean**2, 0) / (x.size - 1)), sums[:, 0]


def _bootstrap_maxima(
    x: Array, positions: Array, levels: Array, mean: Array, dense: NDArray[np.bool_], plan: Plan
) -> Array:
    """For each resample and bandwidth, the largest standardized departure from the data's slope."""
    draw = draws.with_replacement(x)

    def largest(sample: Array) -> Array:
        again, error, _ = _slopes(sample, positions, levels)
        scores = np.zeros_like(mean)
        np.divide(np.abs(again - mean), error, out=scores, where=dense & (error > 0))
        return scores.max(axis=1)

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        return np.array([largest(row) for row in draws.sorted_rows(draw, rng, rows, x.size)])

    return plan.run(chunk, x.size * levels.size)


def sizer(
    x: ArrayLike,
    *,
    method: int = 2,
    alpha: float = 0.05,
    bandwidths: ArrayLike | None = None,
    n_bandwidths: int = 151,
    n_positions: int = 512,
    min_effective_size: float = 5,
    n_resamples: int = 100,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = None,
    workers: int | None = None,
    progress: bool | None = None,
) -> SizerMap:
    """Map the significant slopes. A rise followed by a fall, at any bandwidth, is a mode.

    Parameters
    ----------
    x, bandwidths, n_bandwidths
        As in `mode_tree`.
    method : {1, 2, 3, 4}
        The quantile: 1 pointwise normal; 2 normal, simultaneous over positions; 3 bootstrap,
        simultaneous over positions; 4 bootstrap, simultaneous over bandwidths too.
    alpha : float
        The level.
    n_positions, lowsup, uppsup
        How many pixels across, and over what interval; by default the data's range, less strays.
    min_effective_size : float
        Fewer points than this under the kernel make a pixel too sparse. Method 1 ignores it.
    n_resamples, nan_policy, random_state, workers, progress
        As in `silverman_test`; only methods 3 and 4 resample.

    Returns
    -------
    SizerMap

    Examples
    --------
    >>> x = np.random.default_rng(0).normal(size=500)
    >>> sizer(x, bandwidths=[0.5, 1], lowsup=-1, uppsup=1, n_positions=3).classes[0].tolist()
    [3, 2, 1]
    """
    from scipy.special import ndtri

    values = checks.varied_sample(x, nan_policy)
    checks.one_of(method, "method", (1, 2, 3, 4))
    alpha = checks.probability(alpha, "alpha")
    levels = bandwidth_grid(values, bandwidths, n_bandwidths)
    if not 1e-150 < levels[0] <= levels[-1] < 1e150:
        raise ValueError("slopes on this scale do not fit in a float; rescale x")
    positions = position_grid(values, lowsup, uppsup, n_positions)
    plan = make_plan(values.size, n_resamples, random_state, workers, progress)
    mean, error, size = _slopes(values, positions, levels)
    dense = size >= checks.real(min_effective_size, "min_effective_size")

    if method <= 2:
        # The number of independent windows in a row is n over the typical window's points.
        typical = np.maximum((size * dense).sum(axis=1), 1) / np.maximum(dense.sum(axis=1), 1)
        windows = values.size / typical if method == 2 else np.ones(levels.size)
        quantile = ndtri((1 + (1 - alpha) ** (1 / windows)) / 2)[:, None]
    else:
        maxima = _bootstrap_maxima(values, positions, levels, mean, dense, plan)
        maxima = maxima if method == 3 else maxima.max(axis=1, keepdims=True)
        quantile = np.quantile(maxima, 1 - alpha, axis=0)[:, None]

    lower, upper = mean - quantile * error, mean + quantile * error
    classes = np.select(
        [~dense & (method != 1), lower > 0, upper < 0], [SPARSE, RISING, FALLING], UNCLEAR
    )
    unit = 1 / (ROOT_TWO_PI * levels[:, None] ** 2)
    return SizerMap(
        positions, levels, classes, mean * unit, lower * unit, upper * unit, size, method, alpha
    )
