"""Count how often each interval holds the population's critical bandwidth."""

import math
import warnings
from collections.abc import Sequence
from functools import partial

import numpy as np

import critband
from critband._density import solver
from critband.inference.engine import Plan
from critband.inference.intervals import INTERVALS, acceleration, bootstrap_ends
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.mixtures import draw
from workflow.harness.solving.population import population_h_crit
from workflow.harness.studies.runner import Cell, Measure, resampling_seconds
from workflow.harness.studies.sampling import draw_iid, stream

_DRAWS = {"iid": draw_iid, "fixed": draw}


def intervals(
    x: np.ndarray, resamples: int, level: float, rng: np.random.Generator
) -> dict[str, tuple[float, float]]:
    """Return the ends of every interval that can be had. All but subsampling share replicates."""
    bootstrap = partial(
        critband.bootstrap_critical_bandwidth,
        x,
        n_resamples=resamples,
        confidence_level=level,
        random_state=rng,
        workers=1,
    )
    whole = bootstrap(ci_method="percentile")
    solved = whole.replicates[~np.isnan(whole.replicates)]
    if not whole.success or solved.size < 2:
        return {}
    solve = partial(solver.solve_rows, rule=solver.make_rule(1, 0.0, None, None))
    skew = acceleration(np.sort(x), solve, Plan(resamples, rng))
    ends = {
        method: bootstrap_ends(method, whole.h_crit, solved, level, skew)
        for method in INTERVALS
        if method != "subsampling"
    }
    halves = bootstrap(ci_method="subsampling")
    if math.isfinite(halves.ci_high):
        ends["subsampling"] = halves.ci_low, halves.ci_high
    return ends


def cells(study: Json, cases: Sequence[Case]) -> list[Cell]:
    settings = {key: study[key] for key in ("seed", "level", "resamples")}
    return [
        Cell(
            {"method": "bootstrap", "case": case.name, "sampling": sampling},
            study["samples"],
            settings | {"components": case.components, "n": case.n},
            resampling_seconds(study["resamples"], case.n),
        )
        for case in cases
        if case.components and population_h_crit(case.components) is not None
        for sampling in study["sampling"]
    ]


def measurer(cell: Cell) -> Measure:
    (_, case, sampling), given = cell.labels.values(), cell.given

    def measure(index: int) -> Json:
        rng = stream(given["seed"], case, sampling, index)
        x = _DRAWS[sampling](given["components"], given["n"], rng)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", critband.OutlierWarning)
            return {"ends": intervals(x, given["resamples"], given["level"], rng)}

    return measure
