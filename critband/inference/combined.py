"""The test behind `analyze` and `screen`, made of three that fail in different places.

Silverman's test with a prominence filter is the most powerful of those that hold their level on
long tails, so it leads. The excess mass test sees what one bandwidth cannot, such as a narrow peak
on a broad one; it gets a fifth of the level, which the conservative first test leaves unspent.
Both reject far too often on a flat density. So when the data could be uniform, they must also
beat the uniform's own excess mass.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..checks import Array
from ..exceptions import quietly
from ..kernels.restricted import Rule
from .engine import Plan
from .excess import acr, excess_test
from .results import ModeTestResult
from .silverman import silverman

EXCESS_SHARE = 0.2
NULL_SIZE_CAP = 5000
_FLAT_BELOW = 3.88  # the Anderson-Darling statistic's 1% point


@dataclass(frozen=True)
class CombinedTest:
    """One step of `analyze`: a test of at most `mod0` modes, and the tests it is made of.

    `p_value` is the smaller of Silverman's and five times the excess mass test's. Where the data
    could be uniform it is raised to `uniform_p_value`, which is otherwise None.
    """

    mod0: int
    p_value: float
    silverman: ModeTestResult
    excess_mass: ModeTestResult
    uniform_p_value: float | None


def prominence_for(n: int) -> float:
    """The height of about four stray points; more above n = 400, as long tails grow clumps."""
    return min(max(4 / n, 0.2 / math.sqrt(n)), 0.25)


def could_be_uniform(x: Array) -> bool:
    """Whether the Anderson-Darling test lets the sorted `x` pass as uniform, strays aside."""
    if x.size >= 30:
        reach = 0.15 * (x[-3] - x[2])
        x = x[(x >= x[2] - reach) & (x <= x[-3] + reach)] if reach else x
    u = np.clip((x[1:-1] - x[0]) / (x[-1] - x[0]), 1e-12, 1 - 1e-12)
    terms = (2 * np.arange(u.size) + 1) * (np.log(u) + np.log1p(-u[::-1]))
    return bool(-u.size - terms.sum() / max(u.size, 1) < _FLAT_BELOW)


def combined_test(x: Array, mod0: int, plan: Plan, brief: bool = False) -> CombinedTest:
    """Test the sorted, spread `x`. If `brief`, spare resamples where they can hardly matter."""
    every_mode = Rule(mod0, 0.0, -math.inf, math.inf)
    prominent = every_mode._replace(prominence=prominence_for(x.size))
    with quietly():  # callers give notes instead
        first = silverman(x, plan, rule=prominent, rescale=True)
    first = replace(first, method=f"Silverman (prominence {prominent.prominence:.2g})")
    second_plan = plan
    if brief and first.p_value <= 1 / (plan.n_resamples + 1) / EXCESS_SHARE:
        second_plan = replace(plan, n_resamples=1)
    elif brief and plan.stop_after:  # only a very small p-value of this test can matter
        second_plan = replace(plan, stop_after=max(plan.stop_after // 3, 1))
    second = acr(x, second_plan, rule=every_mode, size_cap=NULL_SIZE_CAP)
    p_value = min(first.p_value, second.p_value / EXCESS_SHARE)
    uniform = None
    if could_be_uniform(x):
        size = min(x.size, NULL_SIZE_CAP)
        uniform = excess_test(x, mod0, lambda rng, shape: rng.random(shape), plan, size)[1]
        p_value = max(p_value, uniform)
    return CombinedTest(mod0, p_value, first, second, uniform)
