"""Classes as people write them, such as 10-20, [10, 20) or 60+, and their bins."""

import math
import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.decimal import choose_mark, weigh
from critband.io._2_cells.grid import Floats, text_of
from critband.io._2_cells.kinds import Kind, kind_of, parse, tidy
from critband.io._3_table.body import Body
from critband.io._errors import DataReadError, listing, quote

_DATE_ADVICE = "is a date, not a class; spreadsheets make one of 10-20, but not of 10 to 20"
_INFINITY = Decimal("Infinity")
_SIGNS = str.maketrans({"\u2014": "-", "\u2264": "<=", "\u2265": ">=", "\u221e": "inf"})
_WORDS = r"(?:to|bis|and|or|under|less|more|over|above|below|up|plus|inf|infinity)\b"
_MONEY = r"[$\u00a3\u00a5\u20a0-\u20c0]"
_UNKNOWN = re.compile(
    r"(?:.* )?(?:unknown|missing|unspecified|undisclosed|unreported|refused|declined|others?)"
    r"|(?:.* )?(?:not|no|don'?t) \D+",
    re.IGNORECASE,
)
# A label with one of these says something about the values.
_PLACED = re.compile(
    r"\d|\b(?:under|less|fewer|more|over|above|below|older|younger|none|zero|one|two|three|four"
    r"|five|six|seven|eight|nine|ten)\b",
    re.IGNORECASE,
)


def _end(name: str) -> str:
    number = r"(?:\d(?:[\d.,']*\d)?(?: \d{3})*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?"
    unit = rf"(?: ?(?!{_WORDS})(?P<{name}_unit>(?:%|\u00b0?[^\W\d_]+)(?:/[^\W\d_]+)?))?"
    return rf"(?:{_MONEY} ?)?(?P<{name}>[-+]?(?:{number}))(?: ?{_MONEY})?{unit}"


_LOW, _HIGH = _end("low"), _end("high")
_UNDER = r"(?:<|under|less than|below)"
_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"[\[(\]] ?{_LOW} ?(?:;|, |-|\.\.) ?{_HIGH} ?[\])\[]",
        rf"[\[(\]] ?{_LOW},{_HIGH} ?[\])\[]",
        rf"(?:>=? ?)?{_LOW} ?(?:-+?|to|bis|\.\.\.?|~) ?(?:{_UNDER}=? ?)?{_HIGH}",
        rf"{_LOW} ?<=? ?[^\W\d_]+ ?<=? ?{_HIGH}",
        rf"(?:{_UNDER}=?|up to|at most) ?{_HIGH}",
        rf"{_HIGH} (?:or|and|&) (?:less|under|below|fewer|younger|lower)",
        rf"(?:>=?|over|above|more than|greater than|at least) ?{_LOW}",
        rf"{_LOW} (?:(?:or|and|&) (?:more|over|above|up|older|higher|greater)|plus)",
        rf"{_LOW} ?\+ ?(?P<last_unit>[^\W\d_]+)?",
        rf"\[(?=[^,;]*\]){_end('only')}\]",
        _end("only"),
    )
]


class Written(NamedTuple):
    """A class's ends as text, with None for an open one, and the units that follow them."""

    low: str | None
    high: str | None
    units: frozenset[str]


class _Class(NamedTuple):
    low: Decimal
    high: Decimal
    text: str


@dataclass(frozen=True)
class Bins:
    """`edges` rise, and may be infinite at the ends. `of_row` is each row's bin, or -1.

    Inclusive classes are a `step` apart, and their edges lie half of it beyond their ends.
    """

    edges: Floats
    of_row: NDArray[np.intp]
    step: float
    unit: str | None = None

    @property
    def middles(self) -> Floats:
        """A value in each row's class, which is its middle unless it is open; NaN without one."""
        middles = self.edges[:-1] / 2 + self.edges[1:] / 2
        inner = np.nextafter(self.edges[1], -np.inf), self.edges[-2]
        middles = np.nan_to_num(middles, neginf=inner[0], posinf=inner[1])
        return np.append(middles, np.nan)[self.of_row]


def split(text: str) -> Written | None:
    """Take a class apart. A lone number is a class with equal ends.

    >>> split("-10--5")[:2], split("[1e3, Inf)")[:2], split("under 5 cm")
    (('-10', '-5'), ('1e3', None), Written(low=None, high='5', units=frozenset({'cm'})))
    """
    text = text_of(tidy(text).translate(_SIGNS))
    for form in _FORMS if len(text) < 100 else ():
        if match := form.fullmatch(text):
            found = {key: value for key, value in match.groupdict().items() if value}
            low, high = (found.get(key, found.get("only", "inf")) for key in ("low", "high"))
            units = frozenset(found[key].lower() for key in found if key.endswith("unit"))
            low, high = (None if "inf" in end.lower() else end for end in (low, high))
            return Written(low, high, units) if low or high else None
    return None


def is_range(text: str) -> bool:
    """Say whether text has two different ends."""
    ends = split(text)
    return bool(ends and ends.low and ends.high and ends.low != ends.high)


def is_open(text: str) -> bool:
    """Say whether text has one end only."""
    return bool((ends := split(text)) and not (ends.low and ends.high))


def read_bins(body: Body, texts: list[str], decimal: str | None) -> Bins:
    """Turn a column of classes, which may repeat and come in any order, into bins."""
    classes = _classes(body, texts, decimal)
    ordered = sorted({(c.low, c.high): c for c in classes.values()}.values())
    spans, step = _spans(ordered)
    edges = sorted({end for span in spans for end in span})
    if (absent := len(edges) - 1 - len(spans)) > 0:
        body.notes.append(f"{absent} gap(s) between the classes were taken to hold no values")
    if step > 1:
        body.notes.append(
            f"the classes are {step.normalize():f} apart, and were taken to meet halfway; "
            "if there are empty ones between them, list those"
        )
    starts = {edge: i for i, edge in enumerate(edges)}
    bins = {c[:2]: starts[low] for c, (low, _) in zip(ordered, spans, strict=True)}
    of_row = [bins[classes[text][:2]] if text in classes else -1 for text in texts]
    return Bins(np.array(edges, np.float64), np.array(of_row, np.intp), float(step), _unit(classes))


def _is_unknown(text: str, *, closes: bool) -> bool:
    """Among the classes, any other word might stand for one, whose loss would leave a valley."""
    worded = kind_of(text) in (Kind.TEXT, Kind.NON_VALUE) and not _PLACED.search(text)
    return worded and (closes or bool(_UNKNOWN.fullmatch(tidy(text))))


def _sign(texts: Iterable[str]) -> str | None:
    """Give the currency or percent sign that the classes are written with."""
    signs = sorted({sign for text in texts for sign in re.findall(f"{_MONEY}|%", text)})
    if len(signs) > 1:
        raise DataReadError(f"the classes have the units {listing(signs)}; use one")
    return signs[0] if signs else None


def _unit(texts: Collection[str]) -> str | None:
    """Give the sign with any word that qualifies it, as the k of $10k does."""
    words = {word for text in texts if (ends := split(text)) for word in ends.units} - {"%"}
    return (sign := _sign(texts)) and " ".join([sign, *sorted(words)[:1]])


def _classes(body: Body, texts: list[str], decimal: str | None) -> dict[str, _Class]:
    def refusal(text: str, why: str) -> DataReadError:
        return DataReadError(f"row {body.row_number(texts.index(text))}: {quote(text)} {why}")

    written, unknown = {}, []
    closing = set(takewhile(lambda text: not split(text), reversed(texts)))
    for text in dict.fromkeys(texts):
        if ends := split(text):
            written[text] = ends
        elif kind_of(text) is Kind.DATE or re.fullmatch(r"[A-Za-z]{3}-\d+", text):
            raise refusal(text, _DATE_ADVICE)
        elif _is_unknown(text, closes=text in closing):
            unknown.append(text)
        elif kind_of(text) is not Kind.MISSING:
            raise refusal(text, "is not a class such as 10-20, [10, 20), <10 or 60+")
    if unknown:
        body.notes.append(f"{listing(unknown)} is no class, and was left out as missing")
    units = {unit for ends in written.values() for unit in ends.units}
    if len({unit.removesuffix("s") or unit for unit in units}) > 1 or {"m", "ms"} <= units:
        raise DataReadError(f"the classes have the units {listing(sorted(units))}; use one")
    if decimal is None:
        own = weigh(end for ends in written.values() for end in ends[:2] if end)
        # Only thousands put 1,000 next after 999, or after 500.
        plain = (end for ends in written.values() for end in ends[:2] if end and end.isdigit())
        own.grouped |= not own.votes and any(int(end) >= 100 for end in plain)
        own.grouped |= not own.votes and _sign(written) not in (None, "%")  # $10,000
        marked = "," if "." in own.doubtful else "."
        decimal, doubt = (
            (own.mark or marked, None)
            if own.grouped
            else choose_mark(own, body.evidence, body.grid.delimiter == ";")
        )
        body.notes += [doubt] if doubt else []
    classes = {}
    for text, ends in written.items():
        low = parse(ends.low, decimal) if ends.low else -math.inf
        high = parse(ends.high, decimal) if ends.high else math.inf
        if low is None or high is None:
            raise refusal(text, f"has an end that is not a number with decimal={decimal!r}")
        if low > high:
            raise refusal(text, _DATE_ADVICE if kind_of(text) is Kind.DATE else "runs backwards")
        classes[text] = _Class(Decimal(repr(low)), Decimal(repr(high)), text)
    return classes


def _spans(classes: list[_Class]) -> tuple[list[tuple[Decimal, Decimal]], Decimal]:
    """Give each class's edges, and the step between inclusive classes: 1 for 10-19 and 20-29.

    The neighbours decide, not the brackets. A sliver left between two classes would be an
    empty bin and so a false valley, which is why mixed conventions are refused.
    """
    first = classes[0] if classes[0].low == -_INFINITY else None
    last = classes[-1] if classes[-1].high == _INFINITY else None
    closed = classes[bool(first) : len(classes) - bool(last)]
    for a, b in pairwise(classes):
        same_side = a.low == b.low or a.high == b.high
        if a.high > b.low or (same_side and not (a is first or b is last)) or b.low.is_infinite():
            raise _misfit(a, b, "overlap")
    if len(closed) < 2:
        raise DataReadError("there must be at least two classes with both their ends")
    ends = (end for c in classes for end in c[:2] if end.is_finite())
    digit = Decimal(10) ** min(0, *(int(end.normalize().as_tuple().exponent) for end in ends))
    gaps = [b.low - a.high for a, b in pairwise(closed)]
    step = min(gaps)
    if step and 2 * gaps.count(step) < len(gaps):
        a, b = next(pair for pair in pairwise(closed) if pair[1].low - pair[0].high != step)
        raise _misfit(a, b, f"are not {step.normalize():f} apart, as the closest classes are")
    spans = [(c.low - step / 2, c.high + step / 2) for c in closed]
    # Among classes that touch, a lone value reaches to the next: 0, 1-5, 5-10.
    spans = [(low, high if high > low else high + digit) for low, high in spans]
    for (a, b), (left, right) in zip(pairwise(closed), pairwise(spans), strict=True):
        if 0 < 2 * (right[0] - left[1]) <= min(left[1] - left[0], right[1] - right[0]):
            raise _misfit(a, b, "do not meet as the other classes do")
    # Whether <10 or 30+ includes its end is often unclear, so it starts where its neighbour stops.
    near = max(step, digit)
    if first:
        meets = closed[0].low - first.high <= near
        spans.insert(0, (first.low, spans[0][0] if meets else first.high + step / 2))
    if last:
        meets = last.low - closed[-1].high <= near
        spans.append((spans[-1][1] if meets else last.low - step / 2, last.high))
    return spans, step


def _misfit(a: _Class, b: _Class, why: str) -> DataReadError:
    return DataReadError(f"the classes {quote(a.text)} and {quote(b.text)} {why}")
