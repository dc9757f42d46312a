"""The picture of `--plot`."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

import critband

from ..io._5_observations.rows import Rows
from .answers import Answer
from .messages import printable
from .outputs import save

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..analysis.result import Analysis

IMAGES = (".png", ".svg", ".pdf", ".jpg", ".jpeg", ".eps", ".tif", ".tiff")
MOST_GROUPS = 100  # in one picture, which is then about a metre tall
PAGE_GROUPS = 25


def check_size(rows: Rows, target: Path) -> None:
    if len(rows.groups or ()) > MOST_GROUPS and target.suffix.lower() != ".pdf":
        raise ValueError(
            f"{len(rows.groups or ()):,} groups are too many for one picture, which holds "
            f"{MOST_GROUPS}; give --plot a .pdf file, which has {PAGE_GROUPS} to a page"
        )


def _figure(rows: Rows, results: "dict[str, Analysis]") -> "Figure":
    from matplotlib.figure import Figure

    from ..plot.ridges import figure_size

    figure = Figure(figure_size(len(results)) if rows.groups else (7, 4), layout="constrained")
    unit = rows.time_format or rows.unit
    xlabel = printable(rows.name) + f" ({unit})" * bool(unit and unit not in rows.name.split())
    if rows.groups:
        critband.plot.groups(results, xlabel=xlabel, ax=figure.add_subplot())
    else:
        critband.plot.analysis(results[rows.name], xlabel=xlabel, ax=figure.add_subplot())
    return figure


def draw(rows: Rows, found: dict[str, Answer], target: Path) -> None:
    results = [(name, answer.result) for name, answer in found.items() if answer.result]
    file = io.BytesIO()
    try:
        if len(results) <= MOST_GROUPS:
            _figure(rows, dict(results)).savefig(file, format=target.suffix[1:].lower(), dpi=150)
        else:
            from matplotlib.backends.backend_pdf import PdfPages

            with PdfPages(file) as pages:
                for at in range(0, len(results), PAGE_GROUPS):
                    pages.savefig(_figure(rows, dict(results[at : at + PAGE_GROUPS])))
    except RuntimeError as error:  # as when text.usetex is set and TeX is missing
        raise ValueError(f"cannot draw {target}: {error}") from None
    save(target, [file.getvalue()])
