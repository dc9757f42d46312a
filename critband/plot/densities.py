"""Density curves with their modes."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import checks
from ..bandwidth import silverman_bandwidth
from ..checks import Array, NanPolicy
from ..components import BimodalDecomposition
from ..inference.critical import critical_bandwidth
from ..kde import ROOT_TWO_PI, gaussian_kde
from ..modes import find_modes
from ..scalespace.grids import bulk
from ..wording import counted, place
from .style import BLUE, GREEN, GREY, GROUPS, VERMILION, axes

if TYPE_CHECKING:
    from ..analysis.result import Analysis

_RUG_MARKS = 2000


def _grid(x: Array, h: float, modes: Sequence[float]) -> Array:
    """Across the sorted `x` and its `modes`, short of strays that would squash the picture."""
    near = bulk(x, modes)
    start, stop = min([near[0], *modes]) - 3 * h, max([near[-1], *modes]) + 3 * h
    return np.linspace(start, stop, int(np.clip(6 * (stop - start) / h, 600, 20_000)))


def _rug(ax: Axes, x: Array, grid: Array) -> None:
    shown = x[(x >= grid[0]) & (x <= grid[-1])]
    marks = shown[np.linspace(0, shown.size - 1, min(shown.size, _RUG_MARKS)).astype(int)]
    ax.vlines(marks, 0, 0.03, "black", lw=0.6, alpha=0.4, transform=ax.get_xaxis_transform())
    ax.set_xlim(grid[0], grid[-1])
    ax.set_ylim(0, 1.22 * ax.dataLim.y1)
    if shown.size < x.size:
        ax.set_title(
            f"{counted(x.size - shown.size, 'far point')} not shown", loc="right", fontsize="small"
        )


def _landmarks(
    ax: Axes, positions: Sequence[float], heights: Sequence[float], troughs: Sequence[float]
) -> None:
    ax.plot(positions, heights, "o", color=VERMILION, label="mode", zorder=3)
    for i, trough in enumerate(troughs):
        ax.axvline(trough, ymax=0.85, color=GREY, linestyle=":", label=None if i else "trough")


def _legend(ax: Axes) -> None:
    ax.legend(
        loc="upper center",
        ncols=5,
        frameon=False,
        fontsize="small",
        handlelength=1.5,
        columnspacing=0.8,
    )


def density(
    x: ArrayLike,
    h: float | None = None,
    *,
    components: BimodalDecomposition | None = None,
    prominence: float = 0.01,
    xlabel: str = "value",
    nan_policy: NanPolicy = "raise",
    ax: Axes | None = None,
) -> Axes:
    """The density at bandwidth `h` (by default the rule of thumb), with rug, modes and troughs.

    `components`, from `detect_components`, adds the two groups as normal curves.
    """
    values = checks.sorted_sample(x, nan_policy)
    h = silverman_bandwidth(values) if h is None else h
    found = find_modes(values, h, prominence=prominence)
    positions = [mode.position for mode in found.modes]
    grid = _grid(values, h, positions)
    ax = axes(ax, xlabel, "density")
    ax.plot(grid, gaussian_kde(values, grid, h), color="black", label=f"bandwidth {h:.4g}")
    parts = (components.component1, components.component2) if components else ()
    for number, (part, colour) in enumerate(zip(parts, GROUPS, strict=False), 1):
        if part.std > 0:
            bell = np.exp(-0.5 * ((grid - part.mean) / part.std) ** 2) / (ROOT_TWO_PI * part.std)
            label = f"group {number} ({part.weight:.0%})"
            ax.fill_between(grid, part.weight * bell, color=colour, alpha=0.35, lw=0, label=label)
    heights = [mode.height for mode in found.modes]
    _landmarks(ax, positions, heights, [point.position for point in found.antimodes])
    _rug(ax, values, grid)
    _legend(ax)
    return ax


def analysis(result: "Analysis", *, xlabel: str = "value", ax: Axes | None = None) -> Axes:
    """The density of an `analyze` result, shaded by mode, with each mode's place and share."""
    ax = axes(ax, xlabel, "density")
    x, h = result.sample, result.bandwidth
    if not result.tests:
        ax.axvline(x[0], color="black")
        ax.set_title("All values are equal", loc="left")
        return ax
    positions = [mode.position for mode in result.modes]
    grid = np.union1d(_grid(x, h, positions), result.troughs)
    curve = gaussian_kde(x, grid, h)
    ax.plot(grid, curve, color="black", label=f"bandwidth {h:.4g}")
    edges = pairwise([-np.inf, *result.troughs, np.inf])
    for i, (mode, (low, high)) in enumerate(zip(result.modes, edges, strict=True)):
        inside, colour = (grid >= low) & (grid <= high), GROUPS[i % len(GROUPS)]
        ax.fill_between(grid[inside], curve[inside], color=colour, alpha=0.35, lw=0)
        ax.annotate(
            f"{place(mode.position, 10 * h)} ({mode.share:.0%})",
            (mode.position, mode.height),
            (0, 6),
            textcoords="offset points",
            ha="center",
            fontsize="small",
        )
    _landmarks(ax, positions, [mode.height for mode in result.modes], result.troughs)
    _rug(ax, x, grid)
    _legend(ax)
    many = result.n_modes > 1
    title = f"Evidence of {result.n_modes} modes" if many else "No evidence of more than one mode"
    ax.set_title(title, loc="left")
    return ax


def critical_densities(
    x: ArrayLike,
    *,
    mod0: int = 1,
    prominence: float = 0,
    xlabel: str = "value",
    nan_policy: NanPolicy = "raise",
    ax: Axes | None = None,
) -> Axes:
    """The densities below, at and above the critical bandwidth for `mod0` modes."""
    values = checks.varied_sample(x, nan_policy)
    h, _ = critical_bandwidth(values, mod0=mod0, prominence=prominence)
    if h == 0:
        raise ValueError(f"x never has more than mod0={mod0} modes, so there is nothing to draw")
    below = find_modes(values, h / 2, prominence=prominence)
    grid = _grid(values, h, [mode.position for mode in below.modes])
    ax = axes(ax, xlabel, "density")
    for factor, name, colour, dashes in (
        (0.5, "below", BLUE, "--"),
        (1.0, "at", "black", "-"),
        (1.5, "above", GREEN, "-."),
    ):
        curve = gaussian_kde(values, grid, factor * h)
        ax.plot(grid, curve, dashes, color=colour, label=f"{name} h_crit: {factor * h:.4g}")
    _rug(ax, values, grid)
    _legend(ax)
    return ax
