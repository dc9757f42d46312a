"""What each subcommand does: read, call the library, print."""

import json
import sys
from argparse import Namespace
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numba.core import event

import critband

from .._data.scales import make_scale
from .._data.wording import counted, spreadsheet_text
from ..io import name_or_index
from ..io._5_observations.rows import Rows, read_rows
from ..io._5_observations.variables import Variables, in_columns, in_rows
from .answers import Answer, answers, shared
from .files import read, writable, write_csv
from .labels import labelled, safe
from .messages import as_flags, printable, say

if TYPE_CHECKING:
    import pandas as pd

_IMAGES = (".png", ".svg", ".pdf", ".jpg", ".jpeg", ".eps", ".tif", ".tiff")


class _FirstCompile(event.Listener):
    said = False

    def on_start(self, _: event.Event) -> None:
        if not self.said:
            self.said = True
            say("compiling for this machine; later runs start at once")

    def on_end(self, _: event.Event) -> None:
        """Numba requires it; there is nothing to say at the end."""


def compile_notice() -> AbstractContextManager[object]:
    return event.install_listener("numba:compile", _FirstCompile())


def analyze(arguments: Namespace) -> None:
    make_scale(arguments.transform, arguments.cofactor)
    if arguments.plot and writable(arguments.plot, arguments.file).suffix.lower() not in _IMAGES:
        raise ValueError(f"--plot must end in one of {', '.join(_IMAGES)}")
    if arguments.labels is not None:
        suffix = writable(arguments.labels, arguments.file).suffix.lower()
        if arguments.labels == "-" or suffix not in ("", ".csv", ".txt"):
            raise ValueError("--labels must name a CSV file, such as labels.csv")
    counts, by = name_or_index(arguments.counts), name_or_index(arguments.by)
    extract = partial(read_rows, counts=counts, by=by, guess=True, copy=bool(arguments.labels))
    rows = read(extract, arguments, arguments.column)
    if rows.guessed:
        say(
            f"read as a frequency table, in which {rows.counts_name!r} says how often each "
            f"{rows.name!r} occurred; to take each row as one value, choose a --column"
        )
    found = answers(rows, arguments)
    if arguments.plot:
        _draw(rows, found, arguments.plot)
    if rows.copy:
        write_csv(labelled(rows.copy, found.values()), Path(arguments.labels))
    if arguments.json:
        plain = {name: answer.to_dict(arguments.indices) for name, answer in found.items()}
        grouped = {"column": rows.name, "by": rows.by, "groups": plain}
        print(json.dumps(grouped if rows.groups else plain[rows.name], indent=2, allow_nan=False))
    else:
        encoding = sys.stdout.encoding or "utf-8"
        print(_in_words(rows, found).encode(encoding, "replace").decode(encoding))


def _in_words(rows: Rows, found: dict[str, Answer]) -> str:
    title = rows.name + f", as a frequency table of {rows.counts_name}" * bool(rows.counts_name)
    if not rows.groups:
        return f"{printable(title)}\n{found[rows.name]}"
    parts = [printable(f"{title}, by {rows.by}")]
    parts += [f"== {printable(f'{rows.by}: {name}')} ==\n{found[name]}" for name in found]
    if len(found) > 1:
        parts.append(f"Each of the {len(found):,} groups is tested on its own, with no correction.")
    return "\n\n".join(parts)


def _draw(rows: Rows, found: dict[str, Answer], target: str) -> None:
    from matplotlib.figure import Figure

    from ..plot.ridges import figure_size

    results = {name: answer.result for name, answer in found.items() if answer.result}
    size = figure_size(len(results)) if rows.groups else (7, 4)
    figure, xlabel = Figure(figsize=size, layout="constrained"), printable(rows.name)
    if rows.groups:
        critband.plot.groups(results, xlabel=xlabel, ax=figure.add_subplot())
    else:
        critband.plot.analysis(results[rows.name], xlabel=xlabel, ax=figure.add_subplot())
    figure.savefig(target, dpi=150)


def screen(arguments: Namespace) -> None:
    make_scale(arguments.transform, arguments.cofactor)
    target = None if arguments.output in (None, "-") else writable(arguments.output, arguments.file)
    extract = in_rows if arguments.transpose else in_columns
    table = read(partial(extract, by=name_or_index(arguments.by)), arguments)
    if across := table.across:
        say(f"each row has {counted(len(across), 'value')}, from {across[0]!r} to {across[-1]!r}")
    result = _screened(table, arguments)
    write_csv(result.to_csv(index=False, lineterminator="\n"), target)
    found, tested = int((result.q_value <= arguments.alpha).sum()), int(result.p_value.count())
    unit = "sample" if table.groups else "row" if arguments.transpose else "column"
    say(
        f"evidence of more than one mode in {found:,} of {counted(tested, f'tested {unit}')}, "
        f"at a false discovery rate of {100 * arguments.alpha:g}%"
    )


def _screened(table: Variables, arguments: Namespace) -> "pd.DataFrame":
    import pandas as pd

    by = None
    if table.groups is not None:
        codes = np.full(table.size, -1)
        for code, rows in enumerate(table.groups.values()):
            codes[rows] = code
        by = pd.Categorical.from_codes(codes, list(table.groups))
    columns: object = dict(zip(table.names, table.values, strict=True))
    if table.across:  # rows may share a name
        columns = pd.DataFrame(np.transpose(table.values), columns=table.names)
    options = {"by": by, "drop_zeros": arguments.drop_zeros, **shared(arguments)}
    result = critband.screen(columns, **options).reset_index()
    result["note"] = [
        f"not tested: {table.problems[name]}" if name in table.problems else as_flags(note)
        for name, note in zip(result["column"], result["note"], strict=True)
    ]
    result["column"] = result["column"].map(spreadsheet_text)
    if by is not None:
        result["group"] = [safe(label) for label in result["group"]]
    return result
