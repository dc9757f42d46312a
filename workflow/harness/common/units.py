"""A unit in which values can be squared, however small or large they are."""

import math


def power_of_two(size: float) -> float:
    """Return one within a factor of two of `size`. Dividing by it changes no digit."""
    return math.ldexp(0.5, math.frexp(size)[1])
