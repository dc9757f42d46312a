"""Read the input that the flags describe."""

import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any, TypeVar

from .. import io
from ..io._api import read_with
from .messages import READER_OPTIONS

Read = TypeVar("Read")


def read(extract: Callable[..., Read], arguments: Namespace, column: str | None = None) -> Read:
    """Read the file. A sheet or column given in digits is a name if one matches, else an index."""
    given = {name: getattr(arguments, name) for name in READER_OPTIONS}
    options: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    source = arguments.file
    if source == "-":
        source, options["filename"] = sys.stdin.buffer.read(), "stdin.txt"
    sheet = io.name_or_index(arguments.sheet)
    return read_with(extract, source, sheet, io.name_or_index(column), **options)
