"""A case's timings against R, stored beside it, since R takes half a minute over each case.

Both sides of each pair are kept: a speed-up means nothing across two machines.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json, read_json, write_json
from workflow.harness.r.recordings import sample_hash
from workflow.harness.timing.runner import Benchmark, RCall, run_benchmarks

FORMAT = 1
_CONDITIONS = ("timing", "machine", "versions", "date")


def time_case(
    benchmarks: Sequence[Benchmark],
    x: np.ndarray,
    live: dict[str, str],
    timing: Json,
    recording: Path | None,
) -> Json:
    """Time R only if the recording is not of this sample and these pairs."""
    stored = _matching(recording, benchmarks, x) if recording else None
    timed = {name: v for name, v in live.items() if not (stored and name == "multimode")}
    result = run_benchmarks(benchmarks, x, timed, timing) | {"sample_sha256": sample_hash(x)}
    return result | {"recorded": stored} if stored else result


def write_timings(path: Path, result: Json) -> None:
    kept = {key: result[key] for key in ("sample_sha256", *_CONDITIONS)}
    rows = [row for row in result["rows"] if row["peer_in_r"]]
    write_json(path, {"format": FORMAT, **kept, "rows": rows})


def _matching(path: Path, benchmarks: Sequence[Benchmark], x: np.ndarray) -> Json | None:
    if not path.exists():
        return None
    wanted = [
        (b.ours.label, b.peer.label, b.target) for b in benchmarks if isinstance(b.peer, RCall)
    ]
    try:
        stored = read_json(path)
        if stored["format"] != FORMAT:
            raise ValueError(f"format {stored['format']!r}, and this release reads {FORMAT}")
        pairs = [(row["function"], row["peer"], row["target"]) for row in stored["rows"]]
        if (stored["sample_sha256"], pairs) != (sample_hash(x), wanted):
            return None
        return {key: stored[key] for key in ("rows", *_CONDITIONS)} | {"r_source": "recorded"}
    except (ValueError, KeyError, TypeError) as error:
        raise PipelineError(
            f"{path}: damaged ({type(error).__name__}: {error}); restore it or record it again"
        ) from None
