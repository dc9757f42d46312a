"""Undo rounding at random."""

from typing import Literal

import numpy as np

from ..checks import Array
from ..points import Points
from .rounding import Ties

TiePolicy = Literal["keep", "spread", "smooth"]
_SLOTS = 2**15  # in all, about


def spread(ties: Ties, rng: np.random.Generator, policy: str = "spread") -> Array:
    """The sample, sorted, with each value moved to a random place in its interval.

    That leaves a staircase, whose flat top fools the tests when one step holds much of the data.
    "smooth" adds two more such jitters. The result is a quadratic spline through the bar chart,
    which has no steps and never more modes than the bars have.
    """
    x, below, above = (np.repeat(v, ties.counts) for v in (ties.distinct, ties.below, ties.above))
    shares = rng.random(x.size)
    if policy == "smooth":
        shares += rng.random(x.size) - rng.random(x.size)
    return np.sort(x + (shares * (below + above) - below))


def spread_in_slots(ties: Ties, rng: np.random.Generator, policy: str) -> Points:
    """`spread` for very many points: each goes to a random slot, and they share that evenly."""
    slots = int(np.clip(_SLOTS // ties.counts.size, 2, 256))
    edges = np.linspace(0, 1, slots + 1)
    chances = np.diff(edges)
    if policy == "smooth":
        edges = np.linspace(-1, 2, 3 * slots + 1)
        # Irwin and Hall's distribution function, of a sum of three uniforms.
        chances = np.diff(np.maximum(edges[:, None] + [1, 0, -1], 0) ** 3 @ [1, -3, 3]) / 6
    counts = rng.multinomial(ties.counts, chances / chances.sum())
    value, slot = np.nonzero(counts)
    counts, widths = counts[value, slot], (ties.below + ties.above)[value]
    starts = (ties.distinct - ties.below)[value] + edges[slot] * widths
    spacings = widths / slots / counts
    firsts = starts + rng.random(counts.size) * spacings
    return Points.of_runs(firsts, firsts + (counts - 1) * spacings, counts)
