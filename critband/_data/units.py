"""Numbers with their unit, and seconds as a clock shows them."""

import re
import unicodedata
from decimal import ROUND_HALF_EVEN, Decimal

SECONDS = "s"


def with_unit(number: str, unit: str | None) -> str:
    """A currency sign goes before the digits, and any other unit after them.

    >>> with_unit("-75", "$"), with_unit("7", "%"), with_unit("12", "kg")
    ('-$75', '7%', '12 kg')
    >>> with_unit("9", "$/hr"), with_unit("1.2", "$ M")
    ('$9/hr', '$1.2 M')
    """
    if not unit:
        return number
    sign = re.split("[ /]", unit)[0]
    if sign and unicodedata.category(sign[-1]) == "Sc" and sign != "\u00a2":
        return "-" * number.startswith("-") + sign + number.removeprefix("-") + unit[len(sign) :]
    return number + " " * (unit not in "%\u2030\u00b0\u00a2") + unit


def clock_step(layout: str, last: int) -> Decimal:
    """The seconds that `clock` rounds to."""
    return Decimal(60 if "s" not in layout and last > 1 else 1).scaleb(min(last, 0))


def clock(seconds: float, layout: str, last: int = -6, way: str = ROUND_HALF_EVEN) -> str:
    """`seconds` in a `layout` as spreadsheets name them, such as h:mm:ss, mm:ss or h:mm AM/PM.

    Digits below 10 ** `last` seconds are rounded off, but never a field that the layout has.

    >>> clock(13870, "h:mm:ss"), clock(351.25, "mm:ss"), clock(48650, "h:mm AM/PM", last=2)
    ('3:51:10', '05:51.25', '1:31 PM')
    """
    step = clock_step(layout, last)
    total = (Decimal(f"{seconds:.15g}") / step).to_integral_value(way) * step
    sign, suffix = "-" * (total < 0), ""
    if layout.endswith("AM/PM"):
        total = total % 86400 + 86400 * (total % 86400 < 0)
        sign, suffix = "", " AM" if total < 43200 else " PM"
        total = (total + 39600) % 43200 + 3600  # the hours run from 1 to 12
    minutes, fraction = int(abs(total)) // 60, f"{(abs(total) % 1).normalize():f}"[1:]
    fields = [*divmod(minutes, 60)] if layout.startswith("h") else [minutes]
    if "s" in layout or total % 60:
        fields.append(int(abs(total)) % 60)
    rest = "".join(f":{field:02}" for field in fields[1:])
    return f"{sign}{fields[0]:0{layout.index(':')}}{rest}{fraction}{suffix}"
