"""A table's rows as text, in order and a few at a time, for writing them out again."""

import csv
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, takewhile

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.grid import Block, filled
from critband.io._2_cells.text.split import BLANKS, GAPS, split_line
from critband.io._3_table.body import Body
from critband.io._5_observations.text import cell_text

Chunk = Sequence[Sequence[str]]
_CHUNK_ROWS = 10_000


@dataclass(frozen=True)
class Copy:
    """The rows in `chunks`, which can be read once, are the data rows at `positions`.

    The reader passes over rows of empty cells, but a copy must keep them to line up with the file:
    one goes before each row in `gaps`, counted among those of the chunks.
    """

    names: list[str]
    chunks: Iterator[Chunk]
    positions: NDArray[np.intp]
    gaps: NDArray[np.intp]


def copy_of(body: Body) -> Copy:
    bulk, numbers = body.grid.bulk, np.array(body.numbers)
    middle: Iterator[Chunk] = iter(())
    if bulk:
        numbers = np.insert(numbers, body.split, _array(bulk.numbers))
        middle = _rows(bulk.columns)
    written, empty = np.ones(numbers.size, bool), _empty_rows(body)
    if bulk and bulk.lines:
        # The blocks are fetched now, while the file is open. They lack a lone column's blank lines.
        middle = (_split(block, bulk.delimiter) for block in list(chain(*bulk.lines)))
        written[body.split :][: len(bulk.numbers)] = ~np.isin(
            numbers[body.split :][: len(bulk.numbers)], body.grid.blank_lines
        )
        empty.update(bulk.empty_rows, numbers[~written].tolist())
    ends = (slice(body.split), slice(body.split, None))
    head, tail = (_rows([list(column[end]) for column in body.columns]) for end in ends)
    gaps = np.searchsorted(numbers[written], sorted(empty)) if empty else np.empty(0, np.intp)
    return Copy(body.given or body.names, chain(head, middle, tail), np.flatnonzero(written), gaps)


def _array(numbers: Sequence[int] | NDArray[np.intp]) -> NDArray[np.intp]:
    is_range = isinstance(numbers, range)
    return np.arange(numbers[0], numbers[-1] + 1) if is_range else np.asarray(numbers)


def _rows(columns: list[Block]) -> Iterator[Chunk]:
    whole = [column if isinstance(column, list) else np.hstack(column) for column in columns]
    for at in range(0, len(whole[0]), _CHUNK_ROWS):
        parts = (column[at : at + _CHUNK_ROWS] for column in whole)
        texts = (map(cell_text, p) if isinstance(p, list) else _numbers(p) for p in parts)
        yield list(zip(*texts, strict=True))


def _numbers(values: NDArray[np.float64]) -> list[str]:
    """As `cell_text` of each, in half the time."""
    text = "\n".join(map(repr, values.tolist())) + "\n"
    return text.replace(".0\n", "\n").replace("nan", "").split("\n")[:-1]


def _split(block: bytes, delimiter: str) -> Chunk:
    lines = block.decode().replace("\r\n", "\n").split("\n")[:-1]
    if delimiter not in (BLANKS, GAPS):
        return list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    if delimiter == BLANKS and block.isascii() and b'"' not in block:
        return list(map(str.split, lines))
    return [list(map(str, split_line(line, delimiter))) for line in lines]


def _empty_rows(body: Body) -> set[int]:
    """Give the numbers of the table's rows of empty cells, but for those in the bulk."""
    grid = body.grid
    if grid.names is not None:
        return set()
    numbers = grid.numbers or range(1, len(grid.rows) + 1)
    start, end = bisect_left(numbers, body.numbers[0]), bisect_left(numbers, body.numbers[-1]) + 1
    while start and not filled(grid.rows[start - 1]):
        start -= 1
    while end < len(grid.rows) and not filled(grid.rows[end]):
        end += 1
    kept = set(body.numbers)
    others = (i for i in range(start, min(end, len(grid.rows))) if numbers[i] not in kept)
    empty = {numbers[i] for i in others if not filled(grid.rows[i])}
    if len(body.names) == 1 and body.given:  # a lone column's empty cell is a blank line
        blank = set(grid.blank_lines)
        empty.update(takewhile(blank.__contains__, range(body.numbers[0] - 1, 0, -1)))
    return empty
