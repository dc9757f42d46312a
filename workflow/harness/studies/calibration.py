"""Count how often each test rejects, on the same samples for all."""

import logging
import math
import warnings
from collections.abc import Sequence

import numpy as np

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.solving.solvers import PAPER_PROMINENCE
from workflow.harness.studies.runner import Cell, Measure, resampling_seconds
from workflow.harness.studies.sampling import components, draw_iid, stream


def draw_sample(population: Json, n: int, rng: np.random.Generator) -> np.ndarray:
    x = draw_iid(components(population), n, rng)
    if step := population.get("rounded_to"):
        x = step * np.round(x / step)
    if "outlier" in population:
        x[0] = population["outlier"]
    return x


def applies(test: str, population: Json) -> bool:
    if test in ("HY", "HH", "CH", "dip_ties_kept") and population["mod0"] > 1:
        return False
    needs = {"HY": "support", "dip_ties_kept": "rounded_to"}
    return test not in needs or needs[test] in population


def outcome(test: str, x: np.ndarray, given: Json, rng: np.random.Generator) -> Json:
    mod0, alpha = given["mod0"], given["alpha"]
    options: Json = {"n_resamples": given["resamples"], "random_state": rng, "workers": 1}
    if test == "analyze":
        # Counting further could not change the answer.
        count = critband.analyze(x, alpha=alpha, max_modes=mod0 + 1, **options).n_modes
        return {"count": count, "rejected": count > mod0}
    # After this many extreme resamples the p-value is above alpha, however the rest fall.
    options["stop_after"] = math.floor(alpha * (given["resamples"] + 1)) + 1
    null = {"mod0": mod0, "alpha": alpha}
    if test == "HY":
        options["lowsup"], options["uppsup"] = given["support"]
    if test == "dip_ties_kept":
        p = critband.dip_test(x, ties="keep", **options).p_value
    elif test == "SI_prominent":
        p = critband.silverman_test(x, prominence=PAPER_PROMINENCE, **null, **options).p_value
    else:
        p = critband.modetest(x, method=test, **null, **options).p_value
    return {"p_value": p, "rejected": bool(p <= alpha)}


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    settings = {key: study[key] for key in ("seed", "alpha", "resamples")}
    return [
        Cell(
            {"method": test, "population": name, "n": n},
            study["samples"],
            settings | {key: v for key, v in population.items() if key not in ("target", "sizes")},
            resampling_seconds(study["resamples"], n),
        )
        for name, population in study["populations"].items()
        for n in population["sizes"]
        for test in study["tests"]
        if applies(test, population)
    ]


def measurer(cell: Cell) -> Measure:
    (test, name, n), given = cell.labels.values(), cell.given

    def measure(index: int) -> Json:
        x = draw_sample(given, n, stream(given["seed"], name, n, index))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                found = outcome(test, x, given, stream(given["seed"], name, n, index, test))
            except ValueError as error:
                logging.warning("Refused sample %d of %s, n=%d: %s", index, name, n, error)
                return {"failure": "raised", "message": str(error), "refused": True}
        warned = any(issubclass(w.category, critband.CritbandWarning) for w in caught)
        return found | {"warned": warned}

    return measure
