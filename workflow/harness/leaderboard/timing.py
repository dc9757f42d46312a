"""Time a method on the first samples of every cell, while nothing else runs."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean, median

from workflow.harness.common.jobs import Json
from workflow.harness.common.machine import describe_machine
from workflow.harness.leaderboard.guard import Guard
from workflow.harness.leaderboard.methods import Method
from workflow.harness.leaderboard.recordings import Recording
from workflow.harness.leaderboard.run import timeout
from workflow.harness.leaderboard.samples import trials

TIMED_SAMPLES = 2  # of each population and size


def time_method(
    design: Json, method: Method, recording: Recording, shards: Sequence[Json], versions: Json
) -> Json:
    """Only samples that gave a count in the `shards` are timed, so none is waited for twice."""
    if recording.timing and any(shard["recorded"] for shard in shards):
        return recording.timing | {"recorded": True}
    answered = [
        trial
        for shard in shards
        for cell in shard["cells"]
        for answer, trial in zip(
            cell["answers"],
            trials(design, cell["population"], cell["n"], TIMED_SAMPLES),
            strict=False,
        )
        if isinstance(answer, int)
    ]
    seconds = defaultdict(list)
    if answered:
        with Guard(method, timeout(design, method)) as guard:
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
