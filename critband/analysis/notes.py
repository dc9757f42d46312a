"""What a reader should know beside the count: about the data, and about the tests."""

from collections.abc import Iterator, Sequence

import numpy as np

from .. import solver
from ..checks import Array
from ..inference.combined import EXCESS_SHARE, CombinedTest
from ..inference.dip import DipResult
from ..kernels.search import FOUND
from ..ties import Ties, caveat
from ..wording import counted, place

SMALL_SAMPLE = 50


def decided_by_far_points(exact: solver.Solution, x: Array) -> bool:
    """Most samples' h_crit hangs on a tail point or two; this asks that they also lie far out."""
    quartiles = x[3 * x.size // 4] - x[x.size // 4]
    return solver.decided_by_outliers(exact, x.size) and exact.h > 0.5 * quartiles


def about_data(x: Array, ties: Ties | None, exact: solver.Solution) -> Iterator[str]:
    n = x.size
    low, middle, high = np.quantile(x, [0.05, 0.5, 0.95])
    if low > 0 and high > 8 * low and high - middle > 4 * (middle - low):
        yield (
            "The data are positive and strongly skewed. The number of modes depends on the scale, "
            "so consider analyzing their logarithms too."
        )
    if n < SMALL_SAMPLE:
        yield f"Small sample: with {n} values, only very clear modes can be detected."
    if ties and (message := caveat(ties, "smooth")):
        yield f"Ties: {message}."
    if ties and ties.rounding and not ties.heaped:
        yield (
            f"Ties: the data are rounded to {ties.rounding}. Each value was blurred at random by "
            "about that much, since rounding alone can pass for modes."
        )
    elif ties and not ties.heaped and ties.resolution:
        yield "Ties: repeated values were blurred at random, as far as their neighbours."
    if exact.status != FOUND:
        yield "The critical bandwidth is a lower limit: the density is flat to within round-off."
    elif decided_by_far_points(exact, x):
        points = counted(max(round(exact.lightest), 1), "outlying point")
        yield (
            f"Outliers: the critical bandwidth is decided by {points}. The count of modes "
            "discounts so small a group."
        )
    elif solver.decided_by_outliers(exact, n):
        yield "As is common, a few points in a tail set the critical bandwidth, but not the count."


def _held_back(test: CombinedTest, alpha: float) -> bool:
    return test.p_value > alpha >= min(test.silverman.p_value, test.excess_mass.p_value)


def about_tests(tests: Sequence[CombinedTest], dip: DipResult, alpha: float) -> Iterator[str]:
    first, last = tests[0], tests[-1]
    if last.uniform_p_value is not None and (first.p_value > alpha / 5 or _held_back(last, alpha)):
        yield (
            "The density may be flat. A flat density has no well-placed mode and fools most tests, "
            "so extra modes were accepted only if they also stood out against a uniform one."
        )
    if first.p_value <= alpha < dip.p_value:
        yield (
            "The tests disagree: the dip test finds no second mode. It is calibrated on the least "
            "favourable unimodal shape, so it misses close or small modes that the others detect."
        )
    elif dip.p_value <= alpha < first.p_value:
        yield "The tests disagree: the dip test alone finds a second mode; treat it as borderline."

    for test in tests[-2:]:  # the two that settle the count
        by_width, by_mass = test.silverman.p_value <= alpha, test.excess_mass.p_value <= alpha
        about = f"The tests disagree about more than {counted(test.mod0, 'mode')}"
        if test.p_value <= alpha and not by_mass:
            yield (
                f"{about}: the extra mode is distinct (Silverman's test) but holds too little "
                "of the data for the excess mass test."
            )
        elif test.p_value <= alpha and not by_width:
            yield (
                f"{about}: the excess mass test finds one that Silverman's test smooths away, "
                "as happens when modes differ in width or are evenly spaced."
            )
        elif test.p_value > alpha and by_mass and test.uniform_p_value is None:
            yield (
                f"{about}: the excess mass test alone suggests one, short of the "
                f"p = {EXCESS_SHARE * alpha:g} that it needs on its own. More data would tell."
            )
    if last.p_value <= alpha:
        yield f"The count stopped at max_modes={last.mod0 + 1}; there may be more."
    for test in tests:
        if alpha / 1.5 < test.p_value < alpha * 1.5:
            yield (
                f"Borderline: p = {test.p_value:.2g} for more than {counted(test.mod0, 'mode')} "
                f"is close to {alpha:g}, and another seed could change the count."
            )


def about_group(group: Array, n_modes: int, p_value: float) -> str:
    low, high = (place(float(end), group[-1] - group[0]) for end in group[[0, -1]])
    return (
        f"Tested alone, the values from {low} to {high} have {n_modes} modes (p = {p_value:.2g}), "
        "which the count includes. Tests of the whole sample miss them beside wider groups."
    )
