"""Summary rows and footnotes at the end of a table, told by their labels and by their values."""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from itertools import pairwise

from critband.io._2_cells.grid import FOOT_ROWS, Floats, Row, cell_at, filled, text_of
from critband.io._2_cells.kinds import Kind, is_number, kind_of, value_of
from critband.io._2_cells.words import SUMMARY, form, is_summary, is_underline, shape
from critband.io._3_table.statistics import RARE, SURE, SUSPECT, Statistics, landmark, match
from critband.io._errors import quote

# These are also names and codes of ordinary rows.
_PERHAPS = re.compile(
    r"(?:min|max|minimum|maximum|n|count|s\.?d|s\.?e|s\.?e\.?m|std|var|variance|cv|range|all"
    r"|overall)\.?:?|(?P<reworded>total|mean|average|sum)\b.*",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"total|sum|gesamt|totaal", re.IGNORECASE)
_MATCH = 0.05  # a likelier match is no evidence
_LONE_MEAN = 0.02  # a closing mean that data would match less often than this earns a warning
_LANDMARK = 0.3  # the chance given to a minimum, maximum, median or count


class _Says(IntEnum):
    NOTHING = 0
    PERHAPS = 1
    SUMMARY = 2


@dataclass
class _Closing:
    """A row near the end that is not plainly data."""

    label: str
    says: _Says
    odds: float  # below 1 if the label stands out from those above, over 1 if it goes on from them
    may_be_title: bool = False  # as Mean Creek is, unless its value is a mean


def find_end(
    rows: list[Row],
    numbers: list[int],
    head: int,
    column: Callable[[int], list[Floats]],
    notes: list[str],
) -> int:
    """Give the end of the data in `rows`. `column` gives a column's numbers, in pieces."""
    end = _before_rules(rows, len(rows))
    closing: dict[int, _Closing] = {}
    for i in reversed(range(max(1, len(rows) - FOOT_ROWS), end)):
        if not (found := _closing(rows, i, rows[: min(i, head)], numbers[i] > numbers[i - 1] + 1)):
            break
        closing[i] = found
    statistics = cache(lambda j: Statistics(column(j)))
    for i, row in closing.items():
        if row.may_be_title and any(map(is_number, rows[i])):
            starts = range(min(closing), i + 1)
            if not any(match(rows, i, start, statistics)[0] for start in starts):
                row.says = _Says.NOTHING

    kept = ""
    for start in sorted(closing):
        block = {i: closing[i] for i in range(start, end)}
        verdict = _judge(rows, block, statistics)
        shown = ", ".join(
            f"row {numbers[i]}" + f" ({quote(row.label)})" * bool(row.label)
            for i, row in block.items()
        )
        if verdict is _Says.SUMMARY:
            notes.append(f"left out as a summary or note: {shown}")
            return _before_rules(rows, start)
        if verdict and not kept:
            what = match(rows, start, start, statistics)[0]
            why = f" (the {what} of the others)" * bool(what and not closing[start].says)
            kept = f"{shown} may be a summary{why}, but was kept as data"
    notes.extend([kept] if kept else [])
    return end


def _before_rules(rows: list[Row], end: int) -> int:
    while end > 1 and len(rows[0]) > 1 and is_underline(rows[end - 1]):
        end -= 1
    return end


def _judge(
    rows: list[Row], block: dict[int, _Closing], statistics: Callable[[int], Statistics]
) -> _Says:
    """Say whether all the rows of a block, which ends the table, are summaries and notes."""
    start, first = next(iter(block.items()))
    what, alone = match(rows, start, start, statistics)
    alone *= first.odds
    # A mean under a label of its own is the commonest summary, and the hardest to tell from data.
    hinted = what == "mean" and bool(first.label) and alone < _LONE_MEAN
    passed_over = len(block) > 1 and _passes_over(rows, start, block, statistics)
    marks = {i: landmark(rows, i, start, statistics) for i in block if block[i].label}
    if not (first.says or passed_over or alone < _MATCH or marks.get(start)):
        return _Says.NOTHING
    matches = {i: match(rows, i, start, statistics) for i in block}
    matched = {i for i in block if matches[i][1] < _MATCH or marks.get(i)}
    matches |= {i: (marks[i], _LANDMARK) for i in matched if matches[i][1] >= _MATCH}
    known = [i for i in block if block[i].says or i in matched or i == start]
    unknown = sum(i not in known and any(map(is_number, rows[i])) for i in block)

    # An unknown row may stand among measures, but data go on after a total or a group's mean.
    numbered = [i for i in known if any(map(is_number, rows[i]))]
    measures = [i for i in numbered if matches[i][0] != "sum" and not _TOTAL.search(block[i].label)]
    words = Counter(text_of(cell).partition(" ")[0] for row in rows[-300:] for cell in row[:3])
    recurs = any(words[block[i].label.partition(" ")[0]] > 1 for i in numbered if block[i].label)
    lone = len(numbered) == 1 and not matches[numbered[0]][0]  # Average is also a grade
    if unknown > (0 if recurs or lone else len(measures)):
        return _Says.NOTHING

    says = [row.says for row in block.values()]
    # Each kind of statistic is evidence once, and each row that is none weakens it.
    chance = math.prod(dict(matches[i] for i in reversed(known)).values()) * first.odds
    chance /= 1 if any(says) else _MATCH**unknown
    if first.says:
        signs = sum(1 + (i in matched) for i in block if block[i].says)
        if _Says.SUMMARY in says or signs > 2 or chance < SUSPECT:
            return _Says.SUMMARY
        return _Says.NOTHING if unknown else _Says.PERHAPS
    # A row of data must not go for the sake of a labelled summary below it.
    sure = alone < SUSPECT if any(says) else chance < SURE
    labelled = first.label or any(kind_of(cell) is Kind.TEXT for cell in rows[0])
    if passed_over or (sure and labelled and start > max(3, len(block))):
        return _Says.SUMMARY
    suspect = chance < SUSPECT or (hinted and not unknown)
    return _Says.PERHAPS if suspect and not any(says) else _Says.NOTHING


def _passes_over(
    rows: list[Row], i: int, closing: dict[int, _Closing], statistics: Callable[[int], Statistics]
) -> bool:
    """Say whether the mean or spread in the next row was taken without row `i`."""
    if not closing[i].label or not closing[i + 1].says:
        return False
    what, chance = match(rows, i + 1, i, statistics)
    including = match(rows, i + 1, i + 1, statistics)[0]
    return what != "sum" and chance < 0.1 and not including


def _closing(rows: list[Row], i: int, earlier: list[Row], apart: bool) -> _Closing | None:
    """Read a row's label, or give None if it is like the labels of the data."""
    row, shown, odds = rows[i], filled(rows[i]), 10 if _in_series(rows, i) else 1
    texts = [j for j in shown[:20] if kind_of(row[j]) is Kind.TEXT]
    j = min(texts, key=lambda j: not SUMMARY.fullmatch(text_of(row[j])), default=None)
    if j is None:
        dated = any(kind_of(row[k]) is Kind.DATE for k in shown[:20])
        return None if dated else _Closing("", _Says.NOTHING, odds if shown[:1] == [0] else 0.1)
    label, above = text_of(row[j]), [cell_at(other, j) for other in earlier]
    if row[j] in above[-len(above) // 2 :] or row[j] == cell_at(rows[i - 1], j):
        return None  # a category
    among_numbers = 2 * sum(kind_of(cell) is not Kind.TEXT for cell in above) > len(above)
    stands_out = among_numbers or apart
    leads = not any(is_number(row[k]) for k in shown if k < j)
    perhaps = _PERHAPS.fullmatch(label) if leads else None
    peers = [form(text_of(cell)) for cell in above]
    if is_summary(label) or _is_note(row, label, apart):
        return _Closing(label, _Says.SUMMARY, 1)
    if perhaps and perhaps["reworded"]:
        if sum(text_of(cell).startswith(perhaps["reworded"]) for cell in above) > 2:
            return None
        if not stands_out:
            return _Closing(label, _Says.PERHAPS if label.istitle() else _Says.SUMMARY, 1, True)
    elif not (perhaps and len(shown) > 1):
        if "0" in shape(label) and shape(label) in peers:
            return None  # s12 below s11
        alike = 3 * max(map(peers.count, peers)) > 2 * len(peers) > 4
        odd = stands_out or (alike and form(label) not in peers[: len(peers) // 2 + 1])
        return _Closing(label, _Says.NOTHING, RARE if odd else odds)
    return _Closing(label, _Says.SUMMARY if stands_out else _Says.PERHAPS, 1)


def _in_series(rows: list[Row], i: int) -> bool:
    """Say whether a row's first cell goes on from those above, as D or 2021 may."""
    texts = [text_of(cell_at(row, 0)) for row in rows[max(i - 2, 0) : i + 1]]
    steps = [b - a for a, b in pairwise(ord(t) if form(t) == "a" else value_of(t) for t in texts)]
    return len(steps) == 2 and steps[0] == steps[1] != 0


def _is_note(row: Row, label: str, apart: bool) -> bool:
    allowed = (Kind.TEXT, Kind.MISSING, *[Kind.DATE] * label.endswith(":"))
    if any(kind_of(cell) not in allowed for cell in row):
        return False
    marked = ":" in label or label.startswith(("*", "\u2020", "\u00a9", "!", "%", "//"))
    words = sum(len(text_of(cell).split()) for cell in row)
    return marked or (words > 1 and apart) or (words > 3 and len(filled(row)) == 1)
