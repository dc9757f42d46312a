"""Column names from a block of heading rows, or from the comments above a table."""

import re
from dataclasses import dataclass, field

from critband.io._2_cells.grid import Row, is_empty
from critband.io._2_cells.kinds import Kind, counts_up, whole
from critband.io._2_cells.words import is_id_name, is_label_name, is_prose, is_unit
from critband.io._3_table.profile import Profile
from critband.io._errors import HEADER_ADVICE, DataReadError, listing


@dataclass
class Header:
    """The outcome: `rows[start:]` are data."""

    start: int
    names: list[str] | None = None
    others: list[list[str]] = field(default_factory=list)  # further names that a column answers to
    rows: list[Row] = field(default_factory=list)  # the heading rows, which may be repeated below


def name_columns(top: Profile, first: int, last: int, given: bool = False) -> Header:
    """Name the columns after one of the rows from `first` to `last`; the others select them too."""
    block = range(first, last + 1)
    worded = [i for i in block if i == first or not top.is_annotation(i)]
    corner = "".join(top.texts(last)[:1])
    if worded == [first] == [last - 1] and top.blank(first, 0) and is_label_name(corner):
        worded = [first, last]  # short names such as t and m, under groups, are no units
    if len(top.used) == 1 and last > first and _words(top, first) > 1 == len(top.texts(last)[0]):
        worded = [last]  # a title over a column called m or t
    at = first if given else _names_row(top, worded)
    plain = top.texts(at)
    grouped = plain
    for i in reversed([i for i in worded if i < at]):
        grouped = _under_groups(top.texts(i), grouped)
    names = grouped if len(set(filter(None, plain))) < sum(map(bool, plain)) else plain
    for i in () if given else block:  # pandas gives the index's name a row of its own
        spare = [text if i in worded or not is_unit(text) else "" for text in top.texts(i)]
        if not top.is_ornament(i) and (i > at or len(set(spare)) > 2 or spare[0]):
            names = [name or "".join(spare[j : j + 1]) for j, name in enumerate(names)]
    _doubt(top, at, last, [at] if given else worded)
    others = [plain, *map(top.texts, block), grouped]
    others += [_under_groups(plain, top.texts(i)) for i in block if i > at]
    fitting = [*top.grid.labels, top.texts(first - 1) if first else []]
    others += [
        row
        for row in fitting
        if 0 <= sum(map(bool, plain)) - sum(map(bool, row)) <= (top.grid.delimiter != " ")
    ]
    if not names[0] and len(names) + 1 == top.width and top.numeric[:1] == [1]:
        top.doubt("the header is a cell short; its empty corner was taken to be over the labels")
        names = [*names, ""]
    elif _has_row_names(top, names, last):
        names, others = ["", *names], [[""] * (len(r) < len(names) + 1) + r for r in others]
    return Header(last + 1, names, others, top.rows[first : last + 1])


def from_comments(top: Profile, start: int) -> Header:
    """Take names from a comment with one word a column, as `numpy.savetxt` writes."""
    fitting = [] if start else [row for row in top.grid.labels if len(row) == top.width]
    rows = [row for row in fitting if top.grid.delimiter != " " or not is_prose(row)]
    rows = rows[:1] + [row for row in rows[1:] if 2 * sum(map(is_unit, row)) <= len(row)]
    # Beside another comment that fits, one like "Fish survey" is a title.
    rows = [row for row in rows if " ".join(row) != " ".join(row).capitalize()] or rows
    if len(rows) > 1 and top.width > 1:
        top.doubt("several comments could name the columns, so they were left unnamed")
        return Header(start, None, fitting)
    return Header(start, rows[-1] if rows else None, fitting)


def _words(top: Profile, i: int) -> int:
    return len(" ".join(top.texts(i)).split())


def _names_row(top: Profile, rows: list[int]) -> int:
    """Choose the first row that gives each column a name of its own, and is no description."""
    # Above one or two columns, titles and `key, value` lines are as wide as the table.
    if len(top.used) == 1 or (len(top.used) == 2 and (len(rows) > 2 or rows[0])):
        return rows[-1]
    for k, i in enumerate(rows):
        texts = top.texts(i)
        wordy = any(len(text.split()) > 2 for text in texts)
        if wordy and any(_words(top, i) > _words(top, lower) for lower in rows[k + 1 :]):
            continue
        if len(set(texts) - {""}) >= 0.9 * max(sum(map(bool, top.texts(r))) for r in rows):
            return i
    return max(reversed(rows), key=lambda i: sum(not top.blank(i, j) for j in top.numeric))


def _under_groups(groups: list[str], names: list[str]) -> list[str]:
    """Put before each name the text above it, which a merged cell gives only once."""
    group, joined = "", []
    for j, name in enumerate(names):
        group = "".join(groups[j : j + 1]) or group
        joined.append(name if group == name else f"{group} {name}".strip())
    return joined


def _doubt(top: Profile, at: int, last: int, rivals: list[int]) -> None:
    """Warn of rows below the names that may be data, and of a title that may be the name."""
    for i in range(at + 1, last + 1):
        sure = top.is_marked(i) or (top.is_annotation(i) and top.texts(i) != ["-"])
        sure |= len(rivals) == 1 and top.is_worded(i)
        if top.is_worded(i) if top.has(i, Kind.NUMBER) else not sure:
            top.doubt(f"{top.show(i)} was taken as part of the header")
    if at - 1 in rivals and _words(top, at - 1) == len(top.used) == 1:
        top.doubt(f"{top.show(at - 1)} was taken as a title, and the next as the header")


def _has_row_names(top: Profile, names: list[str], last: int) -> bool:
    """R's write.table gives the column of row names no heading, not even an empty one."""
    below = top.rows[last + 1 :]
    if not top.grid.delimiter or not below or any(len(r) != len(names) + 1 for r in below):
        return False
    if all(is_empty(row[-1]) for row in below):
        return False
    labels, quoted = [row[0] for row in below], top.grid.quoted_labels
    excess = f"row {top.numbers[last + 1]} has more cells than the header"
    split = (
        whole(row[-2]) is not None and re.fullmatch(r"\d+|\d{3}\.\d+", str(row[-1]))
        for row in below
    )
    if top.grid.delimiter == "," and not quoted and all(split):
        raise DataReadError(
            f"{excess}, as if commas inside numbers were not quoted; save the file with quotes "
            f"or another delimiter, or {HEADER_ADVICE}"
        )
    numbered = all(whole(label) is not None for label in labels)
    if len(set(labels)) < len(labels) or (0 in top.numeric and not (numbered or quoted)):
        return False
    # A first name like date or sample belongs to the labels, unless the next column suits it.
    claimed = is_label_name(names[0]) and 1 in top.numeric
    if not quoted and (claimed or is_id_name(names[0])):
        return False
    plain = top.grid.delimiter in "\t " and counts_up(labels) and top.judged[-1] in top.numeric
    if (claimed and not numbered) or not (quoted or plain):
        top.doubt(f"{excess} ({listing(names, 5)}), so the first is taken as a row name, as in R")
    return True
