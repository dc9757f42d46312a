"""The fast path: pandas parses the middle of a long, regular text file.

Both ends go the general way, and they alone decide the layout. Wherever pandas might read the
middle differently from the general path, this module declines.
"""

import os
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial, reduce
from itertools import accumulate, chain, pairwise
from operator import iadd

import numpy as np

from critband.io._1_bytes.ends import Ends
from critband.io._2_cells.decimal import weigh
from critband.io._2_cells.grid import FOOT_ROWS, Block, Bulk, Grid, Row, head_rows
from critband.io._2_cells.text.frames import WIDE, length, parse_rows
from critband.io._2_cells.text.raw import lines_of
from critband.io._2_cells.text.split import BLANKS, GAPS, Dialect, split_lines
from critband.io._2_cells.text.stretch import Stretch
from critband.io._errors import DataReadError

THREADS = min(os.cpu_count() or 1, 8)
PART_BYTES = 2**21  # on smaller parts, starting pandas costs more than the threads save
MIN_BYTES = 2**18  # below this, importing pandas costs more than it saves


def read_in_bulk(
    data: bytes, dialect: Dialect, width: int, first: int, decimal: str | None, ends: Ends | None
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
    try:
        rows = split_lines(head, dialect).rows
        decimal = decimal or weigh(cell for row in rows for cell in row[:20]).mark or "."
        if decimal == delimiter:
            return None
        span = ends.span(data, start, stop) if ends else (start, stop)
        if not (parsed := _parse_in_parts(ends or data, *span, delimiter, decimal, rows[-15:])):
            return None
        stretches, columns = parsed
        middle, blank_lines, comments = _numbered(stretches, first + len(head))
        tail = enumerate(lines_of(data[stop:]), middle.stop)
        grid = split_lines(chain(head, comments, tail), dialect)
    except DataReadError:
        return None
    if delimiter in (BLANKS, GAPS) and grid.rows[len(rows) - 15 : len(rows)] != rows[-15:]:
        return None  # the last lines changed how the columns are placed
    if any(number in middle for number in grid.numbers or ()):
        return None  # what looked like comments are rows
    starts = accumulate((stretch.lines for stretch in stretches), initial=middle.start)
    empty_rows = [
        at + i for at, one in zip(starts, stretches, strict=False) for i in one.empty_rows
    ]
    grid.bulk = Bulk(middle, columns, decimal, stretches, delimiter, empty_rows)
    if gone := blank_lines + [number for number, _ in comments]:
        numbers = np.arange(middle.start, middle.stop)
        grid.bulk.numbers = np.delete(numbers, np.array(gone) - middle.start)
    grid.blank_lines += blank_lines
    return grid


def _is_row(line: bytes) -> bool:
    return line.strip(b" \t\r\n,;")[:1] not in (b"", b"#")


def _parse_in_parts(
    source: bytes | Ends, start: int, stop: int, delimiter: str, decimal: str, sample: list[Row]
) -> tuple[list[Stretch], list[Block]] | None:
    """Parse on several threads, as pandas itself does when it is given a path."""
    import pandas as pd

    narrow = bool(sample) and len(sample[-1]) < WIDE
    count = max(1, min(THREADS, (stop - start) // PART_BYTES)) if narrow else 1
    inner = (source.find(b"\n", start + (stop - start) * i // count) + 1 for i in range(1, count))
    stretches = [
        Stretch(source, a, b, delimiter) for a, b in pairwise(sorted({start, *inner, stop}))
    ]
    parse = partial(parse_rows, delimiter=delimiter, decimal=decimal, sample=sample)
    with warnings.catch_warnings(), ThreadPoolExecutor(count) as pool:
        warnings.simplefilter("error", pd.errors.ParserWarning)
        parts = list(pool.map(parse, stretches))
    # Rows are missing if pandas declined them, or if cells span lines.
    if [length(part[0]) if part else 0 for part in parts] != [one.rows for one in stretches]:
        return None
    columns = [reduce(iadd, blocks) for blocks in zip(*filter(None, parts), strict=True)]
    return (stretches, columns) if columns else None


def _numbered(
    stretches: list[Stretch], first: int
) -> tuple[range, list[int], list[tuple[int, str]]]:
    """Give the numbers in the file of all the lines, of the blank ones and of the comments."""
    blank_lines: list[int] = []
    comments: list[tuple[int, str]] = []
    number = first
    for stretch in stretches:
        blank_lines += [number + i for i in stretch.blank_lines]
        comments += [(number + i, text) for i, text in stretch.comments]
        number += stretch.lines
    return range(first, number), blank_lines, comments
