"""The published tests, as critband's `modetest` runs them."""

import warnings
from typing import Any

import numpy as np

import critband


def modetest(
    method: str, x: np.ndarray, mod0: int, rng: np.random.Generator, **options: Any
) -> critband.ModeTestResult:
    warnings.simplefilter("ignore", critband.CritbandWarning)
    # Stopping at 50 extreme resamples leaves the p-value valid at every level (Besag and Clifford).
    options |= {"n_resamples": 499, "stop_after": 50, "random_state": rng, "workers": 1}
    return critband.modetest(x, mod0=mod0, method=method, **options)
