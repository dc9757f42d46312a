"""A design's table: each method's size and power, at each level."""

from collections.abc import Iterator, Sequence
from statistics import fmean

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.grids import parameter_value
from workflow.harness.methods.notes import answered, method_notes
from workflow.harness.studies import trials
from workflow.harness.studies.adjusting import adjusted_power, critical_value
from workflow.harness.studies.runner import gathered
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, interval, percent, side_by_side

_ENDS = ("", "_low", "_high")
_COLUMNS = (
    {"modes": "d", "n": "d", "recorded_as": "", "alpha": "g", "samples": "d"}
    | {f"{name}{end}": ".4f" for name in ("rejects", "adjusted") for end in _ENDS}
    | {f"critical_value{end}": "#.4g" for end in _ENDS}
    | {"failed": ".4f", "measures": ""}
)
_SUMMARY = {
    "title": ("Method", ""),
    "size": ("Size: mean", ".1%"),
    "worst": ("Size: worst", ".1%"),
    "power": ("Power", ".1%"),
    "adjusted": ("Adjusted power", ".1%"),
    "failed": ("Failed", ".1%"),
}
_ADJUSTED = (
    "Adjusted power compares the tests at equal error rates. Each rejects at the p-value that "
    "gives it exactly the level, in these samples, on {}, at the same n and recording. The "
    "interval is approximate, and includes the error of that threshold."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    (study,) = results["study"].values()
    cells = gathered(trials.cells(study), results["rows"])
    rows, shapes, nulls = design_rows(study, cells), study["shapes"], study["adjust_to"]
    notes = [
        f"The null hypothesis is at most {study['mod0']} mode{'s' * (study['mod0'] > 1)}. Every "
        f"method gets the same {study['samples']:,} samples of each population, at each size. A "
        "test rejects when its p-value is at most the level, and a method that only counts when it "
        "finds more modes. A failure is no rejection. The summary has means over the populations.",
        *method_notes(study, cells),
    ]
    if any("adjusted" in row for row in rows):
        worst = f"the worst of {len(nulls)} populations under the null"
        notes.append(_ADJUSTED.format(worst if nulls[1:] else shapes[nulls[0]]["title"]))
    parameters = dict.fromkeys(parameter_columns(study).values(), ".15g")
    columns = {"method": "", "population": ""} | parameters | _COLUMNS
    views = list(_views(study, rows))
    return Table(study["title"], columns, rows, [*notes, INTERVAL_NOTE], views=views)


def parameter_columns(study: Json) -> dict[str, str]:
    names = (name for shape in study["shapes"].values() for name in shape.get("parameters", ()))
    taken = {"method", "population", "point", *_COLUMNS}
    return {name: f"grid_{name}" if name in taken else name for name in names}


def p_values(cell: Json) -> np.ndarray:
    """A failure rejects at no level."""
    return np.array([row.get("p_value", np.inf) for row in answered(cell)])


def design_rows(study: Json, cells: list[Json]) -> list[Json]:
    """`point` is the name of a row's shape, and `population` that of its whole grid."""
    cells, columns, rows = list(filter(answered, cells)), parameter_columns(study), []
    nulls: dict[tuple[object, ...], list[np.ndarray]] = {}
    for cell in (cell for cell in cells if cell["population"] in study["adjust_to"]):
        nulls.setdefault(_setting(cell), []).append(p_values(cell))
    for cell in cells:
        shape, given = study["shapes"][cell["population"]], answered(cell)
        row = {key: cell[key] for key in ("method", "n", "recorded_as")}
        row |= {"point": cell["population"], "population": shape.get("family", cell["population"])}
        row |= {columns[k]: parameter_value(v) for k, v in shape.get("parameters", {}).items()}
        row |= {"modes": shape["modes"], "samples": len(given)}
        row |= {"measures": "size" if shape["modes"] <= study["mod0"] else "power"}
        row |= {"failed": fmean("failure" in sample for sample in given)}
        found = _levels(study, cell, row["measures"], nulls.get(_setting(cell), []))
        rows += [row | level for level in found]
    return rows


def _setting(cell: Json) -> tuple[object, ...]:
    return cell["method"], cell["n"], cell["recorded_as"]


def _levels(study: Json, cell: Json, measures: str, nulls: list[np.ndarray]) -> Iterator[Json]:
    def named(name: str, values: Sequence[float]) -> Json:
        return {f"{name}{end}": value for end, value in zip(_ENDS, values, strict=True)}

    def rejects(count: int) -> Json:
        return named("rejects", (count / len(given), *interval(count, len(given))))

    entrant, given, p = study["entrants"][cell["method"]], answered(cell), p_values(cell)
    if not entrant["tests"]:
        more = sum(row.get("count", 0) > study["mod0"] for row in given)
        yield {"alpha": entrant["level"]} | rejects(more)
        return
    statistics = [row["statistic"] for row in given if row.get("statistic") is not None]
    for alpha in study["alpha"]:
        row = {"alpha": alpha} | rejects(int(np.sum(p <= alpha)))
        if measures == "power" and nulls:
            row |= named("adjusted", adjusted_power(p, nulls, alpha))
        # With fewer, not even the largest would bound the critical value with 97.5% confidence.
        if measures == "size" and len(statistics) * min(alpha, 1 - alpha) >= 4:
            row |= named("critical_value", critical_value(statistics, alpha))
        yield row


def _section(row: Json) -> str:
    level = f"at the {100 * row['alpha']:g}% level" if row["alpha"] else "with no stated level"
    way = f", recorded as {row['recorded_as']}" * (row["recorded_as"] != "exact")
    return f"n = {row['n']:,}{way}, {level}"


def _views(study: Json, rows: list[Json]) -> Iterator[View]:
    ways = study["recorded_as"]
    rows = sorted(rows, key=lambda r: (r["n"], ways.index(r["recorded_as"]), r["alpha"] or 2))
    rows = [row | {"section": _section(row)} for row in rows]
    only = f", {rows[0]['section']}" if len({row["section"] for row in rows}) == 1 else ""
    yield View(f"Summary{only}", _SUMMARY, list(_summary(study, rows)))
    for title, measures, name in (
        ("Size (%)", "size", "rejects"),
        ("Power (%)", "power", "rejects"),
        ("Power adjusted to true size (%)", "power", "adjusted"),
        ("Critical values of the statistic", "size", "critical_value"),
    ):
        own = [row for row in rows if row["measures"] == measures and name in row]
        spread = (
            row | {"label": study["shapes"][row["point"]]["title"], f"of {row['method']}": text}
            for row, text in ((row, _text(row, name)) for row in own)
        )
        shown = {f"of {r['method']}": (study["entrants"][r["method"]]["title"], "s") for r in own}
        columns = {"label": ("Population", ""), "modes": ("Modes", "d")} | shown
        yield View(title + only, columns, side_by_side(spread, ["section", "point"]))


def _text(row: Json, name: str) -> str:
    value, low, high = (row[f"{name}{end}"] for end in _ENDS)
    if name == "critical_value":
        return f"{value:#.4g} ({low:#.4g} to {high:#.4g})"
    return percent({name: value, "ci_low": low, "ci_high": high}, name)


def _summary(study: Json, rows: list[Json]) -> Iterator[Json]:
    groups: dict[tuple[str, str], list[Json]] = {}
    for row in rows:
        groups.setdefault((row["section"], row["method"]), []).append(row)
    for (section, method), own in groups.items():
        shares = {k: [r["rejects"] for r in own if r["measures"] == k] for k in ("size", "power")}
        shares |= {k: [row[k] for row in own if k in row] for k in ("adjusted", "failed")}
        row = {"section": section, "title": study["entrants"][method]["title"]}
        row |= {name: fmean(values) for name, values in shares.items() if values}
        yield row | {"worst": max(shares["size"], default=None)}
