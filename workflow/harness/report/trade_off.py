"""Each method's false modes against its right counts."""

from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from critband.plot.style import GREY, GROUPS, axes
from workflow.harness.leaderboard.scores import headline, ranking
from workflow.harness.report.figures import legible, notice, small_figure


def trade_off(rows: pd.DataFrame) -> Figure:
    """`rows` is the leaderboard's CSV file."""
    ranked_on, rows = headline(rows)
    if not (ranked := ranking(rows)):
        return notice("No method has been run on every population.")
    figure = small_figure(3.7 + 0.09 * len(ranked))
    ax = axes(figure.subplots(), "too many modes, %: the mean, and a line to the worst", "score, %")
    styles = zip(cycle(GROUPS), cycle("osD^v"))
    for place, (entry, (colour, marker)) in enumerate(zip(ranked, styles, strict=False), 1):
        mean, worst, score = (100 * entry[key] for key in ("too_many", "worst", "score"))
        label = f"{place} {legible(entry['title'], entry['method'])}"
        ax.plot([mean, worst], [score, score], "-|", color=colour, lw=0.8, ms=5)
        ax.plot(mean, score, marker, color=colour, ms=6, label=label, clip_on=False, zorder=3)
        ax.annotate(
            str(place), (mean, score), (-5, 2), textcoords="offset points", ha="right", size=7
        )
    for level in rows["level"].dropna().unique():
        ax.axvline(100 * level, color=GREY, lw=1, linestyle=":")
    # The root spreads out the low rates, where 2% and 10% must look different.
    ax.set_xscale(
        "function", functions=(lambda x: np.sign(x) * np.sqrt(abs(x)), lambda x: x * abs(x))
    )
    ax.set(xlim=(-0.3, 102), xticks=[0, 1, 5, 10, 25, 50, 100])
    ax.set_title(f"{ranked_on}: best at the top left", size="medium")
    ax.grid(alpha=0.2)
    for text in figure.legend(
        loc="outside lower center", ncols=2, frameon=False, fontsize="small"
    ).get_texts():
        text.set_parse_math(False)
    return figure
