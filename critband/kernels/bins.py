"""The Gaussian kernel estimate and its derivatives, from Taylor moments of binned data.

With g(u) = exp(-u^2 / 2), a point at distance t to the left of its bin's centre adds
g(u + t) = sum_k t^k / k! g^(k)(u) to the estimate at distance u to the right of that centre. A bin
therefore needs only the sums of t^k / k!. Sixteen of them, in bins no wider than h / 2, leave an
error of 2e-16 times the bin's mass.

Here and in the kernels built on this one, the estimate is the bare sum of g, and derivatives are
taken in units of h. A place is an *anchor* in data units plus an offset `y` in units of h, which
keeps full precision however far the data lie from zero.
"""

from typing import NamedTuple

import numpy as np

from .jit import Array, any_int, inner_kernel, kernel, vector_kernel

MOMENTS = 16
CENTRE = MOMENTS  # the table's last row
CUTOFF = 10.5  # in h; farther points add under 1e-22 each
KEPT_ENDS = 120  # bins whose ends need no second search; few, so that their array is cheap
LANES = 8  # sums run over whole vectors, so the table ends in this many empty bins


class Bins(NamedTuple):
    """Occupied bins, in order: `table[k, j]` is moment k of bin j, in units of `width`."""

    table: Array
    size: int
    width: float


@inner_kernel
def count_up_to(x: Array, value: float) -> int:
    """How many of the sorted `x` are at most `value`."""
    low, high = 0, x.size
    while low < high:
        middle = (low + high) >> 1
        if x[middle] <= value:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def least_gap(x: Array) -> float:
    """The least distance between distinct values of the sorted `x`; infinity if it has none."""
    least = np.inf
    for i in range(1, x.size):
        if x[i] > x[i - 1]:
            least = min(least, x[i] - x[i - 1])
    return least


@inner_kernel
def _run_end(x: Array, start: int, width: float) -> int:
    """Index of the first point more than `width` past `x[start]`, found by galloping."""
    low, stride = start, 8
    while low + stride < x.size and x[low + stride] - x[start] <= width:
        low += stride
        stride *= 2
    while stride > 1:
        stride >>= 1
        probe = min(low + stride, x.size - 1)
        low = probe if x[probe] - x[start] <= width else low
    return low + 1


@vector_kernel
def make_bins(x: Array, weights: Array, h: float) -> Bins:
    """Bin the sorted `x` for bandwidths of `h` and above. Empty `weights` mean all ones."""
    width = 0.5 * h
    size, start = 0, any_int(0)
    ends = np.empty(KEPT_ENDS, np.int64)
    while start < x.size:
        start = _run_end(x, start, width)
        if size < KEPT_ENDS:
            ends[size] = start
        size += 1
    table = np.zeros((MOMENTS + 1, size + LANES))
    weighted = weights.size > 0
    scale = 1.0 / width
    start = 0
    for j in range(size):
        end = ends[j] if j < KEPT_ENDS else _run_end(x, start, width)
        centre = x[start] + 0.5 * (x[end - 1] - x[start])
        # Scalars stay in vector registers; an array of sums would not.
        s0 = s1 = s2 = s3 = s4 = s5 = s6 = s7 = s8 = s9 = s10 = s11 = s12 = s13 = s14 = s15 = 0.0
        for i in range(np.uint64(start), np.uint64(end)):
            t = (centre - x[i]) * scale
            t2 = t * t
            t3, t4 = t2 * t, t2 * t2
            p = weights[i] if weighted else 1.0
            s0, s1, s2, s3 = s0 + p, s1 + p * t, s2 + p * t2, s3 + p * t3
            p *= t4
            s4, s5, s6, s7 = s4 + p, s5 + p * t, s6 + p * t2, s7 + p * t3
            p *= t4
            s8, s9, s10, s11 = s8 + p, s9 + p * t, s10 + p * t2, s11 + p * t3
            p *= t4
            s12, s13, s14, s15 = s12 + p, s13 + p * t, s14 + p * t2, s15 + p * t3
        sums = (s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13, s14, s15)
        factor = 1.0
        for k in range(MOMENTS):
            table[k, j] = sums[k] * factor
            factor /= k + 1
        table[CENTRE, j] = centre
        start = end
    return Bins(table, size, width)


@vector_kernel
def exp_negative(a: float) -> float:
    """exp(-a) for 0 <= a <= 700. Unlike the C library's, it vectorizes."""
    scaled = -1.4426950408889634 * a
    power = np.floor(scaled + 0.5)
    r = (scaled - power) * 0.6931471805599453
    p = 1 / 39916800 + r * (1 / 479001600)
    p = 1 / 5040 + r * (1 / 40320 + r * (1 / 362880 + r * (1 / 3628800 + r * p)))
    p = 1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r * p)))
    p = 1.0 + r * (1.0 + r * (0.5 + r * p))
    return p * np.int64((np.int64(np.int32(power)) + 1023) << 52).view(np.float64)


@inner_kernel
def _bins_left_of(bins: Bins, anchor: float, offset: float) -> int:
    low, size = 0, bins.size
    while size > 1:
        half = size >> 1
        low += half if bins.table[CENTRE, np.uint64(low + half)] - anchor < offset else 0
        size -= half
    return low


@vector_kernel
def evaluate(
    bins: Bins, h: float, anchor: float, y: float
) -> tuple[float, float, float, float, float, float]:
    """The estimate and its first four derivatives at `anchor + y h`, then the *local mass*.

    The local mass is the sum of exp(-u^2 / 4). By Cramér's inequality, derivative k is at most
    1.09 sqrt(k!) times it, so it scales both the interpolation error and the round-off.
    """
    table = bins.table
    first, last = 0, bins.size - 1
    if bins.size > 4 * LANES:
        first = _bins_left_of(bins, anchor, (y - CUTOFF) * h)
        last = _bins_left_of(bins, anchor, (y + CUTOFF) * h)
    stop = first + ((last - first) // LANES + 1) * LANES
    scale = 1.0 / h
    r = bins.width * scale
    r2 = r * r
    f0 = f1 = f2 = f3 = f4 = mass = 0.0
    for j in range(np.uint64(first), np.uint64(stop)):
        v = (table[CENTRE, j] - anchor) * scale - y
        v = v if v < 30.0 else 30.0
        v = v if v > -30.0 else -30.0
        root = exp_negative(0.25 * v * v)
        mass += abs(table[0, j]) * root
        # g0..g4 slide along the derivatives of g, by the Hermite recurrence.
        g0 = root * root
        g1 = v * g0
        g2 = v * g1 - g0
        g3 = v * g2 - 2.0 * g1
        power = 1.0
        for k in range(0, MOMENTS, 2):
            g4 = v * g3 - (k + 3.0) * g2
            g5 = v * g4 - (k + 4.0) * g3
            even = table[np.uint64(k), j] * power
            odd = table[np.uint64(k + 1), j] * (power * r)
            f0 += even * g0 + odd * g1
            f1 += even * g1 + odd * g2
            f2 += even * g2 + odd * g3
            f3 += even * g3 + odd * g4
            f4 += even * g4 + odd * g5
            g0, g1, g2, g3 = g2, g3, g4, g5
            power *= r2
    return f0, f1, f2, f3, f4, mass
