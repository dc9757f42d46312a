"""How often recording makes `analyze` find too many modes, and how much power it costs."""

from collections.abc import Sequence

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies import recordings
from workflow.harness.studies.runner import gathered
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, rate, side_by_side
from workflow.harness.tables.reading import in_words

COLUMNS = {"question": "", "recorded_as": "", "n": "d", "samples": "d"} | dict.fromkeys(
    ("rate", "ci_low", "ci_high"), ".4f"
)
_TITLES = {"level": "Too many modes (%)", "power": "Both modes found (%)"}
_METHOD = (
    "Each cell has {samples:,} samples, analyzed at the {alpha:.0%} level with at most {resamples} "
    "resamples. Each sample has a random density and a random recording of its own. For the level, "
    "a third each are step densities with one mode, and smooth ones with one and with two; the "
    "coarsest common step is {level[0]:g} to {level[1]:g} standard deviations of the narrowest "
    "group. For power they are smooth with two modes, and the step is {power[0]:g} to "
    "{power[1]:g}. All kinds of recording share their true values. The method was settled on other "
    "seeds."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    study = results["study"]["recordings"]
    rows = [
        cell
        | rate(
            "rate", cell["too_many" if cell["question"] == "level" else "found"], cell["samples"]
        )
        for cell in gathered(recordings.cells(study), results["rows"], "too_many", "found")
    ]
    keys = {"label": ("Recorded as", "")}
    sizes = {f"n{n}": (f"n = {n:,}", "s") for n in study["sizes"]}
    views = []
    for question, title in _TITLES.items():
        own = (
            {"label": in_words(row["recorded_as"]), f"n{row['n']}": percent(row, "rate")}
            for row in rows
            if row["question"] == question
        )
        views.append(View(title, keys | sizes, side_by_side(own, ["label"])))
    notes = [*_verdicts(study, rows), _METHOD.format_map(study), INTERVAL_NOTE]
    return Table("How analyze fares on recorded data", COLUMNS, rows, notes, views=views)


def _verdicts(study: Json, rows: list[Json]) -> list[str]:
    exact = {
        (r["question"], r["n"]): r["rate"] for r in rows if r["recorded_as"] == recordings.EXACT
    }
    own = [row for row in rows if row["recorded_as"] != recordings.EXACT]
    level = [(r["rate"], r) for r in own if r["question"] == "level"]
    lost = [
        (exact["power", r["n"]] - r["rate"], r)
        for r in own
        if r["question"] == "power" and ("power", r["n"]) in exact
    ]
    said = []
    for what, found, target in (
        ("Too many modes are found in", level, study["too_many_at_most"]),
        ("Against the unrecorded values, power falls by", lost, study["power_lost_at_most"]),
    ):
        if found:
            most, row = max(found, key=lambda pair: pair[0])
            said.append(
                f"{what} {np.mean([share for share, _ in found]):.1%} of samples on average, and "
                f"at most {most:.1%} ({row['recorded_as'].replace('_', ' ')}, n = {row['n']:,}). "
                f"{sum(share > target + 1e-9 for share, _ in found)} of {len(found)} cells are "
                f"over the target of {target:.0%}."
            )
    return said
