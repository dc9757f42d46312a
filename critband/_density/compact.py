"""Kernels of bounded support, for robustness checks, and their density estimates."""

import math

import numpy as np

from .._data.checks import Array
from .._data.points import Weighted
from ..kernels.piecewise import piecewise_sums


def _shape(*right: float) -> Array:
    coefficients = np.pad(np.array(right, dtype=float), (0, 5 - len(right)))
    return np.array([coefficients * [1, -1, 1, -1, 1], coefficients])


# Each kernel's half-width at unit variance, and its density on [0, 1] as a polynomial.
COMPACT = {
    "epanechnikov": (math.sqrt(5), _shape(3 / 4, 0, -3 / 4)),
    "biweight": (math.sqrt(7), _shape(15 / 16, 0, -30 / 16, 0, 15 / 16)),
    "triangular": (math.sqrt(6), _shape(1, -1)),
    "uniform": (math.sqrt(3), _shape(1 / 2)),
}
KERNELS = ("gaussian", *COMPACT)


def compact_density(x: Weighted, grid: Array, h: float, kernel: str) -> Array:
    half_width, shape = COMPACT[kernel]
    return piecewise_sums(*x, grid, half_width * h, shape) / x.total / (half_width * h)
