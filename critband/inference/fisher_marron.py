"""Fisher and Marron's (2001) test: how badly the estimate at the critical bandwidth fits."""

import numpy as np

from .._data.checks import Array
from .._data.points import Points, Sorted, weighted
from .._density import solver
from ..kernels.cramer import FINE, cramer_von_mises, cramer_von_mises_rows
from ..kernels.restricted import Rule
from . import draws
from .engine import Plan
from .preparation import centred
from .results import ModeTestResult

# multimode adds this to the sum of squares, where the textbook adds 1 / (12 n). It keeps the
# statistic comparable with R's, and cannot change a p-value.
_CONSTANT = 1 / 12


def _within_repeats(x: Points) -> float:
    """What the points at one value add to the sum of squares, by not all having its middle rank."""
    values = np.unique(x.places)
    shares = (x.searchsorted(values, "right") - x.searchsorted(values)) / x.size
    return float(np.sum(x.size * shares**3 - shares / x.size) / 12)


def _counted_null(x: Points, h: float, rule: Rule, plan: Plan, seen: float) -> tuple[float, Array]:
    """The p-value and the null. A count on the lattice stands for points that do not repeat."""
    places, chances = draws.smoothed_lattice(x, h)

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        counts = draws.multinomial(x.size, chances, rng, rows)
        solved = solver.solve_tables(places, counts, rule)
        pairs = zip(solver.tables(places, counts), solved, strict=True)
        squares = [cramer_von_mises(*table, h, FINE) if h > 0 else h for table, h in pairs]
        return _CONSTANT + np.array(squares)

    return plan.test(chunk, places.size, seen)


def fisher_marron(x: Sorted, plan: Plan, *, rule: Rule) -> ModeTestResult:
    """The Cramér-von Mises distance of the sorted `x`, against that of smoothed resamples."""
    solution = solver.solve_sorted(x, rule)
    solver.report(solution, x.size)
    h = solution.h
    if h == 0:
        raise ValueError(f"x never has more than mod0={rule.mod0} modes, so FM has no fit to test")
    squares = cramer_von_mises(*weighted(x), h, FINE)
    about_median, median = centred(x)
    draw, moved = draws.smoothed(about_median, h), solver.moved(rule, median)

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        samples = draws.sorted_rows(draw, rng, rows, x.size)
        bandwidths = solver.solve_rows(samples, moved, 0.8 * h)
        distances = cramer_von_mises_rows(samples, bandwidths)
        return np.where(bandwidths == 0, 0.0, distances) + _CONSTANT  # at h = 0 the fit is perfect

    if isinstance(about_median, Points):
        squares += _within_repeats(about_median)
        p_value, null = _counted_null(about_median, h, moved, plan, squares + _CONSTANT)
    else:
        p_value, null = plan.test(chunk, x.size, squares + _CONSTANT)
    return ModeTestResult(
        method="Fisher-Marron",
        mod0=rule.mod0,
        statistic=squares + _CONSTANT,
        p_value=p_value,
        n_resamples=null.size,
        h_crit=h,
        null_distribution=null,
    )
