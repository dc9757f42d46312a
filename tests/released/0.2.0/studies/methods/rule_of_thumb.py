# title: Rule-of-thumb estimate
# source: every mode of the kernel estimate at Silverman's (1986) bandwidth, by critband
import numpy as np

import critband


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    return critband.find_modes(x, critband.silverman_bandwidth(x)).n_modes
