"""Run the gate on varied, seeded samples with live multimode: ``python -m workflow.trials.varied``.

A disagreement is either a bug in critband or calls for a guard in `harness/r/guards.py`.
"""

import argparse
import warnings
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.random import Generator

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.gate.agreement import compare
from workflow.harness.gate.critband_answers import our_answers
from workflow.harness.gate.verdict import DISAGREES, UNGATED, Verdict
from workflow.harness.inputs.yamlfile import conform
from workflow.harness.r.answers import r_answers
from workflow.harness.r.finding import live_packages
from workflow.harness.r.recordings import write_recording


def _mixture(rng: Generator, n: int, means: list[float], weights: list[float]) -> np.ndarray:
    return rng.choice(means, n, p=weights) + rng.standard_normal(n)


SHAPES: dict[str, Callable[[Generator, int], np.ndarray]] = {
    "normal": lambda rng, n: rng.standard_normal(n),
    "uniform": lambda rng, n: rng.uniform(0, 4, n),
    "t3": lambda rng, n: rng.standard_t(3, n),
    "cauchy": lambda rng, n: rng.standard_cauchy(n),
    "lognormal": lambda rng, n: rng.lognormal(0, 1.5, n),
    "exponential": lambda rng, n: rng.exponential(1, n),
    "pareto": lambda rng, n: rng.pareto(1.2, n),
    "u_shaped": lambda rng, n: 4 * rng.beta(0.5, 0.5, n),
    "close_pair": lambda rng, n: _mixture(rng, n, [0, 2.5], [0.5, 0.5]),
    "minor_mode": lambda rng, n: _mixture(rng, n, [0, 5], [0.88, 0.12]),
    "far_pair": lambda rng, n: _mixture(rng, n, [0, 40], [0.6, 0.4]),
    "three_modes": lambda rng, n: _mixture(rng, n, [0, 4, 9], [0.3, 0.4, 0.3]),
    "outlier": lambda rng, n: np.append(rng.standard_normal(n - 1), 300),
}
TIES: dict[str, Callable[[Generator, np.ndarray], np.ndarray]] = {
    "untied": lambda rng, x: x,
    "hundredths": lambda rng, x: np.round(x, 2),
    "halves": lambda rng, x: np.round(2 * x) / 2,
    "some_zeros": lambda rng, x: x * (rng.random(x.size) > 0.3),
    "mostly_zeros": lambda rng, x: x * (rng.permutation(x.size) < max(0.08 * x.size, 2)),
}
TIE_SHARES = (0.62, 0.1, 0.16, 0.06, 0.06)
# A factor and an offset. The last are seconds since 1970.
UNITS = ((1, 0), (1e-9, 0), (1e-3, 0), (1e3, -5e4), (1e9, 0), (60, 1.7e9))
SIZES = (10, 25, 60, 110, 130, 150, 200, 250, 300, 400, 700, 2500, 6000, 25_000)
SIZE_SHARES = np.array([3, 3, 3, 5, 5, 5, 5, 5, 4, 3, 2, 1, 1, 1]) / 46


def varied_sample(seed: int) -> tuple[str, np.ndarray]:
    """Return a name that says what was drawn, and the sample."""
    rng = np.random.default_rng(seed)
    shape = list(SHAPES)[seed % len(SHAPES)]
    n, ties = int(rng.choice(SIZES, p=SIZE_SHARES)), str(rng.choice(list(TIES), p=TIE_SHARES))
    factor, offset = UNITS[rng.integers(len(UNITS))]
    x = TIES[ties](rng, SHAPES[shape](rng, n)) * factor + offset
    return f"{seed} {shape} n={n} {ties} times {factor:g} plus {offset:g}", x


def check(seed: int, resamples: int, live: dict[str, str], folder: Path) -> list[Json]:
    name, x = varied_sample(seed)
    recording = folder / f"{seed}.json"
    r = r_answers(x, seed, resamples, live, recording, resume=True)
    write_recording(recording, r["sample_sha256"], r["answers"])
    with warnings.catch_warnings(record=True):
        ours = our_answers(x, seed, 1999)
    checks = compare(name, ours, r, conform({}, "config", "the defaults")["tolerances"])
    print(name, *Verdict(checks).findings(), sep="\n  ", flush=True)
    return checks


def main() -> None:
    parser = argparse.ArgumentParser(description="Run the gate live on varied samples.")
    parser.add_argument("seeds", type=int, nargs="*", default=range(100), help="one a sample")
    parser.add_argument("--resamples", type=int, default=199, help="behind R's p-values")
    parser.add_argument("--keep", type=Path, help="a folder for R's answers, to resume from")
    args = parser.parse_args()
    try:
        live = live_packages("multimode")[0]
        with TemporaryDirectory() as scratch:
            folder = args.keep or Path(scratch)
            checks = [c for seed in args.seeds for c in check(seed, args.resamples, live, folder)]
    except PipelineError as error:
        raise SystemExit(str(error)) from None
    verdict = Verdict(checks)
    for reason, count in Counter(c["detail"] for c in verdict.having(UNGATED)).most_common():
        print(f"{count} not gated: {reason}")
    print(verdict.headline)
    raise SystemExit(bool(verdict.having(DISAGREES)))


if __name__ == "__main__":
    main()
