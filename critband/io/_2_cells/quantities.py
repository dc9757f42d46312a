"""Cells that hold more than a number: an amount with its unit, a duration or a time of day."""

import re
from decimal import Decimal
from typing import NamedTuple

MEASURE = (
    r"(?:[pnu\u00b5\u03bcmcdhkMG]?(?:m|g|s|l|mol|Pa|Hz|V|W|J|N|K|A|M|Da|eV|bar|b|bp|pc|cal|U)"
    r"|sec|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?|months?|yrs?|years?|in|inch(?:es)?"
    r"|ft|lbs?|oz|t|ha|mph|ppm|ppb|psi|rpm|bpm|mmHg|deg(?:rees)? ?[CF]?|[\u00b0\u00ba] ?[CF]?|%"
    r"|\u2030|a\.?u\.?|units?|counts|(?:kilo|milli|centi)?(?:grams?|met(?:er|re)s?)|USD|EUR|GBP"
    r"|rad|arc(?:sec|min)|mag|[$\u20ac\u00a3])(?:\^?-?[1-3\u00b2\u00b3])?"
)
CURRENCY = re.compile(
    r"[A-Z]{0,3}[$\u00a2-\u00a5\u0e3f\u20a0-\u20c0\uffe5\u5143\u5186]"
    r"|USD|EUR|GBP|JPY|CNY|RMB|CHF|CAD|AUD|NZD|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|RUB|TRY|BRL"
    r"|MXN|ZAR|THB|IDR|MYR|TWD|AED|SAR|ILS|NGN|KES|ARS|CLP|COP|RON|UAH|VND"
    r"|[Kk]r\.?|Rs\.?|S?Fr\.|Rp|RM|z\u0142|K\u010d|Ft|lei"
)
# A lone letter after digits is as often part of a label, as in 12A or 1990s.
_AFTER = rf"{CURRENCY.pattern}|(?:(?<= )|(?![A-Za-fh-ln-z](?![\w/])))(?i:{MEASURE}(?:/{MEASURE})*)"
_WORD = r"(?!(?:st|nd|rd|th)\b)/?[^\W\d_]+(?:[ /][^\W\d_]+)?"
_AMOUNT, _WORDED = (
    re.compile(
        rf"(?P<lead>[-+( ]*)(?P<before>{CURRENCY.pattern}|%)?(?P<inner>[-+( ]*)"
        r"(?P<number>[.,]?\d(?:[\d.,' ]*\d)?(?:[eE][-+]?\d+)?|-)(?:[.,]--?)?"
        rf"(?P<close>[) ]*)(?P<after>{after})?(?P<end>[-) ]*)"
    )
    for after in (_AFTER, f"{_AFTER}|{_WORD}")
)
_CLOCK = re.compile(
    r"(?:(?P<days>-?\d{1,9}) days?,? )?(?P<sign>[-+]?)(?P<fields>\d{1,9}(?::[0-5]\d){0,2})"
    r"(?:[.,](?P<fraction>\d{1,12}))?(?: ?(?P<half>[ap])\.?m\.?)?",
    re.IGNORECASE | re.ASCII,
)
_PART = r"(?:(\d{{1,9}}(?:\.\d{{1,12}})?) ?(?:{}),? ?)?"
_SPELT = re.compile(
    "P?"
    + _PART.format("d|days?")
    + "T?"
    + "".join(map(_PART.format, ("h|hrs?|hours?", "m|mins?|minutes?", "s|secs?|seconds?"))),
    re.IGNORECASE | re.ASCII,
)


class Time(NamedTuple):
    """`layout` is as spreadsheets name it. For m:ss, the cell may as well mean h:mm."""

    seconds: float
    layout: str


def split_unit(text: str, *, any_word: bool = False) -> tuple[str, str] | None:
    """Give an amount's signed number, as text, and its unit.

    Only a whole column can show that `any_word` is a unit, and not part of a label or a heading.

    >>> split_unit("($4,000.50)"), split_unit("52,88 %"), split_unit("$ -"), split_unit("12")
    (('-4,000.50', '$'), ('52,88', '%'), ('0', '$'), None)
    """
    found = (_WORDED if any_word else _AMOUNT).fullmatch(text) if len(text) < 60 else None
    parts = list(filter(None, found.group("before", "after"))) if found else []
    if not found or not 0 < len(parts) <= 1 + any_word:
        return None
    unit = " ".join(parts).replace(" /", "/")  # both, as in $12/hr
    signs = "".join(found.group("lead", "inner", "close", "end")).replace(" ", "")
    if found["number"] == "-":  # how accounts write zero
        return ("0", unit) if not signs and CURRENCY.fullmatch(unit) else None
    if signs not in ("", "+", "-", "()"):
        return None
    return "-" * (signs in ("-", "()")) + found["number"], unit


def parse_time(text: str, least_parts: int = 2) -> Time | None:
    """Read a clock's fields, or a duration that is spelt in at least so many parts.

    >>> parse_time("3:51:10"), parse_time("1:05 PM").seconds, parse_time("1h 30m").seconds
    (Time(seconds=13870.0, layout='h:mm:ss'), 47100.0, 5400.0)
    """
    if not (found := _CLOCK.fullmatch(text)):
        spelt = _SPELT.fullmatch(text + "m" * (text[-3:-2] == "h" and text[-2:].isdigit()))  # 2h30
        sizes = zip(spelt.groups(), (86400, 3600, 60, 1), strict=True) if spelt else ()
        parts = [Decimal(part) * size for part, size in sizes if part]
        enough = len(parts) >= (1 if text.startswith("P") and "T" in text else least_parts)
        return Time(float(sum(parts)), "h:mm:ss") if enough else None
    fields = [int(field) for field in found["fields"].split(":")]
    if found["fraction"] and len(fields) < 2 + bool(found["half"]):
        return None
    if found["half"]:
        if not 0 < fields[0] <= 12 or found["sign"] or found["days"]:
            return None
        layout = "h:mm:ss AM/PM" if len(fields) == 3 else "h:mm AM/PM"
        fields = [fields[0] % 12 + 12 * (found["half"] in "pP"), *fields[1:], 0, 0][:3]
    elif len(fields) == 3 or (len(fields) == 2 and not found["days"]):
        layout = "h:mm:ss" if len(fields) == 3 else "m:ss"
        layout = layout[0] * bool(re.match(r"0\d", found["fields"])) + layout
    else:
        return None
    whole = sum(field * 60**i for i, field in enumerate(reversed(fields)))
    seconds = float(f"{found['sign']}{whole}.{found['fraction'] or 0}")
    return Time(seconds + 86400 * int(found["days"] or 0), layout)


def time_text(nanoseconds: int, digits: int = 1) -> str:
    """Write a stored duration as a cell, with at least so many `digits` for the hours."""
    seconds, fraction = divmod(abs(nanoseconds), 10**9)
    text = f"{seconds // 3600:0{digits}}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return "-" * (nanoseconds < 0) + text + f".{fraction:09}".rstrip("0") * bool(fraction)
