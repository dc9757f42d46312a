"""Split lines of text into cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import itemgetter
from statistics import mode

from critband.io._2_cells.grid import Cell, Grid, Row, text_of
from critband.io._2_cells.kinds import Kind, is_number, is_value, kind_of, tidy
from critband.io._2_cells.quantities import split_unit
from critband.io._2_cells.text.align import Piece, align
from critband.io._2_cells.text.printed import split_printed
from critband.io._errors import DataReadError

BLANKS = " "  # any run of spaces and tabs
GAPS = "  "  # two or more, so that a cell may hold single spaces
WHOLE = "\0"  # no delimiter: text never holds this character

_NAMING_LINES = 3  # the comments that are near enough to a table to name its columns
_PIECES = {
    BLANKS: re.compile(r'"[^"]*"(?![^ \t\n])|[^ \t\n]+'),
    GAPS: re.compile(r"[^ \t\n]+(?: [^ \t\n]+)*"),
}
_MARK = re.compile(r" *(?:#+(?![#,;\t|]) *|[!%\\/]+ +)")
_SPREADSHEET_ERROR = re.compile(
    r"#(?:N/[A-Z]|N[AV]|[^\sa-z,;|]+[!?]|#{3,})(?:[,;\t|]|\s*$|\s+[-\d])"
)


def is_comment(line: str) -> bool:
    """Tell a comment from a row that begins with #N/A, or a header that begins with a # column."""
    line = line.lstrip(" ")
    if line.startswith("```"):  # the fence around text copied from a chat or a Markdown page
        return True
    if not line.startswith("#") or re.match(r"#[,;\t|]", line):
        return False
    return not _SPREADSHEET_ERROR.match(line) or set(line.strip()) == {"#"}


def split_line(line: str, delimiter: str) -> Row:
    """Split one line on its own."""
    if delimiter in _PIECES:
        return [piece.text for piece in _pieces(line, delimiter)]
    line = line.rstrip("\n")
    if '"' not in line:
        return list(line.split(delimiter))
    try:
        return list(next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)))
    except csv.Error:
        return [line]


def _pieces(line: str, delimiter: str) -> list[Piece]:
    found = _PIECES[delimiter].finditer(line.expandtabs())
    return [Piece(match.start(), match.end(), match[0].strip('"')) for match in found]


@dataclass(frozen=True)
class Dialect:
    """How a file's lines are to be read."""

    delimiter: str
    comments: bool  # whether lines that begin with # are comments
    start: int  # lines before this one are a preamble
    named: bool  # whether that line is the header, even if it is a comment


def split_lines(lines: Iterable[tuple[int, str]], dialect: Dialect) -> Grid:
    """Split numbered lines into a grid."""
    rows: list[Row] = []
    numbers: list[int] = []
    remarks: list[tuple[int, str]] = []
    delimiter, comments, start = dialect.delimiter, dialect.comments, dialect.start
    grid = Grid(rows, numbers=numbers, delimiter=delimiter[0] if delimiter != WHOLE else None)
    pending: list[int] = []  # the lines of the record being read

    def content() -> Iterator[str]:
        for number, line in lines:
            if number == start and dialect.named and (mark := _MARK.match(line)):
                line = " " * mark.end() * (delimiter in _PIECES) + line[mark.end() :]
            if number < start or (
                not pending and comments and ("#" in line or "`" in line) and is_comment(line)
            ):
                remarks.append((number, line))
            elif pending or not line.isspace():
                pending.append(number)
                yield line
            else:
                grid.blank_lines.append(number)
        if pending:
            raise DataReadError(f"the quote opened in row {pending[0]} is never closed")

    if delimiter in _PIECES:
        kept: list[str] = []
        for line in content():
            numbers.append(pending.pop())
            # Bars that fence the first lines, but not the data, mark them as headings.
            if line.startswith("|") and (not kept or numbers[-2] == grid.marked_header):
                line, grid.marked_header = line.replace("|", " "), numbers[-1]
            kept.append(line)
        if kept and numbers[-1] == grid.marked_header:
            grid.marked_header = 0
        rows += _split_blanks(kept, delimiter)
    else:
        try:
            for row in csv.reader(content(), delimiter=delimiter, skipinitialspace=True):
                if len(pending) > 1 and _swallows_rows(row, delimiter):
                    grid.notes.append(
                        f"a quoted cell runs from row {pending[0]} to row {pending[-1]} and seems "
                        "to hold rows of data; check for a stray quote"
                    )
                # A line of just "" is how writers tell a missing value from a blank line.
                rows.append(["NA"] if row == [""] else list(row))
                numbers.append(pending[0])
                pending.clear()
        except csv.Error as error:
            raise DataReadError(
                f"row {pending[0]} has an unclosed quote or an overlong cell ({error})"
            ) from None
    remarks = _restore_rows(grid, numbers, remarks, dialect)
    _use_comments(grid, numbers, remarks, delimiter)
    return grid


def _split_blanks(lines: list[str], delimiter: str) -> list[Row]:
    if printed := split_printed(lines):
        return printed
    rows: list[Row] = [[t.strip('"') for t in _PIECES[delimiter].findall(line)] for line in lines]
    padded = any("  " in line or "\t" in line for line in lines[-20:])
    if padded and len(set(map(len, rows))) > 1:
        return align([_pieces(line, delimiter) for line in lines])
    return rows


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    inner = (line.split(delimiter) for cell in row for line in cell.split("\n")[1:])
    return any(len(cells) > 1 and any(map(is_number, cells)) for cells in inner)


def _is_amount(cell: Cell) -> bool:
    """A value, or a number and a word, which its column may show to be a unit."""
    worded = kind_of(cell) is Kind.DECORATED and split_unit(tidy(str(cell)), any_word=True)
    return bool(worded) or is_value(cell)


def _restore_rows(
    grid: Grid, numbers: list[int], remarks: list[tuple[int, str]], dialect: Dialect
) -> list[tuple[int, str]]:
    """Put back the rows whose label begins with #, and give the true comments."""
    width = mode(map(len, grid.rows[-20:])) if remarks and numbers else 0
    usual = [row for row in grid.rows[-20:] if len(row) == width and any(map(_is_amount, row))]
    if width < 2 or not usual or 2 * sum(is_value(row[0]) for row in usual) > len(usual):
        return remarks
    if all(kind_of(row[0]) is Kind.DATE for row in usual):
        return remarks
    numeric = [j for j in range(width) if 2 * sum(_is_amount(row[j]) for row in usual) > len(usual)]
    found: dict[int, Row] = {}
    for number, line in remarks:
        row = split_line(line, dialect.delimiter)
        if number >= dialect.start and len(row) == width and str(row[0]).strip("#` "):
            cells = [row[j] for j in numeric if kind_of(row[j]) is not Kind.MISSING]
            if any(map(_is_amount, cells)) and Kind.TEXT not in map(kind_of, cells):
                found[number] = row
    # The table starts with its first full row, or without a header with those that lead up to it.
    first, start = next(p for p in zip(grid.rows, numbers, strict=True) if len(p[0]) == width)
    while any(map(_is_amount, first)) and re.match(r"#\w", str(found.get(start - 1, " ")[0])):
        start -= 1
    found = {number: row for number, row in found.items() if number >= start}
    if spaced := [number for number, row in found.items() if re.match(r" *#+\s", str(row[0]))]:
        grid.notes.append(
            f"{len(spaced)} row(s) begin with # but have the table's shape, and were read as "
            f"data, first row {spaced[0]}; delete them if they are comments"
        )
    if found:
        merged = sorted([*zip(numbers, grid.rows, strict=True), *found.items()], key=itemgetter(0))
        numbers[:], grid.rows[:] = [number for number, _ in merged], [row for _, row in merged]
    return [(number, line) for number, line in remarks if number not in found]


def _use_comments(
    grid: Grid, numbers: list[int], remarks: list[tuple[int, str]], delimiter: str
) -> None:
    if not numbers:
        return
    hidden = []
    for number, line in remarks:
        cells = split_line(line.lstrip("#!%\\/ "), delimiter)
        if numbers[0] - _NAMING_LINES <= number < numbers[0]:
            kinds = set(map(kind_of, cells))
            if Kind.TEXT in kinds and kinds <= {Kind.TEXT, Kind.NON_VALUE, Kind.MISSING}:
                grid.labels.append([text_of(cell) for cell in cells])
        overflow = bool(re.fullmatch(r"#{3,}\s*", line))  # a number too wide for its cell
        like_data = len(cells) == len(grid.rows[-1]) and any(map(_is_amount, cells))
        if (number > numbers[0] and like_data) or (
            overflow and len(grid.rows[-1]) == 1 and numbers[0] < number < numbers[-1]
        ):
            hidden.append(number)
    if hidden:
        grid.notes.append(
            f"{len(hidden)} row(s) of numbers begin with # and were left out as comments, "
            f"first row {hidden[0]}"
        )
