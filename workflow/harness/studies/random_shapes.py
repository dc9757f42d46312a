"""Random step densities with a given number of modes, to measure on shapes that nobody chose.

Every unimodal density is a mixture of uniforms that end at its mode (Khinchine, 1938). Each group
is such a mixture. Groups lie side by side, touching or apart, and half the time on a common floor.
"""

from typing import NamedTuple

import numpy as np


class Steps(NamedTuple):
    """A density that is flat between `edges`, with these `masses`."""

    edges: np.ndarray
    masses: np.ndarray

    @property
    def modes(self) -> int:
        heights = np.concatenate([[0], self.masses / np.diff(self.edges), [0]])
        moves = np.diff(heights)
        signs = np.sign(moves[np.abs(moves) > 1e-9 * heights.max()])
        return int(np.count_nonzero(np.diff(signs) < 0))

    def quantile(self, shares: np.ndarray) -> np.ndarray:
        return np.interp(shares, np.append(0, np.cumsum(self.masses)), self.edges)


def _attempt(modes: int, rng: np.random.Generator) -> Steps:
    blocks, start = [], 0.0
    for weight in rng.dirichlet(np.full(modes, 3.0)):
        count = rng.choice([1, 2, 3, 5, 10, 30])
        reaches = rng.lognormal(rng.normal(0, 0.7), rng.uniform(0.3, 1.5), count)
        reaches *= np.where(rng.random(count) < rng.random(), -1, 1)
        top = start - min(reaches.min(), 0)
        shares = weight * rng.dirichlet(np.ones(count))
        blocks += [(*sorted((top, top + r)), w) for r, w in zip(reaches, shares, strict=True)]
        end = max(high for _, high, _ in blocks)
        start = end + (end - start) * rng.exponential(0.5) * (rng.random() < 0.7)
    if rng.random() < 0.5:
        blocks.append((-end * rng.random() / 2, end * (1 + rng.random() / 2), rng.random() / 2))
    lows, highs, weights = np.array(blocks).T
    edges: np.ndarray = np.unique(np.append(lows, highs).round(9))
    below = np.clip((edges[:, None] - lows) / (highs - lows), 0, 1) @ (weights / weights.sum())
    return Steps(edges, np.diff(below))


def random_shape(modes: int, rng: np.random.Generator) -> Steps:
    """Groups that touch can merge into one mode, so it tries until the count is right."""
    while (shape := _attempt(modes, rng)).modes != modes:
        pass
    return shape
