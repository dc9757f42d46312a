"""CSV, TSV and TXT."""

import re
from collections.abc import Iterable
from itertools import islice

from critband.io._1_bytes.ends import Ends, NeedsWholeFileError
from critband.io._2_cells.grid import Grid
from critband.io._2_cells.text.bulk import read_in_bulk
from critband.io._2_cells.text.intervals import rejoin_intervals
from critband.io._2_cells.text.raw import count_cells, lines_of
from critband.io._2_cells.text.sniff import find_delimiter
from critband.io._2_cells.text.split import Dialect, is_comment, split_line, split_lines
from critband.io._errors import DataReadError
from critband.io._options import Options

_SEP_LINE = re.compile(rb'"?sep=([\t -~])"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
_MARKED = re.compile(rb"([!%\\]|//).*\n(?:\1.*\n|\r?\n)*+(?=(.*\n?))")


def read(data: bytes, suffix: str, options: Options, ends: Ends | None = None) -> list[Grid]:
    """Give the file's one table. With `ends`, the `data` are only those."""
    delimiter, first = options.delimiter, 1
    if declared := _SEP_LINE.match(data):
        delimiter = delimiter or declared[1].decode().replace('"', ",")
        data, first = data[declared.end() :], 2
    if b"\r" in data[: 2**16].replace(b"\r\n", b"")[:-1]:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    skip = max(options.header_row - first, 0) if options.header_row else _marked_lines(data)
    sample = _sample(line for line in islice(lines_of(data), skip, None) if not is_comment(line))
    # Rows labelled #1, #2, ... are not comments.
    comments = any(re.search(r"\d", line) for line in sample) or not re.search(rb"(?m)^#\w", data)
    if not comments:
        sample = _sample(islice(lines_of(data), skip, None))
    if not sample and options.header_row:
        raise DataReadError(f"there is no table at or below header_row={options.header_row}")
    if not sample:
        raise DataReadError("the file is empty but for comments")
    doubts: list[str] = []
    delimiter = delimiter or find_delimiter(sample, suffix, options.decimal, doubts)
    dialect = Dialect(delimiter, comments, first + skip, bool(options.header_row))
    width = len(split_line(sample[-1], delimiter))

    # Counting costs the fast path a tenth of its time, and the shared step counts again anyway.
    if (ends.size if ends else len(data)) > 4 * options.max_cells:
        if ends:
            raise NeedsWholeFileError
        options.check("max_cells", count_cells(data, delimiter))
    grid = None
    if options.bulk and comments:
        grid = read_in_bulk(data, dialect, width, first, options.decimal, ends)
    if grid is None:
        if ends:
            raise NeedsWholeFileError
        options.check("max_cells", count_cells(data, delimiter))
        grid = split_lines(enumerate(lines_of(data), first), dialect)
    grid.notes += doubts
    # R quotes the names and the labels, but not the numbers.
    bare = any(re.search(r"\d", re.sub(r'"[^"]*"', "", line)) for line in sample)
    grid.quoted_labels = width > 1 and bare and all(line.startswith('"') for line in sample)
    return [rejoin_intervals(grid)]


def _marked_lines(data: bytes) -> int:
    """Count the leading lines that another comment mark than # sets off from the table."""
    found = _MARKED.match(data)
    if not found or found.end() == len(data) or (found[1] == b"%" and found[0].count(b"\n") < 2):
        return 0
    # Data may begin with such a mark too, but then no heading follows them.
    headed = not re.match(rb"(?:.*?[\s,;|])??-?\d[\d.]*[\s,;|]", found[2])
    spaced = not re.search(rb"(?m)^[!%\\/]++[^\s]", found[0])
    return found[0].count(b"\n") if headed or spaced else 0


def _sample(lines: Iterable[str]) -> list[str]:
    sample: list[str] = []
    size = 0
    for line in lines:
        if not line.isspace():
            sample.append(line)
            size += len(line)
        if len(sample) >= 300 or (size > 200_000 and len(sample) >= 12):
            break
    return sample
