"""Resamples, one sorted row each. NumPy draws and sorts them without holding the GIL."""

from collections.abc import Callable

import numpy as np

from ..checks import Array

Draw = Callable[[np.random.Generator, tuple[int, int]], Array]


def sorted_rows(draw: Draw, rng: np.random.Generator, rows: int, n: int) -> Array:
    samples = draw(rng, (rows, n))
    samples.sort()
    return samples


def with_replacement(x: Array) -> Draw:
    return lambda rng, shape: x.take(rng.integers(x.size, size=shape))


def smoothed(x: Array, h: float) -> Draw:
    """From the Gaussian kernel estimate of `x` at bandwidth `h`."""
    pick = with_replacement(x)

    def draw(rng: np.random.Generator, shape: tuple[int, int]) -> Array:
        samples = rng.standard_normal(shape)
        samples *= h
        samples += pick(rng, shape)
        return samples

    return draw


def without_replacement(x: Array) -> Draw:
    def draw(rng: np.random.Generator, shape: tuple[int, int]) -> Array:
        rows, size = shape
        return rng.permuted(np.tile(x, (rows, 1)), axis=1)[:, :size].copy()

    return draw
