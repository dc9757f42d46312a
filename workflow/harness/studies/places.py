"""Count how often the intervals of `analyze` hold the population's modes and antimodes."""

from collections.abc import Callable, Sequence

import numpy as np

import critband
from critband._data.checks import Array
from critband._data.scales import make_scale
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.density import density
from workflow.harness.studies.random_mixtures import random_mixture
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.runner import Cell, Measure, resampling_seconds
from workflow.harness.studies.sampling import components, draw_iid, stream
from workflow.harness.studies.turning_points import Span, turning_points, turns

Sampler = Callable[[int, np.random.Generator], tuple[Array, list[Span]]]


def _sampler(shape: Json) -> Sampler:
    """Return what draws a sample of the `shape`, and gives the turning points of its density."""

    def smooth(n: int, rng: np.random.Generator) -> tuple[Array, list[Span]]:
        groups = random_mixture(shape["modes"], rng)
        return groups.draw(n, rng), groups.turning_points()

    def steps(n: int, rng: np.random.Generator) -> tuple[Array, list[Span]]:
        law = random_shape(shape["modes"], rng)
        return law.quantile(rng.random(n)), turns(law.edges, law.masses / np.diff(law.edges))

    if "random" in shape:
        return smooth if shape["random"] == "random_mixtures" else steps
    parts = components(shape)
    truth = turning_points(density(parts), make_scale(shape["transform"], None))
    return lambda n, rng: (draw_iid(parts, n, rng), truth)


def _measured(given: Json, x: Array, truth: list[Span], rng: np.random.Generator) -> list[Json]:
    """Return an entry for each mode and cut in order, or none if the count is wrong."""
    result = critband.analyze(
        x,
        transform=given.get("transform"),
        alpha=given["alpha"],
        max_modes=max(10, given["modes"] + 1),
        n_resamples=given["resamples"],
        random_state=rng,
        workers=1,
        progress=False,
    )
    if 2 * result.n_modes - 1 != len(truth):
        return []
    points = [result.cuts[i // 2] if i % 2 else result.modes[i // 2] for i in range(len(truth))]
    ends = np.array([(point.position, point.low, point.high) for point in points]).tolist()
    return [
        {
            "held": low <= end and start <= high,
            "length": high - low,
            "error": max(start - at, at - end, 0),
        }
        for (at, low, high), (start, end) in zip(ends, truth, strict=True)
    ]


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    return [
        Cell(
            {"method": "analyze", "population": population, "n": n},
            study["samples"],
            shape | {key: study[key] for key in ("seed", "alpha", "resamples")},
            resampling_seconds(study["resamples"], min(n, 2000)),
        )
        for population, shape in study["shapes"].items()
        for n in study["sizes"]
    ]


def measurer(cell: Cell) -> Measure:
    (_, population, n), given, draw = cell.labels.values(), cell.given, _sampler(cell.given)

    def measure(index: int) -> Json:
        rng = stream(given["seed"], "places", population, n, index)
        return {"points": _measured(given, *draw(n, rng), rng)}

    return measure
