"""Numbers and names as they appear in messages and printed results."""

import math

import numpy as np


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def place(value: float, scale: float) -> str:
    """A position, to about a hundredth of the `scale` on which it matters."""
    if scale > 0:
        value = round(value, 2 - math.floor(math.log10(scale)))
    return f"{value + 0.0:.15g}"


def as_recorded(value: float) -> str:
    """A value with all its digits, but for those that single precision adds.

    >>> as_recorded(157.438003540039062), as_recorded(-999.0), as_recorded(1 / 3)
    ('157.438', '-999', '0.333333333333333')
    """
    if 1e-30 < abs(value) < 1e6 and float(single := np.float32(value)) == value:
        value = float(str(single))
    return f"{value + 0.0:.15g}"


def spreadsheet_text(text: str) -> str:
    """Text for a CSV cell, with an apostrophe before what a spreadsheet would run as a formula."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def percent(share: float, decimals: int) -> str:
    """A share, with more `decimals` if it would else read as none or all."""
    if 0 < (least := min(share, 1 - share)) < 10.0 ** (-2 - decimals):
        decimals = -2 - math.floor(math.log10(least))
    return f"{share:.{decimals}%}"
