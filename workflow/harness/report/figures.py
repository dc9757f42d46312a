"""A case's figure, and how every figure is saved."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from PIL import Image

from critband import plot
from workflow.harness.inputs.cases import Case
from workflow.harness.solving.solvers import analysis


def new_figure(height: float) -> Figure:
    return Figure(figsize=(11, height), dpi=100, layout="constrained")


def small_figure(height: float) -> Figure:
    """A figure whose text can still be read at a phone's width."""
    return Figure(figsize=(5.2, height), dpi=190, layout="constrained")


def notice(text: str) -> Figure:
    """Stands in for a figure that has nothing to show, since Snakemake needs its file."""
    figure = new_figure(1)
    figure.suptitle(text)
    return figure


def drawable(text: str) -> bool:
    """Whether the font has every character, rather than boxes for some."""
    font = get_font(findfont(FontProperties()))
    return all(font.get_char_index(ord(char)) for char in text)


def legible(title: str, name: str) -> str:
    """The title if it can be drawn, or else the name."""
    return title if drawable(title) else name if drawable(name) else ascii(name)


def name_rows(ax: Axes, labels: Iterable[str]) -> None:
    names = list(labels)
    ax.set_yticks(range(len(names)), names, parse_math=False)
    ax.set_ylim(len(names) - 0.5, -0.5)


def case_figure(case: Case, x: np.ndarray) -> Figure:
    """Draw what `analyze` finds, beside the densities around the critical bandwidth."""
    figure = new_figure(3.4)
    left, right = figure.subplots(1, 2)
    plot.analysis(analysis(case, x), ax=left)
    plot.critical_densities(x, ax=right)
    if case.data and case.data.scale:
        right.set_xlabel(f"{case.data.scale['transform']} of the value")
    right.set_title("Around the critical bandwidth", loc="left")
    heading = " ".join(case.title.split())
    if drawable(heading):  # or else it is left to the report's caption
        figure.suptitle(textwrap.fill(heading, 100), parse_math=False)
    return figure


def save(figure: Figure, path: str | Path) -> None:
    """Write a palette PNG, which is far smaller than a full-colour one: figures are committed."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # savefig would draw twice, first for the layout alone
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image.quantize(128, dither=Image.Dither.NONE).save(path)
