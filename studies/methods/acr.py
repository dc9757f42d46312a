# title: ACR
# source: Ameijeiras-Alonso, Crujeiras and Rodríguez-Casal (2019), with up to 499 resamples
# timeout: 600
import numpy as np

from ._named import modetest


def p_value(x: np.ndarray, mod0: int, rng: np.random.Generator) -> float:
    return modetest("ACR", x, mod0, rng).p_value
