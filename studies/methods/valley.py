# title: Valley test
# source: the test of critband's analyze, with up to 499 resamples
import numpy as np

import critband


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> float:
    """`analyze` claims more than `mod0` modes only if each step up to that one rejects."""
    # A step is taken only after a rejection. Otherwise the level just says when to stop resampling.
    alpha = 0.05 if mod0 == 1 else 0.99
    result = critband.analyze(
        x, alpha=alpha, max_modes=mod0 + 1, n_resamples=499, random_state=rng, workers=1
    )
    return max((step.p_value for step in result.tests), default=1.0)
