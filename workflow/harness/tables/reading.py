"""Arrange rows for people: cases by title, in groups and in the paper's order; plain numbers."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case

# The `group` column of a CSV file, and the heading of those rows, in the order shown.
GROUPS = {"paper": "The paper's cases", "other": "Other cases", "gate": "Cases for the gate alone"}
CASE = {"label": ("Case", "")}


def group(case: Case) -> str:
    return "gate" if case.gate_only else "paper" if case.from_the_paper else "other"


def in_reading_order(cases: Iterable[Case]) -> list[Case]:
    places = list(GROUPS)
    return sorted(cases, key=lambda c: (places.index(group(c)), c.order is None, c.order or 0))


def labels(cases: Sequence[Case]) -> dict[str, str]:
    """Return each case's title, with its name if another case has that title too."""
    uses = Counter(case.title for case in cases)
    return {c.name: c.title if uses[c.title] == 1 else f"{c.title} ({c.name})" for c in cases}


def by_case(cases: Sequence[Case], rows: Sequence[Json]) -> list[Json]:
    """Order the rows by their `case`, and give each its `label` and `section`."""
    titles, own = labels(cases), defaultdict(list)
    for row in rows:
        own[row["case"]].append(row)
    return [
        row | {"label": titles[case.name], "section": GROUPS[group(case)]}
        for case in in_reading_order(cases)
        for row in own[case.name]
    ]


def case_notes(table: str, cases: Sequence[Case], results: Mapping[str, Json]) -> list[str]:
    """Return what the case files say about this table, and what critband warned of."""
    notes, titles = [], labels(cases)
    for case in in_reading_order(cases):
        if table in case.notes:
            notes.append(f"{titles[case.name]}: {case.notes[table]}")
        if table in case.published and not case.from_the_paper:
            said = "its published values, not Zhang and Wang's, are in the table named published."
            notes.append(f"{titles[case.name]}: {said}")
        if warned := results[case.name].get("warnings"):
            said = f"critband gave {', '.join(warned)}; see the case's log."
            notes.append(f"{titles[case.name]}: {said}")
    return notes


def data_notes(cases: Sequence[Case], gate_only: bool = False) -> list[str]:
    """Return what the reader warned of, and how each sample differs from its file.

    With `gate_only`, only for the cases that `validation` leaves out.
    """
    titles = labels(cases)
    read = [(titles[c.name], c.data) for c in cases if c.data and (c.gate_only or not gate_only)]
    return [
        *(f"{title}: the reader warned: {said}" for title, data in read for said in data.warnings),
        *(f"{title}: {said}" for title, data in read for said in data.remarks),
    ]


def in_words(name: str) -> str:
    """Turn a name from a study file, such as ``far_outlier``, into a label."""
    words = name.replace("_", " ")
    return words[:1].upper() + words[1:]


def plus_minus(mean: float | str | None, sd: float | str | None) -> str | None:
    """Give the sd two digits, and the mean as many places."""
    if mean is None or isinstance(mean, str):
        return mean
    if sd is None or isinstance(sd, str) or not sd > 0:
        return f"{mean:.6g}"
    places = 1 - math.floor(math.log10(float(f"{sd:.2g}")))
    if not 0 <= places <= 6:
        return f"{mean:.4g} ± {sd:.2g}"
    return f"{mean:.{places}f} ± {sd:.{places}f}"


def three_digits(value: float | None) -> str | None:
    if value is None:
        return None
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:#.3g}"


def duration(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    rounded = float(f"{seconds:.3g}")
    unit, size = ("s", 1.0) if rounded >= 1 else ("ms", 1e-3) if rounded >= 1e-3 else ("µs", 1e-6)
    return f"{three_digits(rounded / size)} {unit}"
