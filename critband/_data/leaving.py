"""Values to leave out: those of `exclude=`, and the zeros of `drop_zeros=`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .checks import Array
from .points import Sorted, joined


def codes(exclude: ArrayLike | None) -> tuple[float, ...]:
    """The distinct values of `exclude=`, which is one number or several."""
    listed = sorted(exclude) if isinstance(exclude, set | frozenset) else exclude
    values = checks.float_array([] if listed is None else listed, "exclude").ravel()
    if not np.isfinite(values).all():
        raise ValueError("exclude must hold finite numbers; for missing values, see nan_policy")
    return tuple(np.unique(values + 0.0).tolist())


def _as_stored(excluded: Sequence[float]) -> Array:
    """A column in single precision holds -999.9 as a slightly different number."""
    with np.errstate(over="ignore"):
        return np.union1d(excluded, np.array(excluded, np.float32))


def is_excluded(x: Array, excluded: Sequence[float]) -> np.ndarray:
    return np.isin(x, _as_stored(excluded))


def is_kept(x: Array, excluded: Sequence[float], drop_zeros: bool) -> np.ndarray:
    return ~(np.isnan(x) | is_excluded(x, excluded) | ((x == 0) & bool(drop_zeros)))


def without(x: Sorted, excluded: Sequence[float]) -> Sorted:
    for value in _as_stored(excluded):
        x = joined([x[: x.searchsorted(value)], x[x.searchsorted(value, "right") :]])
    return x


def listed(excluded: Sequence[float]) -> str:
    """
    >>> listed([-999.0, 0.5, 99.0])
    '-999, 0.5 or 99'
    """
    *others, last = (f"{value:.15g}" for value in excluded)
    return f"{', '.join(others)} or {last}" if others else last
