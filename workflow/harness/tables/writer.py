"""Write a table as CSV, Markdown, LaTeX and JSON. Text stays text in each."""

import csv
import io
import re
import textwrap
from collections.abc import Callable
from pathlib import Path

from critband._data.wording import spreadsheet_text
from workflow.harness.common.jobs import write_json, write_text
from workflow.harness.tables.model import UNRESOLVED, Table, View

_ROWS_A_PAGE = 42
_HEADING_WIDTH = 12  # characters; a longer heading is wrapped, unless its column is as wide
_LINE_WIDTH = 90  # characters of a note
# An underscore inside a word means nothing to Markdown, and names read better without escapes.
_MARKDOWN = re.compile(r"[\\`*\[\]<>|~&$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")
_LIST_MARKER = re.compile(r"^(\d*)((?<=\d)[.)]|(?<!\d)[-+])(?= )")
_LATEX = str.maketrans(
    {char: "\\" + char for char in "&%$#_{}"}
    | {char: "{" + char + "}" for char in "[]*"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
    }
)


def escape_markdown(text: str) -> str:
    return _LIST_MARKER.sub(r"\1\\\2", _MARKDOWN.sub(r"\\\g<0>", text))


def escape_latex(text: str) -> str:
    return re.sub("-(?=-)", "-{}", text.translate(_LATEX))


def _escaped(view: View, escape: Callable[[str], str]) -> list[list[str]]:
    """Return the rows, with all but the numbers escaped."""
    return [
        [
            escape(cell) if isinstance(row.get(name), str) else cell
            for name, cell in zip(view.columns, cells, strict=True)
        ]
        for row, cells in zip(view.rows, view.cells(), strict=True)
    ]


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _notes(table: Table) -> list[str]:
    notes = list(map(_one_line, table.notes))
    if any(UNRESOLVED in cells for cells in table.cells()):
        notes.append(f"{UNRESOLVED}: a solver reported failure, so there is no number to print.")
    return notes


def to_csv(table: Table) -> str:
    """Leave the notes out, so that any CSV reader can take the file as it is."""
    text = io.StringIO()
    header, rows = map(spreadsheet_text, table.columns), _escaped(table.whole(), spreadsheet_text)
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue()


def to_markdown(table: Table) -> str:
    lines = [f"# {escape_markdown(table.title)}", ""]
    for view in table.for_reading():
        grid = [
            [escape_markdown(heading) for heading, _ in view.columns.values()],
            ["---:" if spec else "---" for _, spec in view.columns.values()],
        ]
        sections = view.sections()
        for i, row in enumerate(_escaped(view, escape_markdown)):
            if i in sections:
                grid.append([f"**{escape_markdown(sections[i])}**", *[""] * (len(row) - 1)])
            grid.append(row)
        lines += [f"## {escape_markdown(_one_line(view.title))}", ""] if view.title else []
        lines += [*(f"| {' | '.join(row)} |" for row in grid), ""]
    lines += [f"- {escape_markdown(note)}" for note in _notes(table)]
    return "\n".join(lines).rstrip() + "\n"


def to_latex(table: Table) -> str:
    floats = [lines for view in table.for_reading() for lines in _floats(table.title, view)]
    notes = [rf"{escape_latex(note)}\par" for note in _notes(table)]
    # A float cannot break, so notes that might run off its page follow it as plain text.
    inside = len(floats[-1]) + sum(len(note) // _LINE_WIDTH + 1 for note in notes) <= _ROWS_A_PAGE
    if inside:
        floats[-1] += [r"\par\smallskip\raggedright", *notes]
    lines = ["% Needs the packages booktabs and graphicx."]
    for content in floats:
        lines += [r"\begin{table}[htbp]", *content, r"\end{table}"]
    lines += [] if inside else [r"{\footnotesize\raggedright", *notes, "}"]
    return "\n".join(lines) + "\n"


def _floats(title: str, view: View) -> list[list[str]]:
    """Shrinking to the page's width needs a box, and a box cannot break: each page gets its own."""
    cells, sections, rows = view.cells(), view.sections(), []
    for i, row in enumerate(_escaped(view, escape_latex)):
        if i in sections:
            name = rf"\emph{{{escape_latex(sections[i])}}}"
            rows.append(
                r"\addlinespace" * (i > 0) + rf"\multicolumn{{{len(row)}}}{{l}}{{{name}}} \\"
            )
        rows.append(" & ".join(row) + r" \\")
    align = "".join("r" if spec else "l" for _, spec in view.columns.values())
    header = " & ".join(
        _stacked(heading, max([_HEADING_WIDTH, *(len(row[i]) for row in cells)]), align[i])
        for i, (heading, _) in enumerate(view.columns.values())
    )
    caption = escape_latex(". ".join(filter(None, [title, _one_line(view.title)])))
    return [
        [
            r"\centering\footnotesize\setlength{\tabcolsep}{4pt}",
            r"(continued)\par" if start else rf"\caption{{{caption}}}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{align}}}",
            *[r"\toprule", header + r" \\", r"\midrule"],
            *rows[start : start + _ROWS_A_PAGE],
            *[r"\bottomrule", r"\end{tabular}}"],
        ]
        for start in range(0, len(rows) or 1, _ROWS_A_PAGE)
    ]


def _stacked(heading: str, width: int, side: str) -> str:
    lines = [escape_latex(line) for line in textwrap.wrap(heading, width, break_long_words=False)]
    if len(lines) < 2:
        return "".join(lines)
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}" + r"\\".join(lines) + r"\end{tabular}"


FORMATS = {"csv": to_csv, "md": to_markdown, "tex": to_latex}


def write_table(table: Table, path: Path, data: Path) -> None:
    """Write `path` with each format's suffix, and the unescaped content to `data`."""
    for suffix, render in FORMATS.items():
        write_text(path.with_suffix(f".{suffix}"), render(table))
    content = {"title": table.title, "columns": table.columns, "cells": table.cells()}
    write_json(data, content | {"notes": _notes(table), "timed": table.timed})
