"""Count the modes of one sample: test for at most 1, 2, ... until the test no longer rejects."""

import math
from dataclasses import replace

from numpy.typing import ArrayLike

from .. import checks, solver
from ..checks import Array, NanPolicy
from ..inference.combined import CombinedTest, combined_test
from ..inference.dip import hartigan
from ..inference.engine import Plan, RandomState
from ..inference.preparation import make_plan
from ..ties import find_ties, spread
from ..wording import counted
from . import notes
from .locate import Layout, groups, locate, peaks
from .result import Analysis, Peak

LEAST_GROUP = 30


def _count(x: Array, alpha: float, most: int, plan: Plan) -> tuple[list[CombinedTest], Layout]:
    tests = [combined_test(x, 1, plan)]
    while tests[-1].p_value <= alpha and len(tests) + 1 < most:
        tests.append(combined_test(x, len(tests) + 1, plan))
    return tests, locate(x, len(tests) + (tests[-1].p_value <= alpha), tests)


def _split_groups(
    x: Array, layout: Layout, alpha: float, most: int, plan: Plan, said: list[str]
) -> Layout:
    """Test each group alone, with half of `alpha` shared among them, and note any that splits.

    Beside a much wider group, two narrow ones hide from every test of the whole sample.
    """
    count = len(layout.positions)
    level = max(alpha / (2 * count), 1 / (plan.n_resamples + 1))
    brief = replace(plan, stop_after=max(20, math.ceil(2 * level * plan.n_resamples)))
    positions, troughs, h = [], list(layout.troughs), layout.bandwidth
    for position, group in zip(layout.positions, groups(x, layout), strict=True):
        found = [position]
        if 1 < count < most and group.size >= LEAST_GROUP and not checks.is_constant(group):
            tests, inner = _count(group, level, most - count + 1, brief)
            if inner.troughs:
                found, h = inner.positions, min(h, inner.bandwidth)
                troughs += inner.troughs
                count += len(inner.troughs)
                said.append(notes.about_group(group, len(found), tests[0].p_value))
        positions += found
    return Layout(positions, sorted(troughs), h)


def analyze(
    x: ArrayLike,
    *,
    alpha: float = 0.05,
    max_modes: int = 10,
    n_resamples: int | None = None,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = 0,
    workers: int | None = None,
    progress: bool | None = None,
) -> Analysis:
    """How many modes do the data give evidence for?

    Tests at most 1, 2, ... modes and stops at the first that is not rejected. Each step combines
    Silverman's test, with stray points discounted, and the excess mass test, and guards against a
    flat density. Each group found is then tested alone. Rounded data are first smoothed, as by
    ``ties="smooth"``. Whatever would be a warning elsewhere is a note in the result. Time grows in
    proportion to n.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    alpha : float
        The level of each test: about the most often that one mode too many is claimed.
    max_modes : int
        Stop counting here.
    n_resamples : int, optional
        The most resamples a test draws; by default 999, or more for a small `alpha`. A test stops
        early once its p-value is clearly above `alpha`.
    random_state : int or numpy.random.Generator, optional
        The default is a fixed seed, so the same data always give the same answer.
    nan_policy, workers, progress
        As in `silverman_test`.

    Returns
    -------
    Analysis
        Print it, or call ``.plot()`` or ``.to_dict()``.

    Examples
    --------
    >>> import numpy as np
    >>> x = np.random.default_rng(0).normal([-2, 2], 0.5, (100, 2)).ravel()
    >>> analyze(x).verdict
    'Evidence of 2 modes at the 5% level (n = 200). That does not rule out more.'
    """
    given = checks.float_array(x, "x")
    values = checks.sorted_sample(given, nan_policy)
    n, alpha = values.size, checks.probability(alpha, "alpha")
    max_modes = checks.integer(max_modes, "max_modes", least=2)
    if n_resamples is None:
        n_resamples = max(999, math.ceil(20 / alpha) - 1)
    plan = make_plan(n, n_resamples, random_state, workers, progress)
    if alpha * (plan.n_resamples + 1) < 1:
        raise ValueError(f"{n_resamples} resamples can never reject at alpha={alpha:g}; use more")
    plan = replace(plan, stop_after=max(20, math.ceil(2 * alpha * (plan.n_resamples + 1))))
    said = [f"Left out: {counted(given.size - n, 'missing value')}."] if given.size > n else []

    if checks.is_constant(values):
        said.append("All values are equal: one mode, and no spread to test.")
        peak = Peak(float(values[0]), 0.0, 1.0)
        return Analysis(n, 1, (peak,), (), 0.0, 0.0, alpha, (), None, tuple(said), values)

    exact = solver.solve_sorted(values, solver.make_rule(1, 0.0, None, None))
    ties = find_ties(values)
    tested = spread(ties, plan.rng, "smooth") if ties else values
    tests, layout = _count(tested, alpha, max_modes, plan)
    dip = hartigan(tested, plan)
    said += [*notes.about_data(values, ties, exact), *notes.about_tests(tests, dip, alpha)]
    layout = _split_groups(tested, layout, alpha, max_modes, plan, said)
    return Analysis(
        n=n,
        n_modes=len(layout.positions),
        modes=peaks(tested, values, layout),
        troughs=tuple(layout.troughs),
        h_crit=exact.h,
        bandwidth=layout.bandwidth,
        alpha=alpha,
        tests=tuple(tests),
        dip=dip,
        notes=tuple(said),
        sample=tested,
    )
