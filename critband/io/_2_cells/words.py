"""What a short text looks like: a unit, a rule, a year, the name of an identifier."""

import re

from critband.io._2_cells.grid import Row, text_of
from critband.io._2_cells.kinds import whole
from critband.io._2_cells.quantities import MEASURE

_UNITS = re.compile(
    rf"\(.*\)|\[.*\]|-|(?:1|10\^\d+)?/?{MEASURE}(?:[/*\u00b7 ]{MEASURE})*", re.IGNORECASE
)
_ID_NAME = re.compile(r"(?i:(?:.*[\W_])?(?:id|rowid|idx)|id[\W_].*|unnamed: \d+)|.*[a-z]I[Dd]")
SUMMARY = re.compile(
    r"(?:(?:grand|overall|column|sub)[- ]?)?(?:totals?|sum|mean|average|avg|median|summe|gesamt"
    r"|mittelwert|moyenne|promedio|totale|totaal|std?\.? ?dev|standard (?:deviation|error))\.?"
    r"(?: ?\(.*\)| ?\u00b1.*| (?:of|for|all|result|value)\b.*)? ?[:=*]?",
    re.IGNORECASE,
)
_LABEL_NAME = re.compile(
    r"(?:.*[\W_])?(?:name|label|key|code|no|nr|date|time|timestamp|day|week|month|year|index|row"
    r"|sample|subject|participant|patient|specimen|trial|run|item|site|gene|country|region)",
    re.IGNORECASE,
)
# A column's type or format, as printf, Fortran and typed languages write it, or an object
FORMAT = re.compile(
    r"\d+[sdn]|%[-\d.]*[sdfieg]|\(?[AIFED]\d+(?:\.\d+)?\)?|\{.*\}|<\w+>"
    r"|(?i:(?:u?int|float|str|char|bool)\d*|integer|long|short|double|real|numeric|string|date)"
)
_FILLERS = frozenset(("in", "of", "the", "by", "for", "and", "with", "per", "on", "is", "are"))


def is_unit(text: str) -> bool:
    """Say whether text looks like a unit of measurement."""
    return bool(_UNITS.fullmatch(text.strip()))


def is_summary(label: str) -> bool:
    """Say whether a label can only be a summary's, as Total is and Sum of All Fears is not."""
    return bool(SUMMARY.fullmatch(label)) and not re.search(r" (?:of|for) .*\b[A-Z][a-z]+$", label)


def is_rule(text: str) -> bool:
    """Say whether text is a line drawn with characters."""
    return bool(re.fullmatch(r"[-=_+: ]{2,}", text))


def is_underline(row: Row) -> bool:
    """Say whether a row shows rules and nothing else."""
    return {is_rule(text) for text in map(text_of, row) if text} == {True}


def is_id_name(name: str) -> bool:
    """Say whether a column's name declares it an identifier."""
    return bool(_ID_NAME.fullmatch(name))


def is_label_name(name: str) -> bool:
    """Say whether a column's name suits the labels of rows."""
    return is_id_name(name) or bool(_LABEL_NAME.fullmatch(name))


def is_prose(words: list[str]) -> bool:
    """Say whether words are a remark, and not a list of names."""
    return not _FILLERS.isdisjoint(map(str.lower, words)) or any(w.endswith(":") for w in words)


def is_year(cell: str | float) -> bool:
    return 1800 <= (whole(cell.removesuffix(".0") if isinstance(cell, str) else cell) or 0) <= 2100


def form(label: str) -> str:
    """Reduce a row's label so that s1 and s2 are alike, as are A and B."""
    return "a" if len(label) == 1 and label.isascii() else shape(label)


def shape(text: str) -> str:
    return re.sub(r"\d+", "0", text)
