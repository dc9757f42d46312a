"""One pass over unsorted data: power sums in equally spaced cells."""

import numpy as np

from .jit import Array, kernel

POWERS = 8


@kernel
def power_sums(x: Array, start: float, width: float, cells: int) -> Array:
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
            t2 = t * t
            t3, t4 = t2 * t, t2 * t2
            sums[j, 0] += 1.0
            sums[j, 1] += t
            sums[j, 2] += t2
            sums[j, 3] += t3
            sums[j, 4] += t4
            sums[j, 5] += t4 * t
            sums[j, 6] += t4 * t2
            sums[j, 7] += t4 * t3
    return sums
