"""Some lines of a long text file, without the blank rows and comments among them."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from critband.io._1_bytes.ends import Ends
from critband.io._2_cells.text.split import is_comment

BLOCK_BYTES = 250_000  # they stay in the cache, and pandas asks for a little more at a time
_NUMERIC = slice(ord("-"), ord("9") + 1)  # the bytes with which a number begins


class Stretch:
    """Iterating gives the rows in blocks. Once that has reached the end, the attributes describe
    the lines, numbered from 0.
    """

    def __init__(self, source: bytes | Ends, start: int, stop: int, delimiter: str) -> None:
        self._source, self._start, self._stop = source, start, stop
        self._padding = f" \t\r\n{delimiter}".encode()
        self._pads = np.isin(np.arange(256), list(self._padding))
        self.lines = -1
        self.blank_lines: list[int] = []
        self.empty_rows: set[int] = set()  # those of them with delimiters
        self.comments: list[tuple[int, str]] = []

    @property
    def rows(self) -> int:
        return self.lines - len(self.blank_lines) - len(self.comments)

    def __iter__(self) -> Iterator[bytes]:
        blank_lines: list[int] = []
        comments: list[tuple[int, str]] = []
        at, number, pads_with_digits = self._start, 0, self._pads[_NUMERIC].any()
        while at < self._stop:
            end = self._source.find(b"\n", min(at + BLOCK_BYTES, self._stop - 1)) + 1
            block, at = self._source[at:end], end
            raw = np.frombuffer(block, np.uint8)
            breaks = raw == ord("\n")
            if pads_with_digits or not _all_begin_numbers(raw, breaks):
                ends = np.flatnonzero(breaks) + 1
                block, blank, remarks = self._without_asides(whole := block, ends)
                self.empty_rows.update(number + i for i in blank if _line(whole, ends, i).strip())
                blank_lines += [number + i for i in blank]
                comments += [(number + i, text) for i, text in remarks]
            number += int(np.count_nonzero(breaks))
            if block:
                yield block
        self.lines, self.blank_lines, self.comments = number, blank_lines, comments

    def _without_asides(
        self, block: bytes, ends: NDArray[np.intp]
    ) -> tuple[bytes, list[int], list[tuple[int, str]]]:
        """Give the rows of a block whose lines stop at `ends`, its blank lines and its comments."""
        raw, starts, pads = np.frombuffer(block, np.uint8), np.append(0, ends[:-1]), self._pads
        # Only a line that begins with a comment mark, or is padding at both ends, needs a look.
        firsts = raw[starts]
        aside = (firsts == ord("\n")) | ((firsts == ord("\r")) & (ends - starts == 2))
        suspects = (firsts == ord("#")) | (firsts == ord("`"))
        if (padded := pads[firsts] & ~aside).any():
            suspects |= padded & pads[raw[ends - 2 - (raw[ends - 2] == ord("\r"))]]
            suspects[np.searchsorted(ends, np.flatnonzero(raw == ord("#")), "right")] = True
        blank_lines, comments = np.flatnonzero(aside).tolist(), []
        for i in np.flatnonzero(suspects).tolist():
            line = _line(block, ends, i)
            if not line.strip(self._padding):
                aside[i] = True
                blank_lines.append(i)
            elif line.lstrip()[:1] in b"#`" and is_comment(line.decode()):
                aside[i] = True
                comments.append((i, line.decode().rstrip("\r\n")))
        rows = raw[np.repeat(~aside, ends - starts)].tobytes() if aside.any() else block
        return rows, blank_lines, comments


def _line(block: bytes, ends: NDArray[np.intp], i: int) -> bytes:
    return block[ends[i - 1] if i else 0 : ends[i]]


def _all_begin_numbers(raw: NDArray[np.uint8], breaks: NDArray[np.bool_]) -> bool:
    """Tell that no line is an aside, in a quarter of the time that finding the lines takes."""
    other = raw - np.uint8(_NUMERIC.start) >= _NUMERIC.stop - _NUMERIC.start  # it wraps round
    return not (other[0] or (other[1:] & breaks[:-1]).any())
