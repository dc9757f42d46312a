"""The critical bandwidth of a population, which a sample's converges to."""

from collections.abc import Sequence

import numpy as np

from workflow.harness.inputs.mixtures import Component


def population_h_crit(components: Sequence[Component]) -> float | None:
    """Return the least h that leaves a normal mixture one mode; None for other mixtures.

    Smoothing by h adds h² to every variance, so this needs no sample and no critband.
    """
    if not components or any(c.distribution != "normal" or c.then for c in components):
        return None
    means, sds, weights = np.array(
        [(c.parameters["mean"], c.parameters["sd"], c.weight) for c in components], dtype=float
    ).T
    means -= means.mean()
    if _count_modes(means, sds, weights) == 1:
        return 0.0
    low, high = 0.0, float(np.ptp(means))
    while _count_modes(means, np.hypot(sds, high), weights) > 1:
        high *= 2
    for _ in range(45):
        h = (low + high) / 2
        low, high = (h, high) if _count_modes(means, np.hypot(sds, h), weights) > 1 else (low, h)
    return high


def _count_modes(means: np.ndarray, sds: np.ndarray, weights: np.ndarray) -> int:
    # A mode needs a concave component, so it lies within one sd of some mean.
    grid = np.sort((means + sds * np.linspace(-3, 3, 6001)[:, None]).ravel())
    # One row a component, since NumPy is slow to reduce along a short last axis.
    means, sds, weights = means[:, None], sds[:, None], weights[:, None]
    z = (grid - means) / sds
    log_height = np.log(weights / sds) - z**2 / 2
    terms = -z / sds * np.exp(log_height - log_height.max(axis=0))
    slope = terms.sum(axis=0)
    signs = np.sign(slope[np.abs(slope) > 1e-13 * np.abs(terms).sum(axis=0)])
    return int((np.diff(signs) < 0).sum())
