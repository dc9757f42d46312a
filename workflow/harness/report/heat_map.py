"""The leaderboard as a heat map: methods by rank, populations with a thumbnail of their density."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from critband.plot.style import GREY
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.density import density
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.leaderboard.scores import headline, ranking
from workflow.harness.report.figures import legible, name_rows, notice

_PANELS = (("exact", "Right count", "Blues"), ("too_many", "Too many modes", "Oranges"))
_ROW, _COLUMN = 0.23, 0.24  # inches
_THUMBNAIL_COLUMNS = 4


def heat_map(rows: pd.DataFrame, shapes: Json) -> Figure:
    """`rows` is the leaderboard's CSV file, and `shapes` the study's populations."""
    ranked_on, own = headline(rows)
    if not (ranked := ranking(own)):
        return notice("No method has been run on every population.")
    methods, sizes = [entry["method"] for entry in ranked], sorted(rows["n"].unique())
    names = [_name(place, e, own["samples"].max()) for place, e in enumerate(ranked, 1)]
    for method, title in dict(zip(rows["method"], rows["title"], strict=True)).items():
        if method not in methods:
            methods.append(method)
            names.append(f"{legible(title, method)}, not ranked")
    panels = [(n, *panel) for panel in _PANELS for n in sizes]
    widths = [_THUMBNAIL_COLUMNS] + [max(len(methods), 5)] * len(panels)
    size = (3.2 + _COLUMN * sum(widths), 3.2 + _ROW * len(shapes))
    figure = Figure(figsize=size, dpi=100, layout="constrained")
    left, *grid = figure.subplots(1, len(widths), width_ratios=widths)
    _thumbnails(left, shapes)
    for ax, (n, share, title, colours) in zip(grid, panels, strict=True):
        wide = rows[rows["n"] == n].pivot(index="population", columns="method", values=share)
        _paint(ax, 100 * wide.reindex(index=list(shapes), columns=methods).to_numpy(float), colours)
        ax.set_xticks(range(len(names)), names, rotation=90, size="small", parse_math=False)
        ax.tick_params(top=False, labeltop=True, bottom=False, labelbottom=False)
        ax.set_title(f"{title}, %\nn = {n:,}", loc="left", size="medium", weight="bold")
    for ax in figure.axes:
        for y in np.flatnonzero(np.diff([min(shape["modes"], 3) for shape in shapes.values()])):
            ax.axhline(y + 0.5, color="black", lw=1)
    figure.supxlabel(
        f"Methods are in order of rank, with their scores: {ranked_on.lower()}.\n"
        "Thumbnails show the square root of the density.",
        size="small",
        color=GREY,
    )
    return figure


def _name(place: int, entry: Json, samples: int) -> str:
    name = f"{place} {legible(entry['title'], entry['method'])}, {100 * entry['score']:.0f}"
    caveats = [f"failed on {100 * entry['failed']:.3g}%"] * bool(entry["failed"])
    caveats += [f"{entry['samples'][1]} samples"] * bool(entry["samples"][1] < samples)
    return f"{name} ({', '.join(caveats)})" if caveats else name


def _paint(ax: Axes, shares: np.ndarray, colours: str) -> None:
    # The root spreads out the low rates, where 5% and 15% of false modes must look different.
    depth = np.sqrt(shares / 100) if colours == "Oranges" else shares / 100
    ax.imshow(depth, cmap=colours, vmin=0, vmax=1.1, aspect="auto")
    for (y, x), share in np.ndenumerate(shares):
        ink, text = "white" if depth[y, x] > 0.65 else "black", f"{share:.0f}".replace("nan", "")
        ax.text(x, y, text, ha="center", va="center", color=ink, size=7, in_layout=False)
    ax.set_yticks([])


def _thumbnails(ax: Axes, shapes: Json) -> None:
    for y, (name, shape) in enumerate(shapes.items()):
        if "components" not in shape:  # each sample has a density of its own
            continue
        try:
            heights = _outline(name, shape)
        except PipelineError:  # a discrete population has no density
            continue
        top = y + 0.42 - 0.84 * heights
        ax.fill_between(np.linspace(0, 1, top.size), y + 0.42, top, color=GREY, lw=0.4)
    name_rows(ax, (f"{legible(s['title'], name)} ({s['modes']})" for name, s in shapes.items()))
    ax.tick_params(length=0, labelbottom=False, labelsize="small")
    ax.set_title("Population (modes)", loc="right", size="medium", weight="bold")
    ax.spines[:].set_visible(False)


def _outline(name: str, shape: Json) -> np.ndarray:
    """The root of the density, from 0 to 1, over all but its tails."""
    law = density(build_components(shape["components"], name))
    grid = law.grid(200)
    low, lower, upper, high = np.interp([0.002, 0.25, 0.75, 0.998], law.cdf(grid), grid)
    if shape["modes"] == 1:  # or a heavy tail would leave a spike
        low, high = max(low, lower - 6 * (upper - lower)), min(high, upper + 6 * (upper - lower))
    margin = 0.04 * (high - low)
    masses = np.diff(law.cdf(np.linspace(low - margin, high + margin, 200))).clip(0)
    return np.sqrt(masses / masses.max())
