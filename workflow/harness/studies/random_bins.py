"""Histograms of a population with random bins, drawn without drawing their points."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from critband._data.checks import Array
from workflow.harness.inputs.density import Density
from workflow.harness.studies.random_shapes import Steps

LAYOUTS = ("equal", "unequal", "open")


class Law(NamedTuple):
    """An exact `cdf`, and a `grid` that resolves the distribution."""

    cdf: Callable[[Array], Array]
    grid: Array
    shares: Array

    @classmethod
    def of(cls, law: Density | Steps) -> "Law":
        if isinstance(law, Steps):
            shares = np.append(0, np.cumsum(law.masses))
            return cls(lambda x: np.interp(x, law.edges, shares), law.edges, shares)
        grid = law.grid(200)
        return cls(law.cdf, grid, law.cdf(grid))

    def quantile(self, shares: Array) -> Array:
        return np.interp(shares, self.shares, self.grid)


def draw_histogram(
    law: Law, n: int, bins: int, layout: str, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Return the counts of `n` values, and the edges.

    The closed bins span all but 0.2% of the population, and a little more, so that no edge falls
    on a step by design. Unequal widths are lognormal. "open" has those too, and leaves up to a
    fifth of the population to an open bin at either end, or at both. "mixed" is any of these.
    """
    layout = LAYOUTS[rng.integers(len(LAYOUTS))] if layout == "mixed" else layout
    is_open = np.array([(1, 0), (0, 1), (1, 1)][rng.integers(3)]) * (layout == "open") > 0
    tails = np.where(is_open, rng.uniform(0.001, 0.2, 2), 0.001)
    low, high = law.quantile(np.array([tails[0], 1 - tails[1]]))
    first, last = is_open.astype(int).tolist()
    closed = bins - first - last
    widths = np.ones(closed) if layout == "equal" else rng.lognormal(0, 0.7, closed)
    low, high = np.array([low, high]) + ~is_open * rng.random(2) * [-1, 1] * (high - low) / bins
    inner = low + (high - low) * np.append(0, np.cumsum(widths)) / widths.sum()
    edges = np.concatenate([[-np.inf] * first, inner, [np.inf] * last])
    below = np.concatenate([[0.0] * first, law.cdf(inner), [1.0] * last])
    chances = np.maximum(np.diff(below), 0)
    return rng.multinomial(n, chances / chances.sum()).astype(float), edges
