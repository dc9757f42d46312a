"""Describe a sample as two groups, split at the trough between its two main modes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, frequencies
from .._data.checks import NanPolicy
from .._data.points import Sorted, joined, percentiles
from .._data.sample import Sample
from .._data.ties import warn_if_rounding_decides
from .._data.wording import counted
from ..exceptions import OutlierWarning, warn
from . import solver
from .adaptive import adaptive_density, cut_between, empty_gap, summit
from .bandwidth import rule_of_thumb, standard_deviation
from .modes import main_trough, modes_of_sorted

SPLIT_AT = 0.85  # of h_crit
_FAR = 15  # robust standard deviations; the long tail of a lognormal group stays within it


@dataclass(frozen=True)
class Component:
    """One group: its mean, its standard deviation (ddof 1) and its share of the points."""

    mean: float
    std: float
    weight: float


@dataclass(frozen=True)
class BimodalDecomposition:
    """Two groups, the lower mean first, and the trough that parts them.

    `dip_ratio` is the density at the trough over that of the higher peak, at `bandwidth`.
    """

    component1: Component
    component2: Component
    separation_point: float
    dip_ratio: float
    bandwidth: float

    def __str__(self) -> str:
        lines = [f"Two groups, split at {self.separation_point:.6g}"]
        for part in (self.component1, self.component2):
            lines.append(f"  mean {part.mean:.6g}, sd {part.std:.4g}, weight {part.weight:.3f}")
        return "\n".join(lines)


@dataclass(frozen=True)
class BimodalityStrength:
    """`strength_score` is `h_crit / h_silverman`; `dip_ratio` is `trough_ratio` at the latter."""

    strength_score: float
    strength: str
    dip_ratio: float
    h_crit: float
    h_silverman: float


def _parted(x: Sorted, cuts: Sequence[float]) -> list[Sorted]:
    return [x[start:end] for start, end in pairwise([0, *x.searchsorted(cuts), x.size])]


def _without_strays(x: Sorted, prominence: float) -> tuple[Sorted, float]:
    """The sorted `x` less the stray points that would decide h_crit, and that h_crit.

    Prominence alone is not enough: in a sample of 50, one point is a mode of prominence 0.02.
    """
    rule = solver.make_rule(1, prominence, None, None)
    few = sum(x.size >= size for size in (6, 20, 75)) if rule.prominence else 0
    for attempts_left in reversed(range(30)):
        solution = solver.solve_sorted(x, rule)
        if solution.h == 0:
            raise ValueError(
                f"x has no second mode of prominence {prominence:g} at any bandwidth; "
                "lower prominence"
            )
        found, _ = modes_of_sorted(x, solution.h * (1 - 1e-6), rule.prominence)
        basins = _parted(x, [point.position for point in found.antimodes])
        rest = joined([basin for basin in basins if basin.size > few] or [x])
        if not attempts_left or rest.size == x.size or checks.is_constant(rest):
            break
        x = rest
    # Strays are dealt with, unless the attempts ran out.
    solver.report(solution._replace(lightest=np.inf) if attempts_left and few else solution, x.size)
    warn_if_rounding_decides(x, solution.h)
    return x, solution.h


def _near(group: Sorted, share: float) -> Sorted:
    """The `group` less the points that lie too far to belong to it, if they are only a few."""
    lower, middle, upper = percentiles(group, [25, 50, 75])
    reach = _FAR * (upper - lower) / 1.349
    near = group[group.searchsorted(middle - reach) : group.searchsorted(middle + reach, "right")]
    few = group.size - near.size <= max(3, share * group.size)
    return near if share and few and upper > lower else group


def _into_gap(core: Sorted, trough: float) -> float:
    """`trough`, unless an empty gap parts the two main modes somewhere else.

    One bandwidth smears a narrow group across the gap, and pushes the trough into the wide one.
    """
    sample = Sample.of_sorted(core)
    if sample.logarithmic:  # the components are in the data's own units
        return trough
    cut = trough
    for _ in range(3):  # the bandwidths improve as the cut does
        density = adaptive_density(sample, [cut])
        low, high = summit(density, -np.inf, cut), summit(density, cut, np.inf)
        cut = cut_between(sample, density, low, high)
    start, end = empty_gap(sample, density, low, high)
    return trough if (start, end) == (low, high) or start < trough < end else cut


def detect_components(
    x: ArrayLike,
    *,
    counts: ArrayLike | None = None,
    prominence: float = 0.01,
    nan_policy: NanPolicy = "raise",
) -> BimodalDecomposition:
    """Split `x` in two at the trough of its density at 0.85 times the critical bandwidth.

    If an empty gap parts the two modes elsewhere, the split moves into it. This describes; it does
    not test. Any sample gets split, a unimodal one too, and overlapping groups come out too narrow
    and too far apart. Test with `analyze` first, and fit a mixture if the parameters matter.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    prominence : float
        Modes less prominent than this share of the highest density are ignored, and so are modes
        of a stray point or two. 0 ignores nothing.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    BimodalDecomposition

    Warns
    -----
    OutlierWarning
        If points over 15 robust standard deviations from their group are left out of it.

    Examples
    --------
    >>> print(detect_components([0, 1, 2, 10, 11, 12]))
    Two groups, split at 6
      mean 1, sd 1, weight 0.500
      mean 11, sd 1, weight 0.500
    """
    values = frequencies.varied_sample(x, counts, nan_policy)
    core, h_crit = _without_strays(values, prominence)
    # The second mode's prominence can fade again below h_crit; then stay nearer to it.
    for h in (SPLIT_AT * h_crit, (1 - 1e-6) * h_crit):
        trough, ratio = main_trough(modes_of_sorted(core, h, prominence)[0])
        if trough is not None:
            break
    else:
        raise ValueError("x has no trough that double precision can find")
    cut = _into_gap(core, trough.position)
    groups = [_near(side, prominence) for side in _parted(values, [cut])]
    kept = sum(group.size for group in groups)
    if kept < values.size:
        warn(
            f"left out of the components: {counted(values.size - kept, 'far outlier')}",
            OutlierWarning,
        )
    first, second = (
        Component(float(group.mean()), standard_deviation(group), group.size / kept)
        for group in groups
    )
    return BimodalDecomposition(first, second, cut, ratio, h)


def bimodality_strength(
    x: ArrayLike,
    *,
    counts: ArrayLike | None = None,
    prominence: float = 0.01,
    nan_policy: NanPolicy = "raise",
) -> BimodalityStrength:
    """The critical bandwidth in units of Silverman's rule of thumb.

    The label is a heuristic, not a test: "weak" below 1, "moderate" from 1 and "strong" from 2.
    The score of any bimodal population grows with n. Stray points are ignored, as in
    `detect_components`.

    Parameters
    ----------
    x : array_like
        The sample, 1-D.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``.
    prominence : float
        Count only modes whose prominence is at least this share of the highest density.
    nan_policy : {"raise", "omit"}
        Whether missing values are an error or are left out.

    Returns
    -------
    BimodalityStrength
        The score, its label and the ratio of trough to peak.

    Examples
    --------
    >>> bimodality_strength([0, 1, 2, 10, 11, 12] * 50).strength
    'strong'
    """
    core, h_crit = _without_strays(frequencies.varied_sample(x, counts, nan_policy), prominence)
    h_silverman = rule_of_thumb(core)
    score = h_crit / h_silverman
    _, ratio = main_trough(modes_of_sorted(core, h_silverman, prominence)[0])
    label = "strong" if score >= 2 else "moderate" if score >= 1 else "weak"
    return BimodalityStrength(score, label, ratio, h_crit, h_silverman)
