"""Any kind of table as named columns, each read only when it is needed.

Polars and Arrow are known by their methods, so neither has to be installed.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._data.checks import decoded


class Table(NamedTuple):
    """`column` reads by position, from one thread at a time. Only pandas has an `index` of rows."""

    names: Sequence[Hashable]
    column: Callable[[int], Any]
    index: Any = None


def _two_dimensional(ndim: int) -> None:
    if ndim != 2:
        raise ValueError(
            f"table must be a DataFrame, a dict of columns or 2-D, but it is {ndim}-D; "
            "for one sample use analyze"
        )


def _plain(column: Any) -> Any:
    """The column in a form that NumPy reads rightly."""
    from scipy.sparse import issparse

    if not issparse(column):
        return decoded(column)
    if column.ndim > 1 and min(column.shape) > 1:
        return np.broadcast_to(0.0, column.shape)  # to be refused for its shape
    return column.toarray().ravel()


def as_table(table: Any) -> Table:
    import pandas as pd
    from scipy.sparse import issparse

    if isinstance(table, pd.DataFrame):
        return Table(list(table.columns), lambda i: table.iloc[:, i], table.index)
    if issparse(table):  # before Mapping, which the DOK format is
        from .sparse import SparseColumns

        _two_dimensional(table.ndim)
        return Table(range(table.shape[1]), SparseColumns(table))
    if isinstance(table, Mapping):
        names = list(table)
        return Table(names, lambda i: _plain(table[names[i]]))
    if hasattr(type(table), "to_series") and hasattr(type(table), "columns"):  # Polars
        return Table(table.columns, lambda i: decoded(table.to_series(i)))
    if hasattr(type(table), "column_names") and hasattr(type(table), "column"):  # Arrow
        return Table(table.column_names, lambda i: _plain(table.column(i)))
    if hasattr(type(table), "collect"):
        raise ValueError(f"table is a {type(table).__name__}, not yet computed; call its collect()")
    _two_dimensional(np.ndim(table))
    cells = table if isinstance(table, np.ndarray) else pd.DataFrame(table).to_numpy()
    cells = np.asarray(cells) if isinstance(cells, np.matrix) else cells  # whose columns stay 2-D
    return Table(range(cells.shape[1]), lambda i: cells[:, i])
