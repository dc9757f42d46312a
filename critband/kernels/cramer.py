"""The Cramér-von Mises distance between a sample and its own Gaussian kernel estimate.

The estimate's distribution function is needed at every point. It is integrated cell by cell from
the polynomial that matches the estimate and four derivatives at both ends of a cell, so the cost
is one short polynomial a point, not a sum over the sample.
"""

from typing import NamedTuple

import numpy as np

from .bins import evaluate, make_bins
from .jit import Array, kernel, vector_kernel


class Mesh(NamedTuple):
    """Lengths in h."""

    cell: float
    lead: float  # how far before a cluster the integral starts
    bin: float


FINE = Mesh(0.5, 7.0, 0.5)  # an error under 1e-10
COARSE = Mesh(1.0, 5.0, 2.0)  # under 1e-6, which is how well a resample's bandwidth is known


@vector_kernel
def cramer_von_mises(x: Array, weights: Array, h: float, mesh: Mesh) -> float:
    """The sum of (F(x_i) - (i - 1/2) / n)^2 over the sorted `x`, at bandwidth `h`.

    With `weights`, all the points at a value have their middle rank.
    """
    n, cell, lead = x.size, mesh.cell, mesh.lead
    bins = make_bins(x, weights, 2.0 * mesh.bin * h)
    unit = cell / np.sqrt(2.0 * np.pi)
    scale, total = 1.0 / h, 0.0
    i, below = 0, 0.0
    while i < n:
        # Start afresh before each cluster, where the mass so far is just the points so far.
        anchor, y, mass = x[i], -lead, below
        b = evaluate(bins, h, anchor, y)
        while True:
            a, b = b, evaluate(bins, h, anchor, y + cell)
            c0, c1, c2 = a[0], a[1] * cell, a[2] * (cell**2 / 2)
            c3, c4 = a[3] * (cell**3 / 6), a[4] * (cell**4 / 24)
            # What the quartic from the left end misses at the right end fixes the higher terms.
            r0 = b[0] - (c0 + c1 + c2 + c3 + c4)
            r1 = b[1] * cell - (c1 + 2 * c2 + 3 * c3 + 4 * c4)
            r2 = b[2] * (cell**2 / 2) - (c2 + 3 * c3 + 6 * c4)
            r3 = b[3] * (cell**3 / 6) - (c3 + 4 * c4)
            r4 = b[4] * (cell**4 / 24) - c4
            # From here on, the coefficients are those of the integral, over t.
            c5 = (126 * r0 - 56 * r1 + 21 * r2 - 6 * r3 + r4) / 6
            c6 = (-420 * r0 + 196 * r1 - 77 * r2 + 23 * r3 - 4 * r4) / 7
            c7 = (540 * r0 - 260 * r1 + 106 * r2 - 33 * r3 + 6 * r4) / 8
            c8 = (-315 * r0 + 155 * r1 - 65 * r2 + 21 * r3 - 4 * r4) / 9
            c9 = (70 * r0 - 35 * r1 + 15 * r2 - 5 * r3 + r4) / 10
            c1, c2, c3, c4 = c1 / 2, c2 / 3, c3 / 4, c4 / 5
            while i < n:
                t = ((x[i] - anchor) * scale - y) * (1 / cell)
                if t >= 1.0:
                    break
                high_terms = c5 + t * (c6 + t * (c7 + t * (c8 + t * c9)))
                area = t * (c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * high_terms)))))
                held = weights[i] if weights.size else 1.0
                total += held * (mass + unit * area - (below + 0.5 * held)) ** 2
                i, below = i + 1, below + held
            mass += unit * (c0 + c1 + c2 + c3 + c4 + c5 + c6 + c7 + c8 + c9)
            y += cell
            if i == n or (i > 0 and x[i] > anchor and x[i] - x[i - 1] > 2 * lead * h):
                break
    return total / (below * below)


@kernel
def cramer_von_mises_rows(samples: Array, bandwidths: Array) -> Array:
    """The statistic of each sorted row at its own bandwidth; NaN where that is not positive."""
    result, unweighted = np.empty(bandwidths.size), np.empty(0)
    for i in range(result.size):
        h = bandwidths[i]
        result[i] = cramer_von_mises(samples[i], unweighted, h, COARSE) if h > 0 else np.nan
    return result
