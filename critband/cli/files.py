"""Read the input that the flags describe, and write tables."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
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


def writable(target: str, source: str) -> Path:
    """Check an output path before the work, not after it."""
    path = Path(target)
    if not path.parent.is_dir() or path.is_dir():
        raise ValueError(f"cannot write {target}: it is a folder, or its folder does not exist")
    if path.exists() and _is_input(path, source):
        raise ValueError(f"will not write over the input file {source}")
    return path


def _is_input(path: Path, source: str) -> bool:
    if source != "-":
        given = Path(source).expanduser()
        return given.exists() and path.samefile(given)
    try:
        return os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
    except OSError:  # a stream with no file behind it
        return False


def write_csv(text: str, target: Path | None) -> None:
    """Write to `target`, or else to standard output."""
    if target:
        # Without the byte-order mark, Excel misreads text that is not ASCII.
        target.write_bytes(text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace"))
        return
    # Windows gives redirected output a code page, which cannot hold every name.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
