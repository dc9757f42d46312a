# title: analyze, best estimate
# source: critband's likely_modes, with 199 resamples
import numpy as np

import critband


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    result = critband.analyze(x, max_modes=15, n_resamples=199, random_state=rng, workers=1)
    return result.likely_modes
