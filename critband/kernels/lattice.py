"""One pass over unsorted data: power sums in equally spaced cells."""

import numpy as np

from .jit import Array, kernel

POWERS = 8


@kernel
def power_sums(x: Array, start: float, width: float, cells: int, weights: Array | None) -> Array:
    """`sums[j, k]` adds t^k over cell j, where t in [-1/2, 1/2] is the offset from its centre.

    Cell j begins at `start + j * width`. Points outside all cells are left out.
    """
    sums = np.zeros((cells, POWERS))
    scale = 1.0 / width
    for i in range(x.size):
        position = (x[i] - start) * scale
        if 0.0 <= position < cells:
            j = np.uint64(np.int64(position))
            t = position - np.floor(position) - 0.5
            p = 1.0 if weights is None else weights[i]
            t2 = t * t
            t3, t4 = t2 * t, p * (t2 * t2)
            sums[j, 0] += p
            sums[j, 1] += p * t
            sums[j, 2] += p * t2
            sums[j, 3] += p * t3
            sums[j, 4] += t4
            sums[j, 5] += t4 * t
            sums[j, 6] += t4 * t2
            sums[j, 7] += t4 * t3
    return sums
