"""Kernel sums taken point by point."""

import numpy as np

from .bins import count_up_to, exp_negative
from .jit import Array, vector_kernel

UNDERFLOW = 37.4  # in h; exp(-u^2 / 2) is under 1e-303 beyond it


@vector_kernel
def gaussian_sums(x: Array, grid: Array, h: float) -> Array:
    """The sum of exp(-u^2 / 2) over the sorted `x`, at each grid point."""
    sums = np.empty(grid.size)
    scale = 1.0 / h
    for j in range(grid.size):
        at, total = grid[j], 0.0
        first = count_up_to(x, np.nextafter(at - UNDERFLOW * h, -np.inf))
        for i in range(np.uint64(first), np.uint64(count_up_to(x, at + UNDERFLOW * h))):
            u = (x[i] - at) * scale
            exponent = 0.5 * u * u
            total += exp_negative(exponent if exponent < 700.0 else 700.0)
        sums[j] = total
    return sums
