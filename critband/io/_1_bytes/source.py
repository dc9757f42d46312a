"""Load bytes from a path or a buffer, within the limits."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, BinaryIO

from critband.io._errors import DataReadError, MissingFileError
from critband.io._options import Options

Buffer = IO[bytes] | IO[str] | bytes | bytearray | memoryview

_CHUNK = 2**24


@contextmanager
def open_path(path: str | os.PathLike[str], options: Options) -> Iterator[BinaryIO]:
    """Open a local file."""
    if re.match(r"[a-zA-Z][\w+]+://", os.fsdecode(path)):
        raise DataReadError("URLs are not fetched; download the file and pass its path")
    try:
        with open(os.path.expanduser(path), "rb") as file:
            options.check("max_bytes", os.fstat(file.fileno()).st_size)
            yield file
    except FileNotFoundError:
        raise MissingFileError("there is no such file") from None
    except OSError as error:
        raise DataReadError(f"the file cannot be opened: {error.strerror}") from None


def load_file(file: BinaryIO, options: Options) -> bytes:
    """Read all of what `open_path` opened, which may be a pipe."""
    if file.seekable():
        file.seek(0)
    return drain(file, options, "max_bytes", os.fstat(file.fileno()).st_size + 1)


def load_buffer(buf: Buffer, options: Options) -> tuple[bytes, bool]:
    """Read a whole buffer, and say whether it held text that is already decoded."""
    if isinstance(buf, bytes | bytearray | memoryview):
        buf = io.BytesIO(buf)
    if not hasattr(buf, "read"):
        raise DataReadError(f"expected bytes or an open file, not {type(buf).__name__}")
    try:
        # A buffer that was just written, or read before, stands at its end.
        if isinstance(buf, io.BytesIO | io.StringIO):
            buf.seek(0)
        return drain(buf, options, "max_bytes"), isinstance(buf.read(0), str)
    except DataReadError:
        raise
    except (OSError, ValueError, EOFError) as error:
        raise DataReadError(f"the buffer cannot be read: {error}") from None


def drain(
    file: IO[bytes] | IO[str] | io.BufferedIOBase, options: Options, limit: str, first: int = 0
) -> bytes:
    """Read a stream to its end, or until it passes the named limit."""
    parts: list[bytes] = []
    size = 0
    while part := file.read(first if first > 1 and not parts else min(_CHUNK, size + 2**16)):
        parts.append(part.encode() if isinstance(part, str) else part)
        size += len(parts[-1])
        options.check(limit, size)
    return b"".join(parts)
