"""Count modes by testing at most 1, 2, ... of them, up to the first test that does not reject."""

import math
from typing import NamedTuple

from .._data import checks
from .._data.sample import Sample
from ..inference.engine import Plan, RandomState, generator, thread_count
from .estimate import NEARLY, is_likely, unproved_valleys
from .significance import Step, valley_tests


class Settings(NamedTuple):
    alpha: float
    max_modes: int
    plan: Plan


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


def count_modes(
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
