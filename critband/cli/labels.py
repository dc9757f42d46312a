"""The table of `--labels`: the input's rows as they were, each with its mode."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

import numpy as np

from .._data.wording import spreadsheet_text
from ..io._5_observations.copy import Chunk, Copy
from .answers import Answer
from .messages import say

# A spreadsheet runs neither a signed number, with or without a currency, nor a lone sign.
_HARMLESS = (
    r" *[-+](?:[$\u00a3\u00a5\u20ac]?[.,]?[0-9][0-9.,:]*(?:[eE][-+]?[0-9]+)?(?: ?[%\u20ac])?)? *"
)
_IS_HARMLESS = re.compile(_HARMLESS).fullmatch
_RISKY = re.compile(rf"\0(?=[-+=@\s])(?!{_HARMLESS}\0)\s*[-+=@]")  # among cells between NULs


def safe(text: str) -> str:
    """A cell's text, which no spreadsheet will run."""
    return text if _IS_HARMLESS(text) else spreadsheet_text(text)


def _names(given: list[str]) -> list[str]:
    """The new column is always `mode`, so that no script reads an older one in its place."""
    if "mode" not in given:
        return given
    other = "mode (input)"
    while other in given:
        other += " (input)"
    say(f"warning: the input has a column 'mode', which the labels call {other!r}")
    return [other if name == "mode" else name for name in given]


def _lines(rows: Chunk, last: list[str]) -> str:
    """The `rows` as CSV, each with its `last` cell. Most need neither quotes nor apostrophes."""
    cells = "\0".join(lines := list(map("\0".join, rows)))
    if _RISKY.search(f"\0{cells}\0"):
        rows = [list(map(safe, row)) for row in rows]
    elif not any(mark in cells for mark in ',"\r\n') and cells.count("\0") < sum(map(len, rows)):
        return "\r\n".join(map(",".join, zip(lines, last, strict=True))).replace("\0", ",") + "\r\n"
    # With the default line ending, a cell that holds either of its characters is quoted.
    csv.writer(text := io.StringIO()).writerows(
        [*row, end] for row, end in zip(rows, last, strict=True)
    )
    return text.getvalue()


def labelled(copy: Copy, answers: Iterable[Answer], size: int) -> Iterator[str]:
    """The text of the CSV file, for `size` data rows. `mode` is empty in one that was left out."""
    modes = np.zeros(size, np.intp)
    for answer in answers:
        if answer.result:
            modes[answer.rows] = answer.result.assign(answer.values) + 1
    texts = np.array(["", *map(str, range(1, modes.max() + 1))], object)[modes[copy.positions]]
    yield _lines([_names(copy.names)], ["mode"])
    empty, start = [""] * len(copy.names), 0
    for chunk in copy.chunks:
        rows, end = list(chunk), start + len(chunk)
        last = texts[start:end].tolist()
        for gap in reversed(copy.gaps[slice(*copy.gaps.searchsorted([start, end]))].tolist()):
            rows.insert(gap - start, empty)
            last.insert(gap - start, "")
        yield _lines(rows, last)
        start = end
    yield _lines([empty], [""]) * int((copy.gaps >= start).sum())
