"""Count the modes of random densities under random recordings, and of the values unrecorded."""

from collections.abc import Sequence
from itertools import product

import numpy as np

import critband
from critband._data.checks import Array
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies.random_mixtures import random_mixture
from workflow.harness.studies.random_recordings import RECORDINGS
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.runner import Cell, Measure, resampling_seconds
from workflow.harness.studies.sampling import stream

EXACT = "exact"
_NORMAL_SCORES = np.random.default_rng(0).standard_normal(4000)


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    return [
        Cell(
            {"method": "analyze", "question": question, "recorded_as": kind, "n": n},
            study["samples"],
            {key: study[key] for key in ("seed", "alpha", "resamples")}
            | {"steps": study[question]},
            resampling_seconds(study["resamples"], 2000),
        )
        for question, kind, n in product(("level", "power"), (EXACT, *RECORDINGS), study["sizes"])
    ]


def _drawn(question: str, index: int, n: int, rng: np.random.Generator) -> tuple[Array, int, float]:
    """The true values, their number of modes, and the standard deviation of the narrowest group."""
    if question == "level" and index % 3 == 0:
        shape = random_shape(1, rng)
        return (
            shape.quantile(rng.random(n)),
            1,
            np.ptp(shape.quantile(np.array([0.25, 0.75]))) / 1.35,
        )
    modes = index % 3 if question == "level" else 2
    groups = random_mixture(modes, rng)
    spread = groups.of_normals(_NORMAL_SCORES[:, None]).std(axis=0).min()
    return groups.draw(n, rng), modes, float(spread)


def measurer(cell: Cell) -> Measure:
    (_, question, kind, n), given = cell.labels.values(), cell.given
    options: Json = {"alpha": given["alpha"], "n_resamples": given["resamples"], "workers": 1}

    def measure(index: int) -> Json:
        # Every kind of recording gets the same true values, so their rates differ by it alone.
        x, modes, spread = _drawn(question, index, n, stream(given["seed"], question, n, index))
        rng = stream(given["seed"], question, n, index, kind)
        step = spread * np.exp(rng.uniform(*np.log(given["steps"])))
        x = x if kind == EXACT else RECORDINGS[kind](x, step, rng)
        found = critband.analyze(
            x, max_modes=modes + 1, random_state=rng, progress=False, **options
        )
        return {"too_many": found.n_modes > modes, "found": found.n_modes >= modes}

    return measure
