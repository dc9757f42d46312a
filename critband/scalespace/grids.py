"""The bandwidths and positions over which a view is taken."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks
from .._data.checks import Array
from .._data.points import Sorted
from .._data.ties import BLURS_AT, find_ties
from .._density import solver
from .._density.bandwidth import silverman_bandwidth


def bulk(x: Sorted, keep: Sequence[float] = ()) -> Any:
    """The sorted `x` less strays far from the rest and from `keep`, which squash a picture."""
    few = min(x.size // 20, max(2, x.size // 200))
    low, high = min([x[few], *keep]), max([x[-1 - few], *keep])
    reach = 1.5 * (high - low) or np.inf
    return x[x.searchsorted(low - reach) : x.searchsorted(high + reach, "right")]


def bandwidth_grid(x: Array, bandwidths: ArrayLike | None, count: int) -> Array:
    """Rising bandwidths: those given, `count` between two given, or a range that suits `x`.

    That range runs from a quarter of the rule of thumb, or from where rounding stops making
    modes, to past the last prominent merger.
    """
    count = checks.integer(count, "n_bandwidths", least=2)
    if bandwidths is None:
        thumb = silverman_bandwidth(x)
        merged = solver.solve_sorted(bulk(x), solver.make_rule(1, 0.01, None, None)).h
        ties = find_ties(x)
        least = max(thumb / 4, BLURS_AT * ties.resolution if ties else 0.0)
        return np.geomspace(least, max(1.5 * merged, 2 * thumb, 4 * least), count)
    given = np.unique(checks.float_array(bandwidths, "bandwidths"))
    if given.size < 2:
        raise ValueError("bandwidths must hold the two ends of a range, or more values")
    for h in given:
        checks.bandwidth(h, "in bandwidths")
    return np.geomspace(given[0], given[1], count) if given.size == 2 else given


def position_grid(x: Array, lowsup: float | None, uppsup: float | None, count: int) -> Array:
    """`count` even positions over the support, by default that of the bulk of the sorted `x`."""
    x = bulk(x)
    margin = 0.05 * (x[-1] - x[0])
    _, low, high = checks.mode_filter(
        0.0,
        x[0] - margin if lowsup is None or lowsup == -np.inf else lowsup,
        x[-1] + margin if uppsup is None or uppsup == np.inf else uppsup,
    )
    return np.linspace(low, high, checks.integer(count, "n_positions", least=2))
