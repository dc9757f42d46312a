"""Folds: where a mode vanishes by meeting an antimode as h grows, so that f' = f'' = 0.

Each fold takes one mode away and nothing adds one (Silverman, 1981). So there are as many folds
between two bandwidths as the counts at those two differ.
"""

import numpy as np

from .bins import Bins, evaluate
from .crossings import ANCHOR, GUESS
from .jit import Array, inner_kernel, kernel

NEAR = 3.0  # in h; Newton's method does not reach the fold of a pair that is farther apart
SHARP = 3e-4  # under this share of the local mass in f''', wide bins can move a fold by 2e-7


@inner_kernel
def _fold(
    bins: Bins, crossings: Array, i: int, j: int, low: float, high: float, rtol: float
) -> tuple[float, bool]:
    """The bandwidth in [low, high] of the fold between crossings `i` and `j`, or infinity; and
    whether it is sharp enough to be trusted without a count.

    The estimate obeys the heat equation, so a derivative in h^2 / 2 is two derivatives in x.
    """
    anchor = crossings[i, ANCHOR]
    offset = crossings[i, GUESS] * low + 0.5 * _apart(crossings, i, j, low)
    h, stuck = low, 0
    for _ in range(60):
        _f, f1, f2, f3, f4, mass = evaluate(bins, h, anchor, offset / h)
        determinant = f2 * f4 - f3 * f3
        dy = (f2 * f3 - f1 * f4) / determinant
        dt = (f1 * f3 - f2 * f2) / determinant
        size = max(2.0 * abs(dy), 5.0 * abs(dt))
        if not size < np.inf:
            break
        damping = 1.0 / max(size, 1.0)
        offset += damping * dy * h
        h *= np.sqrt(1.0 + 2.0 * damping * dt)
        if abs(dt) + dy * dy < 1e-2 * rtol:
            return h, abs(f3) > SHARP * mass
        if not low <= h <= high:
            h, stuck = min(max(h, low), high), stuck + 1
            if stuck == 2:
                break
    return np.inf, False


@inner_kernel
def _apart(crossings: Array, i: int, j: int, h: float) -> float:
    between = crossings[j, ANCHOR] - crossings[i, ANCHOR]
    return between + (crossings[j, GUESS] - crossings[i, GUESS]) * h


@kernel
def first_fold(bins: Bins, crossings: Array, low: float, high: float, rtol: float) -> float:
    """The least bandwidth at which two neighbours among the `crossings` at `low` meet."""
    for i in range(crossings.shape[0] - 1):
        if _apart(crossings, i, i + 1, low) < NEAR * low:
            fold = _fold(bins, crossings, i, i + 1, low, high, rtol)[0]
            if low < fold < high:
                high = fold
    return high


@inner_kernel
def last_fold(
    bins: Bins, crossings: Array, low: float, high: float, rtol: float, count: int
) -> float:
    """The largest of the `count` folds between `low` and `high`; infinity unless all are found.

    The closest neighbours are tried first, and a pair that meets leaves the row.
    """
    size = crossings.shape[0]
    row, folds = np.arange(size), np.empty(count)
    found, tried = 0, -1.0
    while found < count:
        closest, least = -1, NEAR * low
        for k in range(size - 1):
            apart = _apart(crossings, row[k], row[k + 1], low)
            if tried < apart < least:
                closest, least = k, apart
        if closest < 0:
            return np.inf
        fold, new = _fold(bins, crossings, row[closest], row[closest + 1], low, high, rtol)
        for k in range(found):
            new = new and abs(fold - folds[k]) > 10.0 * rtol * fold
        tried = least
        if new and low < fold < high:
            folds[found] = fold
            found, size = found + 1, size - 2
            for k in range(closest, size):
                row[k] = row[k + 2]
    last = low
    for k in range(count):
        last = max(last, folds[k])
    return last
