"""Excel 97-2003 workbooks (XLS)."""

import io
from datetime import timedelta
from typing import Any

from critband.io._2_cells.grid import Cell, Grid, to_cell
from critband.io._errors import ENCRYPTED, DataReadError, parsing
from critband.io._options import Options

_FIRST_DATE = 61  # in days; Excel's calendar is wrong before then, so less is a duration


def read(data: bytes, suffix: str, options: Options) -> list[Grid]:
    """Give each worksheet, with the values that its formulas had when it was saved."""
    import xlrd

    grids, cells = [], 0
    with parsing("XLS"):
        try:
            book = xlrd.open_workbook(
                file_contents=data, logfile=io.StringIO(), on_demand=True, ragged_rows=True
            )
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise DataReadError(ENCRYPTED) from None
            raise
        with book:
            for index, name in enumerate(book.sheet_names()):
                grids.append(Grid([], name))
                if options.may_want(index, name):
                    sheet = book.sheet_by_index(index)
                    cells += sheet.nrows * sheet.ncols
                    options.check("max_cells", cells)
                    grids[-1].hidden = bool(sheet.visibility)
                    grids[-1].rows = [
                        [_cell(cell, book.datemode) for cell in row] for row in sheet.get_rows()
                    ]
    return grids


def _cell(cell: Any, datemode: int) -> Cell:
    """XLS stores dates, booleans and errors as numbers, which must not pass for data."""
    import xlrd

    if cell.ctype == xlrd.XL_CELL_DATE:
        if abs(cell.value) < _FIRST_DATE:
            return to_cell(timedelta(milliseconds=round(cell.value * 86_400_000)))
        try:
            return str(xlrd.xldate_as_datetime(cell.value, datemode))
        except (OverflowError, ValueError):
            return "#VALUE!"
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    return to_cell(cell.value)
