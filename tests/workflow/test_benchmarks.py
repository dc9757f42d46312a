"""The benchmarks' arithmetic and verdicts. No test here depends on how fast anything is."""

import csv
import io
import os
from dataclasses import dataclass
from importlib import import_module

import numba
import numpy as np
import pytest

from workflow.harness.tables import benchmarks
from workflow.harness.tables.writer import to_csv
from workflow.harness.timing.benchmarks import runtime_benchmarks
from workflow.harness.timing.clock import ONCE
from workflow.harness.timing.runner import conditions, undisturbed
from workflow.harness.timing.targets import GROUPS, resampling, screening, startup
from workflow.harness.timing.targets.bench import (
    Bench,
    Cost,
    Target,
    memory_ratio,
    peak_bytes,
    speed_up,
    time_ratio,
)

QUICK = Bench(ONCE, {}, 42, scale=1e-3, samples=[np.array([0.0, 1.0, 5.0, 6.0])])


def records(rows, scale=1):
    results = {"benchmarks": {"group": {"rows": rows, "scale": scale, **conditions({}, ONCE)}}}
    return list(csv.DictReader(io.StringIO(to_csv(benchmarks.build([], results)))))


def test_verdicts_point_the_right_way():
    fast, slow = Cost("fast", 1, 2_000_000), Cost("slow", 4, 1_000_000)
    rows = [
        speed_up(1, fast, slow, 4),
        speed_up(1, fast, slow, 5),
        time_ratio(1, slow, fast, Target("at most", 4)),
        time_ratio(1, slow, fast, Target("under", 4)),
        memory_ratio(1, fast, slow, Target("under", 1)),
        speed_up(1, fast, slow, 2, fault="wrong answer"),
        speed_up(1, fast, Cost("absent"), 2),
        time_ratio(1, fast, slow, None),
    ]
    assert [(row["value"], row["target_met"]) for row in records(rows)] == [
        ("4.000", "yes"),
        ("4.000", "no"),
        ("4.000", "yes"),
        ("4.000", "no"),
        ("2.000", "no"),
        ("4.000", "no"),
        ("", "not timed"),
        ("0.250", ""),
    ]
    assert records(rows, scale=0.1)[0]["target_met"] == "scaled down"


def test_peak_memory_sees_what_numpy_and_numba_allocate_and_free():
    compiled = numba.njit(lambda n: np.ones(n)[::7].sum())
    compiled(1)
    for call in (lambda: np.ones(10**6).sum(), lambda: compiled(10**6)):
        assert peak_bytes(call) == pytest.approx(8e6, rel=0.01)


# The start-up group compiles from nothing, which takes too long here.
@pytest.mark.parametrize(
    "group",
    [
        pytest.param(group, marks=[pytest.mark.slow] * (group == "command"))
        for group in GROUPS
        if group != "startup"
    ],
)
def test_a_group_measures_sound_answers_and_says_why_it_skips(group):
    with undisturbed():
        rows = import_module(f"workflow.harness.timing.targets.{group}").run(QUICK)
    assert rows
    for row in records(rows, QUICK.scale):
        assert row["target_met"] != "no", row
        assert bool(row["value"]) != ("skipped" in row["note"]), row


def test_a_new_process_gets_the_cache_and_reports_its_own_memory(tmp_path):
    code = f"import os; assert os.environ['NUMBA_CACHE_DIR'] == {str(tmp_path)!r}; b'x' * 10**8"
    peak = startup.process("", code, str(tmp_path)).peak_bytes
    assert 1e8 < peak < 1.5e8 if os.path.exists("/proc/self/status") else peak is None


def test_results_that_depend_on_the_threads_miss_the_target(monkeypatch):
    @dataclass
    class Result:
        p_value: float

    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    bench = Bench(ONCE, {}, 42, scale=0)
    row = resampling.two_threads(bench, "test", lambda n_resamples, workers: Result(workers), 1)
    assert row["fault"] == "the results differ"


def test_discoveries_are_counted_against_the_truth():
    found, bimodal = np.array([[1, 1, 1, 1, 0, 0, 0, 0], [1, 1, 1, 0, 1, 1, 0, 0]], dtype=bool)
    assert [row["value"] for row in screening.discoveries("", found, bimodal)] == [1 / 4, 3 / 5]


def test_the_slow_excess_mass_is_timed_on_one_case_of_400(cases, sample):
    timed = [
        case.n
        for name, case in cases.items()
        for benchmark in runtime_benchmarks(name, sample(name))
        if benchmark.target == 10_000
    ]
    assert timed == [400]
