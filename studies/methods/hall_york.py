# title: Hall and York
# source: Hall and York (2001) for the 5% level, between the 10% and 90% quantiles, by critband
import numpy as np

from ._named import modetest


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> float:
    low, high = np.quantile(x, [0.1, 0.9])
    return modetest("HY", x, mod0, rng, lowsup=low, uppsup=high).p_value
