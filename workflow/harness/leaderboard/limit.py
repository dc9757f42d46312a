"""The most power that a test can have on a two-mode density, if it keeps its level on any shape.

A valid test keeps its level on the two unimodal densities nearest to the population: the isotonic
regressions of the density about each of its peaks. So it keeps it too when one of the two is picked
at random for the whole sample. Against that simple null, nothing beats the test of Neyman and
Pearson, which knows the population. Its power, at the hardest odds between the two, is the limit.
"""

import logging
from collections.abc import Sequence

import numpy as np
from scipy.optimize import isotonic_regression

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.density import Density, density
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.studies.sampling import stream

DRAWS = 40_000  # the limit's standard error is then at most about 0.003
_STEPS = 1000  # of each component's quantiles
_LEAST_MASS = 1e-9  # of a step; in a lighter one the density would be round-off
_ODDS = np.linspace(0, 1, 21)
_VALUES_AT_ONCE = 2_000_000


def limits_wanted(study: Json) -> Json:
    """The part of the leaderboard that decides the limits."""
    shapes = {name: s for name, s in study["shapes"].items() if "components" in s}
    pairs = {name: s["components"] for name, s in shapes.items() if s["modes"] == 2}
    levels = {entrant["level"] or study["alpha"] for entrant in study["entrants"].values()}
    wanted = {"populations": pairs, "levels": sorted({study["alpha"], *levels})}
    return wanted | {key: study[key] for key in ("seed", "sizes")}


def power_limits(wanted: Json) -> Json:
    """The limits by population, size and level. One that has no density has none."""
    limits: Json = {}
    for name, mixture in wanted["populations"].items():
        try:
            law = density(build_components(mixture, name))
        except PipelineError as error:
            logging.info("No limit for %s: %s", name, error)
            continue
        limits[name] = {
            str(n): power_limit(law, n, wanted["levels"], stream(wanted["seed"], "limit", name, n))
            for n in wanted["sizes"]
        }
    return limits


def power_limit(
    law: Density, n: int, levels: Sequence[float], rng: np.random.Generator, draws: int = DRAWS
) -> dict[str, float]:
    masses, widths = _steps(law)
    heights = masses / widths
    nearest = [_unimodal_fit(heights, widths, peak) for peak in _peaks(heights)]
    first, second = np.exp(_sums(np.log(np.array(nearest) / heights), masses, n, draws, rng))
    mixed = [odds * first + (1 - odds) * second for odds in _ODDS]
    return {str(alpha): min(_power(ratios, alpha) for ratios in mixed) for alpha in levels}


def _steps(law: Density) -> tuple[np.ndarray, np.ndarray]:
    """The masses and widths of a fine histogram. An empty gap gets the least mass."""
    grid = law.grid(_STEPS)
    below = law.cdf(grid)
    masses, widths = np.diff(below), np.diff(grid)
    inside = (below[1:] > _LEAST_MASS) & (below[:-1] < 1 - _LEAST_MASS)
    # Two components' quantiles may all but coincide.
    sliver = (masses < _LEAST_MASS) & (widths < 1e-6 * np.median(widths))
    kept = inside & ~sliver
    return np.maximum(masses[kept], 1e-300), widths[kept]


def _peaks(heights: np.ndarray) -> tuple[int, int]:
    """The highest step on each side of the deepest valley."""
    brim = np.minimum(np.maximum.accumulate(heights), np.maximum.accumulate(heights[::-1])[::-1])
    valley = int(np.argmax(brim - heights))
    return int(heights[: valley + 1].argmax()), valley + int(heights[valley:].argmax())


def _unimodal_fit(heights: np.ndarray, widths: np.ndarray, peak: int) -> np.ndarray:
    rising = isotonic_regression(heights[: peak + 1], weights=widths[: peak + 1]).x
    after = slice(peak + 1, None)
    if not heights[after].size:
        return rising
    falling = isotonic_regression(heights[after], weights=widths[after], increasing=False).x
    return np.concatenate([rising, falling])


def _sums(
    terms: np.ndarray, masses: np.ndarray, n: int, draws: int, rng: np.random.Generator
) -> np.ndarray:
    """Each row of `terms`, summed over the steps of the n values of each of many samples."""
    shares, sums = masses / masses.sum(), []
    rows = max(1, _VALUES_AT_ONCE // min(n, masses.size))
    for size in np.diff([*range(0, draws, rows), draws]):
        if n < masses.size:
            sums.append(terms[:, rng.choice(masses.size, (size, n), p=shares)].sum(axis=2))
        else:
            sums.append(terms @ rng.multinomial(n, shares, size).T)
    return np.hstack(sums)


def _power(ratios: np.ndarray, alpha: float) -> float:
    """The power of rejecting at the smallest `ratios` of the null's likelihood to the population's.

    They are drawn from the population, so their sum over the rejected samples estimates the level.
    """
    return float(np.mean(np.cumsum(np.sort(ratios)) <= alpha * ratios.size))
