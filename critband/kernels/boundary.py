"""Bounds on the number of modes in an interval, at one bandwidth and at all larger ones.

As h grows, an interval gains a mode only when one passes an end. Ruling that out needs the estimate
at two places, where a search needs it along the whole line.

Over a step s in log h, the slope and the curvature stay within s^2 / 8 times their second
derivatives in log h of the lines through their ends. A point at u adds (u^5 - 4 u^3 + u) g(u) and
(u^6 - 7 u^4 + 6 u^2) g(u) to those, in size at most 17 and 45 times its share of the local mass,
or twice that when the share is taken at its bin's centre. The local mass grows with h.
"""

import numpy as np

from .bins import Bins, count_up_to, evaluate
from .crossings import ANCHOR, LEFT, RIGHT
from .jit import Array, inner_kernel, kernel

LEAST_STEP = 1e-2


@inner_kernel
def modes_inside(crossings: Array, h: float, lowsup: float, uppsup: float) -> tuple[int, int]:
    """The least and the most modes in the interval, judged by their brackets alone."""
    least = most = 0
    for i in range(0, crossings.shape[0], 2):
        low, high = (lowsup - crossings[i, ANCHOR]) / h, (uppsup - crossings[i, ANCHOR]) / h
        least += low <= crossings[i, LEFT] and crossings[i, RIGHT] <= high
        most += low <= crossings[i, RIGHT] and crossings[i, LEFT] <= high
    return least, most


@kernel
def mode_may_pass(x: Array, bins: Bins, place: float, h: float) -> bool:
    """False only if no mode of the sorted `x` lies at `place`, at `h` or any larger bandwidth
    that leaves more than one mode."""
    if place < x[0] or place > x[-1]:
        return False
    i = min(count_up_to(x, place), x.size - 1)
    h = max(h, min(place - x[i - 1], x[i] - place))  # convex until a point is within h
    a, step = evaluate(bins, h, place, 0.0), 0.25
    while h < 0.5 * (x[-1] - x[0]):  # from there on, log-concave
        above = h * np.exp(step)
        b = evaluate(bins, above, place, 0.0)
        bend = b[5] * step * step / 4
        sloping = min(a[1], b[1]) > 17 * bend or max(a[1], b[1]) < -17 * bend
        if sloping or min(a[2], b[2]) > 45 * bend:
            a, h, step = b, above, 1.2 * step
        elif step > LEAST_STEP:
            step *= 0.5
        else:
            return True
    return False
