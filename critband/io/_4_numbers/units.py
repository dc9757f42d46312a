"""A column whose cells all have one unit, or are all times."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from critband.io._2_cells.decimal import Evidence, choose_mark, doubt_points, weigh
from critband.io._2_cells.grid import Cell, text_of
from critband.io._2_cells.kinds import Kind, kind_of, parse, tidy, whole
from critband.io._2_cells.quantities import CURRENCY, Time, parse_time, split_unit
from critband.io._errors import quote

SECONDS = "s"
_TIME = "time"
_POINT_CURRENCIES = re.compile(r"(?:US|AU?|CA?|NZ|HK|S)?\$|USD|GBP|[\u00a3\u00a5\u20b9]")
_DECADE = re.compile(r"\d+0s")
_SAYS_HOURS = re.compile(r"(?<![a-z])hh?[:_]?mm(?![a-z:])", re.IGNORECASE)
_SAYS_MINUTES = re.compile(r"(?<![a-z:])(?:mm?[:_]?ss|min:sec)(?![a-z])", re.IGNORECASE)
_OF_DAY = re.compile(
    r"clock|of.day|hour|arriv|depart|start|onset|wake|bed|sunrise|sunset|uhrzeit", re.IGNORECASE
)
_OF_MINUTES = re.compile(r"pace|(?<![a-z])lap|split|length|duration|elapsed|min", re.IGNORECASE)


class Reading(NamedTuple):
    """The value of each distinct cell that has one."""

    values: dict[Cell, float]
    unit: str
    time_format: str | None = None
    note: str | None = None


def usual_unit(cells: Sequence[Cell]) -> str | None:
    """Give the unit that most of the cells that are not missing have, or "time"."""
    kinds = [kind_of(cell) for cell in cells]
    if Kind.DECORATED not in kinds and Kind.DATE not in kinds:
        return None
    shown = [cell for cell, kind in zip(cells, kinds, strict=True) if kind is not Kind.MISSING]
    texts = [tidy(text_of(cell)) for cell in shown if not _is_zero(cell)]
    if any(map(parse_time, texts)) and 2 * len(_as_times(texts)) >= len(set(texts)):
        return _TIME
    undated = (text for text in texts if kind_of(text) is not Kind.DATE)  # as 3 Jan is
    units = Counter(pair[1] for text in undated if (pair := split_unit(text, any_word=True)))
    unit = max(units, key=units.__getitem__, default="")
    if 2 * sum(count for other, count in units.items() if _same(other, unit)) < len(texts):
        return None
    # Seats such as 12A, and decades, are labels.
    lettered = len(unit) == 1 and not any(split_unit(text) or "." in text for text in texts)
    is_label = lettered and (unit != "s" or all(map(_DECADE.fullmatch, texts)))
    return None if is_label else unit or None


def _is_zero(cell: Cell) -> bool:
    """Zero needs no unit."""
    return whole(cell) == 0


def _same(unit: str, other: str) -> bool:
    """1 mile goes with 2 miles, but 1 m not with 2 ms."""
    short, long = sorted((unit, other), key=len)
    return short == long or (len(short) > 1 and long in (f"{short}s", f"{short}es"))


def _as_times(texts: Iterable[str]) -> dict[str, Time]:
    """Among times, 45m is one too; and so is 58.90 beside 1:00.34."""
    times = {text: parse_time(text, 1) for text in dict.fromkeys(texts)}
    if any(time and time.layout == "m:ss" and "." in text for text, time in times.items()):
        times = {text: time or parse_time(f"0:{text}") for text, time in times.items()}
    return {text: time for text, time in times.items() if time}


def read_quantities(
    cells: Sequence[Cell], name: str, unit: str, mark: str | None, table: Evidence, semicolons: bool
) -> Reading:
    """Read the cells that have the `usual_unit`, with the decimal `mark` if it is known."""
    distinct = dict.fromkeys(cells)
    texts = {cell: tidy(cell) for cell in distinct if isinstance(cell, str)}
    if unit == _TIME:
        return _times(texts, name)
    pairs = ((cell, split_unit(text, any_word=True)) for cell, text in texts.items())
    numbers = {cell: pair[0] for cell, pair in pairs if pair and _same(pair[1], unit)}
    note = None
    if mark is None:
        mark, note = _mark(list(numbers.values()), unit, table, semicolons)
    if all("(" in cell for cell in numbers):
        note = "every amount is in brackets, and was read as negative"
    parsed = ((cell, parse(number, mark)) for cell, number in numbers.items())
    values = dict.fromkeys(filter(_is_zero, distinct), 0.0)
    values.update((cell, value) for cell, value in parsed if value is not None)
    return Reading(values, unit, None, note)


def _mark(
    numbers: list[Cell], unit: str, table: Evidence, semicolons: bool
) -> tuple[str, str | None]:
    own = weigh(numbers)
    if CURRENCY.fullmatch(unit):
        points = bool(_POINT_CURRENCIES.fullmatch(unit))
        usual = points and not semicolons
        # Money seldom has three decimals beside an amount that has none; but $3.459 buys fuel.
        one_mark = len(own.doubtful) == 1 and not (usual and "." in own.doubtful)
        if not own.votes and one_mark and any(map(whole, numbers)):
            return "," if "." in own.doubtful else ".", None
        if points and "," in own.doubtful and "," not in (*own.votes, *table.votes):
            own.votes["."] = 1
        own.grouped |= bool(own.votes)
        semicolons |= not (own.votes or "," in own.doubtful)  # so that 1.200 gets its warning
    mark, note = choose_mark(own, table, semicolons)
    return mark, note or (doubt_points(numbers, table, semicolons) if mark == "." else None)


def _times(texts: dict[str, str], name: str) -> Reading:
    found = _as_times(texts.values())
    times = {cell: found[text] for cell, text in texts.items() if text in found}
    layouts = {time.layout for time in times.values()}
    short = {cell: time.seconds for cell, time in times.items() if time.layout.startswith("m")}
    hours, note = False, None
    if short and not any("." in cell or "," in cell for cell in short):  # only seconds have those
        hours = bool(_SAYS_HOURS.search(name))
        if not (hours or _SAYS_MINUTES.search(name)):
            hours = _are_hours(list(short.values()), layouts, name)
            note = (
                f"{quote(next(iter(short)))} was read as "
                f"{'hours and minutes' if hours else 'minutes and seconds'}; if that is wrong, "
                f"put {'m:ss' if hours else 'h:mm'} in the column's name"
            )
    if hours:
        layouts = {{"m:ss": "h:mm", "mm:ss": "hh:mm"}.get(layout, layout) for layout in layouts}
    values: dict[Cell, float] = {
        cell: time.seconds * (60 if hours and cell in short else 1) for cell, time in times.items()
    }
    values["NaT"] = math.nan
    fullest = max(layouts, key=lambda layout: (layout.startswith("h"), len(layout)))
    return Reading(values, SECONDS, fullest, note)


def _are_hours(as_seconds: list[float], layouts: set[str], name: str) -> bool:
    """Guess whether times of two fields are times of day."""
    if min(as_seconds) < 0 or max(as_seconds) > 24 * 60 or _OF_MINUTES.search(name):
        return False
    padded = "mm:ss" in layouts and "h:mm:ss" not in layouts
    return padded or bool(_OF_DAY.search(name)) or any("AM" in layout for layout in layouts)
