"""The options and limits of one read."""

import codecs
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TypedDict
from unicodedata import normalize

from critband.io._errors import DataReadError

_LIMITS = {
    "max_bytes": "the file's size in bytes",
    "max_unpacked_bytes": "the unpacked size in bytes",
    "max_depth": "the depth of nesting",
    "max_cells": "the number of cells",
}


class Digits(str):
    """A name in digits, which stands for an index if nothing has that name."""


def name_or_index(text: str | None) -> str | None:
    r"""Make a `sheet` or `column` from typed text, where a name and an index look alike.

    Digits are a name if the file has that name, and otherwise a 0-based index.

    Parameters
    ----------
    text : str
        What was typed.

    Returns
    -------
    str or None
        A key for `sheet` or `column`.

    Examples
    --------
    >>> from critband.io import read_column
    >>> table = b"site,mass,2020\nA,1.5,7.5\nB,2.5,8.5\n"
    >>> [read_column(table, column=name_or_index(text)).name for text in ("2020", "1")]
    ['2020', 'mass']
    """
    return Digits(text) if text and text.isascii() and text.isdigit() else text


class ReadOptions(TypedDict, total=False):
    """Keyword options that every reader takes; `read_data` describes them."""

    decimal: str | None
    encoding: str | None
    delimiter: str | None
    header: bool | None
    header_row: int | None
    max_bytes: int
    max_unpacked_bytes: int
    max_depth: int
    max_cells: int


@dataclass(frozen=True)
class Options:
    """Checked options, with their defaults."""

    sheet: str | int | None = None
    column: str | int | None = None
    decimal: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    header_row: int | None = None
    max_bytes: int = 2**30
    max_unpacked_bytes: int = 2**30
    max_depth: int = 200
    max_cells: int = 50_000_000
    bulk: bool = True  # internal: whether the middle of a long text file may be read in bulk

    def __post_init__(self) -> None:
        for name in ("sheet", "column"):
            key = getattr(self, name)
            if isinstance(key, bool) or not isinstance(key, str | Integral | None):
                raise DataReadError(f"{name} must be a name or a 0-based index, not {key!r}")
        if self.decimal not in (None, ".", ","):
            raise DataReadError(f"decimal must be '.' or ',', not {self.decimal!r}")
        if self.header is not None and not isinstance(self.header, bool):
            raise DataReadError(f"header must be True, False or None, not {self.header!r}")
        row = self.header_row
        if row is not None and (isinstance(row, bool) or not isinstance(row, Integral) or row < 1):
            raise DataReadError(f"header_row must be a row number, from 1, not {row!r}")
        if row and self.header is False:
            raise DataReadError("header_row= names a header, but header=False says there is none")
        mark = self.delimiter
        if mark is not None and (not isinstance(mark, str) or len(mark) != 1 or mark in '"\r\n'):
            raise DataReadError(f"delimiter must be one character, not {mark!r}")
        if self.encoding is not None:
            try:
                "".encode(codecs.lookup(self.encoding).name)
            except (LookupError, TypeError):
                raise DataReadError(f"encoding {self.encoding!r} is not known") from None
        for name in _LIMITS:
            limit = getattr(self, name)
            if not isinstance(limit, Real) or not float(limit) > 0:
                raise DataReadError(f"{name} must be a positive number, not {limit!r}")

    def check(self, limit: str, amount: int) -> None:
        """Refuse an amount beyond the named limit."""
        if amount > getattr(self, limit):
            raise DataReadError(
                f"{_LIMITS[limit]} is over the limit of {getattr(self, limit):,}; "
                f"raise {limit}= if you trust the file"
            )

    def may_want(self, index: int, name: str) -> bool:
        """Say whether a sheet could be the chosen one, so that the others need not be loaded."""
        if isinstance(self.sheet, Digits) and int(self.sheet) == index:
            return True
        if isinstance(self.sheet, str):
            return fold(self.sheet) == fold(name)
        return self.sheet is None or self.sheet == index


def fold(name: str) -> str:
    """Reduce a name to the form in which names are compared."""
    return " ".join(normalize("NFKC", name).casefold().split())
