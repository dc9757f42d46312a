"""The tables of docs/indices.md. `python -m tests.index_rates` prints them in some minutes."""

import numpy as np

from critband import analyze, bimodality_indices
from critband.inference.engine import Plan
from critband.inference.indices import mixture_test


def two_groups(share, distance):
    return lambda rng, n: rng.normal(distance * (rng.random(n) < share))


def normal(rng, n):
    return rng.normal(size=n)


# name, modes, n, draw
POPULATIONS = [
    ("normal", 1, 20, normal),
    ("normal", 1, 200, normal),
    ("normal, rounded to 1 sd", 1, 200, lambda rng, n: rng.normal(rng.random(), 1, n).round()),
    ("uniform", 1, 200, lambda rng, n: rng.random(n)),
    ("exponential", 1, 200, lambda rng, n: rng.exponential(size=n)),
    ("lognormal, sigma 0.5", 1, 200, lambda rng, n: rng.lognormal(0, 0.5, n)),
    ("t, 3 df", 1, 200, lambda rng, n: rng.standard_t(3, n)),
    ("equal normals 2 sd apart", 1, 1000, two_groups(0.5, 2)),
    ("equal normals 3 sd apart", 2, 200, two_groups(0.5, 3)),
    ("5% of the points 5 sd away", 2, 200, two_groups(0.05, 5)),
]


def passes(x, rng):
    options = {"random_state": rng, "workers": 1, "progress": False}
    found = bimodality_indices(x, n_resamples=39, **options)
    return (
        found.coefficient > 5 / 9,
        found.ashman_d > 2,
        found.bimodality_index > 1.1,
        found.mixture_p_value <= 0.05,
        analyze(x, n_resamples=99, max_modes=2, **options).n_modes > 1,
    )


def level(n, samples, seed=0):
    """How often p is at most 0.05 on normal data. The fits take no part in it, and are skipped."""
    rng = np.random.default_rng([seed, n])
    plan = Plan(19, rng)
    tests = (mixture_test(normal(rng, n), np.ones(n), n, plan) for _ in range(samples))
    return np.mean([p_value <= 0.05 for p_value, _ in tests])


def main():
    for i, (name, modes, n, draw) in enumerate(POPULATIONS):
        rng = np.random.default_rng([0, i])
        rates = np.mean([passes(draw(rng, n), rng) for _ in range(200)], axis=0)
        print("", name, modes, n, *(f"{rate:.0%}" for rate in rates), "", sep=" | ", flush=True)
    for n in (10, 200, 10_000):
        print(f"level at n = {n}: {level(n, 2000):.1%}", flush=True)


if __name__ == "__main__":
    main()
