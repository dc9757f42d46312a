"""Whether a row's numbers are the sums, means or spreads of the rows above, or only seem so."""

import math
import re
from collections.abc import Callable
from itertools import islice
from statistics import mode
from typing import Any

import numpy as np

from critband.io._2_cells.grid import FOOT_ROWS, Cell, Floats, Row, text_of
from critband.io._2_cells.kinds import is_number

# Rows are left out, or earn a warning, if data would match so well less often than this.
SURE, SUSPECT = 2e-4, 2e-3
RARE = 0.02  # the chance that a row of data has an odd label, or more decimals than the rest
_COLUMNS = 4  # of a row, enough to tell a summary from chance
_RECENT = 300  # values that stand for a column's precision and ties


def chance_of(value: Any, width: Any, n: Any, sd: Any, low: Any, high: Any) -> Any:
    """Give the chance that data fall within `width` of a value. They thin out past their range."""
    beyond = np.clip(np.maximum(low - value, value - high) / np.maximum(high - low, sd), 0, 1e9)
    return width / sd / (1 + n * beyond) / (1 + beyond) ** 3


class Statistics:
    """The sum, mean and spreads of a column without its last few rows, for one pass over it."""

    def __init__(self, pieces: list[Floats]) -> None:
        self.recent = np.concatenate([piece[-_RECENT:] for piece in pieces])[-_RECENT:]
        self.origin = float(np.fmin.reduce(self.recent))
        self.n, self.sum, self.squares = 0, 0.0, 0.0
        left = sum(piece.size for piece in pieces) - self.recent.size
        for piece in pieces:
            rest, left = piece[:left], max(left - piece.size, 0)
            for i in range(0, rest.size, 2**15):  # in parts that stay in the cache
                self._add(rest[i : i + 2**15] - self.origin)
        self.places = max(map(_places, self.recent[: -FOOT_ROWS or None][:50].tolist()), default=-1)

    def _add(self, part: Floats) -> None:
        if np.isnan(total := part.sum()):
            part = part[~np.isnan(part)]
            total = part.sum()
        self.n, self.sum = self.n + part.size, self.sum + total
        self.squares += np.einsum("i,i", part, part)

    def match(self, cell: Cell, back: int, skip: int) -> tuple[str, float]:
        """Name the statistic in a cell `back` rows from the end, and the chance of such a match."""
        above = self.recent[:-skip][~np.isnan(self.recent[:-skip])]
        n, value, places = self.n + above.size, float(self.recent[-back]), _places(cell)
        if above.size < 3 or not above.min() < above.max() or not abs(above).max() < 1e150:
            return "", 1.0
        shifted = above - self.origin
        mean = float(self.sum + shifted.sum()) / n
        squares = max(float(self.squares + shifted @ shifted) - n * mean * mean, 0.0)
        mean, sd = mean + self.origin, math.sqrt(squares / (n - 1))
        spreads = {"SD": sd, "variance": sd * sd, "standard error": sd / math.sqrt(n)}
        unit = max(10.0**-places, 1e-9 * abs(value))
        exact = (("sum", n * mean), ("mean", mean), *spreads.items(), ("SD", (squares / n) ** 0.5))
        # Parts that were rounded miss their total by a little; counts do not.
        slack = unit * (1 + math.sqrt(n) * (places > 0))
        for name, wanted, width in (*((*one, unit) for one in exact), ("sum", n * mean, slack)):
            if sd and abs(value - wanted) <= 0.51 * width and (value or name not in spreads):
                chance = chance_of(value, width, above.size, sd, above.min(), above.max())
                chance *= 4 if name in spreads else 1  # there are four to try
                usual = self.places if self.places >= 0 else max(map(_places, above.tolist()))
                chance *= RARE if places > usual and _places(value) > usual else 1
                return name, min(max(chance, float(np.mean(above == value))), 1.0)
        return "", 1.0

    def landmark(self, back: int, skip: int) -> str:
        """Name a statistic that data equal too often for it to be evidence on its own."""
        above, value = self.recent[:-skip][~np.isnan(self.recent[:-skip])], self.recent[-back]
        if self.n or above.size < 4 or np.sum(above == value) > 1:
            return ""
        marks = {"min": min(above), "max": max(above), "median": np.median(above), "n": len(above)}
        return next((name for name, mark in marks.items() if math.isclose(value, mark)), "")


def match(
    rows: list[Row], i: int, start: int, statistics: Callable[[int], Statistics]
) -> tuple[str, float]:
    """Match row `i` against the rows before `start`. Half of its numbers must match alike."""
    row, back, skip = rows[i], len(rows) - i, len(rows) - start
    columns = _numbered(row)
    found: list[tuple[str, float]] = []
    for tried, j in enumerate(columns):
        if 2 * (tried - len(found)) > len(columns):  # each further column would cost a pass
            break
        if (one := statistics(j).match(row[j], back, skip))[1] < 1:
            found.append(one)
    kind = mode(name for name, _ in found) if found else ""
    found = [one for one in found if one[0] == kind]
    if not found or 2 * len(found) < len(columns):
        return "", 1.0
    chance = math.comb(len(columns), len(found)) * math.prod(p for _, p in found)
    return kind, min(chance, 1.0)


def landmark(rows: list[Row], i: int, start: int, statistics: Callable[[int], Statistics]) -> str:
    """Name the extreme, median or count of the rows before `start` that row `i` holds, if any."""
    marks = {statistics(j).landmark(len(rows) - i, len(rows) - start) for j in _numbered(rows[i])}
    return marks.pop() if len(marks) == 1 else ""


def _numbered(row: Row) -> list[int]:
    return list(islice((j for j, cell in enumerate(row) if is_number(cell)), _COLUMNS))


def _places(cell: Cell) -> int:
    """Count the decimals that a number is written with."""
    parts = re.search(r"(?:[.,](\d*))?(?:[eE]([-+]?\d{1,3}))?\D*$", text_of(cell))
    return min(max(len(parts[1] or "") - int(parts[2] or 0), -300), 300) if parts else 0
