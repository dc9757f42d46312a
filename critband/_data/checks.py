"""Turn what the caller passed into checked samples and numbers, or say what is wrong with it."""

import math
import numbers
import sys
from collections.abc import Collection
from datetime import time, timedelta
from decimal import Decimal
from typing import Any, Literal, Protocol, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..exceptions import PrecisionWarning, warn
from ..kernels.search import SMALLEST

Array = NDArray[np.float64]
NanPolicy = Literal["raise", "omit"]

LARGEST = 1e300  # up to this size, differences stay finite

_NOT_NUMBERS = {
    "U": "text",
    "S": "text",
    "T": "text",
    "b": "booleans",
    "c": "complex numbers",
    "M": "dates",
    "V": "records",
}
_TIMES = (timedelta, time, np.timedelta64)


class Ranked(Protocol):
    """A sorted sample: an array, or what stands in for one."""

    @property
    def size(self) -> int: ...

    def __getitem__(self, at: Any, /) -> Any: ...


class Default(int):
    """An integer default that can be told from the same number passed by the caller."""


def _is_missing(value: object) -> bool:
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _seconds(spans: Any, name: str) -> Any:
    if np.datetime_data(spans.dtype)[0] in ("Y", "M", "generic") and not np.isnat(spans).all():
        raise ValueError(f"{name} holds time spans of no fixed length in seconds: {spans.dtype}")
    return spans / np.timedelta64(1, "s")


def _time_in_seconds(value: timedelta | time | np.timedelta64, name: str) -> float:
    if isinstance(value, time):
        return 3600 * value.hour + 60 * value.minute + value.second + value.microsecond / 1e6
    return value / timedelta(seconds=1) if isinstance(value, timedelta) else _seconds(value, name)


def holds_times(x: Any) -> bool:
    """Whether `x` is of durations or times of day, which `float_array` gives in seconds."""
    if (kind := getattr(getattr(x, "dtype", None), "kind", "O")) != "O":
        return kind == "m"
    values = x if isinstance(x, list | tuple) else np.asarray(decoded(x)).flat
    return isinstance(next((value for value in values if not _is_missing(value)), None), _TIMES)


def _from_objects(values: NDArray[Any], name: str) -> Array:
    result, timed = np.empty(values.size), holds_times(values)
    for i, value in enumerate(values.flat):
        if _is_missing(value):
            result[i] = np.nan
        elif isinstance(value, _TIMES) != timed:
            raise ValueError(f"{name} mixes times with other values: item {i} is {value!r:.40}")
        elif timed:
            result[i] = _time_in_seconds(value, name)
        elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
            result[i] = float(value)
        else:
            kind = "text" if isinstance(value, str | bytes) else f"a {type(value).__name__}"
            raise ValueError(f"{name} must hold numbers, but item {i} is {kind}: {value!r:.40}")
    if (np.abs(result) > 2**53).any():
        _doubt_integers(np.array([v for v in values.flat if isinstance(v, int)], object), name)
    return result.reshape(values.shape)


def _doubt_integers(values: NDArray[Any], name: str) -> None:
    low, high = (int(values.min()), int(values.max())) if values.size else (0, 0)
    size = max(-low, high)
    if size > 2**53 and 0 < high - low < size * 1e-8:
        warn(
            f"{name} holds integers too large for a float to tell apart well; "
            "subtract their minimum first",
            PrecisionWarning,
        )


def decoded(x: Any) -> Any:
    """`x`, unless it is a column that NumPy cannot be trusted with.

    It may read the nulls of an Arrow dictionary as other rows' values, and Polars panics when it
    is asked for 128-bit integers.
    """
    if hasattr(type(x), "null_count") and "Int128" in str(getattr(x, "dtype", "")):
        return np.fromiter(x.to_list(), object, len(x))
    is_coded = hasattr(type(x), "cast") and hasattr(getattr(x, "type", None), "index_type")
    return x.cast(x.type.value_type) if is_coded else x


def float_array(x: ArrayLike, name: str) -> Array:
    """`x` as float64 in its own shape, with NaN for the missing or masked, and times in seconds."""
    if type(x) is np.ndarray and x.dtype == np.float64:
        return x
    try:
        values = np.asarray(decoded(x))
    except ValueError as error:
        raise ValueError(f"{name} must be a 1-D array of numbers, but it is ragged") from error
    kind = values.dtype.kind
    if kind in _NOT_NUMBERS:
        raise ValueError(f"{name} must hold real numbers, not {_NOT_NUMBERS[kind]}")
    if kind == "m":
        values = np.asarray(_seconds(values, name))
    result = _from_objects(values, name) if kind == "O" else values.astype(np.float64, copy=False)
    if kind in "iu":
        _doubt_integers(values, name)
    if isinstance(x, np.ma.MaskedArray):
        result = np.where(np.ma.getmaskarray(x), np.nan, result)
    return result


def index_of(x: object) -> Any:
    """The index of a pandas Series, or else None. Whoever has one has imported pandas."""
    pandas = sys.modules.get("pandas")
    return x.index if pandas and isinstance(x, pandas.Series) else None


def vector(x: ArrayLike, nan_policy: str) -> Array:
    """`x` as a non-empty 1-D array, whose values are yet to be checked."""
    one_of(nan_policy, "nan_policy", ("raise", "omit"))
    values = float_array(x, "x")
    if values.ndim != 1:
        hint = "; pass one column" if values.ndim > 1 else ""
        raise ValueError(f"x must be 1-D, but it is {values.ndim}-D, of shape {values.shape}{hint}")
    if not values.size:
        raise ValueError("x is empty")
    return values


def _finite(values: Array, nan_policy: str) -> Array:
    missing = np.isnan(values)
    count = int(missing.sum())
    if count and nan_policy == "raise":
        raise ValueError(
            f"x holds {count} NaN (missing) of {values.size} values; "
            "pass nan_policy='omit' to leave them out"
        )
    values = values[~missing]
    if not values.size:
        raise ValueError(f"x is empty once its {count} NaN values are left out")
    if count := int(np.isinf(values).sum()):
        raise ValueError(f"x must be finite, but {count} of its values are infinite")
    if np.abs(values).max() > LARGEST:
        raise ValueError(f"x holds values beyond {LARGEST:g} in size; rescale it")
    return values


def sample(x: ArrayLike, nan_policy: str = "raise") -> Array:
    """A finite, non-empty, contiguous 1-D sample. It may be the caller's own array."""
    values = vector(x, nan_policy)
    if not (values.min() >= -LARGEST and values.max() <= LARGEST):
        values = _finite(values, nan_policy)
    return np.ascontiguousarray(values)


def sorted_sample(x: ArrayLike, nan_policy: str = "raise") -> Array:
    """A sorted copy of `sample(x)`. Its two ends are all that needs checking."""
    values = vector(x, nan_policy).copy()
    values.sort()
    if not (values[0] >= -LARGEST and values[-1] <= LARGEST):
        values = _finite(values, nan_policy)
    return values


def is_constant(x: Ranked) -> bool:
    """Whether the sorted `x` is one value, give or take the round-off of 0.1 + 0.2."""
    return bool(x[-1] - x[0] <= 4 * math.ulp(x[0]))


def varied_sample(x: ArrayLike, nan_policy: str = "raise") -> Array:
    """A sorted sample with at least two distinct values."""
    varied(values := sorted_sample(x, nan_policy))
    return values


def varied(values: Ranked) -> None:
    if is_constant(values):
        raise ValueError(
            f"x is constant (all {values.size} values equal {values[0]:g}): it has one mode, "
            "and no spread to work with"
        )
    if values[-1] - values[0] < 1e10 * SMALLEST:
        raise ValueError(f"x spans less than {1e10 * SMALLEST:g}; rescale it")


def real(value: Any, name: str) -> float:
    if type(value) is not float:
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value.item()
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise ValueError(f"{name} must be a number, not {value!r:.40}")
    return float(value)


def bandwidth(h: Any, name: str = "h") -> float:
    value = real(h, name)
    if not 0 < value < math.inf:
        raise ValueError(f"the bandwidth {name} must be positive and finite, not {value}")
    if not SMALLEST <= value <= LARGEST:
        raise ValueError(f"the bandwidth {name} must lie between {SMALLEST:g} and {LARGEST:g}")
    return value


def integer(value: Any, name: str, least: int = 1) -> int:
    whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    if not (whole or (isinstance(value, float) and value.is_integer())) or value < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r:.40}")
    return int(value)


def probability(value: Any, name: str) -> float:
    number = real(value, name)
    if not 0 < number < 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1, not {number}")
    return number


def least_share(value: Any) -> float:
    if not 0 <= (share := real(value, "min_share")) <= 0.5:
        raise ValueError(f"min_share must be from 0 to 0.5, such as 0.05 for 5%, not {share:g}")
    return share


def _length(value: Any, name: str) -> float:
    if isinstance(value, timedelta | np.timedelta64):
        value = _time_in_seconds(value, name)
    return real(value, name)


def resolution(value: Any) -> float | None:
    if value is not None and not 0 <= (value := _length(value, "resolution")) < LARGEST:
        raise ValueError(f"resolution must be 0 or a positive width, not {value:g}")
    return cast(float | None, value)


def period(value: Any, transform: str | None) -> float | None:
    if value is not None and not 0 < (value := _length(value, "period")) < LARGEST:
        raise ValueError(f"period must be a positive length, such as 360 or 24, not {value:g}")
    if value and transform:
        raise ValueError("period and transform cannot be combined: a circle has one scale")
    return cast(float | None, value)


def one_of(value: Any, name: str, allowed: Collection[Any]) -> None:
    if not isinstance(value, str | int | np.integer) or value not in allowed:
        choices = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} must be one of {choices}, not {value!r:.40}")


def mode_filter(prominence: Any, lowsup: Any, uppsup: Any) -> tuple[float, float, float]:
    """The three options that choose which modes count. `None` is an open end."""
    share = real(prominence, "prominence")
    if not 0 <= share < 1:
        raise ValueError(
            f"prominence is a share of the highest density, from 0 to below 1, not {share}"
        )
    low = -math.inf if lowsup is None else real(lowsup, "lowsup")
    high = math.inf if uppsup is None else real(uppsup, "uppsup")
    if not low < high:
        raise ValueError(f"lowsup must be less than uppsup, but they are {low} and {high}")
    return share, low, high
