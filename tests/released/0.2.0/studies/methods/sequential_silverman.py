# title: Sequential Silverman
# source: Silverman (1981), by critband, with 199 resamples
# level: 0.05
import numpy as np

from ._sequential import first_not_rejected


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    return first_not_rejected(x, "SI", rng)
