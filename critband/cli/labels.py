"""The table of `--labels`: the input's rows as they were, each with its mode."""

import csv
import io
import re
from collections.abc import Iterable

import numpy as np

from .._data.wording import spreadsheet_text
from ..io._5_observations.rows import Copy
from .answers import Answer
from .messages import say

# A spreadsheet runs neither a signed number nor a lone sign.
_HARMLESS = re.compile(r" *[-+](?:[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?%?)? *")


def safe(text: str) -> str:
    """A cell's text, which no spreadsheet will run."""
    return text if _HARMLESS.fullmatch(text) else spreadsheet_text(text)


def _names(given: list[str]) -> list[str]:
    """The new column is always `mode`, so that no script reads an older one in its place."""
    if "mode" not in given:
        return given
    other = "mode (input)"
    while other in given:
        other += " (input)"
    say(f"warning: the input has a column 'mode', which the labels call {other!r}")
    return [other if name == "mode" else name for name in given]


def labelled(copy: Copy, answers: Iterable[Answer]) -> str:
    """The text of the CSV file. `mode` is empty in a row that was left out."""
    modes = np.zeros(len(copy.columns[0]), np.intp)
    for answer in answers:
        if answer.result:
            modes[answer.rows] = answer.result.assign(answer.values) + 1
    columns = [[*map(safe, column), ""] for column in copy.columns]
    columns.append([*(str(mode or "") for mode in modes.tolist()), ""])
    # With the default line ending, a cell that holds either of its characters is quoted.
    writer = csv.writer(text := io.StringIO())
    writer.writerow([*map(safe, _names(copy.names)), "mode"])
    writer.writerows([column[-1 if i is None else i] for column in columns] for i in copy.places)
    return text.getvalue()
