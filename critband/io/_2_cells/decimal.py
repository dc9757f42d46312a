"""Which decimal mark a column uses."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from critband.io._2_cells.grid import Cell
from critband.io._2_cells.kinds import parse, whole
from critband.io._errors import DataReadError, quote

_POINTED = re.compile(r"-?[0-9]{1,9}\.(?:[0-9]{1,2}|[0-9]{4,})")  # most cells, at a glance
_ADVICE = "pass decimal=',' if the comma is the decimal mark, or decimal='.' if the point is"


@dataclass
class Evidence:
    """What a set of cells shows about the decimal mark."""

    votes: dict[str, int] = field(default_factory=dict)  # cells that only this mark can read
    doubtful: dict[str, str] = field(default_factory=dict)  # by mark, a cell like 1,234
    grouped: bool = False  # some cell, like 1,234.5, proves that thousands are marked

    @property
    def mark(self) -> str | None:
        """The mark that most cells call for."""
        return max(self.votes, key=self.votes.__getitem__, default=None)


def weigh(cells: Iterable[Cell]) -> Evidence:
    """Gather the evidence in some cells."""
    found = Evidence()
    for cell in cells:
        if isinstance(cell, float) or not (marks := cell.count(".") + cell.count(",")):
            continue
        fits = (
            [m for m in ".," if parse(cell, m) is not None]
            if not _POINTED.fullmatch(cell)
            else ["."]
        )
        if len(fits) == 2:
            found.doubtful.setdefault("," if "," in cell else ".", cell)
        elif fits:
            found.votes[fits[0]] = found.votes.get(fits[0], 0) + 1
            found.grouped |= marks > 1
    return found


def choose_mark(own: Evidence, table: Evidence, semicolons: bool) -> tuple[str, str | None]:
    """Give a column's decimal mark, and a warning if it rests on weak evidence."""
    mark = own.mark or (table.mark if len(table.votes) == 1 else None)
    if mark:
        cell = own.doubtful.get("," if mark == "." else ".")
        if cell and not (own.grouped or table.grouped):
            return mark, _doubt(cell, mark)
        return mark, None
    if "," not in own.doubtful:
        return ".", None
    cell = own.doubtful[","]
    if semicolons and "." not in own.doubtful:
        return ",", _doubt(cell, ",")
    raise DataReadError(
        f"{quote(cell)} is ambiguous: it may be {parse(cell, ',')!r} or {parse(cell, '.')!r}; "
        + _ADVICE
    )


def doubt_points(cells: list[Cell], table: Evidence, semicolons: bool) -> str | None:
    """Warn if the points in plain numbers like 1.250 may well mark thousands."""
    if "." in table.votes:
        return None
    dotted = [cell for cell in cells if isinstance(cell, str) and "." in cell]
    if not dotted or weigh(dotted).votes:
        return None
    # A writer that gives 987 for 987.000 would not give 1.250 for 1.25.
    padded = any(cell.rstrip().endswith("0") for cell in dotted)
    bare = any(isinstance(cell, str) and whole(cell) for cell in cells)
    return _doubt(dotted[0], ".") if semicolons or (padded and bare) else None


def _doubt(cell: str, mark: str) -> str:
    return f"{quote(cell)} is ambiguous and was read as {parse(cell, mark)!r}; {_ADVICE}"
