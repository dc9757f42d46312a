"""The cells of a study of method files, and the samples that all its methods share."""

import math
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.methods.trial import Trial
from workflow.harness.studies.random_curves import random_curve
from workflow.harness.studies.runner import Cell
from workflow.harness.studies.sampling import draw_iid, stream

RECORDINGS_FILE = Path(__file__).with_name("random_recordings.py")
STEPS = (0.01, 0.7)  # of the interquartile range: the finest and the coarsest random step
# In the name of every stream, so that the leaderboard's samples and recordings serve any design.
_STREAMS = "leaderboard"


def recordings() -> dict[str, Callable[..., np.ndarray]]:
    """Imported by name and late, because it loads the library, which a method may not need."""
    return import_module(f"{__package__}.{RECORDINGS_FILE.stem}").RECORDINGS


def cells(study: Json, cases: Sequence[Case] = ()) -> list[Cell]:
    """Levels, titles and true counts are no part of a cell, so editing them reruns nothing."""
    found = []
    for method, entrant in study["entrants"].items():
        timeout = entrant["timeout"] or study["timeout"]
        asked = {"timeout": timeout, "mod0": study.get("mod0") if entrant["tests"] else None}
        for population, shape in study["shapes"].items():
            wanted = shape.get("samples", study["samples"])
            given = {"seed": study["seed"], "step": study.get("step", STEPS)} | asked
            given |= {key: shape[key] for key in ("components", "random") if key in shape}
            found += [
                Cell(
                    {"method": method, "population": population, "n": n, "recorded_as": way},
                    min(wanted, entrant["samples"] or wanted),
                    given,
                    timeout / 10,
                )
                for n in study["sizes"]
                for way in study.get("recorded_as") or [shape.get("recorded_as", "exact")]
            ]
    return found


def drawer(cell: Cell) -> Callable[[int], Trial]:
    """Every way of recording starts from the same exact values."""
    given, population, n = cell.given, cell.labels["population"], cell.labels["n"]
    components = build_components(given.get("components", ()), population)

    def draw(index: int) -> Trial:
        rng = stream(given["seed"], _STREAMS, population, n, index)
        if components:
            x = draw_iid(components, n, rng)
        else:
            x = random_curve(given["random"], rng).quantile(rng.random(int(n)))
        seed = int(rng.integers(2**31))
        return Trial(recorded(x, cell.labels["recorded_as"], given["step"], rng), seed)

    return draw


def random_step(x: np.ndarray, steps: Sequence[float], rng: np.random.Generator) -> float:
    """So many interquartile ranges of `x`: between the `steps`, evenly on a log scale."""
    share = math.exp(rng.uniform(*np.log([min(steps), max(steps)])))
    return float(np.ptp(np.quantile(x, [0.25, 0.75])) * share)


def recorded(
    x: np.ndarray, way: str, steps: Sequence[float], rng: np.random.Generator
) -> np.ndarray:
    if way == "exact" or not (step := random_step(x, steps, rng)):  # most values are equal already
        return x
    ways = recordings()
    chosen = list(ways)[rng.integers(len(ways))] if way == "any" else way
    return np.asarray(ways[chosen](x, step, rng), dtype=float)
