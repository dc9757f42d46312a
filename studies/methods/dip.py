# title: Dip
# source: Hartigan and Hartigan (1985), by critband, with up to 499 resamples
import numpy as np

from ._named import modetest


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> tuple[float, float]:
    result = modetest("HH", x, mod0, rng)
    return result.p_value, result.statistic
