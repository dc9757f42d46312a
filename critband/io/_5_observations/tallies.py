"""Recognise a frequency table: a column of counts, and the values or classes that it counts."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.grid import Floats, text_of
from critband.io._2_cells.kinds import Kind, kind_of
from critband.io._2_cells.words import is_id_name
from critband.io._3_table.body import Body
from critband.io._4_numbers.convert import Converted, Role, convert
from critband.io._5_observations.classes import is_open, is_range, read_bins
from critband.io._5_observations.text import texts
from critband.io._errors import DataReadError, quote

_COUNT = re.compile(
    r"\b(?:counts?|cnt|freqs?|frequency|frequencies|tally|occurrences|anzahl|h(?:\u00e4|ae)ufigkeit"
    r"|effectifs?|fr[e\u00e9][qc]uenc(?:e|ia)|(?:number|no|num) of)\b|^(?:n|num)\b|^(?:f|numbers?)$"
)
_NOT_COUNT = re.compile(r"%|\b(?:cum\w*|rel|relative|percent\w*|pct|[kmg]?hz|mean|per)\b")
_LOWER = re.compile(r"\b(?:low\w*|lo|from|min\w*|start|left|begin|von)\b")
_UPPER = re.compile(r"\b(?:up\w*|high\w*|hi|to|max\w*|end|stop|right|bis)\b")
_LOOKED_AT = 50


class Source(NamedTuple):
    """The column of the values or classes. `upper` holds the classes' upper ends, if apart."""

    at: int
    classes: bool = False
    upper: int | None = None

    def name(self, body: Body) -> str:
        return " to ".join(body.names[j] for j in (self.at, self.upper) if j is not None)

    def texts(self, body: Body) -> list[str]:
        if self.upper is None:
            return texts(body, self.at)
        ends = (
            ["inf" if kind_of(text) is Kind.MISSING else text for text in texts(body, j)]
            for j in (self.at, self.upper)
        )
        return [f"{a} to {b}".replace("inf to inf", "") for a, b in zip(*ends, strict=True)]


def _words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|%", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()))


def count_columns(body: Body, skip: Collection[int]) -> list[int]:
    """Give the columns that are named like counts."""
    names = {j: _words(name) for j, name in enumerate(body.given or ()) if j not in skip}
    return [j for j, name in names.items() if _COUNT.search(name) and not _NOT_COUNT.search(name)]


def are_counts(values: Floats) -> bool:
    present = values[~np.isnan(values)]
    return bool(present.any() and (present >= 0).all() and (present == np.floor(present)).all())


def read_counts(body: Body, j: int, decimal: str | None) -> Converted:
    """Convert a column of counts. They are whole, which settles 1.200 and 1,200 beside 900."""
    column = convert(body, j, decimal, insist=True)
    if decimal or (are_counts(column.values) and not column.note):
        return column
    marks = [mark for mark in ".," if set(body.evidence.votes) <= {mark}]
    readings = [convert(body, j, mark, insist=True) for mark in marks]
    whole = [reading for reading in readings if are_counts(reading.values)]
    if any(str(cell).strip().isdigit() for cell in body.columns[j]):
        # Whoever writes 900 does not write 1.000 for one.
        return max(whole, key=lambda reading: np.nansum(reading.values), default=column)
    # 1.234 throughout may be a weight, unless the name says otherwise; 1,234 would be refused.
    settled = len(whole) == 1 and (column.problem or j in count_columns(body, ()))
    return whole[0] if settled else column


def beside_classes(
    body: Body, groups: Sequence[NDArray[np.intp]], skip: Collection[int], decimal: str | None
) -> tuple[Source, int] | None:
    """Find a list of classes and the one column of whole numbers beside it, whatever its name."""
    left = [j for j in range(len(body.names)) if j not in skip]
    classes = [j for j in left if _is_text(body, j) and holds_classes(body, j, counted=False)]
    if len(classes) != 1:
        return None
    source = Source(classes[0], classes=True)
    try:
        middles = _order(body, source, decimal)
    except DataReadError:  # scores and seasons look like ranges too
        return None
    listed = [middles[rows][~np.isnan(middles[rows])] for rows in groups]
    if any(np.unique(some).size < some.size for some in listed):
        return None
    others = (j for j in left if j != source.at and not _NOT_COUNT.search(_words(body.names[j])))
    columns = {j: read_counts(body, j, decimal) for j in others}
    found = [j for j, c in columns.items() if c.role is Role.NUMERIC and are_counts(c.values)]
    return (source, found[0]) if len(found) == 1 else None


def holds_classes(body: Body, j: int, *, counted: bool) -> bool:
    """Say whether a column has ranges; or, beside counts, numbers with an open end like 5+."""
    cells = body.columns[j]
    shown = [text_of(cell) for cell in cells[:_LOOKED_AT] if kind_of(cell) is not Kind.MISSING]
    if counted:
        ends = [text_of(cell) for cell in cells[-_LOOKED_AT:]]
        numbers = sum(kind_of(text) is Kind.NUMBER for text in shown)
        if 2 * numbers >= len(shown) and any(is_range(t) or is_open(t) for t in shown + ends):
            return True
    # A year and a month look like a range, but fall.
    ranges = sum(is_range(text) and not re.fullmatch(r"\d{4}-\d\d", text) for text in shown)
    return ranges > 0 and 2 * (ranges + sum(map(is_open, shown))) >= len(shown)


def source_at(body: Body, j: int, *, counted: bool) -> Source:
    """Say what column `j` holds. Of two columns of bounds, either stands for both."""
    for low in (j, j - 1) if counted and body.given else ():
        names = [_words(name) for name in body.names[max(low, 0) : low + 2]]
        if len(names) < 2:
            continue
        starts, ends = (body.columns[k][:5] for k in (low, low + 1))
        chained = len(set(starts)) > 2 and starts[1:] == ends[:-1]
        if chained or (_LOWER.search(names[0]) and _UPPER.search(names[1])):
            return Source(low, True, low + 1)
    return Source(j, holds_classes(body, j, counted=counted))


def counted_by(
    body: Body, counts: int, skip: Collection[int], decimal: str | None, *, with_units: bool = False
) -> list[Source]:
    """Give the columns that `counts` may count, the likeliest first."""
    ranked = {}
    for j in range(len(body.names)):
        if j == counts or j in skip:
            continue
        if (source := source_at(body, j, counted=True)).classes:
            ranked[source] = (False, 0)
            continue
        role = convert(body, j, decimal).role
        # The values of a frequency table often run 0, 1, 2, ..., as row numbers do.
        numbered = role is Role.ID and _words(body.names[j]) in ("n", "num", "number")
        if role in (Role.NUMERIC, Role.FAULTY, Role.COUNTER) or numbered:
            ranked[source] = (j > counts, 1 + (role in (Role.COUNTER, Role.ID)))
        elif role is Role.QUANTITY and with_units:
            ranked[source] = (True, 3)
    return sorted(ranked, key=ranked.__getitem__)


def _order(body: Body, source: Source, decimal: str | None) -> Floats:
    if not source.classes:
        return convert(body, source.at, decimal).values
    notes = list(body.notes)
    try:
        return read_bins(body, source.texts(body), decimal).middles
    finally:
        body.notes[:] = notes


def _steps(values: Floats) -> Floats:
    return np.diff(values[~np.isnan(values)])


def is_table(
    body: Body, source: Source, groups: Sequence[NDArray[np.intp]], decimal: str | None
) -> bool:
    """Say whether the source has classes, or values that are distinct and sorted in each group."""
    if source.classes and source.upper is None:
        return True
    try:
        values = _order(body, source, decimal)
    except DataReadError:  # a minimum and a maximum need not be a class
        return False
    steps = [_steps(values[rows]) for rows in groups] if values.size else []
    ordered = all((step > 0).all() or (step < 0).all() for step in steps)
    return ordered and any(step.size > 1 for step in steps)


def resembles_table(values: Floats, counts: Floats) -> bool:
    """Say whether values are mostly sorted, as in stacked tables, or the counts are ranked."""
    steps, falls = _steps(values), _steps(counts)
    rising, falling = int((steps > 0).sum()), int((steps < 0).sum())
    ranked = (falls <= 0).all() and falls.any() and np.unique(values).size == values.size
    return rising + falling > 1 and (4 * min(rising, falling) <= rising + falling or bool(ranked))


def doubt(body: Body, used: int, skip: Collection[int], decimal: str | None) -> str | None:
    """Give a warning if column `used`, read as one value a row, may belong to a frequency table."""
    for at, j in _possible_tables(body, used, skip, decimal):
        values, counts = quote(body.names[at]), quote(body.names[j])
        return (
            f"this may be a frequency table, but each row of {quote(body.names[used])} was taken "
            f"as one value; if {counts} says how often each {values} occurred, pass "
            f"column={values} counts={counts}"
        )
    return None


def _possible_tables(
    body: Body, used: int, skip: Collection[int], decimal: str | None
) -> Iterator[tuple[int, int]]:
    """Give pairs of columns, with `used` among them, that may be values and their counts."""

    def numbers(j: int) -> Floats:
        return convert(body, j, decimal).values

    left = [j for j in range(len(body.names)) if j not in skip]
    classes = [j for j in left if j != used and _has_distinct_classes(body, j)]
    named = count_columns(body, skip)
    if classes and (used in named or are_counts(numbers(used))):
        yield classes[0], used
    for j in named:
        if (counts := numbers(j)).size:
            sources = [used] if j != used else _plain_sources(body, j, skip, decimal)
            yield from ((at, j) for at in sources if resembles_table(numbers(at), counts))
    # Counts under any other name, or under none, as in a k-mer spectrum
    if len(left) == 2 and (used == left[0] or not body.given) and are_counts(numbers(left[1])):
        steps = np.diff(numbers(left[0]))
        if steps.size > 1 and (steps > 0).all():
            yield left[0], left[1]


def _plain_sources(
    body: Body, counts: int, skip: Collection[int], decimal: str | None
) -> list[int]:
    """Give what the counts may count, with a column of row labels that skip some numbers."""
    sources = [source.at for source in counted_by(body, counts, skip, decimal, with_units=True)[:1]]
    if counts == 1 and not is_id_name(body.names[0]):
        first = convert(body, 0, decimal)
        if first.role is Role.INDEX and (first.values[0] or (np.diff(first.values) != 1).any()):
            sources.append(0)
    return sources


def _has_distinct_classes(body: Body, j: int) -> bool:
    lead = body.columns[j][:_LOOKED_AT]
    distinct = len(set(lead)) == len(lead)
    return _is_text(body, j) and distinct and holds_classes(body, j, counted=False)


def _is_text(body: Body, j: int) -> bool:
    return any(kind_of(cell) not in (Kind.NUMBER, Kind.MISSING) for cell in body.columns[j][:5])
