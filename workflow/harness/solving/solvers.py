"""Run critband's solvers on a case's samples."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

import critband
from critband.exceptions import CritbandWarning
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.samples import Samples
from workflow.harness.solving.population import population_h_crit

# The filter that the paper applies without stating it.
PAPER_PROMINENCE = 0.01


def h_crit(x: np.ndarray, **options: Any) -> float | None:
    """Return the critical bandwidth, or None where the solver does not vouch for it."""
    h, success = critband.critical_bandwidth(x, **options)[:2]
    return float(h) if success else None


def silverman_modes(x: np.ndarray, prominence: float = 0) -> int:
    return critband.find_modes(x, critband.silverman_bandwidth(x), prominence=prominence).n_modes


@contextmanager
def noting_warnings(result: Json) -> Iterator[None]:
    """List critband's warnings in ``result["warnings"]``, for a table's notes, and pass them on."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    ours = {w.category.__name__ for w in caught if issubclass(w.category, CritbandWarning)}
    result["warnings"] = sorted(ours)
    for w in caught:
        warnings.showwarning(w.message, w.category, w.filename, w.lineno)


def solve(x: np.ndarray) -> Json:
    """Return one sample's share of the validation table."""
    answers = [h_crit(x, method=method) for method in ("auto", "binary", "brent")]
    solved = [h for h in answers if h is not None]
    return {
        "h_crit": answers[0],
        "solver_disagreement": 1 - min(solved) / max(solved) if solved == answers else None,
        "n_modes": silverman_modes(x),
        "prominent_h_crit": h_crit(x, prominence=PAPER_PROMINENCE),
        "prominent_n_modes": silverman_modes(x, PAPER_PROMINENCE),
    }


def analysis(case: Case, x: np.ndarray) -> critband.Analysis:
    """Run `analyze` on a sample. Rounding shows in the values as recorded, not on their scale."""
    if case.data:
        options = case.data.scale | case.data.counting
        return critband.analyze(case.data.recorded, workers=1, progress=False, **options)
    return critband.analyze(x, workers=1, progress=False)


def solve_case(case: Case, samples: Samples) -> Json:
    result: Json = {"n": case.n, "population_h_crit": population_h_crit(case.components)}
    with noting_warnings(result):
        found = [analysis(case, x) for x in samples.values()]
        result["runs"] = [
            {"seed": seed, "analyze_modes": a.n_modes, "likely_modes": a.likely_modes, **solve(x)}
            for (seed, x), a in zip(samples.items(), found, strict=True)
        ]
        result["answer"] = str(found[0])
    return result
