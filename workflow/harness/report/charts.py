"""The charts that go with a whole table."""

from collections.abc import Callable
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from critband.plot.style import GREY, GROUPS, axes
from workflow.harness.report.figures import name_rows, new_figure
from workflow.harness.tables.calibration import TEST_HEADINGS
from workflow.harness.tables.reading import in_words

_MARKERS = "osD^vP"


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
    table = table.assign(cell=table["population"].map(in_words) + ", n = " + table["n"].astype(str))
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
                style = {"ha": "center", "va": "center", "color": ink, "size": "small"}
                ax.text(x, y, f"{value:.1f}", style, in_layout=False)
        name_rows(ax, rates.index)
        ax.set_xticks(range(len(tests)), [TEST_HEADINGS.get(test, test) for test in tests])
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
        name_rows(ax, map(in_words, cases))
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper right", ncols=5)
    return figure


# The chart's name, the table that it shows, and what draws it.
CHARTS: dict[str, tuple[str, Callable[[pd.DataFrame], Figure]]] = {
    "scaling": ("scalability", scaling),
    "calibration": ("calibration", calibration),
    "coverage": ("coverage", coverage),
}
