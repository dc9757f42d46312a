"""What is timed against what. One more line in a list here is one more row in a table."""

import diptest
import numpy as np

import critband
from workflow.harness.mixtures import Component, draw
from workflow.harness.timing.peers import scipy_count_modes, scipy_critical_bandwidth
from workflow.harness.timing.runner import Benchmark, Call, RCall

# The paper's count for its timings.
RESAMPLES = 199
_BW_CRIT = RCall("R bw.crit", "multimode::bw.crit(x)")


def _modetest(method: str) -> RCall:
    call = f"multimode::modetest(x, method = '{method}', B = %d)"
    return RCall(f"R modetest {method}, B={RESAMPLES}", call % RESAMPLES, warm_up=call % 2)


def _search(x: np.ndarray) -> Call:
    return Call("critical_bandwidth", lambda: critband.critical_bandwidth(x))


def _scipy_search(x: np.ndarray) -> Call:
    return Call("SciPy gaussian_kde bisection", lambda: scipy_critical_bandwidth(x))


def runtime_benchmarks(x: np.ndarray) -> list[Benchmark]:
    h = critband.silverman_bandwidth(x)
    search = _search(x)
    modes = Call("find_modes", lambda: critband.find_modes(x, h))
    test = Call(
        f"silverman_test, B={RESAMPLES}",
        lambda: critband.silverman_test(
            x, n_resamples=RESAMPLES, random_state=1, workers=1, progress=False
        ),
    )
    dip = Call("dip_statistic", lambda: critband.dip_statistic(x))
    return [
        Benchmark(search, _BW_CRIT, target=1000),
        Benchmark(test, _modetest("SI"), target=300),
        Benchmark(modes, RCall("R nmodes", f"multimode::nmodes(x, {float(h)!r})"), target=50),
        Benchmark(search, _modetest("ACR"), pairing="the paper's"),
        Benchmark(search, _scipy_search(x)),
        Benchmark(modes, Call("SciPy gaussian_kde peaks", lambda: scipy_count_modes(x, h))),
        Benchmark(dip, Call("Python diptest.dipstat", lambda: diptest.dipstat(x))),
    ]


def scaling_sample(n: int, seed: int) -> np.ndarray:
    """Draw the paper's well-separated mixture, shuffled as real data would be."""
    rng = np.random.default_rng(seed)
    mixture = [Component("normal", {"mean": mean, "sd": 0.3}) for mean in (-2, 2)]
    return rng.permutation(draw(mixture, n, rng))


def scaling_benchmarks(x: np.ndarray) -> list[Benchmark]:
    search = _search(x)
    benchmarks = [Benchmark(search, Call("numpy.sort", lambda: np.sort(x)), pairing="yardstick")]
    # Beyond these sizes a peer takes longer than the rest of the table together.
    if len(x) <= 1_000_000:
        benchmarks.append(Benchmark(search, _BW_CRIT))
    if len(x) <= 10_000:
        benchmarks.append(Benchmark(search, _scipy_search(x)))
    return benchmarks
