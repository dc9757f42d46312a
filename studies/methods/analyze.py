# title: analyze, tested count
# source: critband's n_modes, with 199 resamples (a p-value has up to 499)
# level: 0.05
import numpy as np

import critband

from .valley import p_value  # noqa: F401


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    return critband.analyze(x, max_modes=15, n_resamples=199, random_state=rng, workers=1).n_modes
