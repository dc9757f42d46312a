"""How much faster than R, as last measured."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from critband.plot.style import BLUE, VERMILION, axes
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.figures import name_rows, small_figure
from workflow.harness.tables.reading import three_digits

_answer = partial(
    Answer, "How fast is it?", ["speed_against_r", "runtime", "scalability", "benchmarks"]
)


def answer(evidence: Evidence) -> Answer:
    stored = evidence.tables["speed_against_r"]
    table = stored.frame()
    if table.empty:
        return _answer("R has not been timed. A run with live multimode does that.")
    rows = table.dropna(subset="case").query("pairing == 'like for like'")
    medians = rows.groupby("function", sort=False)["speedup"].median()
    tests = medians[medians.index.str.contains("test")]
    solver = three_digits(medians["critical_bandwidth"])
    sentence = f"critband finds the critical bandwidth {solver} times as fast as R's multimode"
    if len(tests):
        least, most = three_digits(tests.min()), three_digits(tests.max())
        sentence += f", and runs the tests {least} to {most} times as fast"
    where = "; ".join(
        f"{m} on {d}" for m, d in dict.fromkeys(zip(rows["machine"], rows["date"], strict=True))
    )
    remarks = [f"Medians over {rows['case'].nunique()} cases, on one thread. Measured: {where}."]
    if stored.made_by:
        remarks.append("This run did not time R: these are the figures kept from that one.")
    elif "r_source" in rows and (kept := rows.query("r_source == 'recorded'")["case"].nunique()):
        remarks.append(f"The timings of {kept} of those cases are recorded ones, not this run's.")
    missed = rows.query("target_met == 'no'").groupby("function", sort=False).size()
    if len(missed):
        counts = "; ".join(f"{name.partition(',')[0]} ({count})" for name, count in missed.items())
        remarks.append(f"Targets missed, and on how many cases: {counts}.")
    return _answer(sentence + ".", remarks, _chart(rows))


def _chart(rows: pd.DataFrame) -> Figure:
    groups = list(rows.groupby("function", sort=False))
    figure = small_figure(1.2 + 0.33 * len(groups))
    ax = axes(figure.subplots(), "times as fast as R", "")
    for y, (_, group) in enumerate(groups):
        heights = np.full(len(group), y)
        dots = ax.plot(group["speedup"], heights, "o", color=BLUE, ms=5, alpha=0.5)
        marks = ax.plot(group["target"], heights, "|", color=VERMILION, ms=14, mew=2)
    ax.set_xscale("log")
    ax.set_xlim(left=min(1, rows["speedup"].min() / 2))
    ax.locator_params(axis="x", numticks=4)
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.grid(alpha=0.25)
    name_rows(ax, (name.partition(",")[0] for name, _ in groups))
    figure.legend(
        [*dots, *marks], ["one case", "target"], loc="outside upper center", ncols=2, frameon=False
    )
    return figure
