"""Read columns of numbers from text, workbooks, documents and binary tables.

A read passes through the numbered folders in order: bytes, cells, table, numbers. The command
and the pipeline go on to observations.
"""

from critband.io._api import read_buffer, read_column, read_data, read_table
from critband.io._errors import DataReadError, DataReadWarning, NotFoundError
from critband.io._options import name_or_index
from critband.io._results import Column, Table

__all__ = [
    "Column",
    "DataReadError",
    "DataReadWarning",
    "NotFoundError",
    "Table",
    "name_or_index",
    "read_buffer",
    "read_column",
    "read_data",
    "read_table",
]
