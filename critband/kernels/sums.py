"""Kernel sums at the points of a grid."""

import numpy as np

from .bins import count_up_to, evaluate, exp_negative, make_bins
from .jit import Array, kernel, vector_kernel

UNDERFLOW = 37.4  # in h; exp(-u^2 / 2) is under 1e-303 beyond it


@vector_kernel
def gaussian_sums(x: Array, grid: Array, h: float, weights: Array | None) -> Array:
    """The sum of exp(-u^2 / 2) over the sorted `x`, at each grid point."""
    sums = np.empty(grid.size)
    scale = 1.0 / h
    for j in range(grid.size):
        at, total = grid[j], 0.0
        first = count_up_to(x, np.nextafter(at - UNDERFLOW * h, -np.inf))
        for i in range(np.uint64(first), np.uint64(count_up_to(x, at + UNDERFLOW * h))):
            u = (x[i] - at) * scale
            exponent = 0.5 * u * u
            term = exp_negative(exponent if exponent < 700.0 else 700.0)
            total += term if weights is None else term * weights[i]
        sums[j] = total
    return sums


@kernel
def derivative_sums(x: Array, grid: Array, h: float) -> Array:
    """Three rows: that sum and its first two derivatives in units of h, from binned moments."""
    bins = make_bins(x, np.empty(0), h)
    sums = np.zeros((3, grid.size))
    for j in range(grid.size):
        f0, f1, f2, _f3, _f4, _mass = evaluate(bins, h, grid[j], 0.0)
        if f0 > 1e-18:  # farther out, the bins' cutoff spoils the sums
            sums[0, j], sums[1, j], sums[2, j] = f0, f1, f2
    return sums
