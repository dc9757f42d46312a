# title: Silverman
# source: Silverman (1981), by critband, with up to 499 resamples
import numpy as np

from ._named import modetest


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> float:
    return modetest("SI", x, mod0, rng).p_value
