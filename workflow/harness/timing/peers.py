"""What a Python user would write without critband."""

import numpy as np
from scipy.stats import gaussian_kde


def scipy_count_modes(x: np.ndarray, h: float) -> int:
    grid = np.linspace(x.min() - h, x.max() + h, 512)
    density = gaussian_kde(x, bw_method=h / x.std(ddof=1))(grid)
    return int(((density[1:-1] > density[:-2]) & (density[1:-1] >= density[2:])).sum())


def scipy_critical_bandwidth(x: np.ndarray) -> float:
    """Bisect on the mode count of SciPy's density estimate, to 1e-5 (relative)."""
    low, high = 0.0, float(np.ptp(x))
    while high - low > 1e-5 * high:
        h = (low + high) / 2
        low, high = (h, high) if scipy_count_modes(x, h) > 1 else (low, h)
    return high
