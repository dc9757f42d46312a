"""A table's cells as the file has them, where numbers would lose something: 007 is not 7."""

import math

from critband.io._2_cells.grid import Cell, NeedsAllCellsError, text_of
from critband.io._3_table.body import Body


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return "" if math.isnan(cell) else text_of(float(cell))


def texts(body: Body, j: int) -> list[str]:
    """Give all of column `j` as text."""
    bulk = body.grid.bulk
    if bulk and bulk.decimal and not isinstance(bulk.columns[j], list):
        raise NeedsAllCellsError
    return [cell_text(cell) for cell in body.cells(j)]


def labels(body: Body, j: int) -> list[str | None]:
    """Give a column that names groups. Only an empty cell is missing: NA or None may be a name."""
    return [text_of(text) or None for text in texts(body, j)]
