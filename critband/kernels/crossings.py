"""Find every sign change of the estimate's slope, with proof that none lies between nodes.

The line is walked in cells of width h. From the derivatives at a cell's two ends, Hermite
interpolation gives the slope as a polynomial in Bernstein form, whose coefficients bound it, and
Cramér's inequality bounds the interpolation error. A cell is finished when these show that the
slope keeps its sign there, or is monotone there; any other cell is halved. So two modes cannot
hide between nodes, however close they are.

A slope smaller than its round-off has no sign. The modes found are therefore certain, and where
more could hide under the round-off the walk reports *doubt*.

Bins may be up to twice as wide as exactness allows. Their error then counts as round-off.
"""

import numpy as np

from .bins import CENTRE, MOMENTS, Bins, evaluate
from .jit import Array, inner_kernel, kernel

NOISE = 4e-15  # round-off in the slope, as a share of the local mass
REACH = 1.1  # with a margin: farther than h from every point, the estimate is convex
MAX_DEPTH = 44

# Columns of a crossing: its anchor, offsets on either side of it, and an interpolated offset.
ANCHOR, LEFT, RIGHT, GUESS = 0, 1, 2, 3

Node = tuple[float, float, float, float, float, float]
SPLIT, DONE, DOUBT = 0, 1, 2


@inner_kernel
def _judge(a: Node, b: Node, s: float, blur: float, noise: float) -> int:
    """Whether the ends `a` and `b` of a cell of width `s` tell all about the slope inside it."""
    mass = max(a[5], b[5])
    noise *= mass
    mass *= blur  # it is taken at the bins' centres, so wider bins leave more of it out
    s2 = s * s
    s3 = s2 * s

    # Degree 7 for the slope. The error vanishes at the ends: it widens the middle terms only.
    a1, a2, a3 = a[2] * s * (1 / 7), a[3] * s2 * (1 / 42), a[4] * s3 * (1 / 210)
    b1, b2, b3 = b[2] * s * (1 / 7), b[3] * s2 * (1 / 42), b[4] * s3 * (1 / 210)
    c1, c2, c3 = a[1] + a1, a[1] + 2 * a1 + a2, a[1] + 3 * (a1 + a2) + a3
    c6, c5, c4 = b[1] - b1, b[1] - 2 * b1 + b2, b[1] - 3 * (b1 - b2) - b3
    error = 2.4e-4 * mass * s3 * s3 * s2  # 2 * 1.09 sqrt(9!) / 8! / 140
    least = min(a[1], c1, c2, c3 - error, c4 - error, c5, c6, b[1])
    most = max(a[1], c1, c2, c3 + error, c4 + error, c5, c6, b[1])
    if least > noise or most < -noise:
        return DONE

    # Degree 5 for the curvature.
    a1, a2 = a[3] * s * (1 / 5), a[4] * s2 * (1 / 20)
    b1, b2 = b[3] * s * (1 / 5), b[4] * s2 * (1 / 20)
    c1, c2 = a[2] + a1, a[2] + 2 * a1 + a2
    c4, c3 = b[2] - b1, b[2] - 2 * b1 + b2
    error = 1.6e-2 * mass * s3 * s3  # 2 * 1.09 sqrt(8!) / 6! / 40
    if min(a[2], c1, c2 - error, c3 - error, c4, b[2]) > 2 * noise:
        return DONE
    if max(a[2], c1, c2 + error, c3 + error, c4, b[2]) < -2 * noise:
        return DONE
    return DOUBT if most < 3 * noise and least > -3 * noise else SPLIT


@kernel
def find_crossings(bins: Bins, h: float) -> tuple[Array, bool]:
    """One row for each mode and antimode, alternating from the leftmost mode; and the doubt."""
    centres = bins.table[CENTRE]
    rows = np.empty((4 * bins.size + 5, 4))
    pending = np.empty((MAX_DEPTH, 7))  # right ends of halved cells: a node and its offset
    scale = 1.0 / h
    blur = max(2.0 * bins.width / h, 1.0)
    noise, reach = NOISE * blur**MOMENTS, REACH + 0.25 * blur  # the latter from a bin's centre
    found, depth, doubt = 0, 0, False
    j, y = 0, -0.5
    a = evaluate(bins, h, centres[0], y)
    sure_anchor, sure_y, sure_slope = centres[0], y, a[1]  # the last node with a sign

    while True:
        in_gap = False
        if depth > 0:
            depth -= 1
            p = pending
            b = (p[depth, 0], p[depth, 1], p[depth, 2], p[depth, 3], p[depth, 4], p[depth, 5])
            right = p[depth, 6]
        else:
            while j + 1 < bins.size and (centres[j + 1] - centres[j]) * scale <= y:
                y -= (centres[j + 1] - centres[j]) * scale
                j += 1
            right = y + 1.0
            if j + 1 == bins.size:
                if y >= 0.5:
                    break
            elif y >= reach and (centres[j + 1] - centres[j]) * scale - y > reach:
                j, right, in_gap = j + 1, -reach, True
            b = evaluate(bins, h, centres[j], right)

        while not in_gap:
            verdict = _judge(a, b, right - y, blur, noise)
            if verdict != SPLIT or depth == MAX_DEPTH or right - y < 1e-12:
                doubt = doubt or verdict != DONE
                break
            for k in range(6):
                pending[depth, k] = b[k]
            pending[depth, 6] = right
            depth += 1
            right = 0.5 * (y + right)
            b = evaluate(bins, h, centres[j], right)

        a, y = b, right
        if abs(a[1]) > noise * a[5]:
            if (a[1] > 0) != (sure_slope > 0):
                if found == rows.shape[0]:
                    return rows, True
                end = (centres[j] - sure_anchor) * scale + y
                rows[found, ANCHOR], rows[found, LEFT], rows[found, RIGHT] = (
                    sure_anchor,
                    sure_y,
                    end,
                )
                rows[found, GUESS] = sure_y + (end - sure_y) * (sure_slope / (sure_slope - a[1]))
                found += 1
            sure_anchor, sure_y, sure_slope = centres[j], y, a[1]
    return rows[:found], doubt


@inner_kernel
def mode_count(crossings: Array) -> int:
    return (crossings.shape[0] + 1) // 2
