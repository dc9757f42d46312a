"""The answer of `analyze` in words."""

import math
import textwrap
from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from .._data.scales import make_scale
from .._data.units import clock, clock_step, with_unit
from .._data.wording import as_recorded, counted, percent
from .._valley.results import Cut, Peak

if TYPE_CHECKING:
    from .result import Analysis

_LEAST_UNITS = 3  # an interval is from 3 to 30 units of its last digit long
_RELABELLED = 0.004  # the share of the data that may lie between the cuts and their printed places


def _on_scale(result: "Analysis") -> str:
    scale = make_scale(result.transform, result.cofactor)
    return f" on the {scale} scale" if scale else ""


def _about_spikes(result: "Analysis") -> str:
    places = [written(result, mode.position, 0.0) for mode in result.modes if mode.spike]
    if len(places) > 1:
        which = "all" if len(places) == result.n_modes else len(places)
        return f", {which} of them spikes of one repeated value ({', '.join(places)})"
    return f", one of them a spike at {places[0]}" if places else ""


def verdict(result: "Analysis") -> str:
    level = f"{_on_scale(result)} at the {100 * result.alpha:g}% level (n = {result.n:,})"
    if result.circle:
        level = f" on the circle{level}"
    if result.min_share:
        level = f" with at least {100 * result.min_share:g}% of the data{level}"
    if not result.tests:
        return f"Nothing to test (n = {result.n:,})."
    if result.n_modes == 1:
        return f"No evidence of more than one mode{level}. That does not rule out more."
    modes = f"{result.n_modes} modes{level}{_about_spikes(result)}"
    if result.tests[-1].p_value <= result.alpha:
        return f"Evidence of at least {modes}."
    return f"Evidence of {modes}. That does not rule out more."


def _last_digit(length: float) -> int:
    return math.floor(math.log10(length) - math.log10(_LEAST_UNITS))


def _rounded(value: float, length: float, way: str = ROUND_HALF_EVEN) -> str:
    """`value`, to the last digit that an interval of this `length` supports."""
    if not (0 < length < math.inf and math.isfinite(value)):
        return as_recorded(value)
    last = _last_digit(length)
    number = Decimal(f"{value:.15g}").scaleb(-last).to_integral_value(way).scaleb(last) + 0
    if not number:
        return "0"
    return f"{number:f}" if -7 < number.adjusted() < 15 else f"{number:e}"


def written(result: "Analysis", value: float, length: float, way: str = ROUND_HALF_EVEN) -> str:
    """A place in the data's units, rounded for an interval of this `length`, or whole for 0."""
    if not math.isfinite(value):
        return str(value)
    if result.time_format:
        last = _last_digit(length) if 0 < length < math.inf else -9
        return clock(value, result.time_format, last, way)
    return with_unit(_rounded(value, length, way), result.unit)


def _length_at(result: "Analysis", point: Peak | Cut, place: float) -> float:
    """The length of the interval of `point`, as it counts at `place` on a scale that bends."""
    sample = result.recorded
    if point.low is None or point.high is None:
        return result.bandwidth / 10
    if result.circle:
        return (point.high - point.low) % result.circle.period
    # Where the interval has no end, the other side says how well the place is known.
    ends = [end if math.isfinite(end) else point.position for end in (point.low, point.high)]
    if not sample:
        return ends[1] - ends[0]
    low, high, at = sample.on_scale([*ends, place])
    if not math.isfinite(at):  # the far end of an open bin
        return ends[1] - ends[0]
    return min((high - low) * sample.stretch(at) or math.inf, ends[1] - ends[0])


def _length_of(result: "Analysis", point: Peak | Cut) -> float:
    """A mode that is a repeated value is given as recorded, if it is a spike or has few digits."""
    if (sample := result.recorded) and isinstance(point, Peak) and sample.repeats(point.position):
        recorded = float(as_recorded(point.position))
        if point.spike or float(f"{recorded:.6g}") == recorded:
            return 0.0
    return _length_at(result, point, point.position)


def _as_printed(result: "Analysis", value: float, length: float) -> float:
    if result.time_format and 0 < length < math.inf:
        step = clock_step(result.time_format, _last_digit(length))
        return float((Decimal(f"{value:.15g}") / step).to_integral_value() * step)
    return float(_rounded(value, length))


def _is_beside_spike(result: "Analysis", cut: Cut) -> bool:
    return any(mode.spike and mode.position in (cut.low, cut.high) for mode in result.modes)


def _relabels(result: "Analysis", i: int, printed: float) -> bool:
    """Whether cut `i` as printed parts the data otherwise, whichever way a value at it is sent."""
    if not (sample := result.recorded):
        return False
    values = sample.values if sample.units is None else sample.units
    low, high = sorted([printed, result.cuts[i].position])
    first, last = np.searchsorted(values, low), np.searchsorted(values, high, "right")
    between = sample.ties.counts[first:last].sum() if sample.ties else last - first
    spike = _is_beside_spike(result, result.cuts[i])
    return bool(between > _RELABELLED * sample.n / len(result.cuts) * (not spike))


def _lengths(result: "Analysis") -> dict[float, float]:
    """What each mode and cut is rounded for: its interval, or less if it would else mislead."""
    points: list[Peak | Cut] = [*result.modes, *result.cuts, *result.unproved]
    points.sort(key=lambda point: point.position)
    lengths = {point.position: _length_of(result, point) for point in points}
    cuts = [cut.position for cut in result.cuts]
    for _ in range(30):
        printed = {place: _as_printed(result, place, length) for place, length in lengths.items()}
        coarse = {c for i, c in enumerate(cuts) if _relabels(result, i, printed[c])}
        for low, high in pairwise(printed):
            if printed[low] >= printed[high]:
                coarse.add(max(low, high, key=lambda place: abs(printed[place] - place)))
        if circle := result.circle:  # a place rounded up to a whole turn would be out of order
            coarse |= {p for p in printed if printed[p] >= circle.origin + circle.period}
        if not (coarse := {place for place in coarse if printed[place] != place}):
            break
        lengths |= {place: lengths[place] / 10 for place in coarse}
    return lengths


def position(result: "Analysis", point: Peak | Cut) -> str:
    """The place of a mode or a cut, with enough digits to be used as it is printed."""
    length = _lengths(result).get(point.position, _length_of(result, point))
    return written(result, point.position, length)


def interval(result: "Analysis", point: Peak | Cut) -> str:
    """The interval of a mode or a cut, with its ends rounded outwards; empty if it has none."""
    if point.low is None or point.high is None or point.low == point.high:
        return ""
    low = written(result, point.low, length := _length_at(result, point, point.low), ROUND_FLOOR)
    high = written(result, point.high, _length_at(result, point, point.high), ROUND_CEILING)
    if (low, high) == ("-inf", "inf") or (result.circle and length > 0.9 * result.circle.period):
        return "or anywhere"
    ends = f"{low} or more" if point.high == math.inf else f"{low} to {high}"
    return f"{high} or less" if point.low == -math.inf else ends


def _where(result: "Analysis", point: Peak | Cut) -> str:
    where = position(result, point)
    if isinstance(point, Cut) and _is_beside_spike(result, point):
        return f"{where}, beside the spike"
    where += f" ({ends})" if (ends := interval(result, point)) else ""
    edge = point.edge if isinstance(point, Peak) else None
    return f"{where}, on or near the {edge} boundary" if edge else where


def in_order(result: "Analysis") -> Iterator[tuple[str, Peak | Cut]]:
    """Each mode by name, and the cut after it. On a circle, the last mode has one too."""
    cuts = [*result.cuts]
    if result.circle and cuts and cuts[0].position < result.modes[0].position:
        cuts.append(cuts.pop(0))
    for i, mode in enumerate(result.modes):
        yield f"mode {i + 1}", mode
        yield from (("cut", cut) for cut in cuts[i : i + 1])


def _places(result: "Analysis") -> Iterator[str]:
    for i, (name, point) in enumerate(in_order(result)):
        line = f"{name} at {_where(result, point)}"
        if isinstance(point, Peak):
            line += f", {'a spike ' * point.spike}with {percent(point.share, 1)} of the data"
            if result.owners and (owner := result.owners[i // 2]) != i // 2:
                line += f"; the other values about it go with mode {owner + 1}"
        yield line
    yield from (f"perhaps a mode at {position(result, mode)}" for mode in result.unproved)
    if not result.troughs:
        yield f"no cut, as only one mode is {'significant' if result.unproved else 'shown'}"
    if result.cuts or result.modes[0].low != result.modes[0].high:
        yield f"in brackets: {100 - 100 * result.alpha:.10g}% intervals, if the count is right"
    h_crit = with_unit(f"{result.h_crit:.4g}", None if result.transform else result.unit)
    yield f"critical bandwidth for one mode: {h_crit}{_on_scale(result)}"


def opening(result: "Analysis") -> list[str]:
    """The verdict, and what the best estimate adds to it."""
    lines = [verdict(result)]
    if extra := len(result.unproved):
        unproved = f"{extra} of them {'is' if extra == 1 else 'are'} not significant"
        lines.append(f"The best estimate is {result.likely_modes} modes, but {unproved}.")
    if sum(not mode.spike for mode in result.modes) == 1 and result.components:
        groups = {2: "Two", 3: "Three"}.get(len(result.components), "Several")
        lines.append(f"{groups} overlapping groups fit, with no valley shown between them.")
    return lines


def steps(result: "Analysis") -> Iterator[str]:
    for test in result.tests:
        said = "yes" if test.p_value <= result.alpha else "not shown"
        yield f"more than {counted(test.mod0, 'mode')}: {said} (p = {test.p_value:.2g})"


def answer(result: "Analysis") -> str:
    lines = [*opening(result), "", *(f"  {line}" for line in _places(result))]
    if result.tests:
        lines += ["", "Valley test", *(f"  {line}" for line in steps(result))]
    if result.notes:
        lines += ["", "Notes"]
    for note in result.notes:
        lines.append(textwrap.fill(note, 88, initial_indent="  - ", subsequent_indent="    "))
    return "\n".join(lines)
