"""The Gaussian mixture that BIC chooses."""

import warnings

import numpy as np
import sklearn
from sklearn.exceptions import ConvergenceWarning
from sklearn.mixture import GaussianMixture

MOST = 15
# In one dimension every type of covariance is the same model, and this is the fastest. The default
# tolerance stops EM before it finds a narrow component.
OPTIONS = {"covariance_type": "spherical", "tol": 1e-5, "max_iter": 500}


@sklearn.config_context(assume_finite=True, skip_parameter_validation=True)
def best_mixture(x: np.ndarray, rng: np.random.Generator) -> GaussianMixture:
    """Add components until two more in a row have not lowered BIC."""
    # scikit-learn's variance floor is absolute; standardising frees the choice from the units.
    z, seed = ((x - x.mean()) / x.std())[:, None], int(rng.integers(2**31))
    fits, bic = [], []
    warnings.simplefilter("ignore", ConvergenceWarning)
    for components in range(1, MOST + 1):
        fits.append(GaussianMixture(components, random_state=seed, **OPTIONS))
        bic.append(fits[-1].fit(z).bic(z))
        if min(bic) not in bic[-2:]:
            break
    return fits[int(np.argmin(bic))]
