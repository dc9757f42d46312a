# title: Cheng and Hall
# source: Cheng and Hall (1998), by critband, with up to 499 resamples
import numpy as np

from ._named import modetest


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> float:
    return modetest("CH", x, mod0, rng).p_value
