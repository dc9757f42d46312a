"""Reading a long, clean CSV file, against pandas."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from critband.io import read_data
from workflow.harness.common.jobs import Json
from workflow.harness.timing.targets.bench import Bench, Target, time_ratio


def run(bench: Bench) -> list[Json]:
    with TemporaryDirectory() as folder:
        return [_compare(bench, Path(folder, "clean.csv"), names) for names in ("a", "abcde")]


def _compare(bench: Bench, path: Path, names: str) -> Json:
    n = bench.size(10**6)
    values = np.random.default_rng(bench.seed).normal(50, 10, (n, len(names)))
    pd.DataFrame(values, columns=list(names)).to_csv(path, index=False)
    read = partial(read_data, path, return_all=True)
    columns = pd.DataFrame(read()).to_numpy()
    right = columns.shape == values.shape and np.allclose(columns, values, rtol=1e-12, atol=0)
    label, theirs = f"read_data, {len(names)}-column CSV", partial(pd.read_csv, path)
    ours, peer = bench.costs_by_turns({label: read, "pandas.read_csv": theirs})
    fault = "" if right else "the values differ from those written"
    return time_ratio(n, ours, peer, Target("at most", 2), "both use every core", fault)
