"""Resamples, one sorted row each. NumPy draws and sorts them without holding the GIL."""

import numpy as np

from ..checks import Array


def smoothed(rng: np.random.Generator, rows: int, x: Array, h: float) -> Array:
    """Samples from the Gaussian kernel estimate of `x` at bandwidth `h`."""
    samples = rng.standard_normal((rows, x.size))
    samples *= h
    samples += x.take(rng.integers(x.size, size=(rows, x.size)))
    samples.sort()
    return samples
