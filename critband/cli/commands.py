"""What each subcommand does: read, call the library, print."""

import json
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numba.core import event

import critband

from .._data.scales import make_scale
from .._data.units import clock
from .._data.wording import counted
from ..io import name_or_index
from ..io._5_observations.rows import Rows, read_rows
from ..io._5_observations.variables import Variables, in_columns, in_rows
from ..io._errors import listing
from ..kernels import jit
from . import pictures
from .answers import Answer, answers, excluded, shared
from .files import read
from .labels import labelled
from .messages import as_flags, printable, say
from .outputs import save_text, show, writable
from .tables import check_format, write_table

if TYPE_CHECKING:
    import pandas as pd


class _FirstCompile(event.Listener):
    said = False

    def on_start(self, _: event.Event) -> None:
        if not self.said:
            self.said = True
            say("compiling for this machine, which takes some seconds")

    def on_end(self, _: event.Event) -> None:
        """Numba requires it; there is nothing to say at the end."""


@contextmanager
def compile_notice() -> Iterator[None]:
    """Say that kernels are being compiled, and afterwards whether they could not be kept."""
    before = len(jit.unsaved)
    with event.install_listener("numba:compile", _FirstCompile()):
        yield
    if jit.unsaved[before:]:
        say(
            f"warning: the compiled code was not saved ({jit.unsaved[-1]}), so the next run will "
            "be compiling again; set NUMBA_CACHE_DIR to a folder that has room"
        )


def analyze(arguments: Namespace) -> None:
    make_scale(arguments.transform, arguments.cofactor)
    picture = writable(arguments.plot, arguments.file) if arguments.plot else None
    if picture and picture.suffix.lower() not in pictures.IMAGES:
        raise ValueError(f"--plot must end in one of {', '.join(pictures.IMAGES)}")
    if arguments.labels is not None:
        suffix = writable(arguments.labels, arguments.file).suffix.lower()
        if arguments.labels == "-" or suffix not in ("", ".csv", ".txt"):
            raise ValueError("--labels must name a CSV file, such as labels.csv")
    counts, by = name_or_index(arguments.counts), name_or_index(arguments.by)
    extract = partial(read_rows, counts=counts, by=by, guess=True, copy=bool(arguments.labels))
    extract = partial(extract, clusters=name_or_index(arguments.clusters))
    rows = read(extract, arguments, arguments.column)
    if rows.guessed:
        say(
            f"read as a frequency table, in which {rows.counts_name!r} says how often each "
            f"{rows.name!r} occurred; to take each row as one value, choose a --column"
        )
    if picture:
        pictures.check_size(rows, picture)
    found = answers(rows, arguments)
    if picture:
        pictures.draw(rows, found, picture)
    if rows.copy:
        save_text(Path(arguments.labels), labelled(rows.copy, found.values(), rows.values.size))
    if arguments.json:
        plain = {name: answer.to_dict(arguments.indices) for name, answer in found.items()}
        grouped = {"column": rows.name, "by": rows.by, "groups": plain}
        text = json.dumps(grouped if rows.groups else plain[rows.name], indent=2, allow_nan=False)
    else:
        text = _in_words(rows, found)
    show(f"{text}\n")


def _in_words(rows: Rows, found: dict[str, Answer]) -> str:
    title = rows.name + f", as a frequency table of {rows.counts_name}" * bool(rows.counts_name)
    if not rows.groups:
        return f"{printable(title)}\n{found[rows.name]}"
    parts = [printable(f"{title}, by {rows.by}")]
    parts += [f"== {printable(f'{rows.by}: {name}')} ==\n{found[name]}" for name in found]
    if len(found) > 1:
        parts.append(f"Each of the {len(found):,} groups is tested on its own, with no correction.")
    return "\n\n".join(parts)


def screen(arguments: Namespace) -> None:
    make_scale(arguments.transform, arguments.cofactor)
    target = None if arguments.output in (None, "-") else writable(arguments.output, arguments.file)
    if target:
        check_format(target)
    if arguments.transpose and arguments.clusters is not None:
        raise ValueError("--clusters names a column of labels, which --transpose leaves none of")
    in_table = partial(in_columns, clusters=name_or_index(arguments.clusters))
    extract: Callable[..., Variables] = in_rows if arguments.transpose else in_table
    table = read(partial(extract, by=name_or_index(arguments.by)), arguments)
    if across := table.across:
        say(f"each row has {counted(len(across), 'value')}, from {across[0]!r} to {across[-1]!r}")
    if passed := [f"{listing(names)} ({reason})" for reason, names in table.passed_over.items()]:
        say(f"not tested: {'; '.join(passed)}")
    write_table(result := _screened(table, arguments), target)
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
    options = {
        "by": by,
        "clusters": table.clusters,
        "drop_zeros": arguments.drop_zeros,
        **shared(arguments),
    }
    result = critband.screen(columns, exclude=excluded(arguments), **options).reset_index()
    result["note"] = [
        _note(table, *row)
        for row in zip(result["column"], result["note"], result["cut"], strict=True)
    ]
    return result


def _note(table: Variables, name: str, note: str, cut: float) -> str:
    if name in table.problems:
        return f"not tested: {table.problems[name]}"
    said = [as_flags(note)] if note else []
    if layout := table.time_formats.get(name):
        said.append(
            "in seconds" if np.isnan(cut) else f"in seconds; cut at {clock(cut, layout, -3)}"
        )
    elif name in table.units:
        said.append(f"in {table.units[name]}")
    return "; ".join(said)
