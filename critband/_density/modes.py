"""The modes and antimodes of the Gaussian kernel estimate at one bandwidth."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, frequencies
from .._data.checks import Array, NanPolicy
from .._data.points import UNWEIGHTED, Sorted, Weighted, weighted
from .._data.wording import counted, place
from ..exceptions import PrecisionWarning, warn
from ..kernels.extrema import describe
from . import solver
from .kde import ROOT_TWO_PI


@dataclass(frozen=True)
class Mode:
    """A local maximum of the density estimate.

    `height` and `prominence` are densities; `width` is the peak's full width, in data units, half
    its prominence below the top.
    """

    position: float
    height: float
    prominence: float
    width: float


@dataclass(frozen=True)
class Antimode:
    """The lowest point of the density estimate between two neighbouring modes."""

    position: float
    height: float


@dataclass(frozen=True)
class ModeResult:
    """The modes at one bandwidth, left to right, and the antimodes between them."""

    n_modes: int
    modes: tuple[Mode, ...]
    antimodes: tuple[Antimode, ...]
    bandwidth: float

    def __str__(self) -> str:
        lines = [f"{counted(self.n_modes, 'mode')} at bandwidth {self.bandwidth:g}"]
        for mode in self.modes:
            lines.append(f"  at {place(mode.position, self.bandwidth)}, density {mode.height:.4g}")
        return "\n".join(lines)


def modes_of_sorted(
    sample: Sorted | Weighted,
    h: float,
    prominence: float = 0.0,
    lowsup: float = -np.inf,
    uppsup: float = np.inf,
) -> tuple[ModeResult, bool]:
    """`find_modes` for checked arguments, and whether more modes may hide under round-off."""
    x, weights = sample = weighted(sample)
    extrema, prominences, widths, doubt = describe(x, weights, h)
    anchors, offsets, sums = extrema.T
    positions = np.clip(anchors + offsets * h, x[0], x[-1])
    kept = np.flatnonzero(
        (prominences >= prominence * sums.max())
        & (positions[::2] >= lowsup)
        & (positions[::2] <= uppsup)
    ).tolist()
    scale = 1 / (sample.total * ROOT_TWO_PI) / h
    where, heights = positions.tolist(), (sums * scale).tolist()
    modes = tuple(
        Mode(where[2 * i], heights[2 * i], float(prominences[i] * scale), float(widths[i]))
        for i in kept
    )
    lowest = (min(range(2 * a + 1, 2 * b, 2), key=heights.__getitem__) for a, b in pairwise(kept))
    antimodes = tuple(Antimode(where[k], heights[k]) for k in lowest)
    return ModeResult(len(modes), modes, antimodes, h), doubt and prominence < 1e-12


def mode_positions(x: Array, h: float) -> tuple[Array, Array]:
    """Just the positions of the modes, and of the antimodes, of the sorted `x`."""
    anchors, offsets, _ = describe(x, UNWEIGHTED, h)[0].T
    positions = anchors + offsets * h
    return positions[::2], positions[1::2]


def find_modes(
    x: ArrayLike,
    h: float,
    *,
    counts: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    prominence: float = 0,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
) -> ModeResult:
    """Every mode of the Gaussian kernel estimate at bandwidth `h`.

    No grid is involved, so close modes are never merged and round-off makes none. It costs a sort
    and one pass over the data.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    weights : array_like, optional
        Sampling weights, in place of `counts`. Only their ratios matter.
    h : float
        The bandwidth: the kernel's standard deviation, in data units.
    prominence : float
        Keep the modes whose topographic prominence is at least this share of the highest
        density. 0 keeps every local maximum.
    lowsup, uppsup : float, optional
        Keep the modes inside this interval.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    ModeResult

    Warns
    -----
    PrecisionWarning
        If the estimate is so flat somewhere that more modes may hide under round-off.

    Examples
    --------
    >>> print(find_modes([0, 0, 0, 10], 1.0))
    2 modes at bandwidth 1
      at 0, density 0.2992
      at 10, density 0.09974
    """
    result, doubt = modes_of_sorted(
        frequencies.weighted_sample(x, counts, weights, nan_policy),
        checks.bandwidth(h),
        *checks.mode_filter(prominence, lowsup, uppsup),
    )
    if doubt:
        warn(
            f"at bandwidth {h:g} the density is flat to within round-off somewhere, so "
            f"{result.n_modes} is a lower limit on its modes; a small prominence ignores such "
            "ripples",
            PrecisionWarning,
        )
    return result


def locmodes(
    x: ArrayLike,
    *,
    counts: ArrayLike | None = None,
    mod0: int = 1,
    prominence: float = 0,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
) -> ModeResult:
    """`find_modes` at the critical bandwidth for `mod0` modes, which becomes `.bandwidth`.

    That is the least smoothing that leaves so few modes. Without `prominence` or a support, some
    of them may be stray points in a tail.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    mod0 : int
        The number of modes that are allowed.
    prominence : float
        Count only modes whose prominence is at least this share of the highest density.
    lowsup : float, optional
        Count only modes above this.
    uppsup : float, optional
        Count only modes below this.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    ModeResult
        The modes and antimodes.

    Examples
    --------
    >>> [round(mode.position) for mode in locmodes([0, 0.6, 20, 21.2], mod0=2).modes]
    [0, 21]
    """
    values = frequencies.varied_sample(x, counts, nan_policy)
    rule = solver.make_rule(mod0, prominence, lowsup, uppsup)
    solution = solver.solve_sorted(values, rule)
    solver.report(solution, values.size)
    if solution.h == 0:
        raise ValueError(f"x never has more than mod0={mod0} modes, so no bandwidth is critical")
    return modes_of_sorted(values, solution.h, *rule[1:])[0]


def main_trough(result: ModeResult) -> tuple[Antimode | None, float]:
    """The lowest antimode between the two highest modes, and its height over the higher one's."""
    if result.n_modes < 2:
        return None, 1.0
    order = sorted(range(result.n_modes), key=lambda i: -result.modes[i].height)
    left, right = sorted(order[:2])
    trough = min(result.antimodes[left:right], key=lambda antimode: antimode.height)
    return trough, trough.height / result.modes[order[0]].height


def find_trough(
    x: ArrayLike,
    h: float,
    *,
    counts: ArrayLike | None = None,
    prominence: float = 0,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
) -> float | None:
    """The position of the lowest point between the two highest modes, or None without two.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    h : float
        The bandwidth: the kernel's standard deviation, in data units.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    prominence : float
        Count only modes whose prominence is at least this share of the highest density.
    lowsup : float, optional
        Count only modes above this.
    uppsup : float, optional
        Count only modes below this.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    float or None
        The position, in data units.

    Examples
    --------
    >>> round(find_trough([0, 4], 1.0), 6)
    2.0
    """
    which: dict[str, Any] = {"prominence": prominence, "lowsup": lowsup, "uppsup": uppsup}
    trough, _ = main_trough(find_modes(x, h, counts=counts, nan_policy=nan_policy, **which))
    return None if trough is None else trough.position


def trough_ratio(
    x: ArrayLike,
    h: float,
    *,
    counts: ArrayLike | None = None,
    prominence: float = 0,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
) -> float:
    """The density at `find_trough` over that of the higher peak; 1 without two modes.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    h : float
        The bandwidth: the kernel's standard deviation, in data units.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    prominence : float
        Count only modes whose prominence is at least this share of the highest density.
    lowsup : float, optional
        Count only modes above this.
    uppsup : float, optional
        Count only modes below this.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    float
        The ratio, from 0 to 1.

    Examples
    --------
    >>> round(trough_ratio([0, 4], 1.0), 3)
    0.271
    """
    which: dict[str, Any] = {"prominence": prominence, "lowsup": lowsup, "uppsup": uppsup}
    return main_trough(find_modes(x, h, counts=counts, nan_policy=nan_policy, **which))[1]
