"""`screen` on a table of genes' size, against a loop over multimode's test; and its memory."""

from functools import partial
from time import perf_counter

import numpy as np
from scipy import sparse

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.timing.targets.bench import (
    NO_R,
    Bench,
    Cost,
    Target,
    memory_ratio,
    peak_bytes,
    ratio,
    row,
    speed_up,
)

COLUMNS, N, BIMODAL_SHARE = 20_000, 500, 0.02
ALPHA = 0.05
R_COLUMNS = 5
# Tracing memory slows the loop over columns, so it gets a shorter run of its own.
TRACED_SHARE = 0.02
CELLS, GENES, DENSITY = 20_000, 1000, 0.05


def run(bench: Bench) -> list[Json]:
    count, rng = bench.size(COLUMNS, least=50), np.random.default_rng(bench.seed)
    bimodal = rng.permutation(count) < round(BIMODAL_SHARE * count)
    table = rng.standard_normal((N, count))
    table[:, bimodal] += rng.choice([-2.0, 2.0], (N, bimodal.sum()))
    screen = partial(critband.screen, alpha=ALPHA, workers=1, progress=False)

    screen(table[:, :R_COLUMNS])
    start = perf_counter()
    found = screen(table).q_value.to_numpy() <= ALPHA
    seconds = perf_counter() - start
    traced = max(round(TRACED_SHARE * count), R_COLUMNS)
    peak = peak_bytes(partial(screen, table[:, :traced]))
    loop = f"apply(matrix(x, {N}), 2, multimode::modetest)"
    warm_up = f"multimode::modetest(x[1:{N}], B = 2)"
    r_seconds = bench.r_seconds(table[:, :R_COLUMNS].T.ravel(), loop, warm_up)

    label = f"screen, {count} columns"
    ours = Cost(f"{label}, per column", seconds / count, peak)
    peer = Cost(f"R modetest, mean of {R_COLUMNS} columns", ratio(r_seconds, R_COLUMNS))
    note = f"memory traced on {traced} columns" + f"; {NO_R}" * (r_seconds is None)
    speed = speed_up(N, ours, peer, 100, note)
    return [speed, *discoveries(label, found, bimodal), sparse_memory(bench)]


def sparse_memory(bench: Bench) -> Json:
    """CSR is the hard format: its columns are scattered, and a copy by columns would miss."""
    count, rng = bench.size(GENES, least=10), np.random.default_rng(bench.seed)
    matrix = sparse.random(CELLS, count, DENSITY, "csr", np.float32, rng)
    matrix.data = rng.lognormal(size=matrix.nnz).astype(np.float32)
    screen = partial(critband.screen, drop_zeros=True, workers=1, progress=False)
    screen(matrix[:, :R_COLUMNS])
    own = matrix.data.nbytes + matrix.indices.nbytes + matrix.indptr.nbytes
    peak = own + peak_bytes(partial(screen, matrix))
    ours = Cost(f"screen, {count} sparse columns, with the matrix", None, peak)
    return memory_ratio(CELLS, ours, Cost("the CSR matrix itself", None, own), Target("at most", 2))


def discoveries(label: str, found: np.ndarray, bimodal: np.ndarray) -> list[Json]:
    true, false = int((found & bimodal).sum()), int((found & ~bimodal).sum())
    rate, power = false / max(true + false, 1), true / int(bimodal.sum())
    wrong = f"{false} of the {true + false} columns with q at most {ALPHA} are normal"
    right = f"{true} of the {bimodal.sum()} columns with two equal modes 4 sds apart are found"
    return [
        row(N, Cost(label), None, "false discovery rate", rate, Target("at most", ALPHA), wrong),
        row(N, Cost(label), None, "power", power, note=right),
    ]
