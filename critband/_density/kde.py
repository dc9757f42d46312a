"""The kernel density estimate on a grid, by direct sum or by FFT."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, frequencies
from .._data.checks import Array, NanPolicy
from .._data.points import UNWEIGHTED, Weighted
from ..kernels.lattice import POWERS, power_sums
from ..kernels.sums import gaussian_sums
from .compact import KERNELS, compact_density

ROOT_TWO_PI = math.sqrt(2 * math.pi)
FFT_FROM = 5000
_CELLS_PER_H = 8  # eight powers in cells this fine leave an error of 1e-12 of the peak
_MOST_CELLS = 2**20
_TAIL = 9.0  # in h


def _by_fft(x: Array, grid: Array, h: float, weights: Array | None) -> Array | None:
    """Kernel sums on an evenly spaced grid, or None where the FFT would not be accurate."""
    if grid.size < 2 or grid[0] == grid[-1]:
        return None
    if grid[0] > grid[-1]:
        sums = _by_fft(x, grid[::-1], h, weights)
        return None if sums is None else sums[::-1]
    spacing = (grid[-1] - grid[0]) / (grid.size - 1)
    if np.abs(grid - grid[0] - spacing * np.arange(grid.size)).max() > 1e-11 * h:
        return None
    # A coarse grid is every few nodes of a finer lattice.
    finer = max(np.ceil(_CELLS_PER_H * spacing / h), 1.0)
    width = spacing / finer
    if finer * grid.size + 2 * _TAIL * h / width > _MOST_CELLS:
        return None
    stride, pad = int(finer), math.ceil(_TAIL * h / width)
    nodes = stride * (grid.size - 1) + 1
    cells = nodes + 2 * pad
    # Subtracting first costs a copy, so it is kept for offsets that would blur the lattice.
    origin = grid[0] if abs(grid[0]) > 1e3 * h else 0.0
    start = (grid[0] - origin) - (pad + 0.5) * width
    powers = power_sums(x - origin if origin else x, start, width, cells, weights)

    # A shift by t multiplies the transform by exp(-i w t); the powers give its Taylor series.
    size = 1 << (cells - 1).bit_length()
    frequency = 2 * np.pi * np.fft.rfftfreq(size)
    transform = np.zeros(frequency.size, dtype=complex)
    for k in reversed(range(POWERS)):
        transform = np.fft.rfft(powers[:, k], size) - 1j * frequency / (k + 1) * transform
    transform *= ROOT_TWO_PI * h / width * np.exp(-0.5 * (frequency * h / width) ** 2)
    smooth = np.fft.irfft(transform, size)
    sums = smooth[pad : pad + nodes : stride]
    if sums.max() <= 1e-3 * max(smooth.max(), 1.0):  # the grid sees only far tails
        return None
    return np.where(sums > 1e-14 * smooth.max(), sums, 0.0)  # below that is round-off


def gaussian_kde(
    x: ArrayLike,
    grid: ArrayLike,
    h: float,
    *,
    counts: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    kernel: str = "gaussian",
    use_fft: bool | None = None,
    nan_policy: NanPolicy = "raise",
) -> Array:
    """The kernel density estimate of `x` at the points of `grid`.

    The direct sum costs up to n operations a grid point and is exact to round-off. The FFT reads
    the data once and is within about 1e-11 of the highest density.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    weights : array_like, optional
        Sampling weights, in place of `counts`. Only their ratios matter.
    grid : array_like
        Where to evaluate the density, in any order and shape.
    h : float
        The bandwidth: the kernel's standard deviation, in data units.
    kernel : {"gaussian", "epanechnikov", "biweight", "triangular", "uniform"}
        The kernel's shape, scaled to unit variance. Only the Gaussian has an FFT path.
    use_fft : bool, optional
        By default the FFT is used above 5,000 points. Whatever is asked, the direct sum is used
        where the FFT would be inaccurate, as on an unevenly spaced grid.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    ndarray
        Densities in the shape of `grid`, never negative. To count modes, use `find_modes`: peaks
        of a gridded density depend on the grid.

    Examples
    --------
    >>> gaussian_kde([0.0], [0.0, 1.0], 1.0).round(4)
    array([0.3989, 0.242 ])
    """
    if counts is None and weights is None:
        sample = Weighted(checks.sample(x, nan_policy), UNWEIGHTED)
    else:
        sample = frequencies.weighted_sample(x, counts, weights, nan_policy)
    # Values that have weights are sorted already, so sorting leaves them with their weights.
    values, each = sample.values, sample.weights if sample.weights.size else None
    h = checks.bandwidth(h)
    checks.one_of(kernel, "kernel", KERNELS)
    places = checks.float_array(grid, "grid")
    if not np.all(np.abs(places) <= checks.LARGEST):
        raise ValueError("grid must be finite, but it holds NaN, infinite or huge values")
    flat = places.flatten()
    if kernel != "gaussian":
        sample = sample._replace(values=np.sort(values))
        return compact_density(sample, flat, h, kernel).reshape(places.shape)
    sums = None
    if use_fft or (use_fft is None and values.size > FFT_FROM):
        sums = _by_fft(values, flat, h, each)
    if sums is None:
        sums = gaussian_sums(np.sort(values), flat, h, each)
    return (sums / (sample.total * ROOT_TWO_PI) / h).reshape(places.shape)


def gaussian_kde_fft(
    x: ArrayLike,
    grid: ArrayLike,
    h: float,
    *,
    counts: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    nan_policy: NanPolicy = "raise",
) -> Array:
    """`gaussian_kde` with ``use_fft=True``.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    grid : array_like
        Where to evaluate the density.
    h : float
        The bandwidth: the kernel's standard deviation, in data units.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    weights : array_like, optional
        Sampling weights, in place of `counts`. Only their ratios matter.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    ndarray
        Densities in the shape of `grid`.

    Examples
    --------
    >>> gaussian_kde_fft([0.0], [-1.0, 0.0, 1.0], 1.0).round(4)
    array([0.242 , 0.3989, 0.242 ])
    """
    return gaussian_kde(
        x, grid, h, counts=counts, weights=weights, use_fft=True, nan_policy=nan_policy
    )
