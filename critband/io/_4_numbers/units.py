"""A column whose cells all have one unit, or are all times."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from critband.io._2_cells.decimal import Evidence, choose_mark, doubt, weigh
from critband.io._2_cells.grid import Cell, text_of
from critband.io._2_cells.kinds import Kind, kind_of, parse, tidy
from critband.io._2_cells.quantities import CURRENCY, parse_time, split_unit
from critband.io._errors import quote

SECONDS = "s"
_TIME = "time"
_POINT_CURRENCIES = re.compile(r"(?:US|AU?|CA?|NZ|HK|S)?\$|USD|GBP|[\u00a3\u00a5\u20b9]")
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
    texts = [tidy(text_of(cell)) for cell in cells if kind_of(cell) is not Kind.MISSING]
    least = 1 if any(map(parse_time, texts)) else 2  # 45m is a time beside 1h 30m
    units = Counter(
        _TIME if parse_time(text, least) else (split_unit(text) or "  ")[1].strip()
        for text in texts
    )
    unit, count = max(units.items(), key=lambda item: item[1], default=("", 0))
    return unit if unit and 2 * count >= len(texts) else None


def read_quantities(
    cells: Sequence[Cell], name: str, unit: str, mark: str | None, table: Evidence, semicolons: bool
) -> Reading:
    """Read the cells that have the `usual_unit`, with the decimal `mark` if it is known."""
    texts = {cell: tidy(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str)}
    if unit == _TIME:
        return _times(texts, name)
    pairs = ((cell, split_unit(text)) for cell, text in texts.items())
    numbers = {cell: pair[0] for cell, pair in pairs if pair and pair[1] == unit}
    note = None
    if mark is None:
        own = weigh(numbers.values())
        # Money seldom has three decimals, so $4,000 is in thousands.
        usual = bool(_POINT_CURRENCIES.fullmatch(unit)) and not semicolons
        if usual and "," in own.doubtful and "," not in (*own.votes, *table.votes):
            own.votes["."] = 1
        money = bool(CURRENCY.fullmatch(unit))
        own.grouped |= money and bool(own.votes)
        mark, note = choose_mark(own, table, semicolons)
        if money and not (note or own.votes) and (cell := own.doubtful.get(".")):
            note = doubt(cell, mark)
    if all("(" in cell for cell in numbers):
        note = "every amount is in brackets, and was read as negative"
    values = ((cell, parse(number, mark)) for cell, number in numbers.items())
    return Reading({cell: value for cell, value in values if value is not None}, unit, None, note)


def _times(texts: dict[str, str], name: str) -> Reading:
    times = {cell: time for cell, text in texts.items() if (time := parse_time(text, 1))}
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
    fullest = max(layouts, key=lambda layout: (layout.startswith("h"), len(layout)))
    return Reading(values, SECONDS, fullest, note)


def _are_hours(as_seconds: list[float], layouts: set[str], name: str) -> bool:
    """Guess whether times of two fields are times of day."""
    if min(as_seconds) < 0 or max(as_seconds) > 24 * 60 or _OF_MINUTES.search(name):
        return False
    padded = "mm:ss" in layouts and "h:mm:ss" not in layouts
    return padded or bool(_OF_DAY.search(name)) or any("AM" in layout for layout in layouts)
