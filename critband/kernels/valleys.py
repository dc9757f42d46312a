"""Count the valleys of a histogram that are deeper than a given depth, in standard errors.

The histogram is cells of given `lengths` that hold given `counts`. Only lengths are used, never
positions, so a far outlier costs no precision. It is looked at in two ways.

Smoothed. The cells are recut to one width and smoothed with binomial weights, which cannot add a
mode. The square root of a smoothed count has a constant variance, so a valley is a fall of that
root by some depth and then a rise by as much.

In runs. A run of neighbouring cells with s points has a length of Gamma(s) over its density, which
bounds that density from both sides. A valley is a run whose upper bound lies under the lower
bounds of a run on either side. Runs of all sizes mix, so the groups may differ in width.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .jit import Array, any_int, kernel

Indices = NDArray[np.int64]

TAPS = 9
# The weights C(8, i), over the sum of their squares: a smoothed count's variance is then its mean.
_SCALE = 256 / 12870
OFFSET = 0.5  # steadies the root of a small count, as Anscombe's 3/8 does


class Scales(NamedTuple):
    """The ways of looking at one histogram and its resamples, each with a penalty.

    `runs` has a row for each run, ordered by its end: its first cell, the cell after its last, and
    the rows of its two halves (-1 for a single cell). `sizes` is the points in each.
    """

    widths: Array
    width_penalties: Array
    runs: Indices
    sizes: Array
    peak_penalties: Array
    valley_penalties: Array


@kernel
def dyadic_runs(m: int) -> Indices:
    """Runs of 1, 2, 4, ... of `m` cells, each size starting at every quarter of itself."""
    runs, row = np.empty((4 * m, 4), np.int64), 0
    ending = np.empty((m + 1, 32), np.int64)
    for end in range(1, m + 1):
        size, level = 1, 0
        while size <= end and end % max(size // 4, 1) == 0:
            runs[row, 0], runs[row, 1] = end - size, end
            runs[row, 2] = ending[end - size // 2, level - 1] if level else -1
            runs[row, 3] = row - 1 if level else -1
            ending[end, level] = row
            row, size, level = row + 1, 2 * size, level + 1
    return runs[:row]


@kernel
def run_sums(values: Array, runs: Indices, sums: Array) -> None:
    for i in range(runs.shape[0]):
        if runs[i, 2] < 0:
            sums[i] = values[np.uint64(runs[i, 0])]
        else:
            sums[i] = sums[np.uint64(runs[i, 2])] + sums[np.uint64(runs[i, 3])]


@kernel
def smooth(lengths: Array, counts: Array, width: float, curve: Array, cell: Indices) -> int:
    """Fill `curve` with roots of smoothed counts, in standard errors of a difference.

    Returns their number. Item `i` is centred in `cell[i + TAPS // 2]`. A long cell is constant
    inside, so it is cut short. Both arrays need `room_for` the cells.
    """
    one = np.uint64(1)
    for i in range(TAPS - 1):
        curve[i], cell[i] = 0.0, 0
    size, filled, held, per = np.uint64(TAPS - 1), 0.0, 0.0, 1.0 / width
    for i in range(lengths.size):
        span = min(lengths[i] * per, 1e15)
        if filled + span < 1.0:
            filled, held = filled + span, held + counts[i]
            continue
        density, rest = counts[i] / span, max(filled + span - 1.0, 0.0)
        curve[size], cell[size] = held + density * (1.0 - filled), i
        size += one
        whole = int(rest)
        for _ in range(min(whole, TAPS)):
            curve[size], cell[size] = density, i
            size += one
        filled = rest - whole
        held = density * filled
    for _ in range(TAPS):
        curve[size], cell[size], held = held, lengths.size - 1, 0.0
        size += one
    total = any_int(size) - TAPS + 1
    for i in range(total):
        j = np.uint64(i)
        count = (
            (curve[j] + curve[j + np.uint64(8)])
            + 8.0 * (curve[j + one] + curve[j + np.uint64(7)])
            + 28.0 * (curve[j + np.uint64(2)] + curve[j + np.uint64(6)])
            + 56.0 * (curve[j + np.uint64(3)] + curve[j + np.uint64(5)])
            + 70.0 * curve[j + np.uint64(4)]
        )
        curve[j] = np.sqrt(2.0 * (_SCALE * count + OFFSET))
    return total


@kernel
def room_for(cells: int) -> int:
    return (TAPS + 1) * (cells + 2)


@kernel
def smooth_valleys(curve: Array, size: int, cell: Indices, depth: float, found: Indices) -> int:
    """How many valleys of `curve` are deeper than `depth`; the first go in `found`, as cells."""
    count, falling, extreme, lowest = 0, False, 0.0, 0
    for i in range(size):
        height = curve[np.uint64(i)]
        if not falling:
            extreme = max(extreme, height)
            if height < extreme - depth:
                falling, extreme, lowest = True, height, i
        elif height < extreme:
            extreme, lowest = height, i
        elif height > extreme + depth:
            if count < found.size:
                found[count] = cell[lowest + TAPS // 2]
            count, falling, extreme = count + 1, False, height
    return count


@kernel
def run_bounds(scales: Scales, depth: float, bounds: Array) -> None:
    """The least and the most that each run's length times its density can be.

    These are Wilson and Hilferty's quantiles of the gamma distribution. Half of `depth` goes to
    each of the two runs that are compared.
    """
    for i in range(scales.sizes.size):
        size = scales.sizes[i]
        middle = 1.0 - 1.0 / (9.0 * size)
        error = 1.0 / (3.0 * np.sqrt(size))
        low = max(middle - error * max(0.5 * depth + scales.peak_penalties[i], 1e-3), 0.0)
        high = max(middle, 0.9) + error * max(0.5 * depth + scales.valley_penalties[i], 1e-3)
        bounds[i, 0], bounds[i, 1] = size * low * low * low, size * high * high * high


@kernel
def run_valleys(sums: Array, runs: Indices, bounds: Array, best: Array, found: Indices) -> int:
    """As `smooth_valleys`, for runs whose lengths are `sums`.

    One pass seeks a fall and a rise by turns, and takes each as early as it can. `best[i]` is the
    highest lower bound, or the lowest upper one, of the runs since the last turn that end by `i`.
    """
    count, falling, extreme, turn, since, lowest = 0, False, 0.0, 0, 0, 0
    best[0] = 0.0
    for i in range(runs.shape[0]):
        start, end = runs[i, 0], runs[i, 1]
        if start >= since:
            low, high = bounds[i, 0], bounds[i, 1]
            before = best[np.uint64(start)] * sums[i]
            if start >= turn and (low > before if falling else high < before):
                if falling and count < found.size:
                    found[count] = lowest
                count, falling = count + falling, not falling
                extreme, turn, since = (high if falling else low) / sums[i], end, start
                lowest = (start + end) // 2
            elif falling and high < extreme * sums[i]:
                extreme, lowest = high / sums[i], (start + end) // 2
            elif not falling and low > extreme * sums[i]:
                extreme = low / sums[i]
        best[np.uint64(end)] = extreme
    return count


@kernel
def have_valleys(rows: Array, counts: Array, scales: Scales, depth: float, found: Indices) -> Array:
    """1 for each row of lengths with `found.size` valleys of `depth` in some scale, else 0.

    If the last row has them, they are left in `found`.
    """
    curve, cell = np.empty(room_for(counts.size)), np.empty(room_for(counts.size), np.int64)
    sums, bounds = np.empty(scales.sizes.size), np.empty((scales.sizes.size, 2))
    run_bounds(scales, depth, bounds)
    result = np.empty(rows.shape[0])
    for i in range(result.size):
        for j in range(scales.widths.size):
            size = smooth(rows[i], counts, scales.widths[j], curve, cell)
            least = max(depth + scales.width_penalties[j], 1e-3)
            if smooth_valleys(curve, size, cell, least, found) >= found.size:
                result[i] = 1.0
                break
        else:
            run_sums(rows[i], scales.runs, sums)
            result[i] = run_valleys(sums, scales.runs, bounds, curve, found) >= found.size
    return result
