"""A design's figures: power along each parameter of its grids, and p-values under the null."""

import math
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from critband.plot.style import GREY, GROUPS
from workflow.harness.common.jobs import Json
from workflow.harness.report.figures import legible, new_figure, notice
from workflow.harness.tables.design import design_rows, p_values, parameter_columns
from workflow.harness.tables.rates import interval

_MOST_NAMED = 12  # lines in a legend


def power_curves(study: Json, cells: list[Json]) -> Figure:
    """Drawn at the level nearest to 5%. A grid's other parameters are averaged over."""
    alpha = min(study["alpha"], key=lambda level: abs(level - 0.05))
    tests = {name for name, entrant in study["entrants"].items() if entrant["tests"]}
    rows = [r for r in design_rows(study, cells) if r["method"] not in tests or r["alpha"] == alpha]
    frame, columns = pd.DataFrame(rows), parameter_columns(study)
    panels = [
        (name, own)
        for name, column in columns.items()
        if column in frame
        for _, own in frame.dropna(subset=column).groupby(["population", "recorded_as", "n"])
    ]
    if not panels:
        return notice("No population has a grid, so there is no power curve.")
    figure, grid = _panels(len(panels))
    styles = dict(zip(study["entrants"], zip(cycle(GROUPS), cycle("osD^v")), strict=False))
    for ax, (name, own) in zip(grid, panels, strict=True):
        column, first = columns[name], own.iloc[0]
        if any(isinstance(value, str) for value in own[column]):
            own = own.astype({column: str})
        for method, lines in own.groupby("method", sort=False):
            label = legible(study["entrants"][method]["title"], method)
            _curve(ax, lines, column, label, *styles[method])
        nulls = own.groupby(column)["measures"].agg(lambda kinds: (kinds == "size").all())
        ax.plot(nulls.index[nulls], np.full(nulls.sum(), -3), "^", color=GREY, ms=4)
        ax.axhline(100 * alpha, color=GREY, lw=1, linestyle=":")
        others = [k for k in study["shapes"][first["point"]]["parameters"] if k != name]
        along = name + f", mean over {', '.join(others)}" * bool(others)
        ax.set(xlabel=along, ylabel="rejected, %", ylim=(-6, 102))
        _title(ax, f"{first['population']}, n = {first['n']:,}, {first['recorded_as']}")
    figure.suptitle(
        f"Power at the {100 * alpha:g}% level, with 95% intervals. Dashed: adjusted to true size. "
        "Grey marks: the null is true."
    )
    return _with_legend(figure)


def _curve(ax: Axes, rows: pd.DataFrame, column: str, label: str, colour: str, marker: str) -> None:
    shares = ["rejects", "rejects_low", "rejects_high", "adjusted"]
    mean = 100 * rows.reindex(columns=shares).groupby(rows[column]).mean()
    ax.plot(mean.index, mean["rejects"], color=colour, marker=marker, ms=4, label=label)
    ax.vlines(mean.index, mean["rejects_low"], mean["rejects_high"], colour, lw=0.8)
    ax.plot(mean.index, mean["adjusted"], "--", color=colour, marker=marker, ms=2, lw=1)


def null_p_values(study: Json, cells: list[Json]) -> Figure:
    """A QQ plot for each test, with a line for each cell where the null is true."""
    by_method: dict[str, list[Json]] = {}
    for cell in cells:
        null = study["shapes"][cell["population"]]["modes"] <= study["mod0"]
        if null and np.isfinite(p_values(cell)).any():
            by_method.setdefault(cell["method"], []).append(cell)
    if not by_method:
        return notice("No method gave a p-value where the null is true.")
    figure, grid = _panels(len(by_method))
    colours: dict[str, str] = {}
    for ax, (method, own) in zip(grid, by_method.items(), strict=True):
        for cell in own:
            title = legible(study["shapes"][cell["population"]]["title"], cell["population"])
            label = f"{title}, n = {cell['n']:,}, {cell['recorded_as']}"
            colour = colours.setdefault(label, f"C{len(colours) % 10}")
            p = np.sort(p_values(cell))
            ax.plot(np.arange(1, p.size + 1) / p.size, p, color=colour, lw=1, label=label)
        shares, count = np.linspace(0, 1, 101), own[0]["samples"]
        band = np.array([interval(share * count, count) for share in shares])
        ax.fill_between(shares, *band.T, color=GREY, alpha=0.25, lw=0)
        ax.set(xlabel="uniform quantile", ylabel="p-value", xlim=(0, 1), ylim=(0, 1.02))
        _title(ax, legible(study["entrants"][method]["title"], method))
    figure.suptitle("P-values under the null. A line below the 95% band rejects too often.")
    return _with_legend(figure)


def _panels(count: int) -> tuple[Figure, list[Axes]]:
    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    figure = new_figure(min(1.4 + 3 * rows, 300))
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def _title(ax: Axes, text: str) -> None:
    ax.set_title(legible(text, text), loc="left", size="medium", parse_math=False)
    ax.grid(alpha=0.2)


def _with_legend(figure: Figure) -> Figure:
    # Matplotlib's own search would drop a user's name that starts with an underscore.
    every = {str(line.get_label()): line for ax in figure.axes for line in ax.lines}
    lines = {label: line for label, line in every.items() if not label.startswith("_child")}
    if len(lines) <= _MOST_NAMED:
        legend = figure.legend(lines.values(), lines, loc="outside lower center", ncols=3)
        for text in legend.get_texts():
            text.set_parse_math(False)
    return figure
