"""Analyse the worked examples, exactly and with the paper's prominence filter."""

import numpy as np

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.mixtures import draw
from workflow.harness.solving.solvers import PAPER_PROMINENCE, noting_warnings
from workflow.harness.studies.sampling import components

ALPHA = 0.05


def measure(x: np.ndarray, prominence: float, resamples: int, seed: int) -> Json:
    options: Json = {"prominence": prominence, "n_resamples": resamples, "random_state": seed}
    result: Json = {}
    with noting_warnings(result):
        interval = critband.bootstrap_critical_bandwidth(x, workers=1, **options)
        p_value = critband.silverman_test(x, workers=1, **options).p_value
        strength = critband.bimodality_strength(x, prominence=prominence)
        parts = critband.detect_components(x, prominence=prominence)
    values = {
        "h_crit": interval.h_crit,
        "ci_low": interval.ci_low,
        "ci_high": interval.ci_high,
        "silverman_p": p_value,
        "silverman_rejects": "yes" if p_value <= ALPHA else "no",
        "strength": strength.strength_score,
        "lower_mean": parts.component1.mean,
        "upper_mean": parts.component2.mean,
        "lower_weight": parts.component1.weight,
    }
    return result | {"values": values if interval.success else dict.fromkeys(values)}


def run_applications(study: Json) -> Json:
    rng = np.random.RandomState(study["seed"])
    results = {}
    for name, application in study["applications"].items():
        x = draw(components(application), application["n"], rng)
        x = np.maximum(x, application.get("floor", -np.inf))
        results[name] = {
            column: measure(x, prominence, study["resamples"], study["seed"])
            for column, prominence in (("exact", 0.0), ("prominent", PAPER_PROMINENCE))
        }
    return {"study": study, "results": results}
