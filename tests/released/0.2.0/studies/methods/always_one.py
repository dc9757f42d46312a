# title: Always one (control)
# source: a control, which never looks at the data
import numpy as np


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    return 1
