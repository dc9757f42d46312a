"""An `Analysis` as a notebook shows it: the verdict, a small table, the picture and the notes."""

import base64
import io
from html import escape
from typing import TYPE_CHECKING

from .._data.wording import percent
from .._valley.results import Peak
from . import text

if TYPE_CHECKING:
    from .result import Analysis


def _tag(name: str, words: str) -> str:
    # Notebooks would set what stands between two dollar signs as mathematics.
    return f"<{name}>{escape(words).replace('$', '<span>$</span>')}</{name}>"


def _picture(result: "Analysis") -> str:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.4), layout="constrained")
    result.plot(figure.add_subplot())
    figure.savefig(image := io.BytesIO(), format="png", dpi=110)
    data = base64.b64encode(image.getvalue()).decode()
    return f'<img alt="The histogram and its modes" src="data:image/png;base64,{data}">'


def html(result: "Analysis") -> str:
    head = ["", "position", f"{100 - 100 * result.alpha:.10g}% interval", "share"]
    rows = ["".join(_tag("th", name) for name in head)]
    for name, point in text.in_order(result):
        name += " (spike)" * (isinstance(point, Peak) and point.spike)
        share = percent(point.share, 1) if isinstance(point, Peak) else ""
        cells = name, text.position(result, point), text.interval(result, point), share
        rows.append("".join(_tag("td", cell) for cell in cells))
    said = "".join(_tag("p", line) for line in text.opening(result))
    table = "".join(f"<tr>{row}</tr>" for row in rows)
    notes = "".join(_tag("li", note) for note in (*text.steps(result), *result.notes))
    return (
        f'<div class="tex2jax_ignore mathjax_ignore">{said}<table>{table}</table>'
        f"{_picture(result)}<ul>{notes}</ul></div>"
    )
