"""What a study's rows say beyond a rate: power at a true size, and a statistic's critical value."""

import math
from collections.abc import Sequence

import numpy as np

from workflow.harness.tables.rates import interval


def adjusted_power(
    p: np.ndarray, nulls: Sequence[np.ndarray], alpha: float
) -> tuple[float, float, float]:
    """Return the share of `p` under the threshold at which the worst null has size `alpha`.

    Its approximate 95% interval adds, in quadrature, the binomial error of that share and its
    change over the interval of the threshold's true size. A failure has an infinite p-value.
    """
    power, samples = _power(p, nulls, alpha), min(null.size for null in nulls)
    by_threshold = (_power(p, nulls, size) for size in interval(alpha * samples, samples))
    below, above = (
        math.hypot(power - one, power - other)
        for one, other in zip(interval(power * p.size, p.size), by_threshold, strict=True)
    )
    return power, max(power - below, 0), min(power + above, 1)


def _power(p: np.ndarray, nulls: Sequence[np.ndarray], size: float) -> float:
    threshold, share = min(_threshold(null, size) for null in nulls)
    return float(np.mean(p < threshold) + share * np.mean(p == threshold))


def _threshold(null: np.ndarray, size: float) -> tuple[float, float]:
    """Reject under this p-value, and this share of those equal to it: resampling makes ties."""
    allowed = size * null.size
    at = float(np.sort(null)[min(int(allowed + 1e-9), null.size - 1)])
    if math.isinf(at):
        return at, 0
    return at, max(float((allowed - np.sum(null < at)) / np.sum(null == at)), 0)


def critical_value(statistics: Sequence[float], alpha: float) -> tuple[float, ...]:
    """The value that a share `alpha` exceed, and its 95% interval from order statistics."""
    count = len(statistics)
    fewest, most = interval(alpha * count, count)
    return tuple(np.quantile(statistics, [1 - alpha, 1 - most, 1 - fewest]).tolist())
