"""A long text file of which only the two ends are loaded.

Mapping new memory for all of a file takes half as long as parsing it. Its middle is therefore read
a block at a time, each into the memory of the last.
"""

import os
from threading import Lock
from typing import BinaryIO

from critband.io._1_bytes.encoding import is_utf8_text

END_BYTES = 2**20  # enough for the rows from which a layout is judged
_GLANCE = 2**12


class NeedsWholeFileError(Exception):
    """The ends cannot stand for this file."""


class Ends:
    """`data` is the first lines and the last. A slice gives any of the file's bytes, from disk."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._lock = file, Lock()
        self.size = os.fstat(file.fileno()).st_size
        if self.size < 4 * END_BYTES:
            raise NeedsWholeFileError
        self._head = self._read(0, END_BYTES).rfind(b"\n") + 1
        self._tail = len(self._read(self.size - END_BYTES, self.size).partition(b"\n")[2])
        if not (self._head and self._tail):
            raise NeedsWholeFileError
        self.data = self[0 : self._head] + self[self.size - self._tail : self.size]

    def span(self, data: bytes, start: int, stop: int) -> tuple[int, int]:
        """Say where `data[start:stop]` lies in the file. It must reach from one end to the other.

        `data` may lack a mark or a line at its start, but must otherwise be as it was loaded.
        """
        lost = len(self.data) - len(data)
        if not (self.data.endswith(data) and lost + start <= self._head <= lost + stop):
            raise NeedsWholeFileError
        return lost + start, self.size - (len(data) - stop)

    def find(self, wanted: bytes, start: int) -> int:
        """As `bytes.find`, for a byte that must be there."""
        while (at := self._read(start, min(start + _GLANCE, self.size)).find(wanted)) < 0:
            start += _GLANCE
            if start >= self.size:
                raise NeedsWholeFileError
        return start + at

    def __getitem__(self, lines: slice) -> bytes:
        part = self._read(lines.start, lines.stop)
        if not is_utf8_text(part):  # another encoding is told from the whole
            raise NeedsWholeFileError
        return part

    def _read(self, start: int, stop: int) -> bytes:
        with self._lock:
            self._file.seek(start)
            part = self._file.read(stop - start)
        if len(part) != stop - start:
            raise NeedsWholeFileError
        return part
