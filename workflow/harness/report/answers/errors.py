"""How often each test claims a mode that is not there, and finds one that is."""

import re
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from critband.plot.style import BLUE, GREY, VERMILION, axes
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.figures import name_rows, small_figure
from workflow.harness.tables.calibration import TEST_HEADINGS
from workflow.harness.tables.reading import in_words

_answer = partial(Answer, "How often is it wrong?", ["calibration", "counts", "coverage"])


def answer(evidence: Evidence) -> Answer:
    stored = evidence.tables["calibration"]
    table = stored.frame()
    if table.empty or not (table["null"] == "true").any():
        return _answer("False alarms have not been measured. The target studies does that.")
    # The table may be older than the study file, so the level is the one that the table states.
    stated = re.search(r"at the (\S+)% level", " ".join(stored.notes))
    level = float(stated[1]) if stated else None
    nulls = table.query("null == 'true'")
    test = "analyze" if "analyze" in set(nulls["test"]) else nulls["test"].iloc[0]
    own, others = nulls[nulls["test"] == test], nulls[nulls["test"] != test]
    counted = _counted(evidence, level) if test == "analyze" else pd.DataFrame()
    rates = pd.concat([own.assign(table="calibration"), counted], ignore_index=True)
    worst = rates.loc[rates["rejection_rate"].idxmax()]
    where = "calibration and counts tables" if len(counted) else "calibration table"
    sentence = (
        f"{f'At the {level:g}% level, ' if level else ''}{test} claims a mode too many in at most "
        f"{worst['rejection_rate']:.1%} of samples, over the {len(rates):,} rates of the {where}."
    )
    remarks = [
        f"That is on {_cell(worst)} in {worst['table']}, from {worst['samples']:,} samples; its "
        f"95% interval is {worst['ci_low']:.1%} to {worst['ci_high']:.1%}."
    ]
    if "refused" in own and (refused := own["refused"].sum()):
        sentence += (
            f" But it refused {refused:,} of the {own['samples'].sum():,} samples behind "
            "calibration's rates, and those count as right."
        )
    if len(others):
        most = others.groupby("test", sort=False)["rejection_rate"].max()
        said = "; ".join(f"{TEST_HEADINGS.get(t, t)} {rate:.0%}" for t, rate in most.items())
        remarks.append(f"The other tests at their worst in calibration: {said}.")
    if len(power := table[(table["null"] == "false") & (table["test"] == test)]):
        weakest = power.loc[power["rejection_rate"].idxmin()]
        remarks.append(
            f"It errs the other way too: on {_cell(weakest)}, it misses a real mode in "
            f"{1 - weakest['rejection_rate']:.0%} of samples."
        )
    remarks.append(
        "The default run does not repeat the studies: these are their figures as last made."
    )
    return _answer(sentence, remarks, _chart(table, level))


def _counted(evidence: Evidence, level: float | None) -> pd.DataFrame:
    """analyze's rates of too many modes at this level in `counts`, under calibration's names."""
    table = evidence.tables["counts"].frame()
    if table.empty:
        return table
    rows = table.dropna(subset="too_many")
    if level:
        rows = rows[np.isclose(100 * rows["alpha"], level)]
    return rows.rename(columns={"too_many": "rejection_rate"}).assign(table="counts")


def _cell(row: pd.Series) -> str:
    return f"“{in_words(row['population'])}” with n = {row['n']:,}"


def _chart(table: pd.DataFrame, level: float | None) -> Figure:
    tests = list(table["test"].unique())
    figure = small_figure(1.2 + 0.3 * len(tests))
    panels = (("true", "false alarms, %", VERMILION), ("false", "real modes found, %", BLUE))
    grid = figure.subplots(1, 2, sharey=True)
    for ax, (null, label, colour) in zip(grid, panels, strict=True):
        rows = table[table["null"] == null]
        y = np.array([tests.index(test) for test in rows["test"]])
        axes(ax, label, "").plot(
            100 * rows["rejection_rate"], y, "o", color=colour, ms=4, alpha=0.4
        )
        ax.set(xlim=(-4, 104), xticks=[0, 50, 100])
        ax.grid(axis="y", alpha=0.25)
    if level:
        grid[0].axvline(level, color=GREY, lw=1, linestyle=":")
        grid[0].set_xticks([level, 50, 100])
    name_rows(grid[0], (TEST_HEADINGS.get(test, test) for test in tests))
    figure.suptitle("One dot for each population and size of calibration", size="medium")
    return figure
