"""Read columns of numbers from CSV, TSV/TXT, JSON, Markdown, HTML, XLSX, XLS, DOCX and PDF."""

from critband.io._api import read_buffer, read_column, read_data, read_table
from critband.io._errors import DataReadError, DataReadWarning, NotFoundError
from critband.io._results import Column, Table

__all__ = [
    "Column",
    "DataReadError",
    "DataReadWarning",
    "NotFoundError",
    "Table",
    "read_buffer",
    "read_column",
    "read_data",
    "read_table",
]
