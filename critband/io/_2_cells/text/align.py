"""Place text into columns by position, for aligned text files and unruled PDF tables."""

from bisect import bisect_right
from collections import Counter
from typing import NamedTuple

from critband.io._2_cells.grid import Row
from critband.io._2_cells.kinds import is_number


class Piece(NamedTuple):
    """A run of text and its horizontal extent."""

    left: float
    right: float
    text: str


def align(lines: list[list[Piece]]) -> list[Row]:
    """Give rows in which a blank cell keeps its place.

    A line that cannot be placed keeps its own length, so the shared step refuses it if it is data.
    """
    rows: list[Row] = [[piece.text for piece in line] for line in lines]
    numbered = [any(map(is_number, row)) for row in rows]
    data = [line for line, has in zip(lines, numbered, strict=True) if has]
    if not data:
        return rows
    counts = Counter(map(len, data))
    usual = max(counts, key=lambda count: (counts[count], count))
    spans = _spans([line for line in data if len(line) == usual])
    if len(spans) != usual:
        return rows
    # Where blanks are common, the fuller lines show the remaining columns.
    wider = _spans([line for line in data if len(line) >= usual])
    first = numbered.index(True)
    if len(wider) > usual and any(len(line) >= len(wider) for line in lines[:first][-2:]):
        spans = wider
    lefts = [left for left, _ in spans]
    full = [line for line in data if len(line) == len(spans)]
    flush = [_is_flush_right(column) for column in zip(*full, strict=True)] or [False] * len(spans)
    for i, line in enumerate(lines):
        # A name with a blank in it can make up for the missing name of the first column.
        inset = any(spans[0][1] <= p.left and x < p.right for p in line[:1] for x in lefts[1:2])
        if len(line) == len(spans) and not inset:
            continue
        places = [_nearest(piece, spans, lefts, flush) for piece in line]
        if i >= first and any(_straddles(piece, spans) for piece in line):
            continue
        if numbered[i] and len(set(places)) < len(places):
            crowded = {place for place, count in Counter(places).items() if count > 1}
            if any(j in crowded and is_number(p.text) for j, p in zip(places, line, strict=True)):
                continue
        if len(line) == 1 and not numbered[i] and line[0].left < spans[0][1]:
            places = [0]
        cells = [""] * len(spans)
        for j, piece in zip(places, line, strict=True):
            cells[j] = f"{cells[j]} {piece.text}".lstrip()
        rows[i] = list(cells)
    return rows


def _spans(lines: list[list[Piece]]) -> list[tuple[float, float]]:
    spans: list[tuple[float, float]] = []
    for left, right in sorted({(piece.left, piece.right) for line in lines for piece in line}):
        if spans and left < spans[-1][1]:
            spans[-1] = (spans[-1][0], max(right, spans[-1][1]))
        else:
            spans.append((left, right))
    return spans


def _is_flush_right(column: tuple[Piece, ...]) -> bool:
    lefts, rights, texts = zip(*column, strict=True)
    ragged_left = max(lefts) - min(lefts) >= 1
    return max(rights) - min(rights) < 1 and (ragged_left or all(map(is_number, texts)))


def _straddles(piece: Piece, spans: list[tuple[float, float]]) -> bool:
    """Say whether a piece holds a number that a single blank joins to the next column's cell."""
    words = piece.text.split()
    return (
        len(words) > 1
        and any(map(is_number, words))
        and sum(left < piece.right and piece.left < right for left, right in spans) > 1
    )


def _nearest(
    piece: Piece, spans: list[tuple[float, float]], lefts: list[float], flush: list[bool]
) -> int:
    at = bisect_right(lefts, piece.left)
    # Spreadsheets set headings left and numbers right, so a heading is nearest the column before.
    if 0 < at < len(spans) and flush[at - 1] and piece.left >= spans[at - 1][1]:
        return at
    near = range(max(at - 1, 0), min(at + 1, len(spans)))
    return max(near, key=lambda j: min(piece.right, spans[j][1]) - max(piece.left, spans[j][0]))
