"""The spread of a sample, and the rule-of-thumb bandwidth built on it."""

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .checks import Array, NanPolicy


def standard_deviation(x: Array) -> float:
    """With ddof 1, taken on a unit range so that the squares neither overflow nor vanish."""
    low = x.min()
    span = x.max() - low
    return float(span * np.std((x - low) / span, ddof=1)) if span else 0.0


def silverman_bandwidth(x: ArrayLike, *, nan_policy: NanPolicy = "raise") -> float:
    """Silverman's rule of thumb, ``1.06 min(sd, IQR / 1.34) n^-0.2``.

    The standard deviation has ddof 1, and stands alone when the interquartile range is 0. R's
    ``bw.nrd0`` has 0.9 in place of 1.06.

    Parameters
    ----------
    x : array_like
        The sample, 1-D, with at least two distinct values.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    float
        The kernel's standard deviation, in data units.

    Examples
    --------
    >>> round(silverman_bandwidth([1, 2, 3, 4, 5]), 4)
    1.1467
    """
    values = checks.varied_sample(x, nan_policy)
    spread = standard_deviation(values)
    lower, upper = np.percentile(values, [25, 75])
    if upper > lower:
        spread = min(spread, (upper - lower) / 1.34)
    return float(1.06 * spread * values.size**-0.2)
