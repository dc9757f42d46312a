"""The coarsest rounding of a sample, as `recording_step` and the named tests see it."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..._valley import tuning
from .. import frequencies
from ..checks import NanPolicy
from ..points import Sorted
from .heaps import has_heaps, with_heaps
from .jumps import bars_of, jumps
from .rounding import Ties, find_rounding


def heaping_step(ties: Ties) -> float:
    """The one step that the heaps lie on, or 0."""
    finer, width = ties.finer or ties, ties.resolution
    alike = np.abs((ties.below + ties.above) / width - 1) < 1e-6
    if 2 * ties.counts[alike].sum() < ties.counts.sum():
        return 0.0
    # Heaps 2 and 3 cm apart lie on a grid of 2.54 cm.
    bars = bars_of(finer, finer.counts)
    gaps = np.diff(ties.distinct[jumps(bars)[bars.at] > 2 * tuning.LEAST_JUMP])
    gaps = gaps[(gaps > 0.6 * width) & (gaps < 1.01 * width)]
    uneven = gaps.size and np.mean(gaps < 0.99 * width) > 0.2
    return float(f"{gaps.mean() if uneven else width:.9g}")


def find_ties(x: Sorted) -> Ties | None:
    """The ties of the sorted `x`, as wide as its heaps if it has any; None if it has no ties."""
    if not (finer := find_rounding(x)):
        return None
    if not has_heaps(ties := with_heaps(finer)):
        return finer
    step = heaping_step(ties)
    return replace(ties, step=step, rounding=f"{step:.4g}") if step else ties


def recording_step(
    x: ArrayLike, *, counts: ArrayLike | None = None, nan_policy: NanPolicy = "raise"
) -> float:
    """The step that `x` was rounded to, or is heaped on; 0 if no value repeats or steps vary.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    float
        The step, in data units.

    Examples
    --------
    >>> recording_step([1.5, 2.0, 2.0, 3.0, 4.5])
    0.5
    """
    ties = find_ties(frequencies.sorted_sample(x, counts, nan_policy))
    return ties.step if ties else 0.0
