"""Count how often `analyze` and `screen` are wrong, on named and on random shapes."""

from collections.abc import Sequence

import numpy as np

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies.calibration import draw_sample
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.runner import Cell, Measure, resampling_seconds
from workflow.harness.studies.sampling import stream
from workflow.harness.studies.trials import STEPS, random_step


def draw(shape: Json, n: int, rounding: str, rng: np.random.Generator) -> np.ndarray:
    if "components" in shape:
        x = draw_sample(shape, n, rng)
    else:
        x = random_shape(shape["modes"], rng).quantile(rng.random(n))
    if rounding == "random":
        step = random_step(x, STEPS, rng)
        x = step * np.round(x / step + rng.random())
    return x


def _analyzed(given: Json, n: int, rng: np.random.Generator) -> Json:
    (shape,) = given["shapes"]
    result = critband.analyze(
        draw(shape, n, given["rounding"], rng),
        alpha=given["alpha"],
        max_modes=max(10, shape["modes"] + 1),
        n_resamples=given["resamples"],
        random_state=rng,
        workers=1,
        progress=False,
    )
    return {"count": result.n_modes, "likely": result.likely_modes, "noted": bool(result.notes)}


def _screened(given: Json, n: int, rng: np.random.Generator) -> Json:
    """The false and the true discoveries in one table, with a column for each of the shapes."""
    table = np.column_stack([draw(shape, n, given["rounding"], rng) for shape in given["shapes"]])
    options: Json = {"random_state": rng, "workers": 1, "progress": False}
    found = critband.screen(table, alpha=given["alpha"], **options).q_value <= given["alpha"]
    null = np.array([shape["modes"] == 1 for shape in given["shapes"]])
    return {"false": int((found & null).sum()), "true": int((found & ~null).sum())}


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    found = []
    for name, part in study["parts"].items():
        given = {"seed": study["seed"]} | {k: part[k] for k in ("alpha", "resamples", "rounding")}
        kinds = [({"population": key}, [shape]) for key, shape in part["shapes"].items()]
        if columns := part.get("columns"):
            kinds = [({}, [shape for shape in part["shapes"].values() for _ in range(columns)])]
        found += [
            Cell(
                {"method": "screen" if columns else "analyze", "part": name, **labels, "n": n},
                part["samples"],
                given | {"shapes": shapes},
                resampling_seconds(part["resamples"], len(shapes) * min(n, 2000)),
            )
            for n in part["sizes"]
            for labels, shapes in kinds
        ]
    return found


def measurer(cell: Cell) -> Measure:
    (method, *key), given = cell.labels.values(), cell.given
    measure = _screened if method == "screen" else _analyzed
    return lambda index: measure(given, cell.labels["n"], stream(given["seed"], *key, index))
