"""Hartigan and Hartigan's (1985) dip."""

from numpy.typing import ArrayLike

from .. import checks
from ..checks import NanPolicy
from ..kernels.dip import dip


def dip_statistic(x: ArrayLike, *, nan_policy: NanPolicy = "raise") -> float:
    """The dip: how far the empirical distribution function is from the nearest unimodal one.

    It costs a sort and linear time after it. As in R, the least dip is ``1 / (2 n)``.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Examples
    --------
    >>> dip_statistic([1, 1, 2, 2])
    0.25
    """
    return dip(checks.sorted_sample(x, nan_policy))[0]
