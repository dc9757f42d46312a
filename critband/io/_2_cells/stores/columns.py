"""A grid from the typed columns of a binary format."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.grid import FOOT_ROWS, Block, Bulk, Floats, Grid, Row, head_rows, to_cell
from critband.io._2_cells.quantities import time_text
from critband.io._errors import DataReadError
from critband.io._options import Options

_NANOSECONDS = {
    unit: int(np.timedelta64(1, unit) // np.timedelta64(1, "ns"))
    for unit in ("W", "D", "h", "m", "s", "ms", "us", "ns")
}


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


def fits_floats(integers: NDArray[Any]) -> bool:
    """Say whether floats can hold all these integers exactly."""
    return not integers.size or max(-int(integers.min()), int(integers.max())) <= 2**53


def _column(array: NDArray[Any]) -> Floats | Row:
    kind = array.dtype.kind
    if kind == "f" or (kind in "iu" and fits_floats(array)):
        values = array.astype(np.float64, copy=False)
        return values.tolist() if np.isinf(values).any() else values
    if kind == "m":
        unit, count = np.datetime_data(array.dtype)
        if unit not in _NANOSECONDS:  # months and years have no fixed length
            return [str(value) for value in array]
        ticks = zip(array.astype(np.int64).tolist(), np.isnat(array).tolist(), strict=True)
        return ["" if gap else time_text(n * count * _NANOSECONDS[unit]) for n, gap in ticks]
    if kind == "M":  # `tolist` gives integers for nanoseconds, and for years past 9999
        dates = enumerate(array.astype("M8[us]").tolist())
        return [str(array[i]) if isinstance(date, int) else to_cell(date) for i, date in dates]
    if kind == "S":
        array = np.char.decode(array, "utf-8", "replace")
    return [to_cell(value) for value in array.tolist()]


def _rows(columns: list[Floats | Row], part: slice) -> list[Row]:
    pieces = (c[part] if isinstance(c, list) else c[part].tolist() for c in columns)
    return [list(row) for row in zip(*pieces, strict=True)]
