"""Parquet and Feather (Arrow IPC), through pyarrow."""

import json
from importlib import import_module
from typing import Any

import numpy as np

from critband.io._2_cells.grid import Grid, text_of
from critband.io._2_cells.quantities import time_text
from critband.io._2_cells.stores.columns import fits_floats, grid_of, require
from critband.io._errors import DataReadError, parsing
from critband.io._options import Options


def read(data: bytes, suffix: str, options: Options) -> list[Grid]:
    """Give the file's one table. The fields of a struct become columns named `a.b`."""
    arrow = require("pyarrow", "arrow")
    is_parquet = data.startswith(b"PAR1")
    with parsing("Parquet" if is_parquet else "Feather"):
        try:
            table = (_parquet if is_parquet else _feather)(arrow.py_buffer(data), options)
        except arrow.ArrowNotImplementedError as error:
            if "more than 64 bits" not in str(error):
                raise
            table = _through_polars(data, is_parquet, options)
        while any(arrow.types.is_struct(kind) for kind in table.schema.types):
            table = table.flatten()
        options.check("max_cells", table.num_rows * table.num_columns)
        options.check("max_unpacked_bytes", table.nbytes)
        # pandas stores an unnamed index, whose values only label the rows, under such a name.
        kept = {j: n for j, n in enumerate(table.column_names) if "__index_level_" not in n}
        names = [text_of(name) for name in kept.values()]
    arrays = []
    for j in kept:
        try:
            arrays.append(_array(table[j], table.field(j), arrow))
        except (arrow.ArrowException, ValueError, OverflowError):  # it must not spoil the others
            arrays.append(np.full(table.num_rows, f"[unreadable {table.field(j).type}]"))
    return [grid_of(names, arrays, options)]


def _parquet(buffer: Any, options: Options) -> Any:
    file = require("pyarrow.parquet", "arrow").ParquetFile(buffer)
    about = file.metadata
    options.check("max_cells", about.num_rows * about.num_columns)
    sizes = (about.row_group(i).total_byte_size for i in range(about.num_row_groups))
    options.check("max_unpacked_bytes", sum(sizes))
    return file.read()


def _feather(buffer: Any, options: Options) -> Any:
    if buffer[:4].to_pybytes() == b"FEA1":  # the first version, which is never compressed
        return require("pyarrow.feather", "arrow").read_table(buffer)
    ipc = require("pyarrow.ipc", "arrow")
    if buffer[:6].to_pybytes() != b"ARROW1":
        return ipc.open_stream(buffer).read_all()
    file = require("pyarrow.dataset", "arrow").IpcFileFormat().make_fragment(buffer)
    options.check("max_cells", file.count_rows() * len(file.physical_schema))
    return ipc.open_file(buffer).read_all()


def _through_polars(data: bytes, is_parquet: bool, options: Options) -> Any:
    """pyarrow opens no file that has 128-bit integers, which only Polars writes."""
    try:
        polars = import_module("polars")
    except ImportError:
        raise DataReadError("the file has 128-bit integers; install polars to read it") from None
    table = (polars.scan_parquet if is_parquet else polars.scan_ipc)(data)
    schema = table.collect_schema()
    options.check("max_cells", table.select(polars.len()).collect().item() * len(schema))
    wide = [name for name, kind in schema.items() if "Int128" in str(kind)]
    return table.cast(dict.fromkeys(wide, polars.String)).collect().to_arrow()


def _array(column: Any, field: Any, arrow: Any) -> Any:
    types = arrow.types
    if types.is_dictionary(column.type):  # Polars' string views can be neither cast nor taken
        pieces = [
            np.append(_array(arrow.chunked_array([chunk.dictionary]), field, arrow), [None])[
                chunk.indices.cast("int64").fill_null(-1).to_numpy()
            ]
            for chunk in column.chunks
        ]
        return np.concatenate([np.empty(0, object), *pieces])
    if frequency := _period(field):
        return _periods(column, frequency)
    if types.is_nested(column.type):
        return np.full(len(column), "[...]")
    if types.is_time(column.type):
        ticks = column.cast(arrow.time64("ns")).cast("int64").to_pylist()
        return np.array([None if n is None else time_text(n, 2) for n in ticks], object)
    if types.is_integer(column.type) and not fits_floats(column.drop_null().to_numpy()):
        return np.array(column.to_pylist(), object)
    return column.to_numpy()


def _period(field: Any) -> str | None:
    """Give the frequency of a pandas Period, whether or not pandas has registered its type."""
    if getattr(field.type, "extension_name", None) == "pandas.period":
        return str(field.type.freq)
    about = field.metadata or {}
    is_period = about.get(b"ARROW:extension:name") == b"pandas.period"
    return json.loads(about[b"ARROW:extension:metadata"])["freq"] if is_period else None


def _periods(column: Any, frequency: str) -> Any:
    """They are stored as counts since 1970, which must not pass for data."""
    import pandas as pd

    stored = [n for chunk in column.chunks for n in getattr(chunk, "storage", chunk).to_pylist()]
    starts = {
        n: str(pd.Period(ordinal=n, freq=frequency).start_time).removesuffix(" 00:00:00")
        for n in set(stored) - {None}
    }
    return np.array([starts.get(n) for n in stored], object)
