"""Halve and double each tuned number of `analyze`, on the same varied samples."""

import hashlib
from collections.abc import Sequence
from functools import cache
from typing import Any
from unittest import mock

import numpy as np

import critband
from critband._data.checks import Array
from critband._valley import tuning
from critband.analysis.text import in_order
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies.random_mixtures import random_mixture
from workflow.harness.studies.random_recordings import RECORDINGS
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.runner import Cell, Measure
from workflow.harness.studies.sampling import stream
from workflow.harness.studies.turning_points import Span, turns

NUMBERS = {name: value for name, value in vars(tuning).items() if name.isupper()}
AS_SHIPPED = "as shipped"
_KINDS = ("exact", "recorded", "exact", "recorded", "capped", "copied", "clustered", "comb")


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    settings = [(AS_SHIPPED, 1.0)]
    settings += [(name, type(v)(v * factor)) for name, v in NUMBERS.items() for factor in (0.5, 2)]
    return [
        Cell(
            {"method": "analyze", "number": name, "value": value},
            study["samples"],
            {"seed": study["seed"]},
            1.0,
        )
        for name, value in settings
    ]


@cache
def _sample(seed: int, index: int) -> tuple[Array, Json, int, list[Span]]:
    """The values, their options, the true count, and the true turning points if they are exact."""
    rng, kind = stream(seed, "tuning", index), _KINDS[index % len(_KINDS)]
    n = int(rng.choice([200, 2000, 20_000] if kind == "recorded" else [100, 300, 1000]))
    if kind == "comb":
        modes = int(rng.integers(4, 7))
        return rng.normal(3.6 * rng.integers(modes, size=n)), {}, modes, []
    modes = int(rng.integers(1, 3))
    if rng.random() < 0.4:
        steps = random_shape(modes, rng)
        x, truth = (
            steps.quantile(rng.random(n)),
            turns(steps.edges, steps.masses / np.diff(steps.edges)),
        )
    else:
        x, truth = (groups := random_mixture(modes, rng)).draw(n, rng), groups.turning_points()
    step = np.ptp(np.quantile(x, [0.25, 0.75])) * rng.uniform(0.02, 0.2) / modes
    record = [*RECORDINGS.values()][rng.integers(len(RECORDINGS))]
    if kind == "recorded":
        return record(x, step, rng), {}, modes, []
    if kind == "capped":
        cap = max(np.quantile(x, 1 - rng.uniform(0.1, 1.5) / np.sqrt(n)), truth[-1][1] + step)
        kept, over = record(x, step / rng.choice([1, 10]), rng), x > cap
        return np.minimum(kept, kept[over].min(initial=np.inf)), {}, modes + int(over.any()), []
    if kind == "copied":
        n //= rng.choice([1, 10])
    rows = np.repeat(np.arange(n), rng.geometric(0.25, n))
    if kind == "copied":
        return np.round(x[rows] / step * rng.choice([3, 30, 1e9])), {}, modes, []
    if kind == "clustered":
        loose = (rng.random(n) < rng.random())[rows]
        return (
            np.where(loose, rng.choice(x, rows.size) + step * rng.random(rows.size) / 9, x[rows]),
            {"clusters": rows},
            modes,
            [],
        )
    return x, {}, modes, truth


def measurer(cell: Cell) -> Measure:
    name, value = cell.labels["number"], cell.labels["value"]

    def measure(index: int) -> Json:
        x, options, modes, truth = _sample(cell.given["seed"], index)
        with mock.patch.dict(vars(tuning), {} if name == AS_SHIPPED else {name: value}):
            result = critband.analyze(x, n_resamples=99, workers=1, progress=False, **options)
            printed = str(result)
            points: list[Any] = [point for _, point in in_order(result)]
        row: Json = {"too_many": result.n_modes > modes, "right": result.n_modes == modes}
        row |= {"likely_right": result.likely_modes == modes}
        row["printed"] = hashlib.sha256(printed.encode()).hexdigest()[:8]
        if len(points) == len(truth):
            held = [
                p.low <= end and start <= p.high
                for p, (start, end) in zip(points, truth, strict=True)
            ]
            row |= {"intervals": len(held), "held": int(sum(held))}
        return row

    return measure
