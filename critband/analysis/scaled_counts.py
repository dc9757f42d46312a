"""Notice a matrix whose rows are counts, each divided by a size of its own.

In a column of such a matrix, the ones form one group and the twos another, since the sizes blur
them by less than their ratio. No column can show that, but a row does: its values are whole
multiples of one unit, and that unit differs from row to row.
"""

from collections.abc import Sequence

import numpy as np

from .._data.checks import Array
from ..exceptions import quietly
from .column import Row, as_floats
from .tables import Table

SCALED_COUNTS = (
    "the rows look like counts that were each divided by a size, as normalised gene expression is. "
    "One count and two then make separate modes in many columns. Screen the raw counts instead"
)
_ROWS, _COLUMNS = 100, 200  # are looked at
_LEAST_ROWS = 10
_SLACK = 0.03  # of a unit: files keep only a few decimals
_MOST_UNITS = 30  # a larger multiple would magnify that rounding
_LOG_BASES = (np.e, 2.0, 10.0)


def _corner(table: Table, positions: Sequence[int]) -> Array:
    """Evenly spaced rows of evenly spaced columns, with 0 for a missing value."""
    with quietly():
        read = (as_floats(table.column(at)) for at in positions[:: len(positions) // _COLUMNS + 1])
        parts = [
            (x.size, x[:: x.size // _ROWS + 1].copy())
            for x in read
            if not isinstance(x, Row) and x.ndim == 1
        ]
    if len({size for size, _ in parts}) != 1:
        return np.empty((0, 0))
    return np.nan_to_num(np.column_stack([part for _, part in parts]), posinf=0, neginf=0)


def _have_own_units(rows: Array) -> bool:
    """The unit of a row is the least gap between its values and zero."""
    gaps = np.diff(np.sort(rows, axis=1), axis=1, prepend=0)
    units = np.where(gaps > 1e-5 * rows.max(axis=1, keepdims=True), gaps, np.inf).min(axis=1)
    multiples = (rows - np.where(rows > 0, rows, np.inf).min(axis=1, keepdims=True)) / units[
        :, None
    ]
    near = (rows > 0) & (multiples < _MOST_UNITS)
    telling = np.count_nonzero(near, axis=1) >= 3
    whole = np.rint(multiples)
    on_grid = telling & ((np.abs(multiples - whole) < _SLACK) | ~near).all(axis=1)
    enough = max(0.8 * telling.sum(), _LEAST_ROWS)
    # Raw counts share a few units, and columns that are multiples of each other share a pattern.
    kinds = len(np.unique(units[on_grid])), len(np.unique((whole * near)[on_grid], axis=0))
    return bool(on_grid.sum() >= enough and 2 * min(kinds) > on_grid.sum())


def are_scaled_counts(table: Table, positions: Sequence[int]) -> bool:
    """Whether the rows are scaled counts, or the logarithms of one more than those."""
    rows = _corner(table, positions)
    if not rows.size or rows.min() < 0 or (rows == np.rint(rows)).all():
        return False
    if len(rows := rows[np.count_nonzero(rows, axis=1) >= 3]) < _LEAST_ROWS:
        return False
    undone = (np.expm1(rows * np.log(base)) for base in _LOG_BASES if rows.max() < 50)
    return _have_own_units(rows) or any(map(_have_own_units, undone))
