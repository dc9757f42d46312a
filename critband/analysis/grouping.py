"""Turn `by`, a column's name or a label for each row, into the rows of each group."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .tables import Table

if TYPE_CHECKING:
    import pandas as pd


class Groups(NamedTuple):
    """The `rows` under each of `labels`, of `size` in all. `source` is the labels' own column."""

    labels: "pd.Index"
    rows: list[NDArray[np.intp]]
    size: int
    source: int | None

    @property
    def unlabelled(self) -> int:
        return self.size - sum(map(len, self.rows))


def position_of(table: Table, name: Hashable, option: str) -> int:
    found = [i for i, other in enumerate(table.names) if other == name]
    if len(found) > 1:
        raise ValueError(f"{option}={name!r} is ambiguous: {len(found)} columns have that name")
    if not found or isinstance(name, bool):
        some = ", ".join(f"{other!r:.30}" for other in table.names[:5])
        raise ValueError(
            f"{option}={name!r:.40} is not a column; they are {some}"
            f"{', ...' * (len(table.names) > 5)}. "
            "Give a column's name, or a label for each row"
        )
    return found[0]


def as_series(labels: Any, name: str) -> "pd.Series":
    import pandas as pd

    if isinstance(labels, pd.Series):
        return labels
    # Through NumPy, one missing label would turn the integers into floats.
    if hasattr(labels, "to_pylist"):  # Arrow
        labels = labels.to_pylist()
    elif hasattr(labels, "null_count") and hasattr(labels, "to_list"):  # Polars
        labels = labels.to_list()
    if not isinstance(labels, list | tuple | range) and np.ndim(labels) != 1:
        raise ValueError(
            f"{name} must be a column's name or a 1-D array of labels, not a "
            f"{type(labels).__name__} of shape {np.shape(labels)}"
        )
    return pd.Series(labels, dtype=object if isinstance(labels, list | tuple) else None)


def as_groups(table: Table, by: Any) -> Groups:
    """Groups come in sorted order, or in that of a pandas categorical. None is empty."""
    import pandas as pd

    is_name = not pd.api.types.is_list_like(by) or (isinstance(by, tuple) and by in table.names)
    source = position_of(table, by, "by") if is_name else None
    labels = as_series(by if source is None else table.column(source), "by")
    if isinstance(by, pd.Series) and table.index is not None and not by.index.equals(table.index):
        raise ValueError(
            "by and the table have different indexes; pass by.reindex(table.index) to match rows "
            "by label, or by.to_numpy() to match them by position"
        )
    try:
        codes, names = pd.factorize(labels, sort=True)
    except TypeError as error:
        raise ValueError(
            f"by must hold labels that can be sorted, such as text or numbers: {error}"
        ) from error
    if not len(names):
        raise ValueError("by holds no labels: it is empty, or all of them are missing")
    order = np.argsort(codes, kind="stable")
    starts = np.searchsorted(codes[order], np.arange(len(names)))  # missing ones, -1, come first
    return Groups(names.infer_objects(), np.split(order, starts)[1:], len(labels), source)
