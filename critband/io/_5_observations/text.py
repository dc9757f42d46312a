"""A table's cells as the file has them, where numbers would lose something: 007 is not 7."""

import math
from bisect import bisect_left
from itertools import takewhile

from critband.io._2_cells.grid import Cell, NeedsAllCellsError, filled, text_of
from critband.io._3_table.body import Body
from critband.io._errors import quote


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return "" if math.isnan(cell) else text_of(float(cell))


def texts(body: Body, j: int) -> list[str]:
    """Give all of column `j` as text."""
    bulk = body.grid.bulk
    if bulk and bulk.decimal and not isinstance(bulk.columns[j], list):
        raise NeedsAllCellsError
    cells = body.cells(j)
    if any(isinstance(cell, float) and 2**53 < abs(cell) <= 2**64 for cell in cells):
        body.notes.append(
            f"column {quote(body.names[j])} has numbers of over 15 digits, which lose their last "
            "ones; if they are identifiers, store them as text"
        )
    return [cell_text(cell) for cell in cells]


def labels(body: Body, j: int) -> list[str | None]:
    """Give a column that names groups. Only an empty cell is missing: NA or None may be a name."""
    return [text_of(text) or None for text in texts(body, j)]


def places(body: Body) -> list[int | None]:
    """Give the table's rows in order: each data row's position, and None for a row of empty cells.

    The reader passes over such rows, but a copy must keep them to line up with the file.
    """
    grid = body.grid
    numbers = grid.numbers or range(1, len(grid.rows) + 1)
    if grid.names is not None:
        return list(range(body.size))
    if grid.bulk:
        raise NeedsAllCellsError
    shown = [bool(filled(row)) for row in grid.rows]
    start, end = bisect_left(numbers, body.numbers[0]), bisect_left(numbers, body.numbers[-1]) + 1
    while start and not shown[start - 1]:
        start -= 1
    while end < len(shown) and not shown[end]:
        end += 1
    rows: list[tuple[int, int | None]] = [(number, i) for i, number in enumerate(body.numbers)]
    empty = {numbers[i] for i in range(start, end) if not shown[i]}.difference(body.numbers)
    if len(body.names) == 1 and body.given:  # a lone column's empty cell is a blank line
        blank = set(grid.blank_lines)
        empty.update(takewhile(blank.__contains__, range(body.numbers[0] - 1, 0, -1)))
    rows += [(number, None) for number in empty]
    return [i for _, i in sorted(rows, key=lambda row: row[0])]
