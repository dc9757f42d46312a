"""From a grid to a body of data rows with named columns."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, pairwise, zip_longest
from operator import itemgetter

import numpy as np

from critband.io._2_cells.decimal import Evidence, weigh
from critband.io._2_cells.grid import (
    FOOT_ROWS,
    Block,
    Cell,
    Floats,
    Grid,
    NeedsAllCellsError,
    Row,
    cell_at,
    filled,
    head_rows,
    is_empty,
    text_of,
)
from critband.io._2_cells.kinds import Kind, bare, is_number, kind_of, parse_plain, value_of
from critband.io._3_table.header import find_header
from critband.io._3_table.names import Header
from critband.io._3_table.profile import Profile
from critband.io._3_table.summaries import find_end
from critband.io._errors import HEADER_ADVICE, DataReadError, listing
from critband.io._options import Options


@dataclass
class Body:
    """A table's data by column. The grid's bulk, if any, belongs before row `split`."""

    grid: Grid
    names: list[str]  # unique
    given: list[str] | None  # as the file has them; None without a header
    aliases: list[list[str]]
    columns: list[Sequence[Cell]]
    offset: int  # empty columns to the left of the table
    numbers: list[int]
    split: int
    head: int  # how many leading rows stand for the table in judgements of convention
    notes: list[str]

    @property
    def size(self) -> int:
        """The number of data rows."""
        return len(self.numbers) + (len(self.grid.bulk.numbers) if self.grid.bulk else 0)

    def row_number(self, i: int) -> int:
        """Give the number in the file of data row `i`."""
        bulk = self.grid.bulk
        if bulk is None or i < self.split:
            return self.numbers[i]
        if i < self.split + len(bulk.numbers):
            return int(bulk.numbers[i - self.split])
        return self.numbers[i - len(bulk.numbers)]

    def cells(self, j: int) -> Row:
        """Give all of column `j`, with those rows that are in the bulk."""
        cells, block = self.columns[j], self.grid.bulk.columns[j] if self.grid.bulk else []
        middle = block if isinstance(block, list) else chain.from_iterable(block)
        return [*cells[: self.split], *middle, *cells[self.split :]]

    @cached_property
    def evidence(self) -> Evidence:
        """What the leading rows of all columns show about the decimal mark."""
        return weigh(cell for column in self.columns[:200] for cell in column[: self.head])


def find_body(grid: Grid, options: Options) -> Body:
    """Set aside blank rows, titles, the header and closing rows, and check what remains."""
    notes = list(grid.notes)
    rows, numbers = grid.rows, grid.numbers or list(range(1, len(grid.rows) + 1))
    blank = grid.blank_lines
    if grid.names is None:
        keep = [i for i, row in enumerate(rows) if not all(map(is_empty, row))]
        if len(keep) < len(rows):
            blank = [*blank, *set(numbers).difference(numbers[i] for i in keep)]
        rows, numbers = [rows[i] for i in keep], [numbers[i] for i in keep]
    if not rows:
        raise DataReadError("the table is empty")
    if options.header_row:
        at = _header_index(grid, numbers, options.header_row)
        grid.labels += [[text_of(cell) for cell in row] for row in rows[max(at - 5, 0) : at]]
        rows, numbers = rows[at:], numbers[at:]
    elif not grid.names and (vector := _as_vector(rows, numbers)):
        rows, numbers, blank = [[cell] for _, cell in vector], [n for n, _ in vector], []

    head = head_rows(max(map(len, rows[:20])))
    if grid.bulk:
        split = bisect_left(numbers, grid.bulk.numbers[0])
        if split < head or len(rows) - split <= FOOT_ROWS:
            raise NeedsAllCellsError
    if grid.names is None:
        top = Profile(grid, rows[:head], numbers[:head], notes)
        header = find_header(top, options.header, bool(options.header_row))
    else:
        header = Header(0, grid.names, grid.labels)
    rows, numbers = rows[header.start :], numbers[header.start :]
    head -= header.start
    repeated = [heading for heading in header.rows if not _may_be_data(heading)]
    if any(heading in rows for heading in repeated):
        keep = [i for i, row in enumerate(rows) if row not in repeated]
        head = bisect_left(keep, head)
        rows, numbers = [rows[i] for i in keep], [numbers[i] for i in keep]
    if not rows:
        raise DataReadError(
            f"the table has no numbers: there are no rows of data below the header; {HEADER_ADVICE}"
        )
    # A total with a unit is matched as a number, unless there are plain ones to go by.
    ends = rows
    if not any(map(is_number, rows[-1])) and any(is_number(bare(cell)) for cell in rows[-1]):
        ends = [list(map(bare, row)) for row in rows]
    end = find_end(ends, numbers, max(head, 1), lambda j: _values(grid, ends, numbers, j), notes)
    rows, numbers = rows[:end], numbers[:end]

    if grid.delimiter:
        width = len(header.names) if header.names else len(rows[0])
        rows = _squared(rows, numbers, width, grid.delimiter, notes)
    width = max(max(map(len, rows)), len(header.names or ()))
    options.check("max_cells", width * (len(rows) + (len(grid.bulk.numbers) if grid.bulk else 0)))
    columns: list[Sequence[Cell]] = list(zip_longest(*rows, fillvalue=""))
    columns += [("",) * len(rows)] * (width - len(columns))
    given = _padded(header.names or [], width)
    offset = next((j for j in range(width) if given[j] or not all(map(is_empty, columns[j]))), 0)
    if grid.bulk and (offset or len(grid.bulk.columns) != width):
        raise NeedsAllCellsError
    if blank and width - offset == 1:
        numbers, columns[offset] = _with_empty_cells(numbers, columns[offset], blank, head, grid)
    return Body(
        grid=grid,
        names=_unique(given[offset:]),
        given=given[offset:] if header.names else None,
        aliases=[_padded(names, width)[offset:] for names in header.others],
        columns=columns[offset:],
        offset=offset,
        numbers=numbers,
        split=bisect_left(numbers, grid.bulk.numbers[0]) if grid.bulk else len(rows),
        head=head,
        notes=notes,
    )


def _header_index(grid: Grid, numbers: list[int], number: int) -> int:
    if grid.names is not None:
        raise DataReadError("header_row= does not apply: this table has no heading rows")
    if number not in numbers:
        raise DataReadError(f"header_row={number} is a blank row, or not a row of the table")
    return numbers.index(number)


def _values(grid: Grid, rows: list[Row], numbers: list[int], j: int) -> list[Floats]:
    """Give a column's numbers in pieces, under either decimal mark; NaN for its other cells."""
    cells = [cell_at(row, j) for row in rows]
    mark = weigh(cells[:20]).mark or ("," if grid.delimiter == ";" else ".")
    marks = ",." if mark == "," else ".,"
    parts: list[Block] = [cells[:-FOOT_ROWS], cells[-FOOT_ROWS:]]
    if grid.bulk and j < len(grid.bulk.columns):
        split = bisect_left(numbers, grid.bulk.numbers[0])
        parts = [cells[:split], grid.bulk.columns[j], cells[split:]]
    pieces: list[Floats] = []
    for part in parts:
        if not isinstance(part, list):
            pieces += part
        elif (plain := parse_plain(part)) is not None:
            pieces.append(plain)
        else:
            pieces.append(np.array([value_of(cell, marks) for cell in part]))
    return pieces


def _as_vector(rows: list[Row], numbers: list[int]) -> list[tuple[int, Cell]]:
    """Give the numbered cells of a lone row of values, or of a vector as R prints it."""
    if rows[0][0] == "[1]":
        lines = [[cell for cell in row[1:] if not is_empty(cell)] for row in rows]
        starts = accumulate(map(len, lines), initial=1)
        if all(row[0] == f"[{start}]" for row, start in zip(rows, starts, strict=False)):
            return [(n, cell) for n, line in zip(numbers, lines, strict=True) for cell in line]
    if len(rows) == 1 and sum(map(is_number, rows[0])) > 2:
        shown = filled(rows[0])
        cells = rows[0][shown[0] : shown[-1] + 1]
        if all(kind_of(cell) in (Kind.NUMBER, Kind.MISSING) for cell in cells):
            return [(numbers[0], cell) for cell in cells]
    return []


def _with_empty_cells(
    numbers: list[int], cells: Sequence[Cell], blank: list[int], head: int, grid: Grid
) -> tuple[list[int], Sequence[Cell]]:
    """Put back the blank rows between a lone column's values, since they are its empty cells."""
    steps = {b - a for a, b in pairwise(numbers[:head])}
    if len(numbers) > 3 and len(steps) == 1 and steps != {1}:  # double-spaced lines
        return numbers, cells
    gaps = np.sort(blank)
    gaps = gaps[(numbers[0] < gaps) & (gaps < numbers[-1])]
    if bulk := grid.bulk:
        inside = (bulk.numbers[0] < gaps) & (gaps < bulk.numbers[-1])
        if inside.any():
            at = np.searchsorted(bulk.numbers, gaps[inside])
            bulk.numbers = np.insert(bulk.numbers, at, gaps[inside])
            bulk.columns[0] = (np.insert(np.hstack(bulk.columns[0]), at, np.nan),)
        gaps = gaps[~inside]
    inner = [(number, "") for number in gaps.tolist()]
    merged = sorted([*zip(numbers, cells, strict=True), *inner], key=itemgetter(0))
    return [number for number, _ in merged], [cell for _, cell in merged]


def _may_be_data(heading: Row) -> bool:
    cornered = is_empty(heading[0]) and len(filled(heading)) > 2  # as a plate's columns are
    return not cornered and {*map(kind_of, heading)} <= {Kind.NUMBER, Kind.MISSING, Kind.NON_VALUE}


def _squared(
    rows: list[Row], numbers: list[int], width: int, delimiter: str, notes: list[str]
) -> list[Row]:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    uneven = [i for i, row in enumerate(rows) if len(row) != width]
    short = [i for i in uneven if len(rows[i]) < width]
    for i in uneven:
        row = rows[i]
        if not all(map(is_empty, row[width:])) or (delimiter == " " and len(row) < width):
            raise DataReadError(
                f"row {numbers[i]} has {len(row)} cell(s) where the table has {width} column(s): "
                + listing([text_of(cell) for cell in row], 8)
                + f"; {HEADER_ADVICE}" * (i < 5)
            )
        rows[i] = row[:width]
    if short:
        notes.append(
            f"{len(short)} row(s) have fewer than {width} cells, first row {numbers[short[0]]}; "
            "their last cells were taken as missing" + f"; {HEADER_ADVICE}" * (short[0] == 0)
        )
    return rows


def _padded(names: list[str], width: int) -> list[str]:
    return (names + [""] * width)[:width]


def _unique(given: list[str]) -> list[str]:
    """Name unnamed columns by index, and number repeats without taking a name already in use."""
    taken, seen, names = set(given), dict[str, int](), []
    for j, text in enumerate(given):
        name = base = text or f"column {j}"
        if base in seen or (not text and base in taken):
            while name in taken:
                seen[base] = seen.get(base, 1) + 1
                name = f"{base} ({seen[base]})"
        seen.setdefault(base, 1)
        taken.add(name)
        names.append(name)
    return names
