"""Count how often each interval holds the population's critical bandwidth."""

import logging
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
from workflow.harness.studies.sampling import draw_iid, shard_indices, stream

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


def _cells(study: Json, case: Case, truth: float, sampling: str, indices: range) -> list[Json]:
    found = []
    for index in indices:
        rng = stream(study["seed"], case.name, sampling, index)
        x = _DRAWS[sampling](case.components, case.n, rng)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", critband.OutlierWarning)
            found.append(intervals(x, study["resamples"], study["level"], rng))
    logging.info("Done: %s, %s", case.name, sampling)
    cell = {"case": case.name, "population_h_crit": truth, "sampling": sampling}
    return [
        cell | {"interval": method, "ends": [ends[method] for ends in found if method in ends]}
        for method in INTERVALS
    ]


def run_shard(study: Json, cases: Sequence[Case], shard: int, shards: int) -> Json:
    indices = shard_indices(study["samples"], shard, shards)
    cells = []
    for case in cases:
        if case.components and (truth := population_h_crit(case.components)) is not None:
            for sampling in study["sampling"]:
                cells += _cells(study, case, truth, sampling, indices)
    return {"study": study, "cells": cells}
