"""What every test does before it starts: settle the resample count and treat the ties."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from .._data import checks
from .._data.checks import Default
from .._data.frequencies import WRITTEN_OUT
from .._data.points import Points, Sorted, mapped
from .._data.ties import caveat, find_ties, spread, spread_in_slots
from ..exceptions import LargeSampleWarning, TiesWarning, quietly, warn
from .engine import Plan, RandomState, generator, thread_count
from .results import ModeTestResult

Result = TypeVar("Result", bound=ModeTestResult)
LARGE_SAMPLE = 5000
DEFAULT_RESAMPLES = Default(999)


def resample_count(n_resamples: int, alias: int | None, alias_name: str) -> int:
    """The count, under whichever of its two names the caller gave it."""
    if alias is None:
        return n_resamples
    if not isinstance(n_resamples, Default) and n_resamples != alias:
        raise ValueError(f"{alias_name} is another name for n_resamples; give one of them")
    return checks.integer(alias, alias_name)


def make_plan(
    n: int,
    n_resamples: int,
    random_state: RandomState,
    workers: int | None,
    progress: bool | None,
    stop_after: int | None = None,
    name: str = "n_resamples",
) -> Plan:
    """A checked plan for resampling `n` values. The caller knows the count as `name`."""
    plan = Plan(
        checks.integer(n_resamples, name), generator(random_state), thread_count(workers), progress
    )
    if stop_after is not None:
        plan = replace(plan, stop_after=checks.integer(stop_after, "stop_after"))
    if isinstance(n_resamples, Default) and n > LARGE_SAMPLE:
        warn(
            f"the default of {n_resamples} resamples may be slow on {n:,} values; set {name} to "
            "choose the count and silence this",
            LargeSampleWarning,
        )
    return plan


def run_test(test: Callable[[Sorted, Plan], Result], x: Sorted, policy: str, plan: Plan) -> Result:
    """Run a test of the sorted `x` under the policy for ties, and warn if ties decide it.

    They do if it rejects, but not once they are smoothed away.
    """
    checks.one_of(policy, "ties", ("keep", "spread", "smooth"))
    ties = find_ties(x)
    if ties is None:
        return test(x, plan)
    if message := caveat(ties, policy):
        warn(message, TiesWarning)
    undo = spread_in_slots if isinstance(x, Points) else spread
    result = test(x if policy == "keep" else undo(ties, plan.rng, policy), plan)

    p_value, commonest = result.p_value, ties.counts.max()
    enough = 0.15 * math.sqrt(x.size) if policy == "keep" else 0.2 * x.size
    if message or policy == "smooth" or p_value > 0.1 or commonest < max(enough, 3):
        return result
    with quietly():
        brief = replace(plan, n_resamples=99, progress=False, stop_after=15)
        without = test(undo(ties, plan.rng, "smooth"), brief).p_value
    if without > max(2 * p_value, 0.05) or (policy == "keep" and p_value <= 0.05 < without):
        kind = f"rounding to {ties.rounding}" if ties.rounding else "repeated values"
        advice = "ties='spread' or " if policy == "keep" else ""
        warn(
            f"{kind} may decide this test: p is {p_value:.2g}, but about {without:.2g} with the "
            f"ties smoothed away. Pass {advice}ties='smooth'",
            TiesWarning,
        )
    return result


def written(x: Sorted) -> int:
    """How many values of `x` make it slow to resample: none of a table that is not written out."""
    return 0 if isinstance(x, Points) else x.size


def resample_size(x: Sorted) -> int:
    """How many points a resample has that must be written out: all, unless `x` is not."""
    return min(x.size, WRITTEN_OUT) if isinstance(x, Points) else x.size


def centred(x: Sorted) -> tuple[Sorted, float]:
    """The sorted `x` about its median, where added noise keeps its precision; and that median."""
    median = float(x[x.size // 2])
    return mapped(x, lambda places: places - median), median
