"""Count the modes of one sample: test for at most 1, 2, ... until the test no longer rejects."""

import copy
import math
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from .. import checks, solver
from ..checks import Array, NanPolicy
from ..deferred import later
from ..inference.combined import combined_test, dip_for_comparison
from ..inference.engine import Plan, RandomState
from ..inference.preparation import make_plan
from ..inference.valleys import Step, valley_tests
from ..sample import Sample
from ..scales import LOG, Transform, make_scale
from ..wording import counted, percent
from . import notes
from .estimate import NEARLY, is_likely, unproved_valleys
from .locate import locate
from .places import Peak
from .result import Analysis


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
    said: list[str], at: int, found: int, x: Array, alpha: float, most: int, plan: Plan
) -> tuple[str, ...]:
    """The notes, with what `transform="log"` would find in the sorted, skewed `x` put in `at`."""
    counts = None
    if x[0] >= 0:
        _, proved, unproved = _count(Sample.of_sorted(x[x > 0], LOG), alpha, most, plan)
        counts = len(proved) + 1, len(proved) + len(unproved) + 1
    return (*said[:at], notes.about_logarithms(found, x[0], counts), *said[at:])


def analyze(
    x: ArrayLike,
    *,
    transform: Transform | None = None,
    cofactor: float | None = None,
    drop_zeros: bool = False,
    alpha: float = 0.05,
    max_modes: int = 10,
    n_resamples: int | None = None,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = 0,
    workers: int | None = None,
    progress: bool | None = None,
) -> Analysis:
    """How many modes do the data give evidence for?

    Tests at most 1, 2, ... modes and stops at the first that is not rejected. Each step asks
    whether one valley more is deeper than in resamples from the best fit without it. A best
    estimate, which needs less evidence, comes beside that count. Rounded values are spread over
    their steps. Whatever would be a warning elsewhere is a note in the result. The cost is a sort
    and a few passes over the data; that of the tests stops growing at a few thousand values.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    transform : {"log", "log1p", "sqrt", "logit", "arcsinh"}, optional
        Count the modes on this scale. Rounding is found first, and modes and cuts come back in
        the data's units.
    cofactor : float, optional
        For "arcsinh", which is then of ``x / cofactor``: linear below it and logarithmic above.
    drop_zeros : bool
        Leave out the values that are exactly 0, and report their share.
    alpha : float
        The level of each test: about the most often that too many modes are claimed.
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
    scale, present = make_scale(transform, cofactor), values.size
    if drop_zeros and not (values := values[values != 0]).size:
        raise ValueError(f"x is empty once its {counted(present, 'zero')} are left out")
    n, alpha = values.size, checks.probability(alpha, "alpha")
    max_modes = checks.integer(max_modes, "max_modes", least=2)
    if n_resamples is None:
        n_resamples = max(999, math.ceil(20 / alpha) - 1)
    plan = make_plan(n, n_resamples, random_state, workers, progress)
    if alpha * (plan.n_resamples + 1) < 1:
        raise ValueError(f"{n_resamples} resamples can never reject at alpha={alpha:g}; use more")
    plan = replace(plan, stop_after=max(20, math.ceil(2 * alpha * (plan.n_resamples + 1))))
    missing, zeros = given.size - present, present - n
    said = [f"Left out: {counted(missing, 'missing value')}."] if missing else []
    if zeros:
        said.append(f"Left out: {counted(zeros, 'zero')}, {percent(zeros / present, 1)} of all.")
    asked: dict[str, Any] = {
        "transform": transform,
        "cofactor": scale.cofactor if scale and transform == "arcsinh" else None,
        "zero_share": zeros / present if drop_zeros else None,
    }
    if scale:
        scale.check(values)
    scaled = scale.forward(values) if scale else values

    if checks.is_constant(values) or checks.is_constant(scaled):
        said.append("All values are equal: one mode, and no spread to test.")
        peak = Peak(float(values[0]), 0.0, 1.0, None, float(values[0]), float(values[0]))
        return Analysis(n, 1, (peak,), (), 0.0, 0.0, alpha, (), None, tuple(said), values, **asked)

    exact = solver.solve_sorted(scaled, solver.make_rule(1, 0.0, None, None))
    sample, left_out = Sample.of_sorted(values, scale), len(said)
    # A copy of the stream leaves this count's draws alone, and gives what transform="log" does.
    skewed = not sample.scale and notes.is_skewed(values)
    again = replace(plan, rng=copy.deepcopy(plan.rng), progress=False) if skewed else None
    steps, proved, unproved = _count(sample, alpha, max_modes, plan)
    layout, tested = locate(sample, proved, unproved, alpha), sample.points()
    said += notes.about_data(scaled, sample)
    said += () if proved or unproved else notes.about_one_mode(tested)
    said += notes.about_h_crit(exact, scaled, min(mode.share for mode in layout.modes))
    said += notes.about_tests(steps, alpha)
    noted = tuple(said)
    if again:
        found = len(layout.modes)
        noted = later(_with_log_count, said, left_out, found, values, alpha, max_modes, again)
    return Analysis(
        n=n,
        n_modes=len(layout.modes),
        modes=layout.modes,
        troughs=layout.troughs,
        h_crit=exact.h,
        bandwidth=layout.bandwidth,
        alpha=alpha,
        tests=tuple(combined_test(tested, sample.cells, step, plan) for step in steps),
        dip=dip_for_comparison(tested, plan),
        notes=noted,
        sample=sample.scale.backward(tested) if sample.scale else tested,
        likely_modes=len(layout.modes) + len(layout.unproved),
        unproved=layout.unproved,
        density=layout.density,
        recorded=sample,
        cuts=layout.cuts,
        **asked,
    )
