"""Resampling against drawing the resamples, and on two threads against one."""

import os
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from time import perf_counter
from typing import Any

import numpy as np

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.timing.samples import BARELY_SEPARATED, WELL_SEPARATED, shuffled
from workflow.harness.timing.targets.bench import Bench, Cost, Target, speed_up, time_ratio

RESAMPLES = 999
# Shorter runs would measure starting the threads.
LEAST_SECONDS = 0.2
THREADED = ("silverman_test", "bootstrap_critical_bandwidth", "modetest", "dip_test")


def run(bench: Bench) -> list[Json]:
    # Its p-values are not at their floor, so they would show a change in the random streams.
    boundary = shuffled(BARELY_SEPARATED, 600, bench.seed)
    return [
        *_against_drawing(bench, "well separated", shuffled(WELL_SEPARATED, 400, bench.seed)),
        *_against_drawing(bench, "barely separated", boundary),
        *_against_drawing(
            bench, "well separated", shuffled(WELL_SEPARATED, bench.size(10_000), bench.seed)
        ),
        *(two_threads(bench, name, _bound(name, boundary), len(boundary)) for name in THREADED),
    ]


def _bound(name: str, x: np.ndarray) -> Callable[..., Any]:
    return partial(getattr(critband, name), x, random_state=1, progress=False)


def _against_drawing(bench: Bench, population: str, x: np.ndarray) -> list[Json]:
    rng, shape = np.random.default_rng(bench.seed), (RESAMPLES, len(x))
    h = critband.critical_bandwidth(x)[0]
    plain = bench.cost("rng.choice", lambda: rng.choice(x, shape))
    smoothed = bench.cost(
        "rng.choice + h * rng.standard_normal",
        lambda: rng.choice(x, shape) + h * rng.standard_normal(shape),
    )
    rows = []
    for name, peer, most in ((THREADED[0], smoothed, 3), (THREADED[1], plain, 10)):
        call = partial(_bound(name, x), n_resamples=RESAMPLES, workers=1)
        ours = bench.cost(f"{name}, {population}, B={RESAMPLES}", call)
        rows.append(time_ratio(len(x), ours, peer, Target("at most", most)))
    return rows


def two_threads(bench: Bench, name: str, call: Callable[..., Any], n: int) -> Json:
    if (os.cpu_count() or 1) < 2:
        note = "skipped: this machine has one core"
        return speed_up(n, Cost(f"{name}, two threads"), Cost("one thread"), 1.7, note)
    count = RESAMPLES
    call(n_resamples=count, workers=2)
    while True:
        start = perf_counter()
        on_two = call(n_resamples=count, workers=2)
        # With a margin, since later runs may be faster than this one.
        if perf_counter() - start >= 1.5 * LEAST_SECONDS * bench.scale:
            break
        count *= 2
    one, two = (partial(call, n_resamples=count, workers=workers) for workers in (1, 2))
    first, second = asdict(one()), asdict(on_two)
    same = all(np.array_equal(first[key], second[key]) for key in first)
    ours, peer = bench.costs_by_turns({f"{name}, two threads, B={count}": two, "one thread": one})
    note, fault = ("identical results", "") if same else ("", "the results differ")
    return speed_up(n, ours, peer, 1.7, note, fault)
