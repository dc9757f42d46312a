"""Time pairs of calls on one sample."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from statistics import median

import numpy as np
from threadpoolctl import threadpool_limits

from critband.exceptions import CritbandWarning
from workflow.harness.common.jobs import Json
from workflow.harness.common.machine import describe_machine, package_versions
from workflow.harness.r import bridge
from workflow.harness.timing.clock import ONCE, median_seconds


@dataclass(frozen=True)
class Call:
    """A Python call, with its arguments bound."""

    label: str
    run: Callable[[], object]


@dataclass(frozen=True)
class RCall:
    """R code in the sample ``x``. `warm_up` is a cheaper call down the same path.

    A `slow` call is timed once, and none on a sample over `max_n`.
    """

    label: str
    code: str
    warm_up: str | None = None
    package: str = "multimode"
    slow: bool = False
    max_n: float = math.inf


@dataclass(frozen=True)
class Benchmark:
    """Two calls, and the least speed-up that the project promises, if any."""

    ours: Call
    peer: Call | RCall
    target: float | None = None
    pairing: str = "like for like"


def run_benchmarks(
    benchmarks: Sequence[Benchmark], x: np.ndarray, live: dict[str, str], timing: Json
) -> Json:
    """Time both sides of each benchmark on one thread. An R peer may be skipped, with a reason."""
    r_calls = {
        b.peer.label: (b.peer.code, b.peer.warm_up or b.peer.code, ONCE if b.peer.slow else timing)
        for b in benchmarks
        if isinstance(b.peer, RCall) and not _why_skipped(b.peer, len(x), live)
    }
    sides = (side for b in benchmarks for side in (b.ours, b.peer))
    turns: dict[Call, list[float]] = {side: [] for side in sides if isinstance(side, Call)}
    r_seconds: dict[str, float] = {}
    # A shared machine can halve its speed for a second or two, so a quick call is timed in turns,
    # with some of R's slow ones between.
    count = timing["repeats"]
    share = {"repeats": 1, "seconds": timing["seconds"] / count}
    for turn in range(count):
        r_seconds |= bridge.time_calls(x, dict(list(r_calls.items())[turn::count]))
        with undisturbed():
            for call, taken in turns.items():
                taken.append(median_seconds(call.run, share))

    def seconds(call: Call | RCall) -> float | None:
        return r_seconds.get(call.label) if isinstance(call, RCall) else median(turns[call])

    rows = [
        {
            "n": len(x),
            "function": b.ours.label,
            "seconds": seconds(b.ours),
            "peer": b.peer.label,
            "peer_seconds": seconds(b.peer),
            "pairing": b.pairing,
            "target": b.target,
            "peer_in_r": isinstance(b.peer, RCall),
            "skipped": _why_skipped(b.peer, len(x), live),
        }
        for b in benchmarks
    ]
    return {"rows": rows, **conditions(live, timing)}


def _why_skipped(peer: Call | RCall, n: int, live: dict[str, str]) -> str | None:
    if not isinstance(peer, RCall):
        return None
    if peer.package not in live:
        return (
            f"R's {peer.package} was not timed in this job. The table speed_against_r keeps the "
            "figures of the last run in which it was, with that run's machine and date."
        )
    if n > peer.max_n:
        return f"{peer.label} is too slow to time above n = {peer.max_n:,}."
    return None


@contextmanager
def undisturbed() -> Iterator[None]:
    """Hold BLAS to one thread, and keep a warning from being logged on every repeat."""
    with threadpool_limits(1), warnings.catch_warnings():
        warnings.simplefilter("ignore", CritbandWarning)
        yield


def conditions(live: dict[str, str], timing: Json, *peers: str) -> Json:
    """What is stored with every timing."""
    versions = package_versions("numpy", "scipy", "numba", "diptest", *peers)
    versions |= {f"R {package}": version for package, version in live.items()}
    date = f"{datetime.now(UTC):%Y-%m-%d}"
    return {"timing": timing, "machine": describe_machine(), "versions": versions, "date": date}
