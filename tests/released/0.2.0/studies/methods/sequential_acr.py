# title: Sequential ACR
# source: Ameijeiras-Alonso, Crujeiras and Rodríguez-Casal (2019), by critband, with 199 resamples
# level: 0.05
# timeout: 600
import numpy as np

from ._sequential import first_not_rejected


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    return first_not_rejected(x, "ACR", rng)
