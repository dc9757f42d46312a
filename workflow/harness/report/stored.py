"""Read back the tables that the pipeline wrote, in this run or an earlier one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from workflow.harness.common.errors import PipelineError


@dataclass(frozen=True)
class StoredView:
    """`rows` holds the cells of each row, or the text of a line that starts a section."""

    title: str
    columns: Sequence[tuple[str, bool]]  # the heading, and whether numbers are under it
    rows: Sequence[Sequence[str] | str]


@dataclass(frozen=True)
class StoredTable:
    """A table as plain text. `path`, of its Markdown file, is None if it was never made.

    `made_by` says what makes the table, if this run does not.
    """

    name: str
    made_by: str | None = None
    path: Path | None = None
    borrowed: bool = False
    title: str = ""
    views: Sequence[StoredView] = ()
    notes: list[str] = field(default_factory=list)

    def frame(self) -> pd.DataFrame:
        """Return the CSV file's content; empty if there is none."""
        if self.path is None or not (csv := self.path.with_suffix(".csv")).exists():
            return pd.DataFrame()
        names = dict.fromkeys(["case", "title", "population", "null", "method"], str)
        return pd.read_csv(csv, keep_default_na=False, na_values=[""], dtype=names)

    def figure(self) -> Path | None:
        """Return the leaderboard's heat map or a design's power curves, made with the table."""
        folder = self.path and self.path.parents[1] / "figures"
        images = [folder / f"{self.name}{end}.png" for end in ("", "_power")] if folder else []
        return next(filter(Path.exists, images), None)


def find_table(name: str, made_by: str | None, folders: Sequence[Path]) -> StoredTable:
    """Read the table from the first folder that has it. Any later folder's is `borrowed`."""
    paths = [folder / f"{name}.md" for folder in folders]
    path = next(filter(Path.exists, paths), None)
    if path is None:
        return StoredTable(name, made_by)
    # Of the committed formats, only Markdown has the title and the notes and is simple to undo.
    text = path.read_text(encoding="utf-8-sig")
    blocks = re.findall(r"(?:^## (.*)\n\n)?((?:^\|.*\n?)+)", text, re.MULTILINE)
    grids = [[line[2:-2].split(" | ") for line in lines.splitlines()] for _, lines in blocks]
    if not grids or any(len(grid) < 2 or len(set(map(len, grid))) > 1 for grid in grids):
        raise PipelineError(f"{path}: not a table as the pipeline writes it; restore or delete it")
    return StoredTable(
        name,
        made_by,
        path,
        borrowed=path != paths[0],
        title=_plain(text.partition("\n")[0].removeprefix("# ")),
        views=[_view(title, grid) for (title, _), grid in zip(blocks, grids, strict=True)],
        notes=[_plain(line[2:]) for line in text.splitlines() if line.startswith("- ")],
    )


def _view(title: str, grid: list[list[str]]) -> StoredView:
    header, rule, *rows = grid
    return StoredView(
        _plain(title),
        [(_plain(name), mark.endswith(":")) for name, mark in zip(header, rule, strict=True)],
        # A user's asterisks are escaped, so only a section starts with two.
        [_plain(row[0][2:-2]) if row[0][:2] == "**" else list(map(_plain, row)) for row in rows],
    )


def _plain(markdown: str) -> str:
    return re.sub(r"\\(.)", r"\1", markdown)
