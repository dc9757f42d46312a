"""What the groups share: the conditions of a run, a measurement, and a row of the table."""

import tracemalloc
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Literal

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.r import bridge
from workflow.harness.timing.clock import ONCE, lap, median_seconds

NO_R = "skipped: multimode did not run live"
_TURNS = 3  # for each repeat


@dataclass(frozen=True)
class Cost:
    """What a call took. A side that was not measured has None."""

    label: str
    seconds: float | None = None
    peak_bytes: int | None = None


@dataclass(frozen=True)
class Target:
    relation: Literal["at least", "at most", "under"]
    bound: float


@dataclass(frozen=True)
class Bench:
    """The conditions of a run. A `scale` under 1 shrinks the large inputs, for a quick test."""

    timing: Json
    live: dict[str, str]
    seed: int
    scale: float = 1.0
    samples: Sequence[np.ndarray] = ()

    def size(self, full: int, least: int = 100) -> int:
        return max(round(full * self.scale), least)

    def cost(self, label: str, call: Callable[[], object]) -> Cost:
        """Time a call, then trace its memory."""
        return Cost(label, median_seconds(call, self.timing), peak_bytes(call))

    def times_by_turns(
        self, calls: Mapping[str, Callable[[], object]], turns: int = 1
    ) -> list[Cost]:
        """Time calls by turns, as the speed of a shared machine's cores drifts."""
        count = 1 + turns * self.timing["repeats"]
        _warm_up, *rounds = ([lap(call) for call in calls.values()] for _ in range(count))
        return list(map(Cost, calls, np.median(rounds, axis=0).tolist()))

    def costs_by_turns(self, calls: dict[str, Callable[[], object]]) -> list[Cost]:
        """Time threaded calls by turns, then trace their memory."""
        times = self.times_by_turns(calls, _TURNS)
        return [replace(cost, peak_bytes=peak_bytes(calls[cost.label])) for cost in times]

    def r_seconds(self, x: np.ndarray, code: str, warm_up: str | None = None) -> float | None:
        """Time multimode, if it is live. Code that needs a cheaper `warm_up` is timed once."""
        if "multimode" not in self.live:
            return None
        call = (code, warm_up or code, ONCE if warm_up else self.timing)
        return bridge.time_calls(x, {"call": call})["call"]


def peak_bytes(call: Callable[[], object]) -> int:
    """The most that `call` holds at once through Python, NumPy and Numba, beyond its input."""
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def row(
    n: int | None,
    ours: Cost,
    peer: Cost | None,
    measure: str,
    value: float | None,
    target: Target | None = None,
    note: str = "",
    fault: str = "",
) -> Json:
    """A `fault` is a wrong answer, which misses the target however fast it came."""
    return {
        "n": n,
        "ours": asdict(ours),
        "peer": asdict(peer or Cost("")),
        "measure": measure,
        "value": value,
        "target": target and asdict(target),
        "note": note,
        "fault": fault,
    }


def ratio(top: float | None, bottom: float | None) -> float | None:
    return top / bottom if top is not None and bottom else None


def speed_up(n: int, ours: Cost, peer: Cost, least: float, note: str = "", fault: str = "") -> Json:
    value = ratio(peer.seconds, ours.seconds)
    return row(n, ours, peer, "speed-up", value, Target("at least", least), note, fault)


def time_ratio(
    n: int | None, ours: Cost, peer: Cost, target: Target | None, note: str = "", fault: str = ""
) -> Json:
    return row(n, ours, peer, "time ratio", ratio(ours.seconds, peer.seconds), target, note, fault)


def memory_ratio(n: int, ours: Cost, peer: Cost, target: Target) -> Json:
    return row(n, ours, peer, "memory ratio", ratio(ours.peak_bytes, peer.peak_bytes), target)
