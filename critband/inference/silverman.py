"""Silverman's (1981) bootstrap test of at most `mod0` modes."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import checks, solver
from ..bandwidth import standard_deviation
from ..checks import Array, NanPolicy
from ..kernels.replicates import too_many_modes, too_many_restricted
from ..kernels.restricted import Rule
from . import draws
from .engine import RandomState, make_plan


@dataclass(frozen=True)
class SilvermanResult:
    """The outcome of Silverman's test. A small `p_value` speaks for more than `mod0` modes."""

    statistic: float
    p_value: float
    n_resamples: int
    method: str
    mod0: int
    h_crit: float


def silverman_test(
    x: ArrayLike,
    *,
    n_resamples: int = 999,
    mod0: int = 1,
    prominence: float = 0,
    rescale: bool = True,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = None,
    workers: int | None = None,
    progress: bool | None = None,
) -> SilvermanResult:
    """Test whether `x` has at most `mod0` modes, by its critical bandwidth.

    Examples
    --------
    >>> x = np.random.default_rng(0).normal([-2, 2], 0.5, (50, 2)).ravel()
    >>> silverman_test(x, random_state=0).p_value
    0.001
    """
    values = checks.sorted_sample(x, nan_policy)
    rule = solver.make_rule(mod0, prominence, lowsup, uppsup)
    plan = make_plan(n_resamples, random_state, workers, progress)
    if values[0] == values[-1]:
        raise ValueError(
            f"x is constant (all {values.size} values equal {values[0]:g}): it has one mode, "
            "and no spread to test"
        )
    solution = solver.solve_sorted(values, rule)
    solver.report(solution, values.size)
    h, p_value = solution.h, 1.0
    if h > 0:
        centre = float(values[values.size // 2] + np.mean(values - values[values.size // 2]))
        centred = values - centre
        # Shrinking a resample to the data's variance is the same as stretching the ruler.
        stretch = math.hypot(1, h / standard_deviation(values)) if rescale else 1.0
        ruler = Rule(
            rule.mod0,
            rule.prominence,
            (rule.lowsup - centre) * stretch,
            (rule.uppsup - centre) * stretch,
        )

        def chunk(rng: np.random.Generator, rows: int) -> Array:
            samples = draws.smoothed(rng, rows, centred, h)
            if solver.is_restricted(rule):
                return too_many_restricted(samples, h * stretch, ruler)
            return too_many_modes(samples, h * stretch, rule.mod0)

        p_value, _ = plan.test(chunk, values.size, 1.0)
    return SilvermanResult(h, p_value, plan.n_resamples, "Silverman", rule.mod0, h)
