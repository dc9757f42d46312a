"""The fast path: pandas parses the middle of a long, regular text file.

Both ends go the general way, and they alone decide the layout. Wherever pandas might read the
middle differently from the general path, this module declines.
"""

import io
import os
import re
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from itertools import chain
from operator import iadd
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.decimal import weigh
from critband.io._2_cells.grid import (
    FOOT_ROWS,
    Bulk,
    Floats,
    Grid,
    Row,
    cell_at,
    head_rows,
    is_empty,
)
from critband.io._2_cells.kinds import MISSING, Kind, kind_of
from critband.io._2_cells.text.split import BLANKS, GAPS, WHOLE, Dialect, is_comment, split_lines
from critband.io._errors import DataReadError

THREADS = min(os.cpu_count() or 1, 8)
PART_BYTES = 2**21  # on smaller parts, starting pandas costs more than the threads save
MIN_BYTES = 2**18  # below this, importing pandas costs more than it saves

_WATCHED = frozenset(b'." \v\f\tuUsS')
_INNER_QUOTE = re.compile(rb'"(?<=[^\s]")\S')
_NUMERIC = slice(ord("-"), ord("9") + 1)  # the bytes with which a number begins
_GLUE = "\x7f"


def lines_of(data: bytes) -> Iterator[str]:
    """Give the lines of UTF-8 text, whatever their endings."""
    return io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline=None)


def count_bytes(raw: NDArray[np.uint8], character: str) -> int:
    """Count an ASCII character, several times faster than `bytes.count`."""
    parts = (raw[i : i + 2**18] for i in range(0, raw.size, 2**18))
    return sum(int(np.count_nonzero(part == ord(character))) for part in parts)


def count_cells(data: bytes, delimiter: str) -> int:
    """Count cells roughly, without making them."""
    raw = np.frombuffer(data, np.uint8)
    if delimiter == BLANKS:
        return _count_words(raw)
    return count_bytes(raw, "\n") + (count_bytes(raw, delimiter) if delimiter in ",;\t|" else 0)


def _count_words(raw: NDArray[np.uint8]) -> int:
    shown = (raw[i : i + 2**18 + 1] > ord(" ") for i in range(0, raw.size, 2**18))
    return sum(int(np.count_nonzero(part[:-1] & ~part[1:])) for part in shown)


def read_in_bulk(
    data: bytes, dialect: Dialect, width: int, first: int, decimal: str | None
) -> Grid | None:
    """Give a grid with a bulk, or None if the file is not regular enough."""
    delimiter = dialect.delimiter
    if len(data) < MIN_BYTES or not delimiter.isascii():
        return None
    start, stop, number = 0, len(data), first
    wanted = head_rows(width) + 20
    while wanted and (end := data.find(b"\n", start) + 1):
        wanted -= number >= dialect.start and _is_row(data[start:end])
        start, number = end, number + 1
    wanted += FOOT_ROWS + 10
    while wanted and stop > start:
        stop, end = data.rfind(b"\n", 0, stop - 1) + 1, stop
        wanted -= _is_row(data[stop:end])
    if stop <= start:
        return None
    head = list(enumerate(lines_of(data[:start]), first))
    middle = _without_asides(data, start, stop, delimiter, first + len(head))
    try:
        rows = split_lines(head, dialect).rows
        decimal = decimal or weigh(cell for row in rows for cell in row[:20]).mark or "."
        if decimal == delimiter or not len(middle.numbers):
            return None
        columns = _parse_in_parts(*middle.text, delimiter, decimal, rows[-15:])
        if columns is None or len(columns[0]) != len(middle.numbers):  # cells that span lines
            return None
        tail = enumerate(lines_of(data[stop:]), middle.after)
        grid = split_lines(chain(head, middle.comments, tail), dialect)
    except DataReadError:
        return None
    if delimiter in (BLANKS, GAPS) and grid.rows[len(rows) - 15 : len(rows)] != rows[-15:]:
        return None  # the last lines changed how the columns are placed
    grid.bulk = Bulk(middle.numbers, columns, decimal)
    grid.blank_lines += middle.blank_lines
    return grid


def _is_row(line: bytes) -> bool:
    return line.strip(b" \t\r\n,;")[:1] not in (b"", b"#")


class _Middle(NamedTuple):
    text: tuple[bytes, int, int]  # where the rows are
    numbers: Sequence[int] | NDArray[np.intp]
    after: int  # the number of the next line
    blank_lines: list[int]
    comments: list[tuple[int, str]]


def _all_begin_numbers(part: NDArray[np.uint8], breaks: NDArray[np.bool_]) -> bool:
    """Tell that no line is an aside, in a quarter of the time that finding the lines takes."""
    other = part - np.uint8(_NUMERIC.start) >= _NUMERIC.stop - _NUMERIC.start  # it wraps round
    return not (other[0] or (other[1:] & breaks[:-1]).any())


def _without_asides(data: bytes, start: int, stop: int, delimiter: str, first: int) -> _Middle:
    """Take blank rows and comments out from among the rows, a cacheful of lines at a time."""
    raw, padding = np.frombuffer(data, np.uint8), f" \t\r\n{delimiter}".encode()
    pads = np.isin(np.arange(256), list(padding))
    pieces: list[memoryview] = []
    blank_lines: list[int] = []
    comments: list[tuple[int, str]] = []
    at, number = start, first
    while at < stop:
        part = raw[at : data.find(b"\n", min(at + 2**18, stop - 1)) + 1]
        breaks = part == ord("\n")
        if not pads[_NUMERIC].any() and _all_begin_numbers(part, breaks):
            pieces.append(part.data)
            at, number = at + part.size, number + int(np.count_nonzero(breaks))
            continue
        ends = np.flatnonzero(breaks) + 1
        starts = np.append(0, ends[:-1])
        # Only a line that begins with a comment mark, or is padding at both ends, needs a look.
        firsts = part[starts]
        aside = (firsts == ord("\n")) | ((firsts == ord("\r")) & (ends - starts == 2))
        suspects = (firsts == ord("#")) | (firsts == ord("`"))
        if (padded := pads[firsts] & ~aside).any():
            suspects |= padded & pads[part[ends - 2 - (part[ends - 2] == ord("\r"))]]
            suspects[np.searchsorted(ends, np.flatnonzero(part == ord("#")), "right")] = True
        blank_lines += (np.flatnonzero(aside) + number).tolist()
        for i in np.flatnonzero(suspects).tolist():
            line = data[at + starts[i] : at + ends[i]]
            if not line.strip(padding):
                aside[i] = True
                blank_lines.append(number + i)
            elif line.lstrip()[:1] in b"#`" and is_comment(line.decode()):
                aside[i] = True
                comments.append((number + i, line.decode().rstrip("\r\n")))
        pieces.append((part[np.repeat(~aside, ends - starts)] if aside.any() else part).data)
        at, number = at + part.size, number + ends.size
    if not (gone := blank_lines + [i for i, _ in comments]):
        return _Middle((data, start, stop), range(first, number), number, [], [])
    text, numbers = b"".join(pieces), np.delete(np.arange(first, number), np.array(gone) - first)
    return _Middle((text, 0, len(text)), numbers, number, blank_lines, comments)


def _glued(raw: NDArray[np.uint8]) -> bytes:
    """Replace each single space between two words, so that only gaps part the cells."""
    glued = raw.copy()
    for i in range(0, raw.size, 2**18):
        part = glued[i : i + 2**18 + 2]
        part[1:-1][(part[1:-1] == 32) & (part[:-2] > 32) & (part[2:] > 32)] = ord(_GLUE)
    return glued.tobytes()


class _Slice:
    """A part of the bytes as a file. It notes watched bytes while each chunk is in the cache."""

    def __init__(self, data: bytes, start: int, stop: int) -> None:
        self.data, self.start, self.at, self.stop = data, start, start, stop
        self.seen: set[int] = set()

    def read(self, size: int = -1) -> bytes:
        start, self.at = self.at, self.stop if size < 0 else min(self.at + size, self.stop)
        chunk = self.data[start : self.at]
        self.seen.update([byte for byte in _WATCHED - self.seen if byte in chunk])
        return chunk

    def has(self, characters: bytes) -> bool:
        return not self.seen.isdisjoint(characters)

    def __iter__(self) -> Iterator[bytes]:  # pandas wants a file to have this
        return iter(self.read().splitlines(keepends=True))


def _parse_in_parts(
    data: bytes, start: int, stop: int, delimiter: str, decimal: str, sample: list[Row]
) -> list[Floats | Row] | None:
    """Parse on several threads, as pandas itself does when it is given a path."""
    import pandas as pd

    if delimiter == GAPS:
        data, start, stop = _glued(np.frombuffer(data, np.uint8)[start:stop]), 0, stop - start
    narrow = bool(sample) and len(sample[-1]) < 100  # the work for each column holds the GIL
    count = max(1, min(THREADS, (stop - start) // PART_BYTES)) if narrow else 1
    inner = (data.find(b"\n", start + (stop - start) * i // count) + 1 for i in range(1, count))
    cuts = sorted({start, *inner, stop})

    def parse(a: int, b: int) -> list[Floats | Row] | None:
        # pandas is a third quicker if it need not look for padding, and fails if it meets some.
        attempts = (_parse(data, a, b, delimiter, decimal, sample, pad) for pad in (False, True))
        return next(filter(None, attempts), None)

    with warnings.catch_warnings(), ThreadPoolExecutor(count) as pool:
        warnings.simplefilter("error", pd.errors.ParserWarning)
        found = list(pool.map(parse, cuts, cuts[1:]))
    parts = [part for part in found if part is not None]
    if len(parts) < len(found):
        return None
    return parts[0] if len(parts) == 1 else [_joined(p) for p in zip(*parts, strict=True)]


def _joined(pieces: tuple[Any, ...]) -> Floats | Row:
    return reduce(iadd, pieces) if isinstance(pieces[0], list) else np.concatenate(pieces)


def _parse(
    data: bytes, start: int, stop: int, delimiter: str, decimal: str, sample: list[Row], pad: bool
) -> list[Floats | Row] | None:
    import pandas as pd

    width = len(sample[-1]) if sample else 0
    numeric = [
        all(kind_of(cell_at(row, j)) in (Kind.NUMBER, Kind.MISSING) for row in sample[-3:])
        for j in range(width)
    ]
    if not any(numeric):
        return None
    source, blanks = _Slice(data, start, stop), delimiter in (BLANKS, GAPS)
    types = {j: np.float64 if is_so else object for j, is_so in enumerate(numeric)}
    # pandas rounds correctly by default from 3.1 on, and deprecates the option.
    exact: dict[str, Any] = {"float_precision": "round_trip"}
    if tuple(map(int, re.findall(r"\d+", pd.__version__)[:2])) >= (3, 1):
        exact = {}
    try:
        frame = pd.read_csv(
            source,
            sep=r"\s+" if blanks and pad else delimiter[0].replace(WHOLE, ";"),
            decimal=decimal,
            header=None,
            dtype=np.float64 if all(numeric) else types,
            na_values=sorted(MISSING),
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=pad,
            low_memory=width < 100,
            engine="c",
            **exact,
        )
    except (ValueError, TypeError, OverflowError, IndexError, pd.errors.ParserWarning):
        return None
    if frame.shape[1] != width or (blanks and not pad and source.has(b"\t")):
        return None
    columns: list[Floats | Row] = [
        column.to_numpy() if numeric[j] else column.to_numpy(na_value="").tolist()
        for j, column in frame.items()
    ]
    return columns if _is_faithful(columns, source, delimiter, decimal) else None


def _is_faithful(columns: list[Floats | Row], source: _Slice, delimiter: str, decimal: str) -> bool:
    """Check for the things that pandas accepts silently and the general path does not."""
    size, width = len(columns[0]), len(columns)
    data, start, stop, has = source.data, source.start, source.stop, source.has
    raw = np.frombuffer(data, np.uint8)[start:stop]

    def count(character: str) -> int:
        return count_bytes(raw, character)

    floats = [column for column in columns if isinstance(column, np.ndarray)]
    texts = [column for column in columns if isinstance(column, list)]
    gaps = [column for column in floats if not np.isfinite(column).all()]
    if any(np.isinf(column).any() for column in gaps):
        return False
    # Points among decimal commas, which pandas may take as decimal marks too
    if decimal == "," and has(b".") and count(".") != sum(_text(c).count(".") for c in texts):
        return False
    blanks = delimiter in (BLANKS, GAPS)
    # A quote inside a word, which pandas may drop
    if blanks and has(b'"') and _INNER_QUOTE.search(data, start, stop):
        return False
    # Short rows, which pandas pads
    last = columns[-1]
    padded = not all(last) if isinstance(last, list) else any(last is column for column in gaps)
    if blanks:
        padded = bool(gaps) or not all(map(all, texts))
    if width > 1 and padded:
        cells = _count_words(raw) if blanks else count(delimiter) + size
        if cells != size * width or any(delimiter[0] in _text(column) for column in texts):
            return False
    # Rows of quoted empty cells, which are blank rows
    if width > 1 and len(gaps) == len(floats) and has(b'"\v\f'):
        blank = np.flatnonzero(np.logical_and.reduce([np.isnan(column) for column in gaps]))
        if any(all(is_empty(column[i]) for column in texts) for i in blank.tolist()):
            return False
    # An exponent with a blank after the e, and a run of booleans, which pandas takes as numbers
    inner = b'"\v\f' if blanks else b" \v\f\t".replace(delimiter.encode(), b"")
    if has(inner) and _has_split_exponent(raw):
        return False
    if has(b"uUsS") and any(map(_has_run_of_bits, floats)):
        found = _booleans(data[start:stop])
        return not found or found == sum(_booleans(_text(c).encode()) for c in texts)
    return True


def _has_split_exponent(raw: NDArray[np.uint8]) -> bool:
    for i in range(0, raw.size, 2**17):
        part = raw[i : i + 2**17 + 2]
        after = part[2:]
        blank = (after <= ord(" ")) & (after != ord("\n")) & (after != ord("\r"))
        before = part[:-2][blank & (part[1:-1] | 32 == ord("e"))]
        if ((before >= ord(",")) & (before <= ord("9"))).any():
            return True
    return False


def _booleans(text: bytes) -> int:
    return sum(map(text.lower().count, (b"true", b"false")))


def _text(column: Row) -> str:
    return "\n".join(map(str, column))


def _has_run_of_bits(column: Floats) -> bool:
    """pandas converts in chunks of thousands of rows, of which only the last can be short."""
    bits = (column == 0) | (column == 1) | np.isnan(column)
    return bool(bits[-1] or bits[: bits.size // 512 * 512].reshape(-1, 512).all(axis=1).any())
