"""Smoothed resamples in one pass: NumPy would take three, and the GIL between them."""

import numpy as np
from numpy.typing import NDArray

from .jit import Array, kernel


@kernel
def scatter(noise: Array, h: float, x: Array, picks: NDArray[np.int64]) -> None:
    """Turn the rows of `noise` into ``h * noise + x[picks]``."""
    for i in range(noise.shape[0]):
        for j in range(noise.shape[1]):
            noise[i, j] = h * noise[i, j] + x[np.uint64(picks[i, j])]
