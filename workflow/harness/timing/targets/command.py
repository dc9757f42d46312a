"""Whole commands, from the start of the process to its end, and what their extras cost."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT
from workflow.harness.timing.samples import WELL_SEPARATED, shuffled
from workflow.harness.timing.targets.bench import NO_R, Bench, Cost, Target, time_ratio

N, N_MANY_MODES = 400, 2000
FIRST, LATER, EXTRA = Target("at most", 5), Target("at most", 1.7), Target("at most", 4)
_IN_R = "print(multimode::modetest(read.csv(commandArgs(TRUE))$x))"
_IN_PYTHON = (
    "import sys, pandas, diptest; print(diptest.diptest(pandas.read_csv(sys.argv[1]).x.to_numpy()))"
)


def run(bench: Bench) -> list[Json]:
    with TemporaryDirectory() as folder:
        path = Path(folder, "data.csv")
        _write(path, shuffled(WELL_SEPARATED, N, bench.seed))
        rows = [_first(bench, path), _later(bench, path)]
        # A quick run takes only the first of each kind.
        for modes in (8, 30)[: 1 + (bench.scale == 1)]:
            rows += _as_json(bench, path, modes)
        return rows + [
            _labels(bench, path, more) for more in ("", "abcd")[: 1 + (bench.scale == 1)]
        ]


def _write(path: Path, x: np.ndarray, **others: np.ndarray) -> None:
    pd.DataFrame({"x": x, **others}).to_csv(path, index=False)


def _start(*command: object, **variables: str) -> None:
    words, environment = list(map(str, command)), os.environ | variables
    subprocess.run(words, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL, check=True)


def _analyze(path: Path, *flags: object) -> Callable[..., None]:
    command = [sys.executable, "-m", "critband", "analyze", path, "--column", "x"]
    return partial(_start, *command, "--workers", 1, *flags)


def _ratio(
    bench: Bench,
    n: int,
    calls: Mapping[str, Callable[[], object]],
    target: Target,
    note: str = "",
    fault: str = "",
) -> Json:
    ours, peer = bench.times_by_turns(calls)
    return time_ratio(n, ours, peer, target, note, fault)


def _first(bench: Bench, path: Path) -> Json:
    label, peer = "critband analyze, first run", "Rscript with modetest"
    if "multimode" not in bench.live or not shutil.which("Rscript"):
        return time_ratio(N, Cost(label), Cost(peer), FIRST, NO_R)

    def compiling() -> None:
        with TemporaryDirectory() as cache:
            _analyze(path)(NUMBA_CACHE_DIR=cache)

    calls: dict[str, Callable[[], object]] = {
        label: compiling,
        peer: partial(_start, "Rscript", "--vanilla", "-e", _IN_R, path),
    }
    return _ratio(bench, N, calls, FIRST, "with no compiled code")


def _later(bench: Bench, path: Path) -> Json:
    calls: dict[str, Callable[[], object]] = {
        "critband analyze, later run": _analyze(path),
        "a script with pandas and diptest": partial(_start, sys.executable, "-c", _IN_PYTHON, path),
    }
    return _ratio(bench, N, calls, LATER)


def _as_json(bench: Bench, path: Path, modes: int) -> list[Json]:
    rng = np.random.default_rng(bench.seed)
    _write(path, x := rng.normal(10 * rng.integers(modes, size=N_MANY_MODES)))
    analyze = partial(critband.analyze, x, max_modes=modes + 2, workers=1, progress=False)
    fault = "too few modes" * (analyze().n_modes < modes)
    commands = {
        f"critband analyze --json, {modes} modes": _analyze(path, "--json"),
        "the plain command": _analyze(path),
    }
    calls: dict[str, Callable[[], object]] = {
        f"analyze and to_dict, {modes} modes": lambda: analyze().to_dict(),
        "analyze and str": lambda: str(analyze()),
    }
    note = "the command stops counting at 10" * (modes > 10)
    return [
        _ratio(bench, x.size, commands, EXTRA, note),
        _ratio(bench, x.size, calls, EXTRA, fault=fault),
    ]


def _labels(bench: Bench, path: Path, more: str) -> Json:
    n, rng, labels = bench.size(10**6), np.random.default_rng(bench.seed), path.with_stem("labels")
    x = shuffled(WELL_SEPARATED, n, bench.seed)
    _write(path, x, **{name: rng.normal(50, 10, n) for name in more})
    calls = {
        f"critband analyze --labels, {1 + len(more)}-column CSV": _analyze(
            path, "--labels", labels
        ),
        "the plain command": _analyze(path),
    }
    ours, peer = bench.times_by_turns(calls)
    # The groups lie over six standard deviations either side of zero.
    right = np.array_equal(pd.read_csv(labels)["mode"], 1 + (x > 0))
    return time_ratio(n, ours, peer, EXTRA, fault="" if right else "the labels are wrong")
