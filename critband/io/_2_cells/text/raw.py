"""Lines and counts straight from the bytes of a text file."""

import io
from collections.abc import Iterator

import numpy as np

from critband.io._2_cells.text.split import BLANKS


def lines_of(data: bytes) -> Iterator[str]:
    """Give the lines of UTF-8 text, whatever their endings."""
    return io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline=None)


def count_bytes(data: bytes, character: str) -> int:
    """Count an ASCII character, several times faster than `bytes.count`."""
    raw = np.frombuffer(data, np.uint8)
    parts = (raw[i : i + 2**18] for i in range(0, raw.size, 2**18))
    return sum(int(np.count_nonzero(part == ord(character))) for part in parts)


def count_cells(data: bytes, delimiter: str) -> int:
    """Count cells roughly, without making them."""
    if delimiter == BLANKS:
        return count_words(data)
    return count_bytes(data, "\n") + (count_bytes(data, delimiter) if delimiter in ",;\t|" else 0)


def count_words(data: bytes) -> int:
    raw = np.frombuffer(data, np.uint8)
    shown = (raw[i : i + 2**18 + 1] > ord(" ") for i in range(0, raw.size, 2**18))
    return sum(int(np.count_nonzero(part[:-1] & ~part[1:])) for part in shown)
