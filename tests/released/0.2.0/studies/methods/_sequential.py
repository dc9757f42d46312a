"""Count modes by testing for at most 1, 2, ... until the test no longer rejects."""

import warnings

import numpy as np

import critband

MOST = 15


def first_not_rejected(x: np.ndarray, test: str, rng: np.random.Generator) -> int:
    warnings.simplefilter("ignore", critband.CritbandWarning)
    for modes in range(1, MOST):
        # Once 11 of the 199 resamples are as extreme as the data, p is above 0.05 for certain.
        result = critband.modetest(
            x, mod0=modes, method=test, n_resamples=199, stop_after=11, random_state=rng, workers=1
        )
        if result.p_value > 0.05:
            return modes
    return MOST
