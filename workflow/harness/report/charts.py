"""Charts of the timing tables and of the studies."""

from collections.abc import Callable, Iterable
from itertools import cycle
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from critband.plot.style import BLUE, GREY, GROUPS, VERMILION, axes
from workflow.harness.report.figures import new_figure, save
from workflow.harness.report.stored import StoredTable

_MARKERS = "osD^vP"


def _name_rows(ax: Axes, labels: Iterable[str]) -> None:
    names = list(labels)
    ax.set_yticks(range(len(names)), names, parse_math=False)
    ax.set_ylim(len(names) - 0.5, -0.5)


def speed(table: pd.DataFrame) -> Figure | None:
    pairs = list(table.dropna(subset="speedup").groupby(["function", "peer"], sort=False))
    if not pairs:
        return None
    figure = new_figure(1.4 + 0.32 * len(pairs))
    ax = axes(figure.subplots(), "times as fast as the peer", "")
    for y, (_, rows) in enumerate(pairs):
        heights = np.full(len(rows), y)
        dots = ax.plot(rows["speedup"], heights, "o", color=BLUE, alpha=0.5)
        marks = ax.plot(rows["target"], heights, "|", color=VERMILION, ms=16, mew=2)
    even = ax.axvline(1, color=GREY, linestyle=":")
    ax.set_xscale("log")
    ax.grid(axis="y", alpha=0.25)
    _name_rows(ax, (f"{function} against {peer}" for (function, peer), _ in pairs))
    labels = ["one case", "target", "as fast as the peer"]
    figure.legend([*dots, *marks, even], labels, loc="outside upper right", ncols=3, frameon=False)
    return figure


def scaling(table: pd.DataFrame) -> Figure:
    figure = new_figure(4.2)
    ax = axes(figure.subplots(), "sample size", "seconds")
    styles = zip(cycle(GROUPS), cycle(_MARKERS))
    for label, time, dashes in (("function", "seconds", "-"), ("peer", "peer_seconds", "--")):
        for name, rows in table.dropna(subset=time).groupby(label, sort=False):
            line, (colour, marker) = rows.groupby("n")[time].median(), next(styles)
            ax.loglog(line.index, line, dashes, color=colour, marker=marker, label=name)
    ax.grid(alpha=0.25)
    figure.legend(loc="outside right upper", frameon=False)
    return figure


def calibration(table: pd.DataFrame) -> Figure:
    tests = list(table["test"].unique())
    table = table.assign(cell=table["population"] + ", n = " + table["n"].astype(str))
    panels = [
        (rows, title, colours)
        for null, title, colours in (
            ("true", "False alarms, %: the null is true", "Oranges"),
            ("false", "Power, %: the null is false", "Blues"),
        )
        if len(rows := table[table["null"] == null])
    ]
    sizes = [rows["cell"].nunique() for rows, _, _ in panels]
    figure = new_figure(1.6 + 0.22 * sum(sizes))
    grid = figure.subplots(len(panels), squeeze=False, height_ratios=sizes)
    for ax, (rows, title, colours) in zip(grid.flat, panels, strict=True):
        wide = rows.pivot(index="cell", columns="test", values="rejection_rate")
        rates = 100 * wide.reindex(index=rows["cell"].unique(), columns=tests)
        # The root spreads out the low rates, where 5% and 15% must look different.
        ax.imshow(np.sqrt(rates), cmap=colours, vmin=0, vmax=10, aspect="auto")
        for (y, x), value in np.ndenumerate(rates.to_numpy()):
            if not np.isnan(value):
                ink = "white" if value > 45 else "black"
                ax.text(x, y, f"{value:.1f}", ha="center", va="center", color=ink, size="small")
        _name_rows(ax, rates.index)
        ax.set_xticks(range(len(tests)), tests)
        ax.set_title(title, loc="left")
    return figure


def coverage(table: pd.DataFrame) -> Figure:
    cases, panels = list(table["case"].unique()), list(table.groupby("sampling", sort=False))
    figure = new_figure(1.6 + 0.36 * len(cases))
    grid = figure.subplots(1, len(panels), squeeze=False, sharex=True, sharey=True)
    for ax, (sampling, rows) in zip(grid.flat, panels, strict=True):
        axes(ax, "intervals that hold the population's h_crit, %", "")
        for i, (method, group) in enumerate(rows.groupby("interval", sort=False)):
            y = group["case"].map(cases.index) + 0.14 * (i - 2)
            ax.hlines(y, 100 * group["ci_low"], 100 * group["ci_high"], GROUPS[i], lw=1)
            ax.plot(100 * group["coverage"], y, _MARKERS[i], color=GROUPS[i], ms=4, label=method)
        for y in range(0, len(cases), 2):
            ax.axhspan(y - 0.5, y + 0.5, color=GREY, alpha=0.08, lw=0)
        ax.set_xticks([0, 20, 40, 60, 80, 95])
        ax.grid(axis="x", alpha=0.4)
        ax.set_title(f"{sampling} sampling", loc="left")
        _name_rows(ax, cases)
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper right", ncols=5)
    return figure


# The chart's name, the table that it shows, and what draws it.
CHARTS: dict[str, tuple[str, Callable[[pd.DataFrame], Figure | None]]] = {
    "speed": ("runtime", speed),
    "scaling": ("scalability", scaling),
    "calibration": ("calibration", calibration),
    "coverage": ("coverage", coverage),
}


def draw_charts(tables: Iterable[StoredTable], paths: Iterable[Path]) -> dict[str, Path]:
    """Write the chart that each path names. Return, by table, those that had something to show."""
    by_name, drawn = {table.name: table for table in tables}, {}
    for path in paths:
        name, chart = CHARTS[path.stem]
        frame = by_name[name].frame()
        if figure := chart(frame) if len(frame) else None:
            drawn[name] = path
        else:  # Snakemake needs the file all the same
            figure = new_figure(1)
            figure.suptitle(f"The {name} table is missing or has nothing to draw.")
        save(figure, path)
    return drawn
