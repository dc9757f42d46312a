"""Minnotte and Scott's (1993) mode tree."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks
from .._data.checks import Array, NanPolicy
from .._density.modes import mode_positions
from .grids import bandwidth_grid, position_grid

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Branch:
    """One mode, followed down from the largest bandwidth at which it is seen.

    `parent` is the position there of the mode that it merges into; None for a topmost branch.
    """

    bandwidths: Array
    positions: Array
    parent: float | None


@dataclass(frozen=True, eq=False)
class ModeTree:
    """`positions[i]` holds the modes at `bandwidths[i]`; `branches` joins them up.

    `span` is the interval that a picture shows: the data's range, less far strays.
    """

    bandwidths: Array = field(repr=False)
    positions: tuple[Array, ...] = field(repr=False)
    branches: tuple[Branch, ...] = field(repr=False)
    span: tuple[float, float]

    def __repr__(self) -> str:
        return (
            f"ModeTree(from {self.positions[0].size} modes at bandwidth {self.bandwidths[0]:.4g} "
            f"to {self.positions[-1].size} at {self.bandwidths[-1]:.4g})"
        )

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        from ..plot import mode_tree

        return mode_tree(self, ax=ax)


def _branches(levels: Array, extrema: list[tuple[Array, Array]]) -> tuple[Branch, ...]:
    """Join modes from the top down: each goes on as the nearest of the new modes in its basin."""
    traces: list[tuple[list[float], list[float], float | None]] = []
    alive: list[int] = []
    above = troughs_above = np.empty(0)
    for h, (modes, troughs) in zip(levels[::-1].tolist(), extrema[::-1], strict=True):
        basins = np.searchsorted(troughs_above, modes)
        heirs: dict[int, int] = {}
        for i in np.argsort(-np.abs(modes - above[basins])) if above.size else ():
            heirs[basins[i]] = i
        now = []
        for i, position in enumerate(modes.tolist()):
            heir = heirs.get(basins[i])
            if heir == i:
                now.append(alive[basins[i]])
            else:
                now.append(len(traces))
                traces.append(([], [], None if heir is None else float(modes[heir])))
            traces[now[-1]][0].append(h)
            traces[now[-1]][1].append(position)
        alive, above, troughs_above = now, modes, troughs
    return tuple(Branch(np.array(hs), np.array(xs), parent) for hs, xs, parent in traces)


def mode_tree(
    x: ArrayLike,
    *,
    bandwidths: ArrayLike | None = None,
    n_bandwidths: int = 151,
    nan_policy: NanPolicy = "raise",
) -> ModeTree:
    """Where the modes lie at each bandwidth. A long branch is a mode that survives smoothing.

    Parameters
    ----------
    x : array_like
        The sample, 1-D, not constant.
    bandwidths : array_like, optional
        The bandwidths, or the two ends of a range. The default runs from a quarter of
        `silverman_bandwidth` to past the last merger of prominent modes.
    n_bandwidths : int
        How many bandwidths a range is cut into, evenly on a log scale.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    ModeTree

    Examples
    --------
    >>> mode_tree([-1, 1], bandwidths=[0.5, 2])
    ModeTree(from 2 modes at bandwidth 0.5 to 1 at 2)
    """
    values = checks.varied_sample(x, nan_policy)
    levels = bandwidth_grid(values, bandwidths, n_bandwidths)
    extrema = [mode_positions(values, h) for h in levels.tolist()]
    low, high = position_grid(values, None, None, 2).tolist()
    positions = tuple(modes for modes, _ in extrema)
    return ModeTree(levels, positions, _branches(levels, extrema), (low, high))
