"""Gaussian mixture model selection, beside critband's answer."""

import numpy as np
from sklearn.mixture import GaussianMixture

from workflow.harness.common.jobs import Json
from workflow.harness.common.units import power_of_two
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.mixtures import draw
from workflow.harness.solving.solvers import (
    PAPER_PROMINENCE,
    h_crit,
    noting_warnings,
    silverman_modes,
)

PAPER_SEED = 42


def select_components(x: np.ndarray, seed: int, starts: int) -> Json:
    """Choose among 1, 2 and 3 components. `delta_bic` is the winner's lead over the runner-up."""
    x = x / power_of_two(np.abs(x).max())
    # scikit-learn's variance floor is absolute; standardising frees the choice from the units.
    z = ((x - x.mean()) / x.std())[:, None]
    fits = [GaussianMixture(k, n_init=starts, random_state=seed).fit(z) for k in (1, 2, 3)]
    bic = [float(fit.bic(z)) for fit in fits]
    best, second = sorted(bic)[:2]
    return {
        "bic_k": bic.index(best) + 1,
        "aic_k": int(np.argmin([fit.aic(z) for fit in fits])) + 1,
        "delta_bic": second - best,
    }


def compare(case: Case, x: np.ndarray, seed: int) -> Json:
    """Describe the case's sample and, where the paper has a row, the sample that it drew."""
    result: Json = {"legacy": {}}
    with noting_warnings(result):
        result["sample"] = _describe(x, seed, prominence=0, starts=5)
        if "gmm" in case.published and case.components:
            legacy = draw(case.components, case.n, np.random.RandomState(PAPER_SEED))
            result["legacy"] = _describe(legacy, PAPER_SEED, PAPER_PROMINENCE, starts=1)
    return result


def _describe(x: np.ndarray, seed: int, prominence: float, starts: int) -> Json:
    return {
        "h_crit": h_crit(x, prominence=prominence),
        "n_modes": silverman_modes(x, prominence),
        **select_components(x, seed, starts),
    }
