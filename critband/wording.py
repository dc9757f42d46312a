"""Numbers as they appear in messages and printed results."""

import math


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def place(value: float, scale: float) -> str:
    """A position, to about a hundredth of the `scale` on which it matters."""
    if scale > 0:
        value = round(value, 2 - math.floor(math.log10(scale)))
    return f"{value + 0.0:.15g}"
