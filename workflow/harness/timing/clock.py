"""The one stopwatch, used for critband, the Python peers and R alike."""

from collections.abc import Callable
from statistics import median
from time import perf_counter

from workflow.harness.common.jobs import Json

# For calls so slow that one is enough.
ONCE = {"repeats": 1, "seconds": 0}


def lap(call: Callable[[], object]) -> float:
    start = perf_counter()
    call()
    return perf_counter() - start


def median_seconds(
    call: Callable[[], object], timing: Json, warm_up: Callable[[], object] | None = None
) -> float:
    """Warm up, then repeat until both ``timing["repeats"]`` and ``timing["seconds"]`` are met."""
    (warm_up or call)()
    laps: list[float] = []
    deadline = perf_counter() + timing["seconds"]
    while len(laps) < timing["repeats"] or perf_counter() < deadline:
        laps.append(lap(call))
    return median(laps)
