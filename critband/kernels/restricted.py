"""The critical bandwidth when only prominent modes, or modes inside an interval, count.

Such a count can rise again as h grows, and the answer is its last crossing. The search starts
where all modes together are few enough and walks down. It takes a step only if the count cannot
have crossed inside it, which it judges at the step's lower end: a mode persists as h falls, and
its prominence relative to the highest density grows no faster than h.
"""

from typing import NamedTuple

import numpy as np

from .bins import Bins, least_gap, make_bins
from .crossings import ANCHOR, find_crossings
from .extrema import HEIGHT, OFFSET, locate, prominences
from .jit import Array, any_bool, inner_kernel, kernel
from .search import BELOW_FLOOR, FOUND, clear_of_doubt, search

# Steps are in log h.
LEAST_STEP = 1e-4  # a narrower window of extra modes may be stepped over, if it leaves no trace
FINEST_STEP = 1e-10  # where the census changes: a mode moves fast just before it vanishes
FINAL_STEP = 4e-3  # a bracket this narrow is taken to hold one crossing
LIFT = 1.3  # about how much the tail of the rest raises a stray mode when it merges
DRIFT = 3.0  # over a step s, a mode moves less than DRIFT sqrt(s) h; at a fork, 2.45 sqrt(s) h


class Rule(NamedTuple):
    """Which modes count, and how many of them are allowed."""

    mod0: int
    prominence: float
    lowsup: float
    uppsup: float


class Census(NamedTuple):
    """The modes at one bandwidth, sorted by a rule."""

    counted: int
    left: int  # prominent, but below the interval
    right: int
    prominent: int  # prominent enough somewhere in the step above
    near: int  # those of them that may also be inside the interval there
    margin: float  # by how much the first mode too many passes the rule; -inf if there is none
    lowest: float  # the height of the lowest counted mode, in points
    doubt: bool


@kernel
def take_census(bins: Bins, h: float, rule: Rule, step: float) -> Census:
    crossings, doubt = find_crossings(bins, h)
    extrema = locate(bins, h, crossings)
    heights = np.empty(extrema.shape[0])
    highest = 0.0
    for i in range(heights.size):
        heights[i] = extrema[i, HEIGHT]
        highest = max(highest, heights[i])
    prominence = prominences(heights)

    counted = left = right = prominent = near = 0
    lowest = np.inf
    best = np.empty(rule.mod0 + 1)  # the largest margins, falling
    for k in range(best.size):
        best[k] = -np.inf
    for i in range(prominence.size):
        anchor, y = extrema[2 * i, ANCHOR], extrema[2 * i, OFFSET]
        past_low, short_of_high = (anchor - rule.lowsup) / h + y, (rule.uppsup - anchor) / h - y
        inside = min(past_low, short_of_high)
        share = prominence[i] / highest
        if share * np.exp(step) >= rule.prominence:
            prominent += 1
            near += inside >= -DRIFT * np.sqrt(step)
        if share >= rule.prominence:
            counted += inside >= 0
            lowest = min(lowest, heights[2 * i]) if inside >= 0 else lowest
            left += past_low < 0
            right += short_of_high < 0
        margin = min(inside, share - rule.prominence) if rule.prominence > 0 else inside
        for k in range(best.size):
            if margin > best[k]:
                best[k], margin = margin, best[k]
    # Modes under the round-off are far too faint to pass a prominence filter.
    doubt = doubt and rule.prominence < 1e-12
    return Census(counted, left, right, prominent, near, best[-1], lowest, doubt)


@inner_kernel
def _tally(census: Census) -> tuple[int, int, int]:
    return census.left, census.counted, census.right


@kernel
def restricted_search(
    x: Array, weights: Array, rule: Rule, floor: float, rtol: float, secant: bool
) -> tuple[float, float, int, float]:
    """Bracket the largest h at which the count crosses; arguments and results as in `search`."""
    _, high, status, _ = search(x, weights, rule.mod0, floor, 0.3, any_bool(False), 0.0)
    if status == BELOW_FLOOR or high == 0.0:
        return 0.0, high, status, np.inf
    resolved = least_gap(x) / 25.0  # below this, no two distinct points interact
    bins = make_bins(x, weights, max(0.7 * high, floor))
    upper = lower = take_census(bins, high, rule, 0.0)

    low, step = 0.0, 0.2
    while high > low * (1.0 + max(FINAL_STEP, rtol)):
        if low == 0.0 and high <= max(floor, resolved):
            return 0.0, 0.0, FOUND if high <= resolved else BELOW_FLOOR, np.inf
        h = max(high * np.exp(-step), 0.5 * (low + high) if low else floor)
        step = np.log(high / h)
        if h < 2.0 * bins.width:
            bins = make_bins(x, weights, max(0.7 * h, floor))
        census = take_census(bins, h, rule, step)
        outside = min(census.left, upper.left) + min(census.right, upper.right)
        least = LEAST_STEP if _tally(census) == _tally(upper) else FINEST_STEP
        if census.counted > rule.mod0:
            low, lower = h, census
        elif min(census.near, census.prominent - outside) > rule.mod0 and step > least:
            step *= 0.5
        else:
            high, upper, step = h, census, min(2.0 * step, 0.4)

    # Regula falsi on the margin, Illinois variant; bisection while a margin is missing.
    at_low, at_high, last_side = lower.margin, upper.margin, 0
    for attempt in range(200):
        if high - low <= rtol * low:
            break
        h = 0.5 * (low + high)
        if secant and attempt < 12 and 0.0 < at_low - at_high < np.inf:
            h = low + (high - low) * at_low / (at_low - at_high)
            h = min(max(h, low * (1.0 + 0.4 * rtol)), high * (1.0 - 0.4 * rtol))
        census = take_census(bins, h, rule, 0.0)
        if census.counted > rule.mod0:
            at_high *= 0.5 if last_side < 0 else 1.0
            low, at_low, last_side = h, census.margin, -1
        else:
            at_low *= 0.5 if last_side > 0 else 1.0
            high, at_high, last_side, upper = h, census.margin, 1, census
    status = FOUND
    if upper.doubt:
        high, status = clear_of_doubt(bins, low, high)
    return low, high, status, lower.lowest / LIFT
