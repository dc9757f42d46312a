"""How often each interval holds the population's critical bandwidth, and how long it is."""

import math
from collections.abc import Sequence

from critband.inference.intervals import INTERVALS
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.solving.population import population_h_crit
from workflow.harness.studies import coverage
from workflow.harness.studies.runner import gathered
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, rate, side_by_side
from workflow.harness.tables.reading import CASE, by_case, in_words, labels

_KEYS = {"case": "", "sampling": "", "population_h_crit": "#.4g"}
COLUMNS = _KEYS | {
    "interval": "",
    "samples": "d",
    "coverage": ".3f",
    "ci_low": ".3f",
    "ci_high": ".3f",
    "mean_length": "#.3g",
    "too_low": "d",
    "too_high": "d",
    "failed": "d",
}


def build(cases: Sequence[Case], results: Results) -> Table:
    study, mixtures = results["study"]["coverage"], {case.name: case.components for case in cases}
    rows = [
        _row(cell | {"population_h_crit": population_h_crit(mixtures[cell["case"]])}, interval)
        for cell in gathered(coverage.cells(study, cases), results["rows"])
        for interval in INTERVALS
    ]
    methods = list(dict.fromkeys(row["interval"] for row in rows))
    notes = [
        f"Each {100 * study['level']:g}% interval uses {study['resamples']} resamples, on the same "
        f"{study['samples']:,} samples of the case's size. "
        "All but subsampling come from one set of replicates.",
        "iid samples are independent draws, as users' data are. fixed samples keep the case's "
        "component sizes, so they vary less than the bootstrap assumes and are the easier test.",
        INTERVAL_NOTE + " Its columns too_low and too_high count the intervals that lie wholly "
        "below and above the population's value.",
        *(_summary(sampling, methods, rows) for sampling in study["sampling"] if rows),
        "widened is the default. Its two constants were chosen on the twelve mixtures that ship as "
        "cases, with other seeds, so it may cover less often on other shapes.",
    ]
    studied = {row["case"] for row in rows}
    if left_out := [title for name, title in labels(cases).items() if name not in studied]:
        notes.append(f"Left out, as not normal mixtures: {', '.join(left_out)}.")
    if failed := sum(row["failed"] for row in rows):
        notes.append(f"{failed} intervals could not be computed, and count as misses.")
    views = _views(cases, rows, methods)
    return Table(
        "Coverage of the intervals for the critical bandwidth", COLUMNS, rows, notes, views=views
    )


def _views(cases: Sequence[Case], rows: list[Json], methods: list[str]) -> list[View]:
    spread = (
        row
        | {row["interval"]: percent(row, "coverage")}
        | {f"{row['interval']}_length": row["mean_length"]}
        for row in rows
    )
    wide = by_case(cases, side_by_side(spread, list(_KEYS)))
    headings = {method: "BCa" if method == "bca" else in_words(method) for method in methods}
    truth = {"population_h_crit": ("Population's bandwidth", "#.4g")}
    measures = {
        "Coverage (%)": CASE | {m: (heading, "s") for m, heading in headings.items()},
        "Mean length": CASE | truth | {f"{m}_length": (h, "#.3g") for m, h in headings.items()},
    }
    return [
        View(f"{title}, {kind} sampling", columns, [r for r in wide if r["sampling"] == kind])
        for title, columns in measures.items()
        for kind in dict.fromkeys(row["sampling"] for row in rows)
    ]


def _row(cell: Json, interval: str) -> Json:
    ends = [row["ends"][interval] for row in cell["rows"] if interval in row["ends"]]
    truth, samples = cell["population_h_crit"], cell["samples"]
    too_low, too_high = sum(high < truth for _, high in ends), sum(low > truth for low, _ in ends)
    length = math.fsum(high - low for low, high in ends) / len(ends) if ends else None
    return {
        **cell,
        **rate("coverage", len(ends) - too_low - too_high, samples),
        "interval": interval,
        "mean_length": length,
        "too_low": too_low,
        "too_high": too_high,
        "failed": samples - len(ends),
    }


def _summary(sampling: str, methods: list[str], rows: list[Json]) -> str:
    said = []
    for method in methods:
        group = [row for row in rows if (row["sampling"], row["interval"]) == (sampling, method)]
        mean = math.fsum(row["coverage"] for row in group) / len(group)
        worst = min(group, key=lambda row: row["coverage"])
        said.append(f"{method} {mean:.1%} and {worst['coverage']:.1%} ({worst['case']})")
    return f"Mean and least coverage over the cases, {sampling} sampling: {'; '.join(said)}."
