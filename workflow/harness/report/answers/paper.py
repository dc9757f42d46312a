"""Whether the mean critical bandwidths are those that the paper prints."""

import math
import textwrap
from decimal import Decimal, InvalidOperation
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from critband.plot.style import BLUE, GREY, ORANGE, axes
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.figures import drawable, name_rows, small_figure
from workflow.harness.tables.reading import in_reading_order, labels

_answer = partial(
    Answer, "Does critband reproduce the paper?", ["validation", "gmm", "applications"]
)
_MEANS = {"paper_h_crit_mean": "paper", "prominent_h_crit_mean": "ours", "h_crit_mean": "exact"}


def answer(evidence: Evidence) -> Answer:
    rows = _published(evidence)
    if rows.empty:
        return _answer("No case of this run has a critical bandwidth from the paper.")
    places = rows["places"]
    # Half a unit more, because the paper's value is itself rounded.
    close = (rows["ours"] - rows["paper"]).abs() <= 1.5 * 10.0**-places
    sentence = (
        f"With the paper's 1% prominence filter, the mean critical bandwidth is as printed, to the "
        f"last digit or one off, on {close.sum()} of its {len(rows)} cases."
    )
    remarks = [
        f"{title}: {'unresolved' if math.isnan(ours) else f'{ours:.{max(digits, 0)}f}'} "
        f"against the printed {paper:.{max(digits, 0)}f}."
        for (title, paper, ours), digits in zip(
            rows.loc[~close, ["paper", "ours"]].itertuples(), places[~close], strict=True
        )
    ]
    remarks.append(
        "The paper does not state its filter. By default critband counts every local maximum, as "
        "R does, which never gives a smaller bandwidth."
    )
    return _answer(sentence, remarks, _chart(rows), "good" if close.all() else "partial")


def _published(evidence: Evidence) -> pd.DataFrame:
    """The three means of each case that the paper prints one for, and its places, by title."""
    table = evidence.tables["validation"].frame()
    if table.empty:
        return table
    means = table.set_index("case")[list(_MEANS)].apply(pd.to_numeric, errors="coerce")
    cases = [case for case in in_reading_order(evidence.cases) if case.from_the_paper]
    ordered = means.reindex([case.name for case in cases])
    ordered["places"] = [_places(case.printed_mean) for case in cases]
    return ordered.rename(index=labels(evidence.cases), columns=_MEANS).query("paper > 0")


def _places(printed: str) -> int:
    """The decimal places of a printed value, taken to have three digits at least."""
    try:
        number = Decimal(printed)
    except InvalidOperation:  # none, or a fraction
        return 3
    return max(-int(number.as_tuple().exponent), 2 - number.adjusted())


def _chart(rows: pd.DataFrame) -> Figure:
    figure = small_figure(1.1 + 0.235 * len(rows))
    ax = axes(figure.subplots(), "difference from the paper, %", "")
    for column, label, colour, marker in (
        ("ours", "with the paper's filter", BLUE, "o"),
        ("exact", "every local maximum", ORANGE, "D"),
    ):
        above = 100 * (rows[column] / rows["paper"] - 1)
        ax.plot(above, np.arange(len(rows)), marker, color=colour, ms=5, label=label)
    ax.axvline(0, color=GREY, lw=1, zorder=0)
    ax.grid(axis="y", alpha=0.25)
    titles = (textwrap.shorten(title, 32, placeholder="...") for title in rows.index)
    name_rows(ax, (t if drawable(t) else f"case {i}" for i, t in enumerate(titles, 1)))
    figure.legend(loc="outside upper center", ncols=2, frameon=False)
    return figure
