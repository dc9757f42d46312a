"""Rows parsed by pandas, unless it might read them differently from the general path."""

import codecs
import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from critband.io._2_cells.grid import Block, Floats, Row, cell_at, is_empty
from critband.io._2_cells.kinds import MISSING, Kind, kind_of
from critband.io._2_cells.text.raw import count_bytes, count_words
from critband.io._2_cells.text.split import BLANKS, GAPS, WHOLE

CHUNK_CELLS = 2**18
WIDE = 100  # with so many columns, the work for each one outweighs what chunks and threads save

_WATCHED = frozenset(b'." \v\f\t')
_INNER_QUOTE = re.compile(rb'"(?<=[^\s]")\S')
_GLUE = "\x7f"


class _Stream:
    """Blocks of rows as a file. It notes watched bytes while each block is in the cache."""

    def __init__(self, rows: Iterable[bytes], delimiter: str) -> None:
        self._rows, self.delimiter = rows, delimiter
        self._unread, self._rest = iter(self), b""
        self._seen: set[int] = set()

    def __iter__(self) -> Iterator[bytes]:
        return map(_glued, self._rows) if self.delimiter == GAPS else iter(self._rows)

    def read(self, size: int) -> bytes:
        if not self._rest:
            self._rest = next(self._unread, b"")
            self._seen.update([byte for byte in _WATCHED - self._seen if byte in self._rest])
        chunk, self._rest = self._rest[:size], self._rest[size:]
        return chunk

    def count(self, character: str) -> int:
        return sum(count_bytes(block, character) for block in self)

    def has(self, characters: bytes) -> bool:
        """Say whether any of these watched bytes has been read."""
        return not self._seen.isdisjoint(characters)


def _glued(block: bytes) -> bytes:
    """Replace each single space between two words, so that only gaps part the cells."""
    raw = np.frombuffer(block, np.uint8).copy()
    raw[1:-1][(raw[1:-1] == 32) & (raw[:-2] > 32) & (raw[2:] > 32)] = ord(_GLUE)
    return raw.tobytes()


def parse_rows(
    rows: Iterable[bytes], delimiter: str, decimal: str, sample: list[Row]
) -> list[Block] | None:
    """Give the columns of rows like those in `sample`, or None. It may go over them again."""
    if next(iter(rows), b"").startswith(codecs.BOM_UTF8):  # pandas would drop it
        return None
    # pandas is a third quicker if it need not look for padding, and fails if it meets some.
    attempts = (_parse(rows, delimiter, decimal, sample, pad) for pad in (False, True))
    return next(filter(None, attempts), None)


def _parse(
    rows: Iterable[bytes], delimiter: str, decimal: str, sample: list[Row], pad: bool
) -> list[Block] | None:
    import pandas as pd

    width = len(sample[-1]) if sample else 0
    numeric = [
        all(kind_of(cell_at(row, j)) in (Kind.NUMBER, Kind.MISSING) for row in sample[-3:])
        for j in range(width)
    ]
    if not any(numeric):
        return None
    source, blanks = _Stream(rows, delimiter), delimiter in (BLANKS, GAPS)
    types = {j: np.float64 if is_so else object for j, is_so in enumerate(numeric)}
    is_old = tuple(map(int, re.findall(r"\d+", pd.__version__)[:2])) < (3, 1)
    # From 3.1 on, pandas rounds correctly by default, and deprecates the option.
    exact: dict[str, Any] = {"float_precision": "round_trip"} if is_old else {}
    # Before 3.1, it cuts a long row short if any chunk but the first begins with it.
    chunk = 2**31 - 1 if is_old or width >= WIDE else CHUNK_CELLS // width
    pieces: list[list[Any]] = [[] for _ in numeric]
    try:
        frames = pd.read_csv(
            source,
            sep=r"\s+" if blanks and pad else delimiter[0].replace(WHOLE, ";"),
            decimal=decimal,
            header=None,
            dtype=np.float64 if all(numeric) else types,
            na_values=sorted(MISSING),
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=pad,
            chunksize=chunk,
            low_memory=False,  # it would join its chunks, which is one more copy
            engine="c",
            **exact,
        )
        for frame in frames:
            for (_, column), is_so, kept in zip(frame.items(), numeric, pieces, strict=True):
                kept += [column.to_numpy()] if is_so else column.to_numpy(na_value="").tolist()
    except (ValueError, TypeError, OverflowError, IndexError, pd.errors.ParserWarning):
        return None
    columns: list[Block] = [tuple(kept) if numeric[j] else kept for j, kept in enumerate(pieces)]
    if blanks and not pad and source.has(b"\t"):
        return None
    return columns if _is_faithful(columns, source, decimal) else None


def length(column: Block) -> int:
    """Give the number of cells."""
    return len(column) if isinstance(column, list) else sum(map(len, column))


def _is_faithful(columns: list[Block], source: _Stream, decimal: str) -> bool:
    """Check for the things that pandas accepts silently and the general path does not."""
    size, width = length(columns[0]), len(columns)
    delimiter, has = source.delimiter, source.has
    floats = [column for column in columns if isinstance(column, tuple)]
    texts = [column for column in columns if isinstance(column, list)]
    gaps = [column for column in floats if not all(np.isfinite(piece).all() for piece in column)]
    if any(np.isinf(piece).any() for column in gaps for piece in column):
        return False
    # Points among decimal commas, which pandas may take as decimal marks too
    if (
        decimal == ","
        and has(b".")
        and source.count(".") != sum(_text(c).count(".") for c in texts)
    ):
        return False
    blanks = delimiter in (BLANKS, GAPS)
    # A quote inside a word, which pandas may drop
    if blanks and has(b'"') and any(map(_INNER_QUOTE.search, source)):
        return False
    # Short rows, which pandas pads
    last = columns[-1]
    padded = not all(last) if isinstance(last, list) else any(last is column for column in gaps)
    if blanks:
        padded = bool(gaps) or not all(map(all, texts))
    if width > 1 and padded:
        cells = sum(map(count_words, source)) if blanks else source.count(delimiter) + size
        if cells != size * width or any(delimiter[0] in _text(column) for column in texts):
            return False
    # Rows of quoted empty cells, which are blank rows
    if width > 1 and len(gaps) == len(floats) and has(b'"\v\f'):
        blank = np.flatnonzero(np.logical_and.reduce([np.isnan(np.hstack(c)) for c in gaps]))
        if any(all(is_empty(column[i]) for column in texts) for i in blank.tolist()):
            return False
    # An exponent with a blank after the e, and a chunk of booleans, which pandas takes as numbers
    inner = b'"\v\f' if blanks else b" \v\f\t".replace(delimiter.encode(), b"")
    if has(inner) and any(map(_has_split_exponent, source)):
        return False
    if any(_are_bits(piece) for column in floats for piece in column):
        found = sum(_booleans(block) for block in source if any(c in block for c in b"uUsS"))
        return not found or found == sum(_booleans(_text(c).encode()) for c in texts)
    return True


def _has_split_exponent(block: bytes) -> bool:
    raw = np.frombuffer(block, np.uint8)
    after = raw[2:]
    blank = (after <= ord(" ")) & (after != ord("\n")) & (after != ord("\r"))
    before = raw[:-2][blank & (raw[1:-1] | 32 == ord("e"))]
    return bool(((before >= ord(",")) & (before <= ord("9"))).any())


def _booleans(text: bytes) -> int:
    return sum(map(text.lower().count, (b"true", b"false")))


def _text(column: Row) -> str:
    return "\n".join(map(str, column))


def _are_bits(values: Floats) -> bool:
    if values[0] not in (0, 1) and not np.isnan(values[0]):  # this spares most columns a pass
        return False
    return bool((np.isnan(values) | (values == 0) | (values == 1)).all())
