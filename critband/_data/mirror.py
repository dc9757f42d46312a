"""Give a sample and its negative one direction, so that both get the same answer.

Grids, blocks and runs all start at one end of the data. Data that lean to the right are mirrored
for those steps, and the results mirrored back.
"""

import numpy as np

from .checks import Array

_PROBES = 512


def leans_right(values: Array, weights: np.ndarray | None = None) -> bool:
    """Whether the sorted `values` crowd towards their upper end. Their negatives then do not."""
    low, high = values[0], values[-1]
    if weights is None:
        step = values.size // _PROBES + 1
        values = np.append(values[::step], values[::-step])
    offsets = ((values - low) / 2 - (high - values) / 2) / max(high / 2 - low / 2, 1e-300)
    # With a curve in place of the plain mean, few tables of counts come out at 0.
    return bool(np.average(np.sinh(offsets), weights=weights) > 0)
