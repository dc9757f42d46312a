"""Count the modes of one sample: test for at most 1, 2, ... until the test no longer rejects."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .. import checks, solver
from ..bandwidth import silverman_bandwidth
from ..checks import Array, NanPolicy
from ..components import SPLIT_AT
from ..inference.combined import CombinedTest, combined_test
from ..inference.dip import hartigan
from ..inference.engine import RandomState
from ..inference.preparation import make_plan
from ..modes import modes_of_sorted
from ..ties import find_ties, spread
from ..wording import counted
from . import notes
from .result import Analysis, Peak

Located = tuple[tuple[Peak, ...], tuple[float, ...], float]  # modes, troughs, bandwidth


def _peaks(x: Array, n_modes: int, h: float) -> Located:
    """The `n_modes` weightiest modes at `h`, or at the first bandwidth below it with so many."""
    found, _ = modes_of_sorted(x, h)
    while found.n_modes < n_modes and h > 1e-280:
        h *= SPLIT_AT
        found, _ = modes_of_sorted(x, h)
    masses = [mode.prominence * mode.width for mode in found.modes]
    kept = sorted(np.argsort(masses)[-n_modes:])
    troughs = tuple(
        min(found.antimodes[a:b], key=lambda point: point.height).position
        for a, b in pairwise(kept)
    )
    shares = np.diff(np.searchsorted(x, troughs), prepend=0, append=x.size) / x.size
    peaks = tuple(
        Peak(found.modes[i].position, found.modes[i].height, share)
        for i, share in zip(kept, shares.tolist(), strict=True)
    )
    return peaks, troughs, h


def _locate(x: Array, n_modes: int, tests: Sequence[CombinedTest]) -> Located:
    """Place the modes at a bandwidth where just so many are prominent.

    The rule of thumb for the whole sample oversmooths separate groups and draws their modes
    together, so it only finds the groups. Their own rules of thumb then place the modes, widened
    because a peak's position needs more smoothing than its height does.
    """
    thresholds = {test.mod0: test.silverman.statistic for test in tests}
    least = thresholds.get(n_modes, 0.0)
    h = min(silverman_bandwidth(x), SPLIT_AT * thresholds.get(n_modes - 1, 0.0) or math.inf)
    located = _, troughs, h = _peaks(x, n_modes, max(h, least))
    groups = [g for g in np.split(x, np.searchsorted(x, troughs)) if g.size and g[0] < g[-1]]
    if not troughs or not groups:
        return located
    within = np.average([silverman_bandwidth(g) for g in groups], weights=[g.size for g in groups])
    finer = _peaks(x, n_modes, min(h, max(1.75 * float(within), least)))
    # Keep the first answer if finer smoothing picks other modes than it did.
    places = np.searchsorted(troughs, [peak.position for peak in finer[0]])
    return finer if np.array_equal(places, range(n_modes)) else located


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
    flat density. Rounded data are first spread over their recording step. Whatever would be a
    warning elsewhere is a note in the result. Time grows in proportion to n.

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
    >>> x = np.random.default_rng(0).normal([-2, 2], 0.5, (100, 2)).ravel()
    >>> analyze(x).verdict
    'Evidence of 2 modes, and none of more, at the 5% level (n = 200).'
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

    if values[0] == values[-1]:
        said.append("All values are equal: one mode, and no spread to test.")
        peak = Peak(float(values[0]), 0.0, 1.0)
        return Analysis(n, 1, (peak,), (), 0.0, 0.0, alpha, (), None, tuple(said), values)

    exact = solver.solve_sorted(values, solver.make_rule(1, 0.0, None, None))
    if ties := find_ties(values):
        values = spread(values, ties, plan.rng)
    tests = [combined_test(values, 1, plan)]
    while tests[-1].p_value <= alpha and len(tests) + 1 < max_modes:
        tests.append(combined_test(values, len(tests) + 1, plan))
    n_modes = len(tests) + (tests[-1].p_value <= alpha)
    dip = hartigan(values, plan)
    peaks, troughs, h = _locate(values, n_modes, tests)
    said += [*notes.about_data(values, ties, exact), *notes.about_tests(tests, dip, alpha)]
    return Analysis(
        n, n_modes, peaks, troughs, exact.h, h, alpha, tuple(tests), dip, tuple(said), values
    )
