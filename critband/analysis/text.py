"""The answer of `analyze` in words."""

import math
import textwrap
from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from typing import TYPE_CHECKING

from .._data.scales import make_scale
from .._data.units import clock, with_unit
from .._data.wording import counted, percent
from .._valley.results import Cut, Peak

if TYPE_CHECKING:
    from .result import Analysis

_LEAST_UNITS = 3  # an interval is from 3 to 30 units of its last digit long


def _on_scale(result: "Analysis") -> str:
    scale = make_scale(result.transform, result.cofactor)
    return f" on the {scale} scale" if scale else ""


def verdict(result: "Analysis") -> str:
    level = f"{_on_scale(result)} at the {100 * result.alpha:g}% level (n = {result.n:,})"
    if not result.tests:
        return f"Nothing to test (n = {result.n:,})."
    if result.n_modes == 1:
        return f"No evidence of more than one mode{level}. That does not rule out more."
    if result.tests[-1].p_value <= result.alpha:
        return f"Evidence of at least {result.n_modes} modes{level}."
    return f"Evidence of {result.n_modes} modes{level}. That does not rule out more."


def _last_digit(length: float) -> int:
    return math.floor(math.log10(length) - math.log10(_LEAST_UNITS))


def _rounded(value: float, length: float, way: str = ROUND_HALF_EVEN) -> str:
    """`value`, to the last digit that an interval of this `length` supports."""
    if not (0 < length < math.inf and math.isfinite(value)):
        return f"{value + 0.0:.15g}"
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
    # Where the interval has no end, the other side says how well the place is known.
    ends = [end if math.isfinite(end) else point.position for end in (point.low, point.high)]
    if not sample:
        return ends[1] - ends[0]
    low, high, at = sample.on_scale([*ends, place])
    if not math.isfinite(at):  # the far end of an open bin
        return ends[1] - ends[0]
    return min((high - low) * sample.stretch(at) or math.inf, ends[1] - ends[0])


def position(result: "Analysis", point: Peak | Cut) -> str:
    """The place of a mode or a cut. A mode that is a repeated value is given as recorded."""
    if (sample := result.recorded) and isinstance(point, Peak) and sample.repeats(point.position):
        return written(result, point.position, 0.0)
    return written(result, point.position, _length_at(result, point, point.position))


def _where(result: "Analysis", point: Peak | Cut) -> str:
    where = position(result, point)
    if point.low is not None and point.high is not None and point.low < point.high:
        low = written(result, point.low, _length_at(result, point, point.low), ROUND_FLOOR)
        high = written(result, point.high, _length_at(result, point, point.high), ROUND_CEILING)
        ends = f"{low} or more" if point.high == math.inf else f"{low} to {high}"
        ends = f"{high} or less" if point.low == -math.inf else ends
        where += " (or anywhere)" if high == "inf" and low == "-inf" else f" ({ends})"
    edge = point.edge if isinstance(point, Peak) else None
    return f"{where}, on or near the {edge} boundary" if edge else where


def _places(result: "Analysis") -> Iterator[str]:
    for i, mode in enumerate(result.modes):
        yield f"mode {i + 1} at {_where(result, mode)}, with {percent(mode.share, 1)} of the data"
        yield from (f"cut at {_where(result, cut)}" for cut in result.cuts[i : i + 1])
    yield from (f"perhaps a mode at {position(result, mode)}" for mode in result.unproved)
    if result.n_modes == 1:
        yield f"no cut, as only one mode is {'proved' if result.unproved else 'shown'}"
    if result.cuts or result.modes[0].low != result.modes[0].high:
        yield f"in brackets: {100 - 100 * result.alpha:.10g}% intervals, if the count is right"
    h_crit = with_unit(f"{result.h_crit:.4g}", None if result.transform else result.unit)
    yield f"critical bandwidth for one mode: {h_crit}{_on_scale(result)}"


def answer(result: "Analysis") -> str:
    lines = [verdict(result)]
    if extra := len(result.unproved):
        unproved = f"{extra} of them {'is' if extra == 1 else 'are'} not proved"
        lines.append(f"The best estimate is {result.likely_modes} modes, but {unproved}.")
    lines += ["", *(f"  {line}" for line in _places(result))]
    if result.tests:
        lines += ["", "Is there more than ...? A small p says yes."]
    for test in result.tests:
        said = "yes" if test.p_value <= result.alpha else "not shown"
        lines.append(f"  {counted(test.mod0, 'mode')}: {said}, p = {test.p_value:.2g}")
    if result.notes:
        lines += ["", "Notes"]
    for note in result.notes:
        lines.append(textwrap.fill(note, 88, initial_indent="  - ", subsequent_indent="    "))
    return "\n".join(lines)
