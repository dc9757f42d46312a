"""The Gaussian mixture that BIC chooses."""

import numpy as np
import sklearn
from sklearn.mixture import GaussianMixture

MOST = 15


@sklearn.config_context(assume_finite=True, skip_parameter_validation=True)
def best_mixture(x: np.ndarray, rng: np.random.Generator) -> GaussianMixture:
    """Add components until two more in a row have not lowered BIC."""
    # scikit-learn's variance floor is absolute; standardising frees the choice from the units.
    z, seed = ((x - x.mean()) / x.std())[:, None], int(rng.integers(2**31))
    fits, bic = [], []
    for components in range(1, MOST + 1):
        # In one dimension every type of covariance is the same model, and this is the fastest.
        fits.append(GaussianMixture(components, covariance_type="spherical", random_state=seed))
        bic.append(fits[-1].fit(z).bic(z))
        if min(bic) not in bic[-2:]:
            break
    return fits[int(np.argmin(bic))]
