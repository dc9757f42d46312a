"""Intervals such as [10, 20) that were written without quotes, and so split at their comma."""

import re

from critband.io._2_cells.grid import Grid, NeedsAllCellsError, Row

_END = r"[-+]?(?:[0-9.]+(?:e[-+]?[0-9]+)?|inf)"
_HALVES = re.compile(rf" *[\[(] *{_END} *,? *\0 *{_END} *[\])] *", re.IGNORECASE)
_FIRST_ROWS = 20


def _split_at(row: Row) -> int | None:
    opened = (j for j, cell in enumerate(row[:-1]) if isinstance(cell, str) and cell[:1] in "[(")
    return next((j for j in opened if _HALVES.fullmatch(f"{row[j]}\0{row[j + 1]}")), None)


def rejoin_intervals(grid: Grid) -> Grid:
    """Put each such pair of cells together again, if the first rows show several."""
    if sum(_split_at(row[:10]) is not None for row in grid.rows[:_FIRST_ROWS]) > 1:
        if grid.bulk:
            raise NeedsAllCellsError
        for row in grid.rows:
            if (j := _split_at(row)) is not None:
                row[j : j + 2] = [f"{str(row[j]).rstrip(', ')}, {str(row[j + 1]).strip()}"]
    return grid
