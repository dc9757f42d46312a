"""Random smooth densities, kept for judging methods. Never tune one on them.

The log density is that of a standard normal on -3 to 3, plus a sum of random waves.
"""

import numpy as np

from workflow.harness.studies.random_shapes import Steps

_EDGES = np.linspace(-3, 3, 1201)
_WAVES = 8


def _attempt(rng: np.random.Generator) -> Steps:
    z = _EDGES[:-1] + np.diff(_EDGES) / 2
    frequencies = rng.normal(0, rng.uniform(0.5, 3), _WAVES)
    waves = np.cos(z[:, None] * frequencies + rng.uniform(0, 2 * np.pi, _WAVES))
    masses = np.exp(rng.uniform(0.5, 2) * np.sqrt(2 / _WAVES) * waves.sum(axis=1) - z**2 / 2)
    return Steps(_EDGES, masses / masses.sum())


def random_curve(modes: int, rng: np.random.Generator) -> Steps:
    """It tries until the count is right."""
    while (curve := _attempt(rng)).modes != modes:
        pass
    return curve
