# title: Mixture, components
# source: the number of components of scikit-learn's Gaussian mixture, chosen by BIC
# samples: 50
import numpy as np

from ._mixture import best_mixture


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    return int(best_mixture(x, rng).n_components)
