"""Count how often `analyze_histogram` finds too many modes, and how often the right number."""

from collections.abc import Sequence
from itertools import product

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.density import density
from workflow.harness.studies.random_bins import Law, draw_histogram
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.runner import Cell, Measure, resampling_seconds
from workflow.harness.studies.sampling import components, stream


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    return [
        Cell(
            {"method": "analyze_histogram", "part": name, "population": population}
            | {"layout": layout, "bins": bins, "n": n},
            part["samples"],
            shape | {"seed": study["seed"], "alpha": part["alpha"], "resamples": part["resamples"]},
            resampling_seconds(part["resamples"], 100 + bins),
        )
        for name, part in study["parts"].items()
        for population, shape in part["shapes"].items()
        for layout, bins, n in product(part["layouts"], part["bins"], part["sizes"])
    ]


def measurer(cell: Cell) -> Measure:
    (_, *key), given = cell.labels.values(), cell.given
    *_, layout, bins, n = key
    fixed = Law.of(density(components(given))) if "components" in given else None
    options: Json = {"alpha": given["alpha"], "n_resamples": given["resamples"], "workers": 1}
    options |= {"max_modes": max(10, given["modes"] + 1), "progress": False}

    def measure(index: int) -> Json:
        rng = stream(given["seed"], *key, index)
        law = fixed or Law.of(random_shape(given["modes"], rng))
        binned = draw_histogram(law, n, bins, layout, rng)
        return {"count": critband.analyze_histogram(*binned, random_state=rng, **options).n_modes}

    return measure
