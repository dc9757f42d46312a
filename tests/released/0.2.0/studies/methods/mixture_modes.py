# title: Mixture, modes
# source: the modes of the density of scikit-learn's Gaussian mixture, chosen by BIC
# samples: 50
import numpy as np
from scipy.special import softmax

from ._mixture import best_mixture


def count_modes(x: np.ndarray, rng: np.random.Generator) -> int:
    fit = best_mixture(x, rng)
    means, sd = fit.means_.ravel(), np.sqrt(fit.covariances_)
    # Points close together around each component, however narrow it is.
    at = np.unique(means + np.outer(np.linspace(-6, 6, 600), sd))
    z = (at[:, None] - means) / sd
    slope_of_log = (softmax(np.log(fit.weights_ / sd) - z**2 / 2, axis=1) * -z / sd).sum(axis=1)
    return int(np.sum((slope_of_log[:-1] > 0) & (slope_of_log[1:] <= 0)))
