"""Pin down the modes and antimodes that `crossings` brackets, and measure them."""

import numpy as np

from .bins import CUTOFF, Bins, count_up_to, evaluate, make_bins
from .crossings import ANCHOR, GUESS, LEFT, RIGHT, find_crossings
from .jit import Array, any_int, inner_kernel, kernel

# Columns of an extremum, after its ANCHOR.
OFFSET, HEIGHT = 1, 2
WIDE_GAP = 8.0  # in h; past this the moments no longer give an antimode to full precision


@inner_kernel
def _solve(
    bins: Bins, h: float, anchor: float, y: float, above: float, below: float, level: float
) -> tuple[float, float]:
    """Offset and height where the estimate equals `level`, or with a negative level is flat.

    Newton's method from `y`, kept between `above` and `below`, where the quantity in question is
    above and below its goal.
    """
    f0 = 0.0
    for _ in range(100):
        f0, f1, f2, _f3, _f4, _mass = evaluate(bins, h, anchor, y)
        excess, slope = (f1, f2) if level < 0 else (f0 - level, f1)
        if excess > 0:
            above = y
        else:
            below = y
        step = excess / slope
        if abs(step) < 1e-8:  # the next error is the square of this one
            return y - step, f0
        if abs(above - below) < 1e-12:
            break
        y -= step
        if not min(above, below) < y < max(above, below):
            y = 0.5 * (above + below)
    return y, f0


@kernel
def locate(bins: Bins, h: float, crossings: Array) -> Array:
    """Anchor, offset and height of each crossing. Deep in a gap, the height is left at 0."""
    extrema = np.zeros((crossings.shape[0], 3))
    for i in range(crossings.shape[0]):
        anchor, y = crossings[i, ANCHOR], crossings[i, GUESS]
        left, right = crossings[i, LEFT], crossings[i, RIGHT]
        if i % 2 == 0:
            y, extrema[i, HEIGHT] = _solve(bins, h, anchor, y, left, right, -1.0)
        elif right - left < 2.0 * CUTOFF - 4.0:
            y, extrema[i, HEIGHT] = _solve(bins, h, anchor, y, right, left, -1.0)
        extrema[i, ANCHOR], extrema[i, OFFSET] = anchor, y
    return extrema


@kernel
def prominences(heights: Array) -> Array:
    """Topographic prominence of each mode, from alternating mode and antimode heights.

    That is its height over the highest pass that leads to a higher mode. Of two modes that are
    equal to round-off, the left one counts as the higher.
    """
    modes = (heights.size + 1) // 2
    passes = np.zeros(modes)
    peak, dip = np.empty(modes), np.empty(modes)  # unbeaten modes; the lowest point before each
    for side in range(2):
        top = 0
        for step in range(modes):
            i = step if side == 0 else modes - 1 - step
            height = heights[2 * i]
            lowest = heights[2 * i - 1 + 2 * side] if step else 0.0
            beats = height * (1.0 + 1e-12 if side else 1.0 - 1e-12)
            while top and peak[top - 1] < beats:
                top -= 1
                lowest = min(lowest, dip[top])
            passes[i] = max(passes[i], lowest)
            peak[top], dip[top] = height, lowest
            top += 1
    for i in range(modes):
        passes[i] = max(heights[2 * i] - passes[i], 0.0)
    return passes


@inner_kernel
def _log_sums(
    x: Array, weights: Array, nearest: int, direction: int, at: float, h: float
) -> tuple[float, float]:
    """Logs of the sums of g and |g'| over one side of a gap, at `at` h from its `nearest` point."""
    height = pull = 0.0
    i = nearest
    while 0 <= i < x.size:
        extra = abs(x[i] - x[nearest]) / h
        exponent = extra * (at + 0.5 * extra)
        if exponent > 60.0:
            break
        term = np.exp(-exponent) * (weights[i] if weights.size else 1.0)
        height += term
        pull += term * (at + extra)
        i += direction
    return np.log(height) - 0.5 * at * at, np.log(pull) - 0.5 * at * at


@inner_kernel
def _gap_antimode(x: Array, weights: Array, i: int, h: float) -> tuple[float, float]:
    """Offset from `x[i]` and height of the antimode before `x[i + 1]`.

    It works with logarithms, because the estimate itself underflows in a wide gap.
    """
    gap = (x[i + 1] - x[i]) / h
    y, height = 0.5 * gap, 0.0
    if gap > 1e8:
        return y, height
    for _ in range(60):
        left_height, left_pull = _log_sums(x, weights, i, any_int(-1), y, h)
        right_height, right_pull = _log_sums(x, weights, i + 1, any_int(1), gap - y, h)
        height = np.exp(left_height) + np.exp(right_height)
        # The slope of a side's log pull is close to minus its mean distance.
        slope = np.exp(left_pull - left_height) + np.exp(right_pull - right_height)
        step = (left_pull - right_pull) / slope
        y = min(max(y + step, 1.0), gap - 1.0)
        if abs(step) < 1e-14 * gap:
            break
    return y, height


@inner_kernel
def _flank(bins: Bins, h: float, extrema: Array, i: int, side: int, level: float) -> float:
    """How far, in h, the estimate stays above `level` to one `side` of extremum `i`."""
    k = i
    while 0 <= k + side < extrema.shape[0] and extrema[k + side, HEIGHT] > level:
        k += side
    anchor, above = extrema[k, ANCHOR], extrema[k, OFFSET]
    end = np.inf
    if 0 <= k + side < extrema.shape[0]:
        other = (extrema[k + side, ANCHOR] - anchor) / h + extrema[k + side, OFFSET]
        end = abs(other - above)
    stride = min(1.0, end)
    while stride < end and evaluate(bins, h, anchor, above + side * stride)[0] > level:
        stride = min(2.0 * stride, end)
    below = above + side * stride
    y = _solve(bins, h, anchor, 0.5 * (above + below), above, below, level)[0]
    return abs((anchor - extrema[i, ANCHOR]) / h + y - extrema[i, OFFSET])


@kernel
def describe(x: Array, weights: Array, h: float) -> tuple[Array, Array, Array, bool]:
    """Extrema of the sorted `x`; each mode's prominence and width at half of it; the doubt."""
    bins = make_bins(x, weights, h)
    crossings, doubt = find_crossings(bins, h)
    extrema = locate(bins, h, crossings)
    heights = np.empty(extrema.shape[0])
    for k in range(extrema.shape[0]):
        if k % 2 and crossings[k, RIGHT] - crossings[k, LEFT] > WIDE_GAP - 4.0:
            middle = crossings[k, ANCHOR] + 0.5 * h * (crossings[k, LEFT] + crossings[k, RIGHT])
            i = min(count_up_to(x, middle), x.size - 1) - 1
            if x[i + 1] - x[i] > WIDE_GAP * h:
                extrema[k, ANCHOR] = x[i]
                extrema[k, OFFSET], extrema[k, HEIGHT] = _gap_antimode(x, weights, i, h)
        heights[k] = extrema[k, HEIGHT]
    prominence = prominences(heights)
    widths = np.zeros(prominence.size)
    for k in range(prominence.size):
        for side in range(-1, 2, 2):
            level = heights[2 * k] - 0.5 * prominence[k]
            widths[k] += h * _flank(bins, h, extrema, 2 * k, side, level)
    return extrema, prominence, widths, doubt
