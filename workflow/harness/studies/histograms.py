"""Count how often `analyze_histogram` finds too many modes, and how often the right number."""

import logging
from collections.abc import Iterator
from itertools import product

import numpy as np

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.density import density
from workflow.harness.studies.files import components
from workflow.harness.studies.random_bins import Law, draw_histogram
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.sampling import run_parts, stream

TALLIES = ("samples", "too_many", "exact")


def _found(part: Json, law: Law, cell: Json, modes: int, rng: np.random.Generator) -> int:
    counts, edges = draw_histogram(law, cell["n"], cell["bins"], cell["layout"], rng)
    options = {"alpha": part["alpha"], "n_resamples": part["resamples"], "random_state": rng}
    options["max_modes"] = max(10, modes + 1)
    return critband.analyze_histogram(counts, edges, workers=1, progress=False, **options).n_modes


def _cells(seed: int, name: str, part: Json, indices: range) -> Iterator[Json]:
    for population, shape in part["shapes"].items():
        modes = shape["modes"]
        law = Law.of(density(components(shape))) if "components" in shape else None
        for layout, bins, n in product(part["layouts"], part["bins"], part["sizes"]):
            cell = {"part": name, "population": population, "layout": layout, "bins": bins, "n": n}
            streams = (stream(seed, *cell.values(), i) for i in indices)
            found = [
                _found(part, law or Law.of(random_shape(modes, r)), cell, modes, r) for r in streams
            ]
            tallies = len(found), sum(count > modes for count in found), found.count(modes)
            yield cell | dict(zip(TALLIES, tallies, strict=True))
        logging.info("Done: %s, %s", name, population)


def run_shard(study: Json, shard: int, shards: int) -> Json:
    return run_parts(_cells, study, shard, shards)
