"""Choose a table and its columns."""

import re
from collections.abc import Callable, Collection, Sequence
from itertools import islice

import numpy as np

from critband.io._2_cells.grid import Cell, Floats, Grid
from critband.io._2_cells.kinds import Kind, is_value, kind_of
from critband.io._3_table.body import Body, find_body
from critband.io._4_numbers.convert import Converted, Role, convert
from critband.io._4_numbers.subtotals import note_subtotals
from critband.io._errors import HEADER_ADVICE, DataReadError, NotFoundError, listing, quote
from critband.io._options import Digits, Options, fold
from critband.io._results import Column, Table

_COVER_ROWS = 5  # a table with fewer rows of numbers gives way to a longer one
_SOUND = (Role.NUMERIC, Role.QUANTITY)


def choose_body(grids: list[Grid], options: Options) -> Body:
    """Give the table that `sheet` names, or else the first that holds data."""
    if not grids:
        raise DataReadError("no table was found")
    names = [grid.name or f"table {i}" for i, grid in enumerate(grids)]
    if options.sheet is not None:
        return find_body(grids[_pick("sheet", options.sheet, names, [names])], options)
    if len(grids) == 1:
        return find_body(grids[0], options)

    plain = [_numbered_rows(grid, _is_plain) for grid in grids]
    sizes = {
        i: n for i, grid in enumerate(grids) if (n := plain[i] or _numbered_rows(grid, is_value))
    }
    order = sorted(sizes, key=lambda i: (not plain[i], grids[i].hidden, -sizes[i], i))
    if not order:
        raise DataReadError(f"there are no numbers in any of the tables {listing(names)}")
    if isinstance(options.column, str):
        found = {i: _names_in(grids[i], options) for i in order}
        order = [i for i in order if fold(options.column) in map(fold, found[i])] or order
    body = find_body(grids[order[0]], options)
    others = [names[i] for i in sorted(order[1:]) if sizes[i] > 2 or sizes[i] >= sizes[order[0]]]
    if others:
        body.notes.append(
            f"using {quote(names[order[0]])}, but there are numbers in {listing(others)} too; "
            "choose with sheet="
        )
    return body


def _is_plain(cell: Cell) -> bool:
    return kind_of(cell) in (Kind.NUMBER, Kind.NON_VALUE)


def _numbered_rows(grid: Grid, counts: Callable[[Cell], bool]) -> int:
    rows = (row for row in grid.rows if any(map(counts, row)))
    return len(list(islice(rows, _COVER_ROWS)))


def _names_in(grid: Grid, options: Options) -> list[str]:
    try:
        body = find_body(grid, options)
    except DataReadError:  # still a candidate, so that its fault is reported if it is the one
        return [str(cell) for row in grid.rows[:20] for cell in row]
    return [name for names in (body.names, *body.aliases) for name in names]


def _pick(what: str, key: str | int, names: list[str], spellings: Sequence[list[str]]) -> int:
    """Find a key among the `spellings`, of which the first two are the names proper."""
    if isinstance(key, Digits) and int(key) < len(names):
        # A unit or label such as 1 must not hide the column at that index.
        key = key if any(key in spelling for spelling in spellings[:2]) else int(key)
    if not isinstance(key, str):
        if 0 <= key < len(names):
            return int(key)
        raise NotFoundError(
            f"there is no {what} at index {key} (counting from 0); the {what}s are {listing(names)}"
        )
    for spelling in spellings:
        for form in (str, fold):
            wanted = form(key)
            found = [j for j, name in enumerate(spelling) if name and form(name) == wanted]
            if len(found) == 1:
                return found[0]
            if found:
                raise DataReadError(
                    f"{len(found)} {what}s are called {quote(key)}, at indices {found[:30]}; "
                    "choose one by index"
                )
    advice = f"; {HEADER_ADVICE}" if what == "column" else ""
    raise NotFoundError(
        f"there is no {what} {quote(key)}; the {what}s are {listing(names)}{advice}"
    )


def find_column(body: Body, key: str | int) -> int:
    """Give the position of the column with this name or index."""
    return _pick("column", key, body.names, [body.given or [], body.names, *body.aliases])


def one_column(body: Body, options: Options) -> Column:
    """Give the column that `column` names, or else the first numeric one."""
    return as_column(body, chosen_column(body, options))


def chosen_column(body: Body, options: Options, skip: Collection[int] = ()) -> Converted:
    """Convert that column. Those at `skip` have another use, and are never the default."""
    if options.column is not None:
        return convert(body, find_column(body, options.column), options.decimal, insist=True)
    first, *rest = _measurements(body, _convert_all(body, options, skip))
    if rest:
        body.notes.append(
            f"using column {quote(first.name)}; other numeric columns are "
            f"{listing([other.name for other in rest])}; choose with column="
        )
    return first


def as_column(body: Body, column: Converted) -> Column:
    """Refuse a faulty column, and note what is doubtful or missing in a sound one."""
    values = _without_missing(body, [column])[column.name]
    n_missing = body.size - values.size - body.grid.padding.get(column.name, 0)
    return Column(column.name, values, n_missing, body.grid.name or None, column.unit)


def all_columns(body: Body, options: Options) -> dict[str, Floats]:
    """Give every numeric column, each without its missing values."""
    if options.column is not None:
        column = one_column(body, options)
        return {column.name: column.values}
    columns = _convert_all(body, options)
    wanted = [c for c in columns if c.role in (*_SOUND, Role.FAULTY, Role.ID, Role.COUNTER)]
    if not wanted:
        raise _no_numbers(columns)
    _note_suspects(body, columns)
    return _without_missing(body, wanted)


def aligned_table(body: Body, options: Options, skip: Collection[int] = ()) -> Table:
    """Give the columns of measurements with their rows aligned, and account for the rest."""
    columns = _convert_all(body, options, skip)
    good = [column for column in columns if column.role in _SOUND]
    problems = {c.name: c.problem for c in columns if c.role in (Role.FAULTY, Role.SUSPECT)}
    if _counter_is_data(columns):
        good.insert(0, columns[0])
    elif not good and len(problems) < 2:
        raise _no_numbers(columns)
    else:
        _note_counter(body, columns)
    if problems:
        name, problem = next(iter(problems.items()))
        body.notes.append(
            f"{len(problems)} column(s) cannot be read as numbers: {listing(list(problems))} "
            f"(in {quote(name)}, {problem})"
        )
    _note_doubts(body, good)
    values = {column.name: column.values for column in good}
    skipped = {
        c.name: c.role.value for c in columns if c.name not in values and c.name not in problems
    }
    units = {column.name: column.unit for column in good if column.unit}
    layouts = {column.name: column.time_format for column in good if column.time_format}
    names, sheet = tuple(body.names), body.grid.name or None
    return Table(values, problems, skipped, names, body.size, sheet, units, layouts)


def _convert_all(body: Body, options: Options, skip: Collection[int] = ()) -> list[Converted]:
    return [
        Converted(name, Role.TEXT) if j in skip else convert(body, j, options.decimal)
        for j, name in enumerate(body.names)
    ]


def _measurements(body: Body, columns: list[Converted]) -> list[Converted]:
    """Give the columns that may be meant. Plain numbers go first, then amounts, then times."""
    found = [column for column in columns if column.role in (Role.NUMERIC, Role.FAULTY)]
    quantities = [column for column in columns if column.role is Role.QUANTITY]
    if _counter_is_data(columns):
        found = columns[:1]
    elif found or quantities:
        _note_counter(body, columns)
    else:
        raise _no_numbers(columns)
    _note_suspects(body, columns)
    return found + sorted(quantities, key=lambda column: bool(column.time_format))


def _counter_is_data(columns: list[Converted]) -> bool:
    """Say whether the first column counts up, and no other one looks like numbers."""
    roles = (*_SOUND, Role.FAULTY, Role.SUSPECT)
    rivals = (column.role in roles and not column.like_labels for column in columns)
    return columns[0].role is Role.COUNTER and not any(rivals)


def _no_numbers(columns: list[Converted]) -> DataReadError:
    for column in columns:
        if column.role in (Role.FAULTY, Role.SUSPECT):
            return DataReadError(f"column {quote(column.name)}, {column.problem}")
    kinds = ", ".join(f"{quote(c.name)} ({c.role.value})" for c in columns[:30])
    labels = any(column.role in (Role.ID, Role.INDEX) for column in columns)
    advice = "; name one with column= to read it anyway" if labels else f"; {HEADER_ADVICE}"
    return DataReadError(f"there is no numeric column among {kinds}{advice}")


def _note_counter(body: Body, columns: list[Converted]) -> None:
    if columns[0].role is Role.COUNTER and body.given:
        body.notes.append(
            f"column {quote(columns[0].name)} counts up by one and was passed over as a row number"
        )


def _note_suspects(body: Body, columns: list[Converted]) -> None:
    suspects = [column for column in columns if column.role is Role.SUSPECT]
    if suspects:
        body.notes.append(
            f"passed over {listing([c.name for c in suspects])}, where few or no cells are plain "
            f"numbers ({suspects[0].problem})"
        )


def _without_missing(body: Body, columns: list[Converted]) -> dict[str, Floats]:
    result, dropped = {}, {}
    for column in columns:
        if column.problem:
            raise DataReadError(f"column {quote(column.name)}, {column.problem}")
        missing = np.isnan(column.values)
        if missing.all():
            raise DataReadError(f"column {quote(column.name)} has only missing values")
        count = int(np.count_nonzero(missing))
        if real := max(count - body.grid.padding.get(column.name, 0), 0):
            dropped[column.name] = real
        result[column.name] = column.values[~missing] if count else column.values
    _note_doubts(body, columns)
    if dropped:
        body.notes.append(
            f"dropped {sum(dropped.values())} missing value(s) from {listing(list(dropped))}"
        )
    return result


def _note_doubts(body: Body, columns: list[Converted]) -> None:
    """Warn of doubtful decimal marks, and of totals that may be hiding among the data."""
    alike: dict[str, list[Converted]] = {}
    for column in columns:
        if column.note:
            alike.setdefault(re.sub(r"'.*?'|[-\d.]+", "", column.note), []).append(column)
    for doubtful in alike.values():
        body.notes.append(f"in {listing([c.name for c in doubtful])}, {doubtful[0].note}")
    note_subtotals(body, [column.values for column in columns])
