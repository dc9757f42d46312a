"""The critical bandwidth for a kernel of bounded support.

Only the Gaussian's mode count falls steadily as h grows. With these kernels modes come and go, so
the search scans down from a bandwidth that is surely unimodal and bisects the first crossing.
"""

import math

import numpy as np

from .._data.checks import Array
from .._data.points import Sorted, Weighted, weighted
from ..kernels.extrema import prominences
from ..kernels.piecewise import piecewise_extrema
from ..kernels.restricted import LIFT, Rule
from ..kernels.search import FOUND, SMALLEST
from .compact import COMPACT
from .solver import NO_DATA, TOO_ROUGH, Solution, misses

_MOST_POINTS = 5000  # for counting every mode, which costs n^2


def solve_compact(sample: Sorted | Weighted, rule: Rule, kernel: str) -> Solution:
    """The last crossing of the `sample` that a scan finds, in steps of at most 0.1% of h.

    A kink passing over a peak splits it for about 1 / n of h, so every mode needs steps of half
    that. Prominent modes change slowly, and above 50,000 points their steps grow with n.
    """
    x, weights = weighted(sample)
    n = round(weighted(sample).total)
    if misses(rule, x):
        return Solution(0.0, NO_DATA)
    gaps = np.diff(x)
    if np.count_nonzero(gaps) < rule.mod0:
        return Solution(0.0, FOUND)
    half_width, shape = COMPACT[kernel]

    def peaks(reach: float) -> Array:
        """The heights of the modes that count, in points."""
        positions, heights = piecewise_extrema(x, weights, reach, shape)
        counted = prominences(heights) >= rule.prominence * heights.max()
        counted &= (rule.lowsup <= positions[::2]) & (positions[::2] <= rule.uppsup)
        return heights[::2][counted] / shape[1, 0]

    def too_many(reach: float) -> bool:
        return peaks(reach).size > rule.mod0

    rough = rule.prominence == 0 and n > _MOST_POINTS
    step = max(1e-3, 2e-8 * x.size) if rule.prominence or rough else min(1e-3, 0.5 / n)
    # From here up, the estimate is concave across the data.
    high = (x[-1] - x[0]) * (math.sqrt(3) if kernel == "biweight" else 1.0) * (1 + step)
    resolved = max(gaps[gaps > 0].min() / 2.1, SMALLEST)
    while not too_many(low := high * (1 - step)):
        if low < resolved:
            return Solution(0.0, FOUND)
        high = low
    while high - low > 1e-10 * low:
        middle = (low + high) / 2
        low, high = (middle, high) if too_many(middle) else (low, middle)
    return Solution(
        float(high / half_width), TOO_ROUGH if rough else FOUND, peaks(low).min() / LIFT
    )
