"""Many variables to screen, which are a table's columns or its rows, and their groups."""

from dataclasses import dataclass
from statistics import mode

import numpy as np

from critband.io._2_cells.grid import Floats
from critband.io._2_cells.words import is_label_name
from critband.io._3_table.body import Body
from critband.io._4_numbers.convert import Role, convert
from critband.io._4_numbers.select import aligned_table, find_column
from critband.io._5_observations import tallies, text
from critband.io._5_observations.groups import rows_by_label
from critband.io._5_observations.rows import Groups, read_groups
from critband.io._errors import DataReadError, NotFoundError, listing, quote
from critband.io._options import Options, fold

_NAMING = (Role.TEXT, Role.ID, Role.INDEX, Role.SUSPECT, Role.DATE, Role.COUNTER)


@dataclass(frozen=True)
class Variables:
    """Each has a name and `size` values, or none. `problems` says why, by name."""

    names: list[str]
    values: list[Floats]
    size: int
    problems: dict[str, str]
    groups: Groups | None
    across: list[str]  # the columns that gave each row its values
    units: dict[str, str]
    time_formats: dict[str, str]
    passed_over: dict[str, list[str]]  # the columns that are no measurements, by the reason
    clusters: list[str | None] | None = None


def in_columns(
    body: Body, options: Options, *, by: str | None = None, clusters: str | None = None
) -> Variables:
    """Take each numeric column as a variable."""
    skip = [find_column(body, key) for key in (by, clusters) if key is not None]
    groups = None if by is None else read_groups(body, skip[0])
    table = aligned_table(body, options, skip)
    names = [name for name in table.names if table.skipped.get(name, "empty") == "empty"]
    labels = [body.names[j] for j in skip]
    passed: dict[str, list[str]] = {}
    for name, reason in table.skipped.items():
        if reason != Role.EMPTY.value and name not in labels:
            passed.setdefault(reason, []).append(name)
    values = [table.columns.get(name, np.empty(0)) for name in names]
    if len(names) < 3 and table.columns:
        used = body.names.index(next(iter(table.columns)))
        if tallies.doubt(body, used, skip, options.decimal):
            body.notes.append(
                "this may be a frequency table, but screen takes each row as one value; "
                "analyze reads such tables"
            )
    return Variables(
        names,
        values,
        body.size,
        table.problems,
        groups,
        [],
        table.units,
        table.time_formats,
        passed,
        None if clusters is None else text.labels(body, skip[-1]),
    )


def in_rows(body: Body, options: Options, *, by: str | None = None) -> Variables:
    """Take each row as a variable, named by its first cell that is no measurement."""
    named = _naming_column(body, options)
    table = aligned_table(body, options, [] if named is None else [named])
    # Here a name such as ID_07 may well be a sample's.
    labels_only = (Role.TEXT.value, Role.EMPTY.value)
    unused = [name for name, role in table.skipped.items() if role not in labels_only]
    # A row's values must share a unit.
    units = [table.units.get(name) for name in table.columns]
    unit = None if None in units or not units else mode(units)
    columns = {name: x for name, x in table.columns.items() if table.units.get(name) == unit}
    unused += [name for name in table.columns if name not in columns]
    if unused := [*table.problems, *unused]:
        body.notes.append(f"every row is tested without {listing(unused)}")
    if not columns:
        raise DataReadError("no column can be read as numbers")
    labels = [None] * body.size if named is None else text.labels(body, named)
    names = [label or f"row {body.row_number(i)}" for i, label in enumerate(labels)]
    values, across = list(np.column_stack(list(columns.values()))), list(columns)
    groups = None
    if by is not None:
        at = [j for j, name in enumerate(body.names) if name in columns]
        headings = [row for row in (body.given or [], *body.aliases) if row]
        found = [i for i, name in enumerate(names) if fold(name) == fold(by)]
        rows = [row for row in headings if named is not None and fold(row[named]) == fold(by)]
        if len(found) > 1:
            raise DataReadError(f"{len(found)} rows are called {quote(by)}")
        if not found and not rows:
            raise NotFoundError(
                f"there is no row {quote(by)}; in a transposed table, by= names a row of labels, "
                "which stands above the numbers if it is text"
            )
        if found:
            cells = [text.cell_text(body.cells(j)[found[0]]) for j in at]
            del names[found[0]], values[found[0]]
        else:
            cells = [rows[0][j] for j in at]
        groups = rows_by_label([cell.strip() or None for cell in cells])
    unit_of, format_of = (
        dict.fromkeys(names, said[across[0]]) if across[0] in said else {}
        for said in (table.units, table.time_formats)
    )
    return Variables(names, values, len(across), {}, groups, across, unit_of, format_of, {})


def _naming_column(body: Body, options: Options) -> int | None:
    """Give the first column of names. Numbers are names too, under a heading such as gene."""
    for j, name in enumerate(body.names):
        column = convert(body, j, options.decimal)
        apart = (
            column.unit and column.unit != convert(body, len(body.names) - 1, options.decimal).unit
        )
        if column.role in _NAMING or apart or (j == 0 and is_label_name(name)):
            return j
    return None
