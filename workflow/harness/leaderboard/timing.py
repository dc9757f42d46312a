"""Time a method on the first samples of every cell, while nothing else runs."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean, median

from workflow.harness.common.jobs import Json
from workflow.harness.common.machine import describe_machine
from workflow.harness.methods.files import Method
from workflow.harness.methods.guard import Guard
from workflow.harness.methods.recordings import Recording
from workflow.harness.studies.runner import Cell, gathered
from workflow.harness.studies.trials import drawer

TIMED_SAMPLES = 2  # of each population and size


def time_method(
    cells: Sequence[Cell], method: Method, recording: Recording, shards: Json, versions: Json
) -> Json:
    """Only samples that gave a count in the `shards` are timed, so none is waited for twice."""
    if recording.timing and any("recorded" in row for rows in shards.values() for row in rows):
        return recording.timing | {"recorded": True}
    answered = [
        drawer(cell)(row["sample"])
        for cell, found in zip(cells, gathered(cells, shards), strict=True)
        for row in found["rows"][:TIMED_SAMPLES]
        if "count" in row
    ]
    seconds = defaultdict(list)
    if answered:
        with Guard(method, cells[0].given["timeout"]) as guard:
            for trial in answered:
                if isinstance((outcome := guard.ask(trial)).answer, int):
                    seconds[trial.x.size].append(outcome.seconds)
    sizes = [
        {
            "n": n,
            "samples": len(laps),
            "median": median(laps),
            "mean": fmean(laps),
            "most": max(laps),
        }
        for n, laps in sorted(seconds.items())
    ]
    made_with = {"machine": describe_machine(), "versions": versions}
    return {"sizes": sizes, "recorded": False} | made_with
