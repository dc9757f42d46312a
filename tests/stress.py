"""Try to break the statistics on awkward seeded samples, against the oracles and R.

    python -m tests.stress --samples 20000

The tests run the first few hundred of the same samples. The dip is compared with R's
`diptest::dip` where R has it.
"""

import argparse
import shutil
import subprocess
import tempfile
import warnings
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

import critband
from tests import oracle

TOLERANCES = (1e-9, 1e-8, 1e-7)


def _mixture(rng, n, widths):
    which = rng.integers(widths.size, size=n)
    return rng.normal(rng.uniform(-5, 5, widths.size)[which], widths[which])


def _plain(rng, n):
    return _mixture(rng, n, rng.uniform(0.2, 1.5, rng.integers(1, 7)))


def _symmetric(rng, n):
    half = _plain(rng, n // 2)
    return np.concatenate([half, -half, np.zeros(n % 2)])


def _nested(rng, n):
    levels = rng.integers(2, 5)
    scales = np.cumprod(10.0 ** -rng.uniform(1, 3, levels))
    return rng.integers(2, size=(n, levels)) @ scales + rng.normal(size=n) * scales[-1] / 5


def _twin_merges(rng, n):
    """One shape twice, far apart, the second larger by 1e-12 to 1e-3."""
    half = _plain(rng, n // 2)
    return np.append(half, half * (1 + 10 ** rng.uniform(-12, -3)) + 200)


KINDS = {
    "mixture": _plain,
    "symmetric": _symmetric,
    "evenly spaced": lambda rng, n: np.arange(min(n, 2 + n % 40)) * rng.uniform(0.1, 10),
    "heavy ties": lambda rng, n: np.round(_plain(rng, n) * rng.uniform(0.3, 3)),
    "unequal widths": lambda rng, n: _mixture(rng, n, 10 ** rng.uniform(-5, 0.5, 4)),
    "nested scales": _nested,
    "extreme offset": lambda rng, n: (
        (_plain(rng, n) + 10 ** rng.uniform(6, 13)) * 10 ** rng.uniform(-100, 100)
    ),
    "twin merges": _twin_merges,
    "heavy tails": lambda rng, n: rng.standard_t(rng.uniform(0.5, 3), n),
    "uniform": lambda rng, n: rng.random(n),
}


def sample(seed, largest=5000):
    """The kind, the data and `mod0`. Sizes are log-uniform from 2."""
    rng = np.random.default_rng(seed)
    kind = list(KINDS)[seed % len(KINDS)]
    n = int(np.exp(rng.uniform(np.log(2), np.log(largest + 1))))
    return kind, np.asarray(KINDS[kind](rng, n), float), int(rng.integers(1, 11))


def check_solver(seed, largest=5000):
    """The kind, and the tolerance to which the oracle confirms h_crit, or what else happened."""
    kind, x, mod0 = sample(seed, largest)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        h, success = critband.critical_bandwidth(x, mod0=mod0)
    if not success:
        explained = any(w.category is critband.PrecisionWarning for w in caught)
        lower_limit = oracle.count_modes(x, h * (1 - 1e-7)) > mod0
        return kind, "undecided" if explained and lower_limit else "WRONG"
    if h == 0:
        return kind, "zero" if np.unique(x).size <= mod0 else "WRONG"
    for e in TOLERANCES:
        if oracle.count_modes(x, h * (1 - e)) > mod0 >= oracle.count_modes(x, h * (1 + e)):
            return kind, e
    return kind, "WRONG"


def excess_mass_error(seed):
    _, x, mod0 = sample(seed, largest=40)
    return abs(critband.excess_mass_statistic(x, mod0=mod0) - oracle.excess_mass(x, mod0))


def has_r():
    command = ["Rscript", "-e", "library(diptest)"]
    return shutil.which("Rscript") and not subprocess.run(command, capture_output=True).returncode


def dip_errors(seeds):
    """Absolute differences from R's dip."""
    samples = [sample(seed)[1] for seed in seeds]
    script = """
        f <- file(commandArgs(TRUE)[1], "rb")
        while (length(n <- readBin(f, "double")))
            cat(sprintf("%.17g\\n", diptest::dip(readBin(f, "double", n))))
    """
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "samples")
        np.concatenate([np.append(x.size, x) for x in samples]).tofile(path)
        done = subprocess.run(["Rscript", "-e", script, path], capture_output=True, check=True)
    theirs = np.array(done.stdout.split(), float)
    return np.abs(theirs - [critband.dip_statistic(x) for x in samples])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=20_000)
    parser.add_argument("--workers", type=int, default=2)
    arguments = parser.parse_args()
    seeds = range(arguments.samples)
    outcomes, wrong = defaultdict(Counter), []
    with ProcessPoolExecutor(arguments.workers) as pool:
        for seed, (kind, outcome) in enumerate(pool.map(check_solver, seeds, chunksize=50)):
            outcomes[kind][outcome] += 1
            wrong += [seed] * (outcome == "WRONG")
        errors = {"excess mass": np.array(list(pool.map(excess_mass_error, seeds, chunksize=200)))}
    if has_r():
        errors["dip"] = dip_errors(seeds)

    columns = (*TOLERANCES, "zero", "undecided", "WRONG")
    print("| kind |", " | ".join(map(str, columns)), "|")
    for kind, counts in outcomes.items():
        print(f"| {kind} |", " | ".join(str(counts[column]) for column in columns), "|")
    for name, error in errors.items():
        print(f"{name}: largest error {error.max():.1e}")
        wrong += np.flatnonzero(~(error <= 1e-12)).tolist()
    if wrong:
        raise SystemExit(f"wrong at seeds {wrong}")


if __name__ == "__main__":
    main()
