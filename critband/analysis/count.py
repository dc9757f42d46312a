"""Count the modes of a sample, or of a table of values and their counts."""

from functools import partial

from numpy.typing import ArrayLike

from .._data import checks, frequencies
from .._data.checks import NanPolicy
from .._data.points import Sorted, joined, mapped
from .._data.sample import Sample
from .._data.scales import LOG, Transform, make_scale
from .._data.units import SECONDS
from .._data.wording import counted, percent
from .._valley.results import Peak
from .._valley.sequential import make_settings
from ..exceptions import CritbandWarning, warn
from ..inference.engine import RandomState
from .answer import Logarithms, answer, scale_fields, written_out
from .notes import is_skewed
from .result import Analysis

_COUNTS_AS_VALUES = (
    "x looks like the result of value_counts(), so this counts the modes of the counts themselves. "
    "For those of the values, pass analyze(x.index, counts=x), or for classes use analyze_histogram"
)


def _without_zeros(x: Sorted) -> Sorted:
    return joined([x[: x.searchsorted(0.0)], x[x.searchsorted(0.0, "right") :]])


def _on_log_scale(x: Sorted) -> Sample:
    return Sample.of_sorted(_without_zeros(x), LOG)


def analyze(
    x: ArrayLike,
    *,
    counts: ArrayLike | None = None,
    transform: Transform | None = None,
    cofactor: float | None = None,
    drop_zeros: bool = False,
    alpha: float = 0.05,
    max_modes: int = 10,
    n_resamples: int | None = None,
    nan_policy: NanPolicy = "raise",
    random_state: RandomState = 0,
    workers: int | None = None,
    progress: bool | None = None,
) -> Analysis:
    """How many modes do the data give evidence for?

    Tests at most 1, 2, ... modes and stops at the first that is not rejected. Each step asks
    whether one valley more is deeper than in resamples from the best fit without it. A best
    estimate, which needs less evidence, comes beside that count. Rounded values are spread over
    their steps. Whatever would be a warning elsewhere is a note in the result. The cost is a sort
    and a few passes over the data; that of the tests stops growing at a few thousand values.

    Parameters
    ----------
    x : array_like
        The sample, 1-D. Durations and times of day are taken in seconds.
    counts : array_like, optional
        How often each value of `x` occurred, as for ``np.repeat(x, counts)``. The cost follows
        the number of distinct values. For classes of values, see `analyze_histogram`.
    transform : {"log", "log1p", "sqrt", "logit", "arcsinh"}, optional
        Count the modes on this scale. Rounding is found first, and modes and cuts come back in
        the data's units.
    cofactor : float, optional
        For "arcsinh", which is then of ``x / cofactor``: linear below it and logarithmic above.
    drop_zeros : bool
        Leave out the values that are exactly 0, and report their share.
    alpha : float
        The level of each test: about the most often that too many modes are claimed.
    max_modes : int
        Stop counting here.
    n_resamples : int, optional
        The most resamples a test draws; by default 999, or more for a small `alpha`. A test stops
        early once its p-value is clearly above `alpha`.
    random_state : int or numpy.random.Generator, optional
        The default is a fixed seed, so the same data always give the same answer.
    nan_policy, workers, progress
        As in `silverman_test`.

    Returns
    -------
    Analysis
        Print it, or call ``.plot()`` or ``.to_dict()``.

    Examples
    --------
    >>> import numpy as np
    >>> x = np.random.default_rng(0).normal([-2, 2], 0.5, (100, 2)).ravel()
    >>> analyze(x).verdict
    'Evidence of 2 modes at the 5% level (n = 200). That does not rule out more.'
    """
    values, missing = frequencies.with_missing(x, counts, nan_policy)
    scale, present = make_scale(transform, cofactor), values.size
    settings = make_settings(alpha, max_modes, n_resamples, random_state, workers, progress)
    said, fields = [], scale_fields(scale)
    if checks.holds_times(x):
        fields["unit"] = SECONDS
    if counts is None and frequencies.looks_like_counts(x):
        warn(_COUNTS_AS_VALUES, CritbandWarning)
        said.append(f"{_COUNTS_AS_VALUES}.")
    if missing:
        said.append(f"Left out: {counted(missing, 'missing value')}.")
    if drop_zeros:
        if not (values := _without_zeros(values)).size:
            raise ValueError("x is empty once its zeros are left out")
        fields["zero_share"] = share = (present - values.size) / present
        if zeros := present - values.size:
            said.append(f"Left out: {counted(zeros, 'zero')}, {percent(share, 1)} of all.")
    if scale:
        scale.check(values)
    scaled = mapped(values, scale.forward) if scale else values

    if checks.is_constant(values) or checks.is_constant(scaled):
        said.append("All values are equal: one mode, and no spread to test.")
        peak = Peak(place := float(values[0]), 0.0, 1.0, None, place, place)
        rest = settings.alpha, (), None, tuple(said), written_out(values)
        return Analysis(values.size, 1, (peak,), (), 0.0, 0.0, *rest, **fields)

    sample, logs = Sample.of_sorted(values, scale), None
    if not sample.scale and is_skewed(values):
        logs = Logarithms(partial(_on_log_scale, values) if values[0] >= 0 else None, not values[0])
    return answer(sample, scaled, settings, said, logs, **fields)
