"""Fisher's exact test. Importing SciPy's would take three quarters of the gate's job."""

import math

import numpy as np


def fisher_p_value(a: int, a_trials: int, b: int, b_trials: int) -> float:
    """Test, on both sides, that `a` successes and `b` successes share one probability."""
    total = a + b
    least = max(total - b_trials, 0)
    # The hypergeometric law of `a`, given the total, from the ratio of each chance to the last.
    k = np.arange(least, min(total, a_trials), dtype=float)
    ratios = (a_trials - k) * (total - k) / ((k + 1) * (b_trials - total + k + 1))
    logs = np.concatenate([[0], np.log(ratios).cumsum()])
    chances = np.exp(logs - logs.max())
    as_extreme = logs <= logs[a - least] + 1e-9  # equal chances must tie despite round-off
    return math.fsum(chances[as_extreme]) / math.fsum(chances)
