"""Colours and axes that all the plots share."""

import re
from typing import Any

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.ticker import (
    AutoLocator,
    FuncFormatter,
    LogLocator,
    MultipleLocator,
    NullFormatter,
    StrMethodFormatter,
)

from .._data.units import clock

BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
SKY, PURPLE, GREY = "#56B4E9", "#CC79A7", "#666666"
GROUPS = (BLUE, ORANGE, GREEN, PURPLE, SKY, VERMILION)
# For users' text, which may hold dollar signs, or letters that TeX cannot set however escaped
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}
_CLOCK_STEPS = [unit * n for unit in (1, 60) for n in (1, 2, 5, 10, 15, 30)]
_CLOCK_STEPS += [3600 * n for n in (1, 2, 3, 6, 12, 24, 48, 120)]


def escaped(label: str) -> str:
    """One of our own labels, as TeX needs it if it sets the text."""
    return re.sub(r"[%_]", r"\\\g<0>", label) if rcParams["text.usetex"] else label


def time_axis(ax: Axes, layout: str | None) -> None:
    """Write the seconds on the x axis in this `layout`, if there is one, at round times."""
    if not layout:
        return
    ax.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: clock(seconds, layout)))
    low, high = ax.get_xlim()
    steps = [step for step in _CLOCK_STEPS if 2 < (high - low) / step < 8]
    if steps and isinstance(ax.xaxis.get_major_locator(), AutoLocator):
        ax.xaxis.set_major_locator(MultipleLocator(steps[0]))


def axes(ax: Axes | None, xlabel: str, ylabel: str) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.figure(figsize=(7, 4), layout="constrained").add_subplot()
    ax.set_xlabel(xlabel, **LITERAL)
    ax.set_ylabel(ylabel)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def bandwidth_axes(ax: Axes | None, xlabel: str) -> Axes:
    ax = axes(ax, xlabel, "bandwidth")
    ax.set_yscale("log")
    ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    ax.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    ax.yaxis.set_minor_formatter(NullFormatter())
    return ax
