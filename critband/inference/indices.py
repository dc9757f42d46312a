"""The bimodality indices that papers report. They describe moments and components, not modes."""

import math
import textwrap
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, frequencies
from .._data.checks import Array, NanPolicy
from .._data.points import Sorted, weighted
from .._data.ties import find_ties, towering
from .._data.wording import counted, percent, place
from .._density.components import Component
from .engine import Plan, RandomState
from .mixtures import Fit, gains, in_cells, normal_cells, two_normals
from .preparation import make_plan

Pair = tuple[Component, Component]
_FEW = 10  # points in a component
_SMALL_SAMPLE = 50
_AS_LIKELY = 3  # in log-likelihood
_ROW_COST = 512  # a resample's fits take about the room of so many values
_CAVEAT = (
    "Components are not modes: skewed or flat data with one mode can pass these thresholds. "
    "To count modes, use analyze."
)


@dataclass(frozen=True)
class BimodalityIndices:
    """Three indices and a test, with the two-component normal fits behind them.

    `bimodality_index`, `likelihood_ratio` (twice its logarithm) and `mixture_p_value` come from
    `equal_fit`, whose components share a variance. `ashman_d` comes from `unequal_fit`. Each has
    the lower mean first, and maximum-likelihood standard deviations.
    """

    n: int
    coefficient: float
    ashman_d: float
    bimodality_index: float
    mixture_p_value: float
    likelihood_ratio: float
    n_resamples: int
    equal_fit: Pair
    unequal_fit: Pair
    notes: tuple[str, ...]

    def __str__(self) -> str:
        rows = [
            ("Sarle's coefficient", f"{self.coefficient:.3f}", "usual threshold 5/9 = 0.556"),
            ("Ashman's D", f"{self.ashman_d:.2f}", "usual threshold 2"),
            ("Wang's index", f"{self.bimodality_index:.2f}", "usual threshold 1.1"),
            ("two normals, not one", f"p = {self.mixture_p_value:.2g}", "with equal variances"),
        ]
        lines = [f"Bimodality indices (n = {self.n:,})", ""]
        lines += [f"  {name:22}{value:10} {remark}" for name, value, remark in rows]
        lines += ["", "Fitted components: mean (sd, share)"]
        for name, fit in (("equal", self.equal_fit), ("unequal", self.unequal_fit)):
            parts = (f"{place(c.mean, c.std)} ({c.std:.3g}, {percent(c.weight, 1)})" for c in fit)
            lines.append(f"  {name + ' variances':22}{' and '.join(parts)}")
        lines += ["", "Notes"]
        for note in (*self.notes, _CAVEAT):
            lines.append(textwrap.fill(note, 88, initial_indent="  - ", subsequent_indent="    "))
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def to_dict(self) -> dict[str, Any]:
        """Every field, in types that `json` can write."""
        return {key: list(v) if isinstance(v, tuple) else v for key, v in asdict(self).items()}


def _coefficient(z: Array, counts: Array, n: int) -> float:
    skewness = counts @ z**3 / n * math.sqrt(n * (n - 1)) / (n - 2)
    kurtosis = ((n + 1) * (counts @ z**4 / n - 3) + 6) * (n - 1) / ((n - 2) * (n - 3))
    return float((skewness**2 + 1) / (kurtosis + 3 * (n - 1) ** 2 / ((n - 2) * (n - 3))))


def _separation(fit: Fit) -> float:
    return float(np.ptp(fit.means) / math.sqrt(np.mean(fit.sds**2)))


def _index(fit: Fit) -> float:
    return math.sqrt(fit.weights.prod()) * _separation(fit)


def _rival(name: str, measure: Callable[[Fit], float], fits: list[Fit], n: int) -> Iterator[str]:
    """A note, if the data hardly prefer the first of `fits` to one that tells another story."""
    # A fit that gains nothing is one normal, which the p-value speaks for.
    value, least = measure(fits[0]), max(fits[0].log_likelihood - _AS_LIKELY / n, 0.01 / n)
    others = (measure(fit) for fit in fits[1:] if fit.log_likelihood > least)
    if far := [other for other in others if abs(other - value) > max(value, 1) / 4]:
        yield f"{name} is unstable: another fit, almost as likely, gives {far[0]:.2f}."


def mixture_test(z: Array, counts: Array, n: int, plan: Plan) -> tuple[float, Array]:
    """The p-value and its null. The ratio ignores location and scale, so any normal will do."""

    def chunk(rng: np.random.Generator, rows: int) -> Array:
        return gains(np.array([normal_cells(n, rng) for _ in range(rows)]))

    return plan.test(chunk, _ROW_COST, float(gains(in_cells(z, counts)[None])[0]))


def _notes(x: Sorted, equal: Fit, unequal: Fit) -> Iterator[str]:
    n = x.size
    if n < _SMALL_SAMPLE:
        yield f"Small sample: with {n} values, D and Wang's index are often high by chance."
    if unequal is equal:
        yield (
            "Ashman's D is that of equal variances, since a component with its own closes in on "
            "one value or two."
        )
    if n >= _SMALL_SAMPLE and (least := n * min(*equal.weights, *unequal.weights)) < _FEW:
        points = counted(max(round(least), 1), "point")
        yield f"A fitted component holds only about {points}, which may be outliers or chance."
    ties = find_ties(x)
    if ties and (ties.counts.max() >= max(5, n / 4) or towering(ties).size):
        top = int(ties.counts.argmax())
        yield (
            f"Ties: {ties.counts[top]:,} of the {n:,} values equal {ties.distinct[top]:g}. The "
            "fits and the p-value take the data for continuous, and repeats can pass for a "
            "component."
        )


def bimodality_indices(
    x: ArrayLike,
    *,
    counts: ArrayLike | None = None,
    n_resamples: int = 999,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = 0,
    workers: int | None = None,
    progress: bool | None = None,
) -> BimodalityIndices:
    """Sarle's coefficient, Ashman's D, Wang's index, and a test of two normals against one.

    None of them counts modes, and skew alone can fool all four: use `analyze` for that.

    - `coefficient` is (G1² + 1) / (G2 + 3 (n - 1)² / ((n - 2) (n - 3))), with the bias-corrected
      skewness G1 and excess kurtosis G2.
    - `ashman_d` is √2 abs(m1 - m2) / √(s1² + s2²), of two normals with their own variances.
    - `bimodality_index` is √(w (1 - w)) abs(m1 - m2) / s, of two with one variance and weight w.
    - `mixture_p_value` compares the likelihood ratio of that last fit with those of simulated
      normal samples. The ratio is not chi-squared.

    Parameters
    ----------
    x : array_like
        The sample, 1-D, with at least four values and three distinct ones.
    counts : array_like, optional
        How often each value of `x` occurred, as in `analyze`.
    n_resamples : int
        The most normal samples drawn. Drawing stops early once p is clearly large.
    random_state : int or numpy.random.Generator, optional
        The default is a fixed seed. Only the p-value depends on it.
    nan_policy, workers, progress
        As in `silverman_test`.

    Returns
    -------
    BimodalityIndices
        Print it, or call ``.to_dict()``.

    References
    ----------
    Pfister, Schwarz, Janczyk, Dale and Freeman (2013), Frontiers in Psychology 4, 700.
    Ashman, Bird and Zepf (1994), Astronomical Journal 108, 2348.
    Wang, Wen, Symmans, Pusztai and Coombes (2009), Cancer Informatics 7, 199-216.
    McLachlan (1987), Applied Statistics 36, 318-324.

    Examples
    --------
    >>> x = np.random.default_rng(0).normal([-2, 2], 1, (500, 2)).ravel()
    >>> result = bimodality_indices(x)
    >>> round(result.ashman_d), round(result.bimodality_index), result.mixture_p_value
    (4, 2, 0.001)
    """
    values, missing = frequencies.with_missing(x, counts, nan_policy)
    checks.varied(values)
    n, median, span = values.size, float(values[values.size // 2]), float(values[-1] - values[0])
    places, held = weighted(values)
    # Powers of the data's own units could overflow, or lose their digits to an offset.
    z, which = np.unique((places - median) / span, return_inverse=True)
    times = np.bincount(which, held if held.size else None).astype(np.float64)
    if n < 4 or z.size < 3:
        raise ValueError(
            f"x has {counted(n, 'value')}, {z.size} of them distinct; the indices need at least 4, "
            "and 3 distinct"
        )
    most = checks.integer(n_resamples, "n_resamples")
    plan = make_plan(n, most, random_state, workers, progress, stop_after=max(most // 10, 10))
    mean = float(times @ z / n)
    sd = math.sqrt(times @ (z - mean) ** 2 / n)
    z = (z - mean) / sd

    if not (equals := two_normals(z, times, equal=True)):
        raise ValueError("x is two values but for round-off, so no normal components fit it")
    unequals = two_normals(z, times, equal=False)
    if not unequals or unequals[0].log_likelihood < equals[0].log_likelihood - 1e-9:
        unequals = equals
    equal, unequal = equals[0], unequals[0]
    p_value, null = mixture_test(z, times, n, plan)

    def in_units(fit: Fit) -> Pair:
        means, sds = median + span * (mean + sd * fit.means), span * sd * fit.sds
        parts = zip(means.tolist(), sds.tolist(), fit.weights.tolist(), strict=True)
        first, second = (Component(*part) for part in sorted(parts))
        return first, second

    said = [f"Left out: {counted(missing, 'missing value')}."] * bool(missing)
    if p_value > 0.05:
        said.append(
            "The test does not rule out one normal, so the components may be chance, and D and "
            "Wang's index with them."
        )
    said += _rival("Ashman's D", _separation, unequals, n)
    said += _rival("Wang's index", _index, equals, n)
    return BimodalityIndices(
        n=n,
        coefficient=_coefficient(z, times, n),
        ashman_d=_separation(unequal),
        bimodality_index=_index(equal),
        mixture_p_value=p_value,
        likelihood_ratio=max(2 * n * equal.log_likelihood, 0.0),
        n_resamples=null.size,
        equal_fit=in_units(equal),
        unequal_fit=in_units(unequal),
        notes=(*said, *_notes(values, equal, unequal)),
    )
