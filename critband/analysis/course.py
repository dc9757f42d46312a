"""From a `Sample` to its `Analysis`: test for at most 1, 2, ... modes, place them, add notes."""

import copy
import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .. import checks, solver
from ..checks import Array
from ..deferred import later
from ..inference.combined import combined_test, dip_for_comparison
from ..inference.engine import Plan, RandomState, generator, thread_count
from ..inference.valleys import Step, valley_tests
from ..points import Points, Sorted
from ..sample import Sample
from ..scales import Scale
from . import notes
from .estimate import NEARLY, is_likely, unproved_valleys
from .locate import locate
from .result import Analysis

_STAND_INS = 2**20  # for the points of a larger table, in `Analysis.sample`


class Settings(NamedTuple):
    alpha: float
    max_modes: int
    plan: Plan


class Logarithms(NamedTuple):
    """For skewed data: how to get them on the log scale, if at all, and whether zeros must go."""

    sample: Callable[[], Sample] | None
    has_zeros: bool = False


def make_settings(
    alpha: float,
    max_modes: int,
    n_resamples: int | None,
    random_state: RandomState,
    workers: int | None,
    progress: bool | None,
) -> Settings:
    alpha = checks.probability(alpha, "alpha")
    max_modes = checks.integer(max_modes, "max_modes", least=2)
    if n_resamples is None:
        n_resamples = max(999, math.ceil(20 / alpha) - 1)
    count = checks.integer(n_resamples, "n_resamples")
    if alpha * (count + 1) < 1:
        raise ValueError(f"{n_resamples} resamples can never reject at alpha={alpha:g}; use more")
    stop_after = max(20, math.ceil(2 * alpha * (count + 1)))
    plan = Plan(count, generator(random_state), thread_count(workers), progress, stop_after)
    return Settings(alpha, max_modes, plan)


def scale_fields(scale: Scale | None) -> dict[str, Any]:
    """What an `Analysis` records of the scale that was asked for."""
    if not scale:
        return {}
    return {
        "transform": scale.name,
        "cofactor": scale.cofactor if scale.name == "arcsinh" else None,
    }


def _count(
    sample: Sample, alpha: float, most: int, plan: Plan
) -> tuple[list[Step], tuple[int, ...], list[int]]:
    """The steps up to the first that does not reject; the valleys proved; and the unproved."""
    steps: list[Step] = []
    proved: tuple[int, ...] = ()
    lenient = proved
    for step in valley_tests(sample.cells, plan):
        if not steps or steps[-1].p_value <= alpha:
            steps.append(step)
            proved = step.seen.cells if step.p_value <= alpha else proved
        goes_on = step.p_value <= max(alpha, NEARLY)
        if goes_on or is_likely(sample.cells, step):
            lenient = step.seen.cells
        if not goes_on or step.mod0 + 1 == most:
            break
    return steps, proved, unproved_valleys(sample, proved, lenient)[: most - 1 - len(proved)]


def _with_log_count(
    before: list[str], after: list[str], found: int, logs: Logarithms, settings: Settings
) -> tuple[str, ...]:
    counts = None
    if logs.sample:
        _, proved, unproved = _count(logs.sample(), *settings)
        counts = len(proved) + 1, len(proved) + len(unproved) + 1
    return (*before, notes.about_logarithms(found, logs.has_zeros, counts), *after)


def written_out(x: Sorted, scale: Scale | None = None) -> Array:
    """`x` as an array in the data's units: evenly spaced quantiles, if it is too large."""
    if isinstance(x, Points):
        x = x.take(np.linspace(0, x.size - 1, min(x.size, _STAND_INS)))
    return scale.backward(x) if scale else x


def answer(
    sample: Sample,
    x: Sorted,
    settings: Settings,
    left_out: list[str],
    logs: Logarithms | None,
    if_several: Iterable[str] = (),
    **fields: Any,
) -> Analysis:
    """The analysis of the `sample`, whose critical bandwidth is that of `x`.

    The notes start with those on what was `left_out`, and have those `if_several` modes are found.
    `fields` go into the result as they are.
    """
    alpha, _, plan = settings
    # A copy of the stream leaves this count's draws alone, and gives what transform="log" does.
    again = replace(plan, rng=copy.deepcopy(plan.rng), progress=False) if logs else plan
    exact = solver.solve_sorted(x, solver.make_rule(1, 0.0, None, None))
    steps, proved, unproved = _count(sample, *settings)
    layout, tested = locate(sample, proved, unproved, alpha), sample.spread()
    said = [*notes.about_data(x, sample)]
    said += if_several if proved or unproved else notes.about_one_mode(tested, sample)
    said += notes.about_small_modes([mode.share for mode in layout.modes], sample.n)
    places, dropped = [mode.position for mode in layout.modes], bool(fields.get("zero_share"))
    doubts = notes.about_recording(sample, places, layout.troughs, dropped)
    said += (f"Ties: {doubt}." for doubt in doubts)
    said += notes.about_h_crit(exact, x, min(mode.share for mode in layout.modes))
    said += notes.about_tests(steps, alpha)
    noted, found = (*left_out, *said), len(layout.modes)
    if logs:
        noted = later(_with_log_count, left_out, said, found, logs, settings._replace(plan=again))
    return Analysis(
        n=sample.n + sum(sample.beyond or ()),
        n_modes=found,
        modes=layout.modes,
        troughs=layout.troughs,
        h_crit=exact.h,
        bandwidth=layout.bandwidth,
        alpha=alpha,
        tests=tuple(combined_test(tested, sample.cells, step, plan) for step in steps),
        dip=dip_for_comparison(tested, plan),
        notes=noted,
        sample=later(written_out, tested, sample.scale),
        likely_modes=found + len(layout.unproved),
        unproved=layout.unproved,
        density=layout.density,
        recorded=sample,
        cuts=layout.cuts,
        **fields,
    )
