"""Undo rounding at random."""

from typing import Literal

import numpy as np

from ..checks import Array
from .rounding import Ties

TiePolicy = Literal["keep", "spread", "smooth"]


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
