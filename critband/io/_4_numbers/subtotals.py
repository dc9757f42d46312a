"""Totals and means that stand among the rows of data, and would pass for values."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from critband.io._2_cells.grid import Floats, Row, text_of
from critband.io._2_cells.kinds import Kind, kind_of, parse_plain
from critband.io._2_cells.words import SUMMARY, form, is_summary
from critband.io._3_table.body import Body
from critband.io._3_table.statistics import RARE, SUSPECT, chance_of
from critband.io._errors import quote

_WORDS = ("tota", "sum", "mean", "average", "avg", "gesamt", "median", "mittel", "moyen", "promed")
_REWORDED = re.compile(r"\b(?:(?:sub-?)?totals?|sum|mean|average|avg|\w*summe|gesamt)\b", re.I)
_LONGEST_GROUP = 2000
_NEAR = 10  # rows on each side, with whose labels a row's own is compared
_TRIED = 3  # rows of each kind that are matched one by one
_WEAK = 0.3  # a likelier match is no evidence
_MISMATCH = 3  # how much a column that does not match weakens those that do


class _Columns(NamedTuple):
    """Values, a column in each line, with what every match needs to know about them."""

    values: Floats
    places: Floats
    commonness: Floats
    quartiles: Floats

    @classmethod
    def of(cls, values: Floats) -> "_Columns":
        commonness = np.array([_commonness(column) for column in values])
        quartiles = np.array([_quartiles(column) for column in values])
        return cls(values, _places(values), commonness, quartiles.T[..., None])


def note_subtotals(body: Body, columns: list[Floats]) -> None:
    """Warn of rows that are labelled as totals, or hold the sums or means of a group."""
    bulk = body.grid.bulk
    first = range(min(len(body.names), 5))
    texts = (body.cells(j) for j in first if not bulk or isinstance(bulk.columns[j], list))
    labels = [cells for cells in texts if parse_plain(cells) is None]
    values, rows = columns[:3], range(body.size if columns else 0)
    # A total may also head its group.
    found = {i: "" for order in (rows, rows[::-1]) for i in _chain(values, labels, order)}
    if columns and 2 < body.size <= _LONGEST_GROUP:
        found |= dict.fromkeys(_strays(np.array(values), labels), "")
    for cells in labels:
        found |= _labelled(cells, values)
    if any("may be a summary" in note for note in body.notes):
        found.pop(body.size - 1, None)
    if found:
        shown = (f"row {body.row_number(i)} {quote(found[i])}" for i in sorted(found)[:10])
        body.notes.append(
            f"{len(found)} total(s) or mean(s) were kept as data: "
            + ", ".join(text.removesuffix(" ''") for text in shown)
            + " inside the table; delete them if they are not data"
        )


def _labelled(cells: Row, columns: list[Floats]) -> dict[int, str]:
    """Find rows that are called a total; or have such a word, and the value to go with it."""
    text = "\n".join([cell for cell in cells if isinstance(cell, str)]).lower()
    distinct = Counter(cells if any(word in text for word in _WORDS) else ())
    # A label that recurs, such as Total cholesterol, is a category.
    labels = {
        label
        for label, count in distinct.items()
        if SUMMARY.fullmatch(text_of(label)) or (count == 1 and _REWORDED.search(str(label)))
    }
    few = 0 < 2 * sum(distinct[label] for label in labels) <= len(cells)
    rows = {i: text_of(cell) for i, cell in enumerate(cells) if cell in labels} if few else {}
    # Such a row closes or heads the rows up to the next, or closes all the others.
    marks = [-1, *rows, len(cells)]
    others = np.delete(np.arange(len(cells)), list(rows)) if rows else np.empty(0, int)
    found = {}
    for before, i, after in zip(marks, marks[1:], marks[2:], strict=False):
        runs = [slice(before + 1, i), slice(i + 1, after), *[others] * (i in (marks[1], marks[-2]))]
        if is_summary(rows[i]) or any(_sums_up(c[i], c[run]) for c in columns for run in runs):
            found[i] = rows[i]
    return found


def _sums_up(value: float, run: Floats) -> bool:
    """Say whether a value is the sum or the mean of a run, as far as its digits go."""
    run = run[~np.isnan(run)]
    unit = max(10 ** -max(_places(np.array([value]))[0], 0), 1e-9 * abs(value))
    return run.size > 1 and min(abs(value - run.sum()), abs(value - run.mean())) <= 0.51 * unit


def _chain(columns: list[Floats], labels: list[Row], rows: range) -> list[int]:
    """Find the rows that each summarise those since the last, unless chance could explain them."""
    found: list[int] = []
    chance = 1.0
    while len(rows) > 2 and len(found) < 100:
        part = rows[:_LONGEST_GROUP]
        values = np.array([column[part.start :: part.step][: len(part)] for column in columns])
        chances = _chances(_Columns.of(values), slice(1, None), slice(-1))
        # A match in the tenth row had nine chances before it, unless its label points it out.
        scores = chances * np.arange(3, len(part) + 2)
        for i in np.flatnonzero(chances < _WEAK)[:20].tolist():
            for cells in labels:
                is_new = all(cells[k] != cells[part[i + 1]] for k in part[: i + 1])
                if is_new and _stands_out(cells, part[i + 1]):
                    scores[i] = chances[i] * RARE * 2
        best = int(scores.argmin())
        if not scores[best] < _WEAK:
            break
        chance *= 3 * scores[best] if found else scores[best]
        found.append(part[best + 1])
        rows = rows[best + 2 :]
    # A lone last row has been judged with the closing rows.
    return found if chance < SUSPECT and (len(found) > 1 or rows or rows.step < 0) else []


def _strays(values: Floats, labels: list[Row]) -> Iterator[int]:
    """Find rows that summarise a run that starts anywhere, or the rows of one category."""
    size, columns = values.shape[1], _Columns.of(values)
    unique = [(cells, _unique(cells)) for cells in labels]
    odd = [i for cells, rows in unique for i in rows[-_NEAR:] if _stands_out(cells, i)]
    for i in {*odd[-_TRIED:], *np.argsort(-values[0])[:_TRIED].tolist()} - {0, size - 1}:
        scores = _chances(columns, [i], slice(i - 1, None, -1)) * np.arange(1, i + 1)
        if scores.min() * (RARE * 4 * len(odd) if i in odd else size) < SUSPECT:
            yield i
    for cells, rows in unique:
        closing = [i for i in rows if i >= size - _NEAR]
        groups = [name for name, count in Counter(cells).most_common(_NEAR) if count > 1]
        chances = dict.fromkeys(closing, 1.0)
        for name in groups if len(closing) + len(groups) == len(set(cells)) else ():
            members = [i for i, cell in enumerate(cells) if cell == name]
            for i in closing:
                chances[i] = min(chances[i], len(groups) * _chances(columns, [i], members)[-1])
        if RARE * np.prod(list(chances.values())) < SUSPECT / 2:
            yield from (i for i in closing if chances[i] < 1)


def _chances(columns: _Columns, rows: slice | list[int], run: slice | list[int]) -> Floats:
    """Give the chance that `rows` match the sums, or the means, of each leading part of a `run`.

    There is one row for all the parts, or one for each.
    """
    own, before = columns.values[:, rows], columns.values[:, run]
    places, usual = columns.places[:, rows], np.maximum.accumulate(columns.places[:, run], axis=1)
    unit = np.maximum(10 ** -np.maximum(places, usual), 1e-9 * abs(own))
    n = (~np.isnan(before)).cumsum(axis=1)
    total, squares = np.nancumsum(before, axis=1), np.nancumsum(before**2, axis=1)
    sd = np.sqrt((squares - total**2 / n) / (n - 1))
    # A short run says little about the range of the data.
    lower, upper = columns.quartiles
    low = np.fmin(np.fmin.accumulate(before, axis=1), lower)
    high = np.fmax(np.fmax.accumulate(before, axis=1), upper)
    chance = chance_of(own, unit, n, np.fmax(sd, unit), low, high)
    chance[(places > usual) & (n > 2)] *= RARE
    chance = np.maximum(chance, columns.commonness[:, rows])
    usable = (n > 1) & (chance < 1)
    matches = (usable & (abs(own - wanted) <= 0.51 * unit) for wanted in (total, total / n))
    by_sum, by_mean = (np.where(match, chance, _MISMATCH).prod(axis=0) for match in matches)
    return np.asarray(np.minimum(by_sum, by_mean))


def _quartiles(column: Floats) -> Floats:
    present = column[~np.isnan(column)]
    return np.quantile(present, [0.25, 0.75]) if present.size else np.full(2, np.nan)


def _commonness(column: Floats) -> Floats:
    """Give the share of the other rows that equal each value; 1 in a run of equal steps."""
    ordered = np.sort(column)
    ties = ordered.searchsorted(column, "right") - ordered.searchsorted(column) - 1
    steady = np.convolve(abs(np.diff(column, 2)) < 1e-9 * abs(column[1:-1]), [1, 1, 1]) > 0
    return np.where(steady, 1, ties / column.size)


def _places(values: Floats) -> Floats:
    """Count the decimals that each value needs; -2 for a multiple of 100."""
    places = np.where(np.isnan(values), -3.0, 12.0)
    for digits in range(6, -4, -1):
        places[values.round(digits) == values] = digits
    return places


def _unique(cells: Row) -> list[int]:
    """Give the rows whose label is like no other."""
    forms = [form(text_of(cell)) for cell in cells]
    counts = Counter(forms)
    return [i for i, own in enumerate(forms) if counts[own] == 1]


def _stands_out(cells: Row, i: int) -> bool:
    """Say whether a row's label is unlike those beside it, while most labels nearby recur."""
    start = max(i - _NEAR, 0)
    forms = [form(text_of(cell)) for cell in cells[start : i + _NEAR]]
    own = forms.pop(i - start)
    recurring = sum(forms.count(other) > 1 for other in forms if other != own)
    return (
        3 * recurring > 2 * len(forms)
        and own not in forms[max(i - start - 2, 0) : i - start + 2]
        and (own not in forms or len(set(forms)) <= 3 < len(forms) / forms.count(own))
        and kind_of(cells[i]) in (Kind.TEXT, Kind.MISSING)
    )
