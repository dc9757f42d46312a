"""Where a population's density has its modes and antimodes."""

import numpy as np

from critband._data.checks import Array
from critband._data.scales import Scale
from workflow.harness.inputs.density import Density

Span = tuple[float, float]
_FLAT = 1e-9  # heights as close as this, relatively, are level


def turns(edges: Array, heights: Array) -> list[Span]:
    """Return mode, antimode, ..., mode of a step density, each from its start to its end."""
    padded = np.concatenate([[0], heights, [0]])
    changes = np.diff(padded)
    moves = np.flatnonzero(np.abs(changes) > _FLAT * np.maximum(padded[:-1], padded[1:]))
    rising = changes[moves] > 0
    found = np.flatnonzero(rising[:-1] != rising[1:])
    return [(float(edges[moves[i]]), float(edges[moves[i + 1]])) for i in found]


def turning_points(law: Density, scale: Scale | None = None) -> list[Span]:
    """Return the `turns` of `law` on a fine grid; with a `scale`, those of the density on it.

    They are in the data's units.
    """
    grid = law.grid(4000)
    grid = grid[np.append(True, np.diff(grid) > 1e-13 * np.abs(grid[1:]))]
    # Far from every component the grid is sparse, and an antimode may lie just there.
    for _ in range(2):
        widest = np.argsort(np.diff(grid))[-20:]
        grid = np.union1d(grid, np.linspace(grid[widest], grid[widest + 1], 100)[1:-1])
    if scale:
        grid = grid[(grid > scale.domain[0]) & (grid < scale.domain[1])]
    middles = grid[:-1] + np.diff(grid) / 2
    heights = law.pdf(middles)
    if scale:
        heights = heights * [scale.stretch(y) for y in scale.forward(middles)]
    return turns(grid, heights)
