"""A grid from the typed columns of a binary format."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.grid import FOOT_ROWS, Block, Bulk, Floats, Grid, Row, head_rows, to_cell
from critband.io._errors import DataReadError
from critband.io._options import Options


def require(module: str, extra: str) -> Any:
    """Import a library that only an extra installs."""
    try:
        return import_module(module)
    except ImportError:
        raise DataReadError(
            f"this format needs {module.partition('.')[0]}; install it, "
            f"or critband with its extra [{extra}]"
        ) from None


def grid_of(names: list[str], arrays: Sequence[NDArray[Any]], options: Options) -> Grid:
    """Give cells for the two ends of the columns, and leave the numbers between in bulk."""
    columns = [_column(array) for array in arrays]
    size = len(columns[0]) if columns else 0
    start, stop = head_rows(len(columns)), size - FOOT_ROWS - 1
    if stop <= start or not options.bulk:
        return Grid(_rows(columns, slice(None)), names=names)
    blocks: list[Block] = [
        c[start:stop] if isinstance(c, list) else (c[start:stop],) for c in columns
    ]
    return Grid(
        _rows(columns, slice(start)) + _rows(columns, slice(stop, None)),
        numbers=[*range(1, start + 1), *range(stop + 1, size + 1)],
        names=names,
        bulk=Bulk(range(start + 1, stop + 1), blocks, None),
    )


def _column(array: NDArray[Any]) -> Floats | Row:
    if array.dtype.kind in "iuf":
        values = array.astype(np.float64, copy=False)
        return values.tolist() if np.isinf(values).any() else values
    if array.dtype.kind in "mM":  # `tolist` would give nanoseconds as plain integers
        array = array.astype(f"{array.dtype.kind}8[us]")
    elif array.dtype.kind == "S":
        array = np.char.decode(array, "utf-8", "replace")
    return [to_cell(value) for value in array.tolist()]


def _rows(columns: list[Floats | Row], part: slice) -> list[Row]:
    pieces = (c[part] if isinstance(c, list) else c[part].tolist() for c in columns)
    return [list(row) for row in zip(*pieces, strict=True)]
