"""Count how often `analyze` and `screen` are wrong, on named and on random shapes."""

import logging
import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.studies.calibration import draw_sample
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.sampling import run_parts, stream

TALLIES = ("samples", "too_many", "exact", "above_one", "likely_exact", "noted")
STEPS = (0.01, 0.7)  # of the interquartile range: the finest and the coarsest random rounding


def draw(shape: Json, n: int, rounding: str, rng: np.random.Generator) -> np.ndarray:
    if "components" in shape:
        x = draw_sample(shape, n, rng)
    else:
        x = random_shape(shape["modes"], rng).quantile(rng.random(n))
    if rounding == "random":
        step = np.ptp(np.quantile(x, [0.25, 0.75])) * math.exp(rng.uniform(*np.log(STEPS)))
        x = step * np.round(x / step + rng.random())
    return x


def _analyzed(part: Json, shape: Json, n: int, rng: np.random.Generator) -> Counter[str]:
    modes = shape["modes"]
    result = critband.analyze(
        draw(shape, n, part["rounding"], rng),
        alpha=part["alpha"],
        max_modes=max(10, modes + 1),
        n_resamples=part["resamples"],
        random_state=rng,
        workers=1,
        progress=False,
    )
    found = result.n_modes
    outcomes = (1, found > modes, found == modes, found > 1, result.likely_modes == modes)
    return Counter(dict(zip(TALLIES, map(int, (*outcomes, bool(result.notes))), strict=True)))


def _screened(part: Json, n: int, rng: np.random.Generator) -> tuple[int, int]:
    """The false and the true discoveries in one table of so many columns of each shape."""
    shapes = [shape for shape in part["shapes"].values() for _ in range(part["columns"])]
    table = np.column_stack([draw(shape, n, part["rounding"], rng) for shape in shapes])
    options: Json = {"random_state": rng, "workers": 1, "progress": False}
    found = critband.screen(table, alpha=part["alpha"], **options).q_value <= part["alpha"]
    null = np.array([shape["modes"] == 1 for shape in shapes])
    return int((found & null).sum()), int((found & ~null).sum())


def _cells(seed: int, name: str, part: Json, indices: range) -> Iterator[Json]:
    for n in part["sizes"]:
        if "columns" in part:
            tables = [_screened(part, n, stream(seed, name, n, i)) for i in indices]
            yield {"part": name, "n": n, "tables": tables} | dict.fromkeys(TALLIES, 0)
            continue
        for population, shape in part["shapes"].items():
            tally = Counter[str]()
            for i in indices:
                tally.update(_analyzed(part, shape, n, stream(seed, name, population, n, i)))
            cell = {"part": name, "population": population, "n": n, "tables": []}
            yield cell | {key: tally[key] for key in TALLIES}
        logging.info("Done: %s, n=%d", name, n)


def run_shard(study: Json, shard: int, shards: int) -> Json:
    return run_parts(_cells, study, shard, shards)
