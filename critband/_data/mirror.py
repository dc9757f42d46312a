"""Give a sample and its negative one direction, so that both get the same answer.

Grids, blocks and runs all start at one end of the data. Data that lean to the right are mirrored
for those steps, and the results mirrored back.
"""

import numpy as np

from .checks import Array

_PROBES = 512


def leans_right(values: Array, weights: np.ndarray | None = None) -> bool:
    """Whether the sorted `values` crowd towards their upper end. Their negatives then do not."""
    low, high = float(values[0]), float(values[-1])
    if weights is None and values.size > _PROBES:
        step = values.size // _PROBES
        values = np.append(values[::step], values[::-step])
    # With a curve in place of the plain mean, few tables of counts come out at 0.
    pulls = np.sinh((values - (low / 2 + high / 2)) / max(high / 2 - low / 2, 1e-300))
    return bool((pulls.sum() if weights is None else pulls @ weights) > 0)
