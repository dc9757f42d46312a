"""Recognise buckets that grow by a factor, as latency histograms and dilution series have."""

import numpy as np
from numpy.typing import NDArray

from ..checks import Array

_LEAST_BUCKETS = 4


def growing_buckets(
    distinct: Array, counts: NDArray[np.intp], logarithms: bool
) -> tuple[Array, Array, str] | None:
    """How far each value's bucket reaches below and above it, and their name; or None.

    The logarithms must lie on a grid, nearly, while the values themselves do not. Whether a value
    names its bucket's start, middle or end only rescales the data, so it is taken as the middle.
    """
    values, counts = distinct[distinct > 0], counts[distinct > 0]
    if distinct[0] < 0 or not _LEAST_BUCKETS - 1 <= values.size <= counts.sum() / 2:
        return None
    gaps = np.diff(np.log(values))
    if gaps.min() < 1e-9:  # far from zero, logarithms cannot tell the values apart
        return None
    nearest = np.minimum(np.append(gaps, np.inf), np.append(np.inf, gaps))
    # The slack admits rounded names, and series such as 1, 2, 5, 10.
    single = np.abs(gaps / np.median(nearest) - 1.05) < 0.35
    widths = np.diff(values)[single]
    if widths.size < max(2, gaps.size / 2) or widths[-1] < 1.999 * widths[0]:
        return None
    step = float(gaps[single].mean())
    errors = np.abs(gaps / step - np.maximum(np.round(gaps / step), 1))
    # A few small whole numbers are often near such a grid by chance, and now and then right on it.
    # Counts such as 1, 2, 4 are the likeliest to be, so only a wish for logarithms admits those.
    exact = errors.max() < 1e-6 and (logarithms or values[0] != 1 or step > np.log(2.5))
    repeated = 1 if exact else 3 if errors.max() < 0.02 else 5
    if np.count_nonzero(counts > 1) < repeated or not (exact or values.size >= _LEAST_BUCKETS):
        return None
    even = np.mean(errors < 0.1) >= 0.9
    rising = (
        widths.size >= _LEAST_BUCKETS and np.mean(np.diff(widths) > 1e-3 * step * widths[1:]) >= 0.8
    )
    if not (even or (rising and np.mean(errors < 0.3) >= 0.9)):
        return None
    reach = np.where(single & ~even, gaps, step) / 2
    below = -values * np.expm1(-np.append(step / 2, reach))
    above = values * np.expm1(np.append(reach, step / 2))
    if distinct[0] == 0:  # all that is under the first bucket
        below, above = np.append(0, below), np.append(values[0] - below[0], above)
    factor = f"{np.exp(step):.3g}" if step > 0.1 else f"{np.exp(step):.5g}"
    growth = "double" if factor == "2" else f"grow by a factor of {'about ' * (not even)}{factor}"
    return below, above, f"buckets that {growth}"
