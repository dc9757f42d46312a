"""Slow, obvious versions of the statistics, sharing no code with the library."""

import numpy as np
from scipy.signal import find_peaks

HERMITE = [lambda u: 1, lambda u: u, lambda u: u * u - 1, lambda u: u * (u * u - 3)]


def derivative(x, h, at, order):
    """A derivative of the sum of exp(-u^2 / 2), in units of h, by direct sum."""
    blocks = []
    for block in np.array_split(at, 1 + at.size * x.size // 15_000):
        u = (x[None, :] - block[:, None]) / h
        blocks.append((HERMITE[order](u) * np.exp(-0.5 * u * u)).sum(axis=1))
    return np.concatenate(blocks)


def density(x, h, at):
    return derivative(np.asarray(x, float), h, np.asarray(at, float), 0) / (
        len(x) * h * np.sqrt(2 * np.pi)
    )


def _zeros(x, h, nodes, order, steps=22):
    """One zero of a derivative between each two nodes where its sign differs."""
    positive = derivative(x, h, nodes, order) > 0
    change = np.flatnonzero(positive[:-1] != positive[1:])
    low, high, positive = nodes[change], nodes[change + 1], positive[change]
    for _ in range(steps):
        middle = (low + high) / 2
        like_low = (derivative(x, h, middle, order) > 0) == positive
        low, high = np.where(like_low, middle, low), np.where(like_low, high, middle)
    return (low + high) / 2


def _slope_signs(x, h):
    """Nodes that separate all zeros of the slope, and whether it is positive at each.

    Zeros of a derivative lie between zeros of the next, so those join a grid of h / 8.
    """
    cells = np.unique(np.round(8 * x / h))
    nodes = np.unique(cells[:, None] + np.arange(-10, 11)) * h / 8
    for order in (3, 2):
        nodes = np.union1d(nodes, _zeros(x, h, nodes, order))
    slope = derivative(x, h, nodes, 1)
    close = np.abs(slope) < 1e-11 * x.size
    slope[close] = derivative(x.astype(np.longdouble), h, nodes[close].astype(np.longdouble), 1)
    return nodes[slope != 0], slope[slope != 0] > 0


def _clusters(x, h):
    x = np.sort(np.asarray(x, float))
    return np.split(x, np.flatnonzero(np.diff(x) > 24 * h) + 1)


def count_modes(x, h):
    total = 0
    for cluster in _clusters(x, h):
        rising = _slope_signs(cluster - cluster[0], h)[1]
        total += int(np.sum(rising[:-1] & ~rising[1:]))
    return total


def extrema(x, h):
    """Positions of the modes and antimodes, alternating. The gaps must not underflow."""
    x = np.asarray(x, float)
    return _zeros(x, h, _slope_signs(x, h)[0], 1, steps=50)


def count_restricted(x, h, prominence=0.0, lowsup=-np.inf, uppsup=np.inf):
    where = extrema(x, h)
    heights = np.concatenate([[0], density(x, h, where), [0]])
    peaks, _ = find_peaks(heights, prominence=prominence * heights.max())
    return int(np.sum((where[peaks - 1] >= lowsup) & (where[peaks - 1] <= uppsup)))


def critical_bandwidth(x, mod0=1):
    high = np.ptp(x)
    while count_modes(x, high / 2) <= mod0:
        high /= 2
    low = high / 2
    while high - low > 1e-10 * low:
        middle = (low + high) / 2
        low, high = (middle, high) if count_modes(x, middle) > mod0 else (low, middle)
    return high


COMPACT = {
    "epanechnikov": (5**0.5, lambda u: 3 / 4 * (1 - u * u)),
    "biweight": (7**0.5, lambda u: 15 / 16 * (1 - u * u) ** 2),
    "triangular": (6**0.5, lambda u: 1 - np.abs(u)),
    "uniform": (3**0.5, lambda u: 0.5 + 0 * u),
}


def compact_density(x, h, at, kernel):
    reach, shape = COMPACT[kernel]
    u = (at[:, None] - x) / (reach * h)
    return np.where(np.abs(u) <= 1, shape(u), 0).mean(axis=1) / (reach * h)


def compact_count(x, h, kernel, prominence=0.0):
    """Peaks on a grid that has points inside every smooth piece of the estimate."""
    reach = COMPACT[kernel][0] * h
    corners = np.unique([x - reach, x, x + reach])
    near = np.append(np.geomspace(1e-5, 0.005, 20), np.linspace(0.01, 0.495, 50))
    inside = corners[:-1] + np.diff(corners) * np.append(near, 1 - near)[:, None]
    at = np.sort(np.append(inside, [] if kernel == "uniform" else corners))
    heights = np.pad(compact_density(x, h, at, kernel), 1)
    heights = np.round(heights / heights.max(), 11)  # or round-off would ripple a flat piece
    tilted = heights * (1 - 1e-9 * np.arange(heights.size) / heights.size)  # breaks ties
    return find_peaks(tilted, prominence=max(prominence, 2e-9))[0].size


def excess_mass(x, mod0=1):
    """Müller and Sawitzki's statistic, from the shortest way to cover each number of points."""
    x = np.sort(np.asarray(x, float))
    n = x.size
    # shortest[i, c]: least total length of the intervals so far that cover c of the first i points
    shortest = np.full((n + 1, n + 1), np.inf)
    shortest[:, 0] = 0
    lengths = []
    for _ in range(mod0 + 1):
        fewer, shortest = shortest, shortest.copy()
        for end in range(1, n + 1):
            shortest[end] = np.minimum(shortest[end], shortest[end - 1])
            for start in range(end):
                size = end - start
                covered = fewer[start, : n + 1 - size] + (x[end - 1] - x[start])
                shortest[end, size:] = np.minimum(shortest[end, size:], covered)
        lengths.append(shortest[n])
    counts = np.arange(n + 1)
    with np.errstate(divide="ignore", invalid="ignore"):
        levels = (counts[:, None] - counts) / (lengths[-2][:, None] - lengths[-2])
    levels = levels[np.isfinite(levels) & (levels > 0)]
    levels = np.append(levels, 2 * n / np.diff(np.unique(x)).min(initial=np.ptp(x) or 1))
    fewer, more = ((counts - levels[:, None] * length).max(axis=1) for length in lengths[-2:])
    return (more - fewer).max() / n
