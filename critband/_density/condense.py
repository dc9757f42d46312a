"""Stand a few thousand weighted points in for a large sample, without sorting or copying it.

Each cell of a lattice gives way to its eight Chebyshev nodes, weighted so that they keep the
cell's first eight power sums. To any function that is smooth across a cell, such as a kernel many
cells wide, the two samples are the same to round-off.
"""

from typing import NamedTuple

import numpy as np

from .._data.checks import Array
from ..kernels.lattice import POWERS, power_sums

CELLS = 2048
_CELLS_PER_H = 12  # the interpolation error is then 2e-16 of the local mass
_NODES = -0.5 * np.cos(np.pi * (np.arange(POWERS) + 0.5) / POWERS)
_WEIGHTS_FROM_POWERS = np.linalg.inv(np.vander(_NODES, increasing=True))


class Condensed(NamedTuple):
    """Sorted `points`, measured from `origin`, that are valid for bandwidths from `floor` up."""

    points: Array
    weights: Array
    origin: float
    floor: float


def condense(x: Array, low: float, high: float) -> Condensed:
    """Condense `x`, whose least and greatest values are `low` and `high`."""
    width = (high - low) / (CELLS - 0.5)
    powers = power_sums(x, low, width, CELLS, None)
    occupied = np.flatnonzero(powers[:, 0])
    points = ((occupied - (CELLS - 1) / 2)[:, None] + _NODES) * width
    weights = np.einsum("jk,kl->jl", powers[occupied], _WEIGHTS_FROM_POWERS)
    return Condensed(points.ravel(), weights.ravel(), low + CELLS / 2 * width, _CELLS_PER_H * width)
