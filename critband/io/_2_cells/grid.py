"""The grid of cells that every format gives to the shared table-to-numbers step."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import timedelta

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.quantities import time_text

Floats = NDArray[np.float64]
Cell = str | float  # a float where the format stores a number as such; "" where empty
Row = list[Cell]
Block = tuple[Floats, ...] | Row  # floats stay in the pieces they were read in, to be copied once

# A table's layout is judged from its two ends, so the middle of a long one can be read in bulk.
HEAD_ROWS = 300
FOOT_ROWS = 15


def head_rows(width: int) -> int:
    """Give the number of leading rows from which a table's layout is judged."""
    return max(20, min(HEAD_ROWS, 30_000 // max(width, 1)))


class NeedsAllCellsError(Exception):
    """A grid with a bulk cannot settle a question; the file must be read cell by cell."""


@dataclass
class Bulk:
    """The middle rows, by column: floats where every cell is a plain number or missing."""

    numbers: Sequence[int] | NDArray[np.intp]  # each row's number in messages
    columns: list[Block]
    decimal: str | None  # the mark with which the floats were read, if they were text
    lines: Sequence[Iterable[bytes]] = ()  # that text, in blocks, for as long as its file is open
    delimiter: str = ""
    empty_rows: Sequence[int] = ()  # the numbers of lines that held only delimiters


@dataclass
class Grid:
    """One table as it stands in the file, with what the format knows about its layout."""

    rows: list[Row]
    name: str = ""
    numbers: list[int] | None = None  # each row's number in messages; 1, 2, ... by default
    blank_lines: list[int] = field(default_factory=list)  # numbers of lines left out as blank
    names: list[str] | None = None  # column names where the format leaves no doubt; rows are data
    marked_header: int = 0  # rows up to this number are marked up as headings
    delimiter: str | None = None  # set where a stray delimiter would shift cells; " " is any blank
    quoted_labels: bool = False  # rows begin with a quoted cell, as R writes row names
    labels: list[list[str]] = field(default_factory=list)  # from comments above, or metadata
    padding: dict[str, int] = field(default_factory=dict)  # cells added to even out columns
    hidden: bool = False
    bulk: Bulk | None = None
    notes: list[str] = field(default_factory=list)  # warnings, given if this table is used


def to_cell(value: object) -> Cell:
    """Turn a parser's typed value into a cell. What a float cannot hold becomes text."""
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value) if isinstance(value, int) and abs(value) > 2**53 else float(value)
    if isinstance(value, timedelta):
        return time_text(value // timedelta(microseconds=1) * 1000)
    return str(value)


def text_of(cell: Cell) -> str:
    """Give a cell as one line of text."""
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return " ".join(cell.split())


def is_empty(cell: Cell) -> bool:
    """Say whether a cell shows nothing."""
    return isinstance(cell, str) and not cell.strip()


def filled(row: Row) -> list[int]:
    """Give the positions of a row's cells that show something."""
    return [j for j, cell in enumerate(row) if not is_empty(cell)]


def cell_at(row: Row, j: int) -> Cell:
    """Give a cell of a row that may be short."""
    return row[j] if j < len(row) else ""
