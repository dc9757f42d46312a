# title: Folding
# source: Siffer, Fouque, Termier and Largouët (2018), one-sided, against 9,999 uniform samples
from functools import cache

import numpy as np


def folding(x: np.ndarray) -> float:
    """The share of the variance left after folding at the pivot, over the uniform's 1/4."""
    z = (x - x.mean()) / x.std()
    # The pivot s minimises the variance of (z - s)^2.
    return float(4 * np.var(np.abs(z - np.mean(z**3) / 2)))


@cache
def _of_uniform_samples(n: int) -> np.ndarray:
    rng = np.random.default_rng(n)
    return np.array([folding(rng.random(n)) for _ in range(9999)])


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> float:
    if mod0 > 1:
        raise ValueError("the folding test is of one mode")
    null = _of_uniform_samples(x.size)
    return float((1 + np.sum(null <= folding(x))) / (1 + null.size))
