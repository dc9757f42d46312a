import re

import numba
import numpy as np
import pytest

from critband.kernels.bins import evaluate, exp_negative, make_bins
from critband.kernels.sums import gaussian_sums

X = np.linspace(0, 1, 50)


def test_vector_exponential_matches_numpys():
    a = np.append(np.random.default_rng(0).uniform(0, 700, 2000), [0, 1e-300, 700])
    error = np.array([exp_negative(value) for value in a]) / np.exp(-a) - 1
    assert np.all(np.abs(error) < 5e-16 * (1 + a))


@pytest.mark.parametrize(
    ("kernel", "arguments"),
    [
        (make_bins, lambda: (X, np.empty(0), 0.1)),
        (evaluate, lambda: (make_bins(X, np.empty(0), 0.1), 0.1, 0.5, 0.0)),
        (gaussian_sums, lambda: (X, X, 0.1, None)),
    ],
)
def test_summing_loops_vectorize(kernel, arguments):
    # Code loaded from the cache cannot be inspected, so compile it again.
    fresh = numba.jit(**kernel.targetoptions)(kernel.py_func)
    fresh(*arguments())
    assert re.search(r"fmul [a-z ]*<\d+ x double>", fresh.inspect_llvm(fresh.signatures[0]))
