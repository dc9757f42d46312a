"""The last lines of a study of method files: its summary, and what went wrong for whom."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from workflow.harness.methods.notes import WARNING
from workflow.harness.report.stored import find_table

_COLUMNS = 5  # of the table's first part; more would not fit a terminal


def closing_lines(name: str, figures: Iterable[Path], results: Path) -> Iterator[str]:
    table = find_table(name, None, [results / "tables"])
    view = table.views[0]
    rows = [[heading for heading, _ in view.columns], *view.rows] if view.rows else []
    cells = [row[:_COLUMNS] for row in rows if not isinstance(row, str)]
    first, *others = [max(map(len, column)) for column in zip(*cells, strict=True)] or [0]
    for row in rows:
        if isinstance(row, str):
            yield f"{row}:"
        else:
            yield "  ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)])
    yield from (note for note in table.notes if note.startswith(WARNING))
    yield f"Table: {table.path}"
    yield from (f"Figure: {path}" for path in figures)
    yield f"Logs: {results / 'logs' / name}"
