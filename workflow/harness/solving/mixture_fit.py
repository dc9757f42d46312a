"""The normal mixtures of greatest likelihood, with one component more at each step.

EM crawls where components overlap, and scikit-learn's stops long before the top. So its fit is
only one of the starts of a quasi-Newton search; the others split a component of the last fit.
"""

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize
from sklearn.exceptions import ConvergenceWarning
from sklearn.mixture import GaussianMixture

# The starts are compared on at most so many quantiles, and only the best on the whole sample.
_QUANTILES = 2000
_MOST_STEPS = 5000
# A component of fewer values counts only if it lies over so many sds from any wider one.
_LEAST_CLUSTER, _REACH = 8, 4


@dataclass(frozen=True)
class Fit:
    """`parameters` has a column a component: its log weight, mean and log sd."""

    parameters: np.ndarray
    log_likelihood: float
    converged: bool


def fits(z: np.ndarray, seed: int) -> Iterator[Fit]:
    """Yield the fits to standardized values with 1, 2, ... components."""
    z = np.sort(z)
    # On a single value, tied or not, a component's likelihood has no limit. So none may be narrower
    # than half the usual gap between values: of rounded data, half a step.
    floor = float(np.median(np.diff(np.unique(z)))) / 2
    few = z[np.linspace(0, z.size - 1, min(z.size, _QUANTILES)).round().astype(int)]
    best = _maximize(np.zeros((3, 1)), z, floor)
    while True:
        yield best
        k = best.parameters.shape[1] + 1
        starts = [_em_start(few, k, seed), *_splits(best.parameters)]
        found = [_maximize(start, few, floor) for start in starts]
        if sound := [fit for fit in found if not _is_spurious(fit.parameters, few.size)]:
            best = max(sound, key=lambda fit: fit.log_likelihood)
            best = _maximize(best.parameters, z, floor) if few.size < z.size else best
        else:  # one more component gains nothing
            best = replace(best, parameters=_with_twin(best.parameters))


def _is_spurious(parameters: np.ndarray, n: int) -> bool:
    """Whether a component is a few values that lie close by chance, inside a wider component.

    Every sample has such clusters, and each is a local maximum of the likelihood.
    """
    log_weights, means, log_sds = parameters
    few = n * np.exp(log_weights - np.logaddexp.reduce(log_weights)) < _LEAST_CLUSTER
    inside = np.abs(means[few, None] - means[~few]) < _REACH * np.exp(log_sds[~few])
    return bool((inside & (log_sds[few, None] < log_sds[~few])).any())


def _with_twin(parameters: np.ndarray) -> np.ndarray:
    """The same density, with the largest component written as two halves."""
    i = parameters[0].argmax()
    half = parameters[:, [i]] - np.array([[math.log(2)], [0], [0]])
    return np.hstack([np.delete(parameters, i, axis=1), half, half])


def _em_start(z: np.ndarray, k: int, seed: int) -> np.ndarray:
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        fit = GaussianMixture(k, covariance_type="spherical", reg_covar=1e-12, random_state=seed)
        fit.fit(z[:, None])
    return np.array([np.log(fit.weights_), fit.means_[:, 0], np.log(fit.covariances_) / 2])


def _splits(parameters: np.ndarray) -> Iterator[np.ndarray]:
    """Split each component in turn: into two side by side, and into a narrow and a wide one."""
    for i, (weight, mean, log_sd) in enumerate(parameters.T):
        others, half, sd = np.delete(parameters, i, axis=1), weight - math.log(2), math.exp(log_sd)
        for shift, narrowing in ((0.8 * sd, (0.5, 0.5)), (0.1 * sd, (1, -0.3))):
            pair = [[half, half], [mean - shift, mean + shift], log_sd - np.array(narrowing)]
            yield np.hstack([others, pair])


def _maximize(start: np.ndarray, z: np.ndarray, floor: float) -> Fit:
    values, counts = np.unique(z, return_counts=True)
    k, least = start.shape[1], math.log(floor)
    start = np.array([start[0], start[1], np.maximum(start[2], least)])
    # The search goes in units of each parameter's standard error, or narrow components stall it.
    size = np.sqrt(np.maximum(z.size * np.exp(start[0] - np.logaddexp.reduce(start[0])), 1))
    unit = (np.array([np.ones(k), np.exp(start[2]), np.ones(k)]) / size).ravel()
    low = np.repeat([-50, values[0], least], k)
    high = np.repeat([50, values[-1], max(least, math.log(np.ptp(values)))], k)

    def cost(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        height, slope = _log_likelihood((scaled * unit).reshape(3, k), values, counts)
        return -height, -slope.ravel() * unit

    found = minimize(
        cost,
        start.ravel() / unit,
        jac=True,
        method="L-BFGS-B",
        bounds=np.column_stack([low / unit, high / unit]),
        options={"maxiter": _MOST_STEPS, "ftol": 1e-13, "gtol": 1e-4, "maxcor": 30},
    )
    # Status 1 is the limit on steps. A line search that can rise no further is at the top.
    return Fit((found.x * unit).reshape(3, k), -float(found.fun), found.status != 1)


def _log_likelihood(
    parameters: np.ndarray, values: np.ndarray, counts: np.ndarray
) -> tuple[float, np.ndarray]:
    """Return it and its gradient."""
    log_weights, means, log_sds = parameters[:, :, None]
    log_weights = log_weights - np.logaddexp.reduce(log_weights)
    precisions = np.exp(-log_sds)
    u = (values - means) * precisions
    terms = log_weights - log_sds - u * u / 2
    top = terms.max(axis=0)
    shares = np.exp(terms - top)
    total = shares.sum(axis=0)
    shares *= counts / total
    sizes, n, pulls = shares.sum(axis=1), counts.sum(), shares * u
    slope = [
        sizes - n * np.exp(log_weights[:, 0]),
        pulls.sum(axis=1) * precisions[:, 0],
        (pulls * u).sum(axis=1) - sizes,
    ]
    return float(counts @ (top + np.log(total)) - n * math.log(2 * math.pi) / 2), np.array(slope)
