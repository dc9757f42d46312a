"""Check `counts=` and `weights=`, and join them to the values that they belong to."""

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .checks import Array
from .points import Counts, Points, Sorted, Weighted, weighted
from .wording import counted

# Up to this many points a table is written out, so that even its resamples are np.repeat's.
WRITTEN_OUT = 20_000
_MOST_POINTS = 2**53  # above it, floats skip ranks
_LEAST_WEIGHT = 1e-20  # of the greatest; a kernel's tail is cut off at about that height


def _refuse(name: str, wrong: np.ndarray, amounts: Array, rule: str, hint: str = "") -> None:
    if wrong.any():
        at, number = int(np.argmax(wrong)), int(wrong.sum())
        raise ValueError(
            f"{name} must {rule}, but {number:,} of its {wrong.size:,} values "
            f"{'is' if number == 1 else 'are'}: item {at} is {amounts[at]:.12g}{hint}"
        )


def amounts(given: ArrayLike, name: str, exempt: np.ndarray | bool = False) -> Array:
    """Checked counts or weights. A missing one is 0 where it is `exempt`."""
    values = checks.float_array(given, name)
    if checks.holds_times(given):
        raise ValueError(f"{name} must hold real numbers, not time spans")
    if values.ndim != 1:
        raise ValueError(f"{name} must be 1-D, but it is {values.ndim}-D, of shape {values.shape}")
    if isinstance(exempt, np.ndarray) and exempt.size != values.size:
        raise ValueError(
            f"{name} must have the same length as x, but it has {counted(values.size, 'value')} "
            f"and x has {exempt.size:,}"
        )
    values = np.where(np.isnan(values) & exempt, 0.0, values)
    _refuse(name, np.isnan(values), values, "not be missing (NaN)", "; give 0 if there were none")
    _refuse(name, values < 0, values, "not be negative")
    _refuse(name, np.isinf(values), values, "not be infinite")
    if not values.any():
        raise ValueError(
            f"{name} {'are all zero' if values.size else 'is empty'}: there are no data"
        )
    return values


def whole(counts: Array) -> Counts:
    """Checked counts as integers. Round-off is forgiven, as in 0.07 * 100."""
    nearest = np.rint(counts)
    _refuse(
        "counts",
        np.abs(counts - nearest) > 1e-15 * np.maximum(counts, 1),
        counts,
        "not be fractional",
        ". Counts are whole numbers of observations, which shares and densities are not; "
        "gaussian_kde, find_modes and critical_bandwidth take sampling weights as weights=",
    )
    if nearest.max() >= _MOST_POINTS or nearest.sum() >= _MOST_POINTS:
        raise ValueError("counts must add up to less than 2**53")
    return nearest.astype(np.intp)


def _paired(x: ArrayLike, given: ArrayLike, name: str, nan_policy: str) -> tuple[Weighted, float]:
    """The distinct values of `x` that occur, with their summed amounts; and the missing ones'."""
    values = checks.vector(x, nan_policy)
    missing = np.isnan(values)
    each = amounts(given, name, missing)
    own, other = checks.index_of(x), checks.index_of(given)
    if own is not None and other is not None and not own.equals(other):
        raise ValueError(
            f"x and {name} are Series whose indexes differ, so their rows may not be aligned; "
            f"reindex {name}, or pass {name}.to_numpy() to pair them by position"
        )
    each = whole(each).astype(float) if name == "counts" else each / each.max()
    present = each > _LEAST_WEIGHT
    checks.sample(values[present], nan_policy)
    present &= ~missing
    distinct, which = np.unique(values[present], return_inverse=True)
    sums = np.bincount(which, each[present]).astype(float)
    if name == "weights":  # a weight of 1 is then an average point's, as warnings assume
        sums *= present.sum() / sums.sum()
    return Weighted(distinct, sums), each[missing].sum()


def with_missing(x: ArrayLike, counts: ArrayLike | None, nan_policy: str) -> tuple[Sorted, int]:
    """`sorted_sample`, and how many missing values it left out."""
    if counts is None:
        given = checks.float_array(x, "x")
        values = checks.sorted_sample(given, nan_policy)
        return values, given.size - values.size
    (values, sums), missing = _paired(x, counts, "counts", nan_policy)
    repeats = sums.astype(np.intp)
    if repeats.sum() <= max(WRITTEN_OUT, 2 * values.size):
        return np.repeat(values, repeats), int(missing)
    return Points.of_counts(values, repeats), int(missing)


def sorted_sample(x: ArrayLike, counts: ArrayLike | None, nan_policy: str) -> Sorted:
    """The checked, sorted sample in which each of `x` occurs `counts` times, or else once."""
    if counts is None:
        return checks.sorted_sample(x, nan_policy)
    return with_missing(x, counts, nan_policy)[0]


def varied_sample(x: ArrayLike, counts: ArrayLike | None, nan_policy: str) -> Sorted:
    """A `sorted_sample` with at least two distinct values."""
    checks.varied(values := sorted_sample(x, counts, nan_policy))
    return values


def weighted_sample(
    x: ArrayLike, counts: ArrayLike | None, weights: ArrayLike | None, nan_policy: str
) -> Weighted:
    """The sample for an estimate, which may have either `counts` or `weights`."""
    if weights is None:
        return weighted(sorted_sample(x, counts, nan_policy))
    if counts is not None:
        raise ValueError("give counts or weights, not both; to have both, pass their product")
    return _paired(x, weights, "weights", nan_policy)[0]


def looks_like_counts(x: object) -> bool:
    """Whether `x` is what pandas' `value_counts` makes of numbers or of their classes."""
    index = checks.index_of(x)
    if index is None or getattr(x, "name", None) not in ("count", "proportion"):
        return False
    if index.name is None and type(index).__name__ == "RangeIndex" and index.start == 0:
        return False  # a table's column of that name
    labels = getattr(index, "categories", index)
    numeric = labels.dtype.kind in "iuf" or type(labels).__name__ == "IntervalIndex"
    return bool(numeric and index.is_unique)
