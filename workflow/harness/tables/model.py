"""A table, apart from any file format."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Self

from workflow.harness.common.jobs import Json

# Stands where a solver reported failure, so that no such number is ever printed.
UNRESOLVED = "unresolved"

# What a table is built from: the results of each stage, by stage and then by case.
Results = Mapping[str, Mapping[str, Json]]


@dataclass(frozen=True)
class View:
    """Part of a table, as people read it. `columns` maps a row's key to a heading and a spec.

    Where the rows' `section` changes, a line with that text sets them apart.
    """

    title: str
    columns: Mapping[str, tuple[str, str]]
    rows: Sequence[Json]

    def cells(self) -> list[list[str]]:
        """Return the rows as they are printed. A missing value is an empty cell."""
        specs = {name: spec for name, (_, spec) in self.columns.items()}
        return [[_cell(row.get(name), spec) for name, spec in specs.items()] for row in self.rows]

    def without_blank_paper(self) -> "View":
        """Leave out any column of the paper's values in which no row has one."""
        kept = {
            name: column
            for name, column in self.columns.items()
            if column[0] != "In the paper" or any(row.get(name) is not None for row in self.rows)
        }
        return View(self.title, kept, self.rows)

    def sections(self) -> dict[int, str]:
        """Return the line that goes before each row that starts a section, if there are several."""
        names = [row.get("section", "") for row in self.rows]
        starts = {i: name for i, name in enumerate(names) if i == 0 or name != names[i - 1]}
        return starts if len(starts) > 1 else {}


@dataclass(frozen=True)
class Table:
    """`columns` maps each name to a format spec for its numbers; "" marks a column of text.

    A `timed` table changes from run to run, so it is never called stale. `views` arrange the
    content for reading; the CSV file, which programs read, never uses them.
    """

    title: str
    columns: dict[str, str]
    rows: Sequence[Json]
    notes: Sequence[str] = field(default_factory=list)
    timed: bool = False
    views: Sequence[View] = ()

    def whole(self) -> View:
        return View("", {name: (name, spec) for name, spec in self.columns.items()}, self.rows)

    def for_reading(self) -> list[View]:
        return [view.without_blank_paper() for view in self.views if view.rows] or [self.whole()]

    def cells(self) -> list[list[str]]:
        return self.whole().cells()


class Place(float):
    """A position known to within `step`, which gets more than six digits if it is far from 0."""

    step: float

    def __new__(cls, value: float, step: float) -> Self:
        place = super().__new__(cls, value)
        place.step = step
        return place

    def __format__(self, spec: str) -> str:
        digits = Decimal(self).adjusted() - Decimal(self.step).adjusted() + 1
        return super().__format__(f"#.{min(digits, 17)}g" if self and digits > 6 else spec)


def _cell(value: Any, spec: str) -> str:
    if isinstance(value, str):
        return " ".join(value.split())
    if value is None or math.isnan(value):
        return ""
    return format(round(value) if spec.endswith("d") else value, spec).removesuffix(".")


def resolved(values: Json) -> Json:
    """Mark the values that a solver did not vouch for."""
    return {name: UNRESOLVED if value is None else value for name, value in values.items()}


def prefixed(prefix: str, values: Json) -> Json:
    return {f"{prefix}_{name}": value for name, value in values.items()}


def bound(difference: float, floor: float) -> float:
    """Round up to a power of ten, at least `floor`: round-off differs between CPUs."""
    return 10.0 ** math.ceil(math.log10(difference)) if difference > floor else floor
