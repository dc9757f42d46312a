"""What one cell holds: a number in either decimal convention, a missing value, or text."""

import math
import re
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache

import numpy as np

from critband.io._2_cells.grid import Cell, Floats
from critband.io._2_cells.quantities import parse_time, split_unit

# The usual spellings, for exact matching in bulk; `kind_of` ignores case and padding too.
MISSING = frozenset(
    {"", "NA", "NaN", "nan", "N/A", "n/a", "#N/A", "#NA", "<NA>", "null", "NULL", "None"}
)
_MISSING_FOLDED = {word.lower() for word in MISSING} | {"-nan", "n.a.", "\\n", "#nv"}

_TIDY = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\ufe63\uff0d", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u061c", "")
    | {"\u2019": "'", "\uff0e": ".", "\uff0b": "+", "\uff05": "%"}
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
)


def _grammar(point: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<group>[{group} '])\d{{3}}(?:(?P=group)\d{{3}})*"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if group == "," else ""
    return re.compile(
        rf"[+-]?(?:(?:\d+(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][+-]?\d+)?"
        rf"|(?:{grouped}{lakhs})(?:[{point}]\d*)?)",
        re.ASCII,
    )


_GRAMMAR = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_TO_PLAIN = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}
MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DATE = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:[ T,].*)?|\d{4}-(?:\d\d|[QW]\d\d?)|\d+:\d\d(?:[:. ].*)?"
    rf"|\d\d?[-. ]+{MONTH}.*|true|false|nat",
    re.IGNORECASE,
)
_NON_VALUE = re.compile(
    r"[<>\u2264\u2265~\u2248]=? ?(?:[-+.,]?\d|lo[dq]|[dm]l).*|[-+]?(?:inf|infinity|\u221e)"
    r"|[-\u2014.?*\u2026]+|n\.?d\.?|bdl|blq|lo[dq]|no data"
    r"|not (?:detected|measured|available|recorded)"
    r"|#\S+[!?]|#n/[a-z]|##+|err:\d+|=.+",
    re.IGNORECASE,
)
_DECORATED = re.compile(
    r"(?!(?:1|10\^\d+)/[^\W\d])"  # 1/s and 10^9/L are units
    r"[-+(]?[$\u20ac\u00a3\u00a5]? ?[-+]?[.,]?\d[^a-z]{0,30}(?:\S{1,8})?",
    re.IGNORECASE,
)


class Kind(Enum):
    """What a cell holds."""

    NUMBER = "number"
    MISSING = "missing"
    NON_VALUE = "stands where a number would, and is never a heading: <0.5, ND, inf, #DIV/0!"
    DECORATED = "a number with something attached: 12 kg, 5%, $3"
    DATE = "a date, time or boolean"
    TEXT = "text"


NUMBER_LIKE = (Kind.NUMBER, Kind.NON_VALUE, Kind.DECORATED)


def tidy(text: str) -> str:
    """Strip padding and the marks that make a spreadsheet keep a number as text."""
    text = (text if text.isascii() else text.translate(_TIDY)).strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.strip("'")


def parse(cell: Cell, decimal: str) -> float | None:
    """Give the finite number in a cell under one decimal mark, rounded as `float` rounds.

    >>> parse("1.234,5", ","), parse("1.234,5", ".")
    (1234.5, None)
    """
    if isinstance(cell, str):
        text = tidy(cell)
        if not _GRAMMAR[decimal].fullmatch(text):
            return None
        cell = float(text.translate(_TO_PLAIN[decimal]))
    return cell if math.isfinite(cell) else None


def parse_plain(cells: Sequence[Cell]) -> Floats | None:
    """Convert cells that `float` reads just as `parse` does, at many times the speed."""
    try:
        values = np.fromiter(
            (np.nan if cell in MISSING else float(cell) for cell in cells), np.float64, len(cells)
        )
    except ValueError:
        return None
    text = "".join([cell for cell in cells if isinstance(cell, str)])
    if "_" in text or not text.isascii():
        return None
    odd = {cells[i] for i in np.flatnonzero(~np.isfinite(values)).tolist()}
    return values if all(kind_of(cell) is Kind.MISSING for cell in odd) else None


def value_of(cell: Cell, marks: str = ".,") -> float:
    """Give the number in a cell under the first mark that reads it, or NaN."""
    return next((value for mark in marks if (value := parse(cell, mark)) is not None), math.nan)


@lru_cache(maxsize=4096)  # each guess at the layout asks about the same first rows
def kind_of(cell: Cell) -> Kind:
    """Classify a cell. A number in either decimal convention is a number."""
    if isinstance(cell, float):
        if math.isnan(cell):
            return Kind.MISSING
        return Kind.NUMBER if math.isfinite(cell) else Kind.NON_VALUE
    text = tidy(cell)
    if _GRAMMAR["."].fullmatch(text) or _GRAMMAR[","].fullmatch(text):
        return Kind.NUMBER
    if text.lower() in _MISSING_FOLDED and text != "Na":  # sodium
        return Kind.MISSING
    if _DATE.fullmatch(text) or parse_time(text):
        return Kind.DATE
    if _NON_VALUE.fullmatch(text):
        return Kind.NON_VALUE
    return Kind.DECORATED if _DECORATED.fullmatch(text) or split_unit(text) else Kind.TEXT


def is_number(cell: Cell) -> bool:
    """Say whether a cell is a number in either decimal convention."""
    return kind_of(cell) is Kind.NUMBER


def is_wordy(cell: Cell) -> bool:
    """Say whether only its unit tells an amount from a label: CHF 5 is like Room 5, unlike $5."""
    return kind_of(cell) is Kind.DECORATED and not _DECORATED.fullmatch(tidy(str(cell)))


def bare(cell: Cell) -> Cell:
    """Give an amount without its unit, a time in seconds, and any other cell as it is."""
    if isinstance(cell, float) or kind_of(cell) not in (Kind.DECORATED, Kind.DATE):
        return cell
    if time := parse_time(text := tidy(cell)):
        return time.seconds
    return pair[0] if (pair := split_unit(text)) else cell


def is_value(cell: Cell) -> bool:
    """Say whether a cell is a number, an amount with a unit, or a time."""
    return is_number(bare(cell))


def whole(cell: Cell) -> int | None:
    """Give the integer in a cell that is written without a fraction."""
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() else None
    return int(cell) if re.fullmatch(r" *-?[0-9]{1,18} *", cell) else None


def counts_up(cells: list[Cell]) -> bool:
    """Say whether cells run 0, 1, 2, ... or 1, 2, 3, ..."""
    start = whole(cells[0]) if cells else None
    return start in (0, 1) and all(whole(cell) == i for i, cell in enumerate(cells, start or 0))
