"""Gaussian mixture model selection, beside critband's answer."""

import math

import numpy as np
from sklearn.mixture import GaussianMixture

from workflow.harness.common.jobs import Json
from workflow.harness.common.units import power_of_two
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.mixtures import draw
from workflow.harness.solving.mixture_fit import fits
from workflow.harness.solving.solvers import (
    PAPER_PROMINENCE,
    h_crit,
    noting_warnings,
    silverman_modes,
)

PAPER_SEED = 42
MOST_COMPONENTS = 20
# A criterion can pause on its way down, so it has stopped only after so many steps with no gain.
PATIENCE = 2


def select_components(x: np.ndarray, seed: int, least: int = 1) -> Json:
    """Add components until BIC and AIC stop improving, and past `least`.

    `capped` names the criteria that had not stopped at the most components allowed.
    """
    z = _standardized(x)
    # Each component has three parameters.
    cap = max(2, min(MOST_COMPONENTS, x.size // 3, np.unique(x).size))
    scores: dict[str, list[float]] = {"bic": [], "aic": []}
    converged = True
    for k, fit in enumerate(fits(z, seed), 1):
        converged &= fit.converged
        for name, price in (("bic", math.log(x.size)), ("aic", 2)):
            scores[name].append(price * (3 * k - 1) - 2 * fit.log_likelihood)
        going = [name for name, found in scores.items() if np.argmin(found) + PATIENCE >= k]
        if k == cap or (not going and k > least):
            break
    return _choice(**scores) | {"capped": going, "converged": converged}


def paper_components(x: np.ndarray) -> Json:
    """Choose as the paper does: among 1, 2 and 3 components, by scikit-learn's defaults."""
    z = _standardized(x)[:, None]
    found = [GaussianMixture(k, random_state=PAPER_SEED).fit(z) for k in (1, 2, 3)]
    return _choice([float(fit.bic(z)) for fit in found], [float(fit.aic(z)) for fit in found])


def _standardized(x: np.ndarray) -> np.ndarray:
    x = x / power_of_two(np.abs(x).max())
    return (x - x.mean()) / x.std()


def _choice(bic: list[float], aic: list[float]) -> Json:
    """`delta_bic` is the winner's lead over the runner-up."""
    best, second = sorted(bic)[:2]
    return {
        "bic_k": bic.index(best) + 1,
        "aic_k": int(np.argmin(aic)) + 1,
        "delta_bic": second - best,
    }


def compare(case: Case, x: np.ndarray, seed: int, likely_modes: int = 1) -> Json:
    """Describe the case's sample and, where the paper has a row, the sample that it drew."""
    result: Json = {"legacy": {}}
    with noting_warnings(result):
        result["sample"] = _modes(x, 0) | select_components(x, seed, likely_modes)
        if case.from_the_paper and "gmm" in case.published and case.components:
            legacy = draw(case.components, case.n, np.random.RandomState(PAPER_SEED))
            result["legacy"] = _modes(legacy, PAPER_PROMINENCE) | paper_components(legacy)
    return result


def _modes(x: np.ndarray, prominence: float) -> Json:
    return {"h_crit": h_crit(x, prominence=prominence), "n_modes": silverman_modes(x, prominence)}
