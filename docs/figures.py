"""Draw the manual's figures into docs/figures. Run `python docs/figures.py` after a change."""

import contextlib
import doctest
import re
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

import critband
from critband._data.checks import Array
from critband._data.sample import Sample
from critband._valley.null import fit_spacings
from critband._valley.statistic import grid_widths
from critband.kernels.valleys import TAPS, room_for, smooth
from critband.plot.style import GREY, GROUPS, VERMILION

HERE = Path(__file__).resolve().parent
DATA = HERE.parent / "cases/data"
WAITS = np.sort(critband.io.read_data(DATA / "old_faithful.csv", column="waiting"))
MINUTES = "minutes between eruptions"


def bandwidth(ax: Axes) -> None:
    critband.plot.critical_densities(WAITS, xlabel=MINUTES, ax=ax)


def _one_mode_fit() -> tuple[Array, Array]:
    cells = Sample.of_sorted(WAITS).cells
    return cells.edges, 1 / fit_spacings(cells, ()) / cells.ranks[-1]


def dip(ax: Axes) -> None:
    edges, heights = _one_mode_fit()
    ax.ecdf(WAITS, color="black", label="the data")
    fitted = np.append(0, np.cumsum(heights * np.diff(edges)))
    ax.plot(edges, fitted, color=VERMILION, label="a distribution with one mode")
    ax.set(xlabel=MINUTES, ylabel="share at or below")
    ax.legend(frameon=False)


def excess_mass(ax: Axes) -> None:
    grid, level = np.linspace(38, 102, 400), 0.014
    heights = critband.gaussian_kde(WAITS, grid, 2.5)
    ax.plot(grid, heights, color="black")
    ax.axhline(level, color=GREY, linestyle=":", label="the level")
    for side, colour, name in ((grid > 66, GROUPS[0], "first"), (grid < 66, GROUPS[1], "second")):
        ax.fill_between(
            grid,
            level,
            heights,
            side & (heights > level),
            color=colour,
            label=f"the {name} interval",
        )
    ax.set(xlabel=MINUTES, ylabel="density", ylim=0)
    ax.legend(frameon=False)


def statistic(ax: Axes) -> None:
    cells = Sample.of_sorted(WAITS).cells
    (width,) = grid_widths(cells, np.array([14.1]))
    curve, cell = np.empty(room := room_for(cells.counts.size)), np.empty(room, np.int64)
    y = curve[: smooth(cells.lengths, cells.counts, width, curve, cell)]
    x = cells.edges[0] + width * (np.arange(y.size) - TAPS // 2 + 0.5)
    rim = np.minimum(np.maximum.accumulate(y), np.maximum.accumulate(y[::-1])[::-1])
    at = np.argmax(rim - y)
    ax.plot(x, y, color="black")
    ax.hlines(rim[at], x[np.argmax(y >= rim[at])], x[at], GREY, ":")
    ax.vlines(x[at], y[at], rim[at], VERMILION, lw=2.5, label=f"depth {rim[at] - y[at]:.1f}")
    ax.set(xlabel=MINUTES, ylabel="root of the smoothed count,\nin standard errors")
    ax.legend(frameon=False)


def null(ax: Axes) -> None:
    edges, heights = _one_mode_fit()
    ax.hist(
        WAITS,
        np.arange(41.5, 99, 2).tolist(),
        density=True,
        color=GROUPS[0],
        alpha=0.4,
        label="the data",
    )
    ax.stairs(heights, edges, color="black", lw=1.5, label="the null with one mode")
    ax.set(xlabel=MINUTES, ylabel="density")
    ax.legend(frameon=False)


def waits(ax: Axes) -> None:
    critband.plot.analysis(critband.analyze(WAITS), xlabel=MINUTES, ax=ax)


def recipes() -> Iterator[tuple[str, Callable[[Axes], object]]]:
    """The picture of each recipe's `result`, by running the page itself."""
    names: dict[str, Any] = {}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("cases").symlink_to(DATA.parent)
        for section in (HERE / "recipes.md").read_text("utf-8").split("\n## "):
            for example in doctest.DocTestParser().get_examples(section.replace("```", "\n")):
                exec(example.source, names)
            for picture in re.findall(r"figures/(\w+)\.png", section):
                yield picture, names["result"].plot


def main() -> None:
    own = (bandwidth, dip, excess_mass, statistic, null, waits)
    for name, draw in [*((each.__name__, each) for each in own), *recipes()]:
        figure, ax = plt.subplots(figsize=(6.4, 3.2), layout="constrained")
        ax.spines[["top", "right"]].set_visible(False)
        draw(ax)
        figure.savefig(HERE / "figures" / f"{name}.png", dpi=90, metadata={"Software": None})


if __name__ == "__main__":
    main()
