"""Position against bandwidth: the mode tree, the mode forest and the SiZer map."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from .style import BLUE, GREY, VERMILION, bandwidth_axes

if TYPE_CHECKING:
    from ..scalespace.forest import ModeForest
    from ..scalespace.slopes import SizerMap
    from ..scalespace.tree import ModeTree

_SLOPES = {"falling": VERMILION, "unclear": "#F2EFE4", "rising": BLUE, "too few points": "#A9A9A9"}


def mode_tree(tree: "ModeTree", *, xlabel: str = "value", ax: Axes | None = None) -> Axes:
    """Each mode's path as the bandwidth changes, dashed across to the mode that it merges into.

    Parameters
    ----------
    tree : ModeTree
        What `mode_tree` returned.
    xlabel : str
        The label of the x axis, which is shown as plain text.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default, on new axes.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    ax = bandwidth_axes(ax, xlabel)
    paths = [np.column_stack([branch.positions, branch.bandwidths]) for branch in tree.branches]
    mergers = [
        [(branch.parent, branch.bandwidths[0]), (branch.positions[0], branch.bandwidths[0])]
        for branch in tree.branches
        if branch.parent is not None
    ]
    ax.add_collection(LineCollection(mergers, colors=GREY, linewidths=0.7, linestyles="--"))
    ax.add_collection(LineCollection(paths, colors=BLUE))
    ax.set_xlim(*tree.span)
    ax.set_ylim(tree.bandwidths[0], tree.bandwidths[-1])
    return ax


def mode_forest(forest: "ModeForest", *, xlabel: str = "value", ax: Axes | None = None) -> Axes:
    """Darker where more resamples have a mode.

    Parameters
    ----------
    forest : ModeForest
        What `mode_forest` returned.
    xlabel : str
        The label of the x axis, which is shown as plain text.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default, on new axes.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    ax = bandwidth_axes(ax, xlabel)
    mesh = ax.pcolormesh(
        forest.positions, forest.bandwidths, forest.frequency, cmap="Blues", vmin=0, rasterized=True
    )
    ax.figure.colorbar(mesh, ax=ax, label="share of resamples with a mode")
    ax.set_ylim(forest.bandwidths[0], forest.bandwidths[-1])
    return ax


def sizer(result: "SizerMap", *, xlabel: str = "value", ax: Axes | None = None) -> Axes:
    """Where the density significantly rises and falls. Blue then vermilion marks a mode.

    Parameters
    ----------
    result : SizerMap
        What `sizer` returned.
    xlabel : str
        The label of the x axis, which is shown as plain text.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default, on new axes.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    ax = bandwidth_axes(ax, xlabel)
    colours = ListedColormap(list(_SLOPES.values()))
    grid = (result.positions, result.bandwidths, result.classes)
    ax.pcolormesh(*grid, cmap=colours, vmin=0.5, vmax=4.5, rasterized=True)
    keys = [Patch(facecolor=c, edgecolor=GREY, label=name) for name, c in _SLOPES.items()]
    ax.legend(handles=keys, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, frameon=False)
    ax.set_ylim(result.bandwidths[0], result.bandwidths[-1])
    return ax
