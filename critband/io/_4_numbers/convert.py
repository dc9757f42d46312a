"""From one column of cells to numbers, with a verdict on what kind of column it is."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from critband.io._2_cells.decimal import choose_mark, doubt_points, weigh
from critband.io._2_cells.grid import Cell, Floats, NeedsAllCellsError, text_of
from critband.io._2_cells.kinds import (
    NUMBER_LIKE,
    Kind,
    is_wordy,
    kind_of,
    parse,
    parse_plain,
    tidy,
)
from critband.io._2_cells.words import is_id_name
from critband.io._3_table.body import Body
from critband.io._4_numbers.units import read_quantities, usual_unit
from critband.io._errors import HEADER_ADVICE, DataReadError, quote

_SAMPLE = 1000
_DAY_MS = 86_400_000  # pandas writes dates to JSON in milliseconds
_LONG_INTEGER = re.compile(r"[-+]?[0-9]{16,40}")
_COUNTER_NAME = re.compile(
    r"(?:(?:row|obs|observation|case|sample|subject|participant|patient|record|serial|specimen"
    r"|item|trial|run|rep|replicate|line|s|sl)[\W_]*)?(?:no|nr|num|number|names?|#)?\.?"
    r"|index|level_0|[in]|\.\.\.1|n[\u00b0\u00ba]|\u2116",
    re.IGNORECASE,
)
_DATE_NAME = re.compile(
    r"(?:.*(?:[\W_]|(?-i:[a-z](?=[A-Z]))))?(?:date|datetime|timestamp|datum)(?:[\W_].*)?",
    re.IGNORECASE,
)


class Role(Enum):
    """What a column is. The values are the reasons that `Table.skipped` gives."""

    NUMERIC = "numeric"
    QUANTITY = "numbers with a unit, or times"
    FAULTY = "numeric, with cells that cannot be read"
    SUSPECT = "mostly text, with some numbers or quantities"
    INDEX = "row labels"
    ID = "identifier"
    COUNTER = "row number"
    DATE = "dates or booleans"
    TEXT = "text"
    EMPTY = "empty"


@dataclass
class Converted:
    """A column's values, NaN where missing; or the problem that prevents them."""

    name: str
    role: Role
    values: Floats = field(default_factory=lambda: np.empty(0))
    problem: str = ""
    note: str | None = None
    unit: str | None = None
    time_format: str | None = None
    like_labels: bool = False  # times, or amounts such as CHF 5, which displace no other column


def convert(body: Body, j: int, decimal: str | None, *, insist: bool = False) -> Converted:
    """Convert column `j`. With `insist`, a column of text is searched for its first fault too."""
    name, cells = body.names[j], body.columns[j]
    block = body.grid.bulk.columns[j] if body.grid.bulk else None
    if isinstance(block, list):
        cells, block = body.cells(j), None
    semicolons = body.grid.delimiter == ";"

    points = decimal == "." or (decimal is None and set(body.evidence.votes) != {","})
    values = parse_plain(cells) if points else _plain_with_commas(cells)
    if values is not None:
        if block is not None:
            if body.grid.bulk and body.grid.bulk.decimal == ("," if points else "."):
                raise NeedsAllCellsError
            values = np.concatenate([values[: body.split], *block, values[body.split :]])
        lead = list(cells[: body.head])
        note = None if decimal or not points else doubt_points(lead, body.evidence, semicolons)
        return Converted(name, _numeric_role(body, j, values), values, note=note or _lost(lead))
    if block is not None:
        raise NeedsAllCellsError

    role = _role_of_cells(cells)
    if unit := usual_unit(_spread(cells)):
        column = _with_unit(body, j, cells, unit, decimal)
        column.like_labels = role is Role.TEXT or bool(column.time_format)
        # A fault leaves the column its part in the choice of a default.
        if not column.problem or role is not Role.FAULTY:
            return column
    if role not in (Role.FAULTY, Role.SUSPECT) and not insist:
        return Converted(name, role)
    note = None
    if decimal is None:
        try:
            decimal, note = choose_mark(weigh(cells), body.evidence, semicolons)
        except DataReadError as error:
            return Converted(name, role, problem=str(error))
    parsed = [parse(cell, decimal) for cell in cells]
    if faults := _faults(cells, parsed):
        problem = _problem(body, faults, _explain(cells[faults[0]], decimal))
        if faults[0] < 5 and kind_of(cells[faults[0]]) is Kind.TEXT and role is Role.FAULTY:
            problem += f"; {HEADER_ADVICE}"
        if role is Role.FAULTY and body.given and is_id_name(body.given[j]):
            role = Role.TEXT
        return Converted(name, role, problem=problem)
    values = np.array(parsed, dtype=np.float64)
    return Converted(
        name, _numeric_role(body, j, values), values, note=note or _lost(cells[: body.head])
    )


def _with_unit(
    body: Body, j: int, cells: Sequence[Cell], unit: str, decimal: str | None
) -> Converted:
    name, semicolons = body.names[j], body.grid.delimiter == ";"
    headings = " ".join([name, *(row[j] for row in body.aliases)])
    try:
        read = read_quantities(cells, headings, unit, decimal, body.evidence, semicolons)
    except DataReadError as error:
        return Converted(name, Role.SUSPECT, problem=str(error))
    parsed = list(map(read.values.get, cells))
    if faults := _faults(cells, parsed):
        like = "a time" if read.time_format else f"a number in {quote(unit)}"
        why = f"{quote(text_of(cells[faults[0]]))} is not {like}, as other cells are"
        problem = _problem(body, faults, why)
        return Converted(name, Role.SUSPECT, problem=problem, time_format=read.time_format)
    values = np.array(parsed, dtype=np.float64)
    return Converted(name, Role.QUANTITY, values, "", read.note, read.unit, read.time_format)


def _faults(cells: Sequence[Cell], parsed: list[float | None]) -> list[int]:
    unread = (i for i, value in enumerate(parsed) if value is None)
    return [i for i in unread if kind_of(cells[i]) is not Kind.MISSING]


def _problem(body: Body, faults: list[int], why: str) -> str:
    more = f" ({len(faults) - 1} more such cell(s) follow)" if len(faults) > 1 else ""
    return f"row {body.row_number(faults[0])}: {why}{more}"


def _spread(cells: Sequence[Cell]) -> Sequence[Cell]:
    """Give an even sample, unless all of it is missing."""
    some = cells[:: len(cells) // _SAMPLE + 1]
    return cells if all(kind_of(cell) is Kind.MISSING for cell in some) else some


def _lost(cells: Sequence[Cell]) -> str | None:
    """Warn of integers with more digits than a float holds."""
    for cell in cells:
        long = isinstance(cell, str) and len(cell) > 15 and _LONG_INTEGER.fullmatch(tidy(cell))
        if long and int(long[0]) != float(long[0]):
            return (
                f"integers such as {long[0]} are too large for a float, and lose their last "
                "digits; if those matter, subtract the least value first"
            )
    return None


def _plain_with_commas(cells: Sequence[Cell]) -> Floats | None:
    if any(kind_of(cell) is Kind.TEXT for cell in cells[:20]):
        return None
    if any(isinstance(cell, str) and "." in cell for cell in cells):
        return None
    return parse_plain(
        [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in cells]
    )


def _role_of_cells(cells: Sequence[Cell]) -> Role:
    """Judge a column from an even sample. FAULTY here means numeric, if it converts."""
    kinds = Counter(Kind.TEXT if is_wordy(cell) else kind_of(cell) for cell in _spread(cells))
    shown = kinds.total() - kinds[Kind.MISSING]
    like = sum(kinds[kind] for kind in NUMBER_LIKE)
    if not shown:
        return Role.EMPTY
    if kinds[Kind.NUMBER] and 2 * like >= shown:
        return Role.FAULTY
    if kinds[Kind.NUMBER] or 2 * like > shown:
        return Role.SUSPECT
    return Role.DATE if 2 * kinds[Kind.DATE] > shown else Role.TEXT


def _explain(cell: Cell, decimal: str) -> str:
    text = text_of(cell)
    if text.startswith("="):
        return (
            f"the formula {quote(text)} has no stored value; "
            "open the file in a spreadsheet program and save it"
        )
    if parse(cell, "," if decimal == "." else ".") is not None:
        return f"{quote(text)} is not a number with decimal={decimal!r}"
    if kind_of(cell) is Kind.DATE:
        return f"{quote(text)} is a date, time or boolean, not a number"
    if kind_of(cell) is Kind.NUMBER or text.lower().lstrip("+-") in ("inf", "infinity"):
        return f"{quote(text)} is not a finite number"
    return f"{quote(text)} is not a number"


def _numeric_role(body: Body, j: int, values: Floats) -> Role:
    """Tell measurements from numbers that only label the rows."""
    lead = values[:20]
    name = body.given[j] if body.given else ""
    # Spreadsheet serial days, 20200131 and Unix times are all above this.
    if len(body.names) > 1 and _DATE_NAME.fullmatch(name) and np.fmin.reduce(values) > 20_000:
        return Role.DATE
    if (lead != np.floor(lead))[~np.isnan(lead)].any():
        return Role.NUMERIC
    present = values[~np.isnan(values)]
    if not present.size:
        return Role.EMPTY
    if len(body.names) == 1 or (present != np.floor(present)).any():
        return Role.NUMERIC
    if present.size > 2 and abs(present[0]) >= _DAY_MS and not (present % _DAY_MS).any():
        return Role.DATE
    if is_id_name(name):
        return Role.INDEX if name.startswith("Unnamed") else Role.ID
    if body.given and j < 4 and not any(body.given[: j + 1]):
        return Role.INDEX
    rising = bool((present[1:] > present[:-1]).all())
    counts = rising and present[0] in (0, 1) and present[-1] - present[0] == values.size - 1
    if name and _COUNTER_NAME.fullmatch(name):
        also_a_measure = name.lower() in ("n", "number", "num", "no", "index")
        if counts or (not also_a_measure and (rising or np.unique(present).size == present.size)):
            return Role.ID
    return Role.COUNTER if counts and j == 0 and values.size > 2 else Role.NUMERIC
