"""Notice values that do not look independent, from the order of their rows.

Repeated measures and slow series make neighbouring rows alike within each mode. So do sorting, and
stacking a few groups one after another, which leave the values independent: those are set aside.
"""

import math

import numpy as np

from .._data.checks import Array

DEPENDENT = (
    "the values do not look independent, since neighbouring rows are alike within the modes",
    "repeated measures and slow series give false modes",
    "pass clusters= with a label for each subject or each long stretch of time",
)
ROWS = 20_000  # the first so many are looked at
_SORTED = 0.9  # the share of the steps that go one way
_LEAST_CORRELATION, _CLEAR = 0.15, 2.5


def _without_shifts(y: Array, shifts: int) -> Array:
    """The residuals from the few level stretches that fit best, by binary segmentation."""
    parts = [y - y.mean()]
    for _ in range(min(shifts, y.size // 8)):
        gains = [
            np.cumsum(part)[:-1] ** 2 / (left := np.arange(1, part.size)) / (1 - left / part.size)
            for part in parts
        ]
        best = int(np.argmax([gain.max(initial=0) for gain in gains]))
        if not gains[best].any():
            break
        halves = np.split(parts[best], [np.argmax(gains[best]) + 1])
        parts[best : best + 1] = [half - half.mean() for half in halves]
    return np.concatenate(parts)


def look_dependent(x: Array, labels: np.ndarray) -> bool:
    """Whether the ranks of `x`, within each of the `labels`, follow those of the row before."""
    products = squares = pairs = 0.0
    for label in np.unique(labels):
        _, which, counts = np.unique(x[labels == label], return_inverse=True, return_counts=True)
        ranks = (np.cumsum(counts) - counts / 2)[which] / which.size
        steps = np.sign(np.diff(ranks))
        if abs(steps.sum()) >= (2 * _SORTED - 1) * np.abs(steps).sum():
            continue
        # Where groups are stacked, a mode holds its own and the tail of each neighbour.
        y = _without_shifts(ranks, 1 + int(labels.min() < label < labels.max()))
        products += float(y[1:] @ y[:-1])
        squares, pairs = squares + float(y @ y), pairs + y.size - 1
    least = max(_LEAST_CORRELATION, _CLEAR / math.sqrt(max(pairs, 1)))
    return bool(squares > 1e-9 and products > least * squares)
