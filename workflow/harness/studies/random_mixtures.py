"""Random smooth densities with a given number of modes: groups of unlike size, width and skew.

Each group is sinh((arcsinh(z) + skew) / tail) of a normal z, moved and stretched, so that its
density and its draws both have closed forms.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from critband._data.checks import Array
from workflow.harness.studies.turning_points import turns


class Groups(NamedTuple):
    """One entry for each group."""

    weights: Array
    places: Array
    widths: Array
    skews: Array
    tails: Array

    def of_normals(self, z: ArrayLike, which: np.ndarray | slice = slice(None)) -> Array:
        bent = np.sinh((np.arcsinh(z) + self.skews[which]) / self.tails[which])
        return self.places[which] + self.widths[which] * bent

    def draw(self, n: int, rng: np.random.Generator) -> Array:
        which = rng.choice(self.weights.size, n, p=self.weights)
        return self.of_normals(rng.standard_normal(n), which)

    def pdf(self, x: Array) -> Array:
        y = (x[:, None] - self.places) / self.widths
        inner = self.tails * np.arcsinh(y) - self.skews
        slope = self.tails * np.cosh(inner) / np.hypot(1, y) / self.widths
        return (np.exp(-0.5 * np.sinh(inner) ** 2) * slope) @ self.weights / np.sqrt(2 * np.pi)

    def turning_points(self) -> list[tuple[float, float]]:
        grid = np.unique(self.of_normals(np.linspace(-12, 12, 2401)[:, None]))
        return turns(grid, self.pdf(grid[:-1] + np.diff(grid) / 2))


def _attempt(modes: int, rng: np.random.Generator) -> Groups:
    shapes = rng.lognormal(0, 0.6, modes), rng.uniform(-1, 1, modes), rng.uniform(0.7, 1.3, modes)
    groups = Groups(rng.dirichlet(np.full(modes, 3.0)), np.zeros(modes), *shapes)
    # Neighbours meet where each has z between 1.3 and 3.5: from a shallow valley to a gap.
    z = rng.uniform(1.3, 3.5, modes)
    steps = groups.of_normals(z)[:-1] - groups.of_normals(-np.roll(z, 1))[1:]
    return groups._replace(places=np.append(0, np.cumsum(steps)))


def random_mixture(modes: int, rng: np.random.Generator) -> Groups:
    """Groups can merge into one mode, so it tries until the count is right."""
    while len((groups := _attempt(modes, rng)).turning_points()) != 2 * modes - 1:
        pass
    return groups
