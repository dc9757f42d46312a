"""Random ways of recording values, as people and their software do.

Each takes the true values, the coarsest `step` that much of the data will have, and a generator.
It returns what is written down: a rising, linear function of the values, but for the rounding.
So the true number of modes stays what it was.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from critband._data.checks import Array


def _log_uniform(low: float, high: float, rng: Generator) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def _to_mixed_steps(x: Array, steps: Array, rng: Generator) -> Array:
    """Each value to one of the `steps`, in random shares. A step of 0 leaves it exact."""
    own = rng.choice(steps, x.size, p=rng.dirichlet(np.full(steps.size, 2.0)))
    return np.where(own > 0, own * np.round(x / np.where(own > 0, own, 1)), x)


def _heaped(x: Array, rng: Generator) -> Array:
    """`x` is in coarsest steps. The others divide them, as fives and ones divide tens."""
    parts = [(2,), (4,), (5,), (10,), (2, 4), (2, 10), (2, 20), (5, 50), (12,), (2, math.inf)]
    return _to_mixed_steps(x, 1 / np.array([1, *parts[rng.integers(len(parts))]]), rng)


def _in_steps(x: Array, step: float, rng: Generator) -> Array:
    return (x - np.median(x)) / step + rng.uniform(20, 100)


def rounded(x: Array, step: float, rng: Generator) -> Array:
    return np.round(_in_steps(x, step, rng))


def heaped(x: Array, step: float, rng: Generator) -> Array:
    return _heaped(_in_steps(x, step, rng), rng)


def mixed_steps(x: Array, step: float, rng: Generator) -> Array:
    """Two to four steps of any sizes."""
    finer = [_log_uniform(0.05, 1, rng) for _ in range(rng.integers(1, 4))]
    return _to_mixed_steps(_in_steps(x, step, rng), np.array([1, *finer]), rng)


def significant_digits(x: Array, step: float, rng: Generator) -> Array:
    """Two or three, with a power of ten amid the data."""
    digits = int(rng.integers(2, 4))
    y = 10 * (x - np.quantile(x, rng.uniform(0.1, 0.9))) / step + 10.0**digits
    last = 10.0 ** (np.floor(np.log10(np.maximum(np.abs(y), 1))) - digits + 1)
    return last * np.round(y / last)


def converted_to_finer(x: Array, step: float, rng: Generator) -> Array:
    """As whole degrees Celsius in whole degrees Fahrenheit, which skips some values."""
    return np.round(rounded(x, step, rng) * _log_uniform(1.03, 4, rng) + rng.random())


def converted_to_coarser(x: Array, step: float, rng: Generator) -> Array:
    """The other way, which gives some values more of the first steps than others."""
    factor = _log_uniform(1.03, 4, rng)
    return np.round(rounded(x, step / factor, rng) / factor + rng.random())


def deflated(x: Array, step: float, rng: Generator) -> Array:
    """Heaped in the money of two to six years, and then divided by each year's prices."""
    prices = np.cumprod(np.append(1, 1 + rng.uniform(0.01, 0.12, rng.integers(1, 6))))
    own = rng.choice(prices, x.size)
    return _heaped(own * _in_steps(x, step, rng), rng) / own


def logged(x: Array, step: float, rng: Generator) -> Array:
    """Logarithms of heaped values. The step is that at the lowest twentieth of the data."""
    low, high = np.quantile(x, [0.05, 0.95])
    slope = min(math.log(_log_uniform(2, 30, rng)) / (high - low), 0.3 / step)
    y = np.exp(np.clip(slope * (x - low), -300, 300)) / (slope * step)
    kept = _heaped(y, rng)
    return np.log(np.where(kept > 0, kept, y))  # nobody reports a wage of nothing


def two_precisions(x: Array, step: float, rng: Generator) -> Array:
    """One more decimal for a random share of the values, or for those below some point."""
    y, share = _in_steps(x, step, rng), rng.uniform(0.1, 0.9)
    finer = rng.random(x.size) < share if rng.random() < 0.7 else y < np.quantile(y, share)
    return np.where(finer, np.round(y, 1), np.round(y))


def ratios(x: Array, step: float, rng: Generator) -> Array:
    """Whole numbers over small, varying denominators, as means of a few grades are."""
    least = int(rng.integers(2, 13))
    denominators = rng.integers(least, least + rng.integers(1, least + 3) + 1, x.size)
    return np.round(_in_steps(x, step, rng) / least * denominators) / denominators


def single_precision(x: Array, step: float, rng: Generator) -> Array:
    """Far from zero, where that rounds coarsely; or rounded, after arithmetic that blurs it."""
    if rng.random() < 0.5:
        below = (x - np.quantile(x, rng.random())) / step * 2 + 2.0**24 * rng.choice([1, 1.5])
        return below.astype(np.float32).astype(float)
    tenths, other = rounded(x, step, rng) / 10, rng.integers(1000, size=x.size) / 10
    return ((tenths + other).astype(np.float32) - other.astype(np.float32)).astype(float)


_ALL = (rounded, heaped, mixed_steps, significant_digits, converted_to_finer, converted_to_coarser)
RECORDINGS: dict[str, Callable[[Array, float, Generator], Array]] = {
    way.__name__: way for way in (*_ALL, deflated, logged, two_precisions, ratios, single_precision)
}
