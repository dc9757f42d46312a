"""Excel workbooks (XLSX)."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from critband.io._1_bytes.unpack import open_container
from critband.io._2_cells.grid import Cell, Grid, cell_at, to_cell
from critband.io._errors import parsing
from critband.io._options import Options


def read(data: bytes, suffix: str, options: Options) -> list[Grid]:
    """Give each worksheet, with the values that its formulas had when it was saved."""
    with parsing("XLSX"), warnings.catch_warnings(), open_container(data, options) as archive:
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
        grids, cells = [], 0
        blank_results: list[set[tuple[int, int]]] = []
        with closing(_open(data, values=True)) as book:
            for index, sheet in enumerate(book.worksheets):
                grid = Grid([], sheet.title, hidden=sheet.sheet_state != "visible")
                blank_results.append(set())
                for i, j, value, kind in (
                    _cells(sheet) if options.may_want(index, grid.name) else ()
                ):
                    if value is not None and value != "":
                        cells += _put(grid, i, j, to_cell(value))
                        options.check("max_cells", cells)
                    elif kind != "n":
                        blank_results[-1].add((i, j))
                grids.append(grid)
        if _mentions(archive, "sheet", rb"</(?:\w+:)?f>"):
            # openpyxl reports this flag as set where it is absent.
            stale = _mentions(archive, "workbook", rb"fullCalcOnLoad=.(?:1|true)")
            with closing(_open(data, values=False)) as book:
                for index, sheet in enumerate(book.worksheets):
                    if options.may_want(index, sheet.title):
                        _mark_uncomputed(grids[index], sheet, blank_results[index], stale)
    return grids


def _open(data: bytes, values: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)


def _cells(sheet: Any) -> Iterator[tuple[int, int, Any, str]]:
    """Give the row, column, value and type of each cell that the file stores."""
    sheet.reset_dimensions()  # some writers declare too few rows
    # openpyxl would pad each row up to its last formatted cell, which may be the 16,384th.
    sheet._get_row = lambda stored, *_: stored
    for i, line in enumerate(sheet.iter_rows()):
        for cell in line:
            yield i, cell["column"] - 1, cell["value"], cell["data_type"]


def _put(grid: Grid, i: int, j: int, cell: Cell) -> int:
    """Set a cell, and give the number of cells and empty rows by which the grid grew."""
    skipped = max(i - len(grid.rows), 0)
    while len(grid.rows) <= i:
        grid.rows.append([])
    added = max(j + 1 - len(grid.rows[i]), 0)
    grid.rows[i] += [""] * added
    grid.rows[i][j] = cell
    return skipped + added


def _mentions(archive: zipfile.ZipFile, part: str, pattern: bytes) -> bool:
    names = (name for name in archive.namelist() if part in name and name.endswith(".xml"))
    return any(re.search(pattern, archive.read(name)) for name in names)


def _mark_uncomputed(grid: Grid, sheet: Any, blank: set[tuple[int, int]], stale: bool) -> None:
    """Show formulas that were never computed, which would pass for empty cells or zeros."""
    formulas = {
        (i, j): value if isinstance(value, str) else "=..."
        for i, j, value, kind in _cells(sheet)
        if kind == "f" and (i, j) not in blank
    }
    stored = {(i, j): cell_at(grid.rows[i], j) for i, j in formulas if i < len(grid.rows)}
    # XlsxWriter stores 0 for every formula and asks for a recalculation on opening.
    placeholders = stale and all(cell in (0.0, "") for cell in stored.values())
    for (i, j), formula in formulas.items():
        if placeholders or stored.get((i, j), "") == "":
            _put(grid, i, j, formula)
