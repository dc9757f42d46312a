"""Count the modes of a sample, or of a table of values and their counts."""

from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from .._data import checks, frequencies, leaving
from .._data.checks import NanPolicy
from .._data.points import Sorted, mapped
from .._data.sample import Sample
from .._data.scales import LOG, Transform, make_scale
from .._data.ties.spikes import MOST_SPIKES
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


def _on_log_scale(x: Sorted, *options: Any) -> Sample:
    return Sample.of_sorted(leaving.without(x, [0]), LOG, *options)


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
    resolution: float | None = None,
    exclude: ArrayLike | None = None,
    min_share: float = 0.0,
) -> Analysis:
    """How many modes do the data give evidence for?

    Tests at most 1, 2, ... modes and stops at the first that is not rejected. Each step asks
    whether one valley more is deeper than in resamples from the best fit without it. A best
    estimate, which needs less evidence, comes beside that count. Rounded and heaped values are
    spread over their resolution, and spikes are set apart. Whatever would be a warning elsewhere is
    a note in the result. The cost is a sort and a few passes over the data; that of the tests stops
    growing at a few thousand values.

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
    resolution : float, optional
        Nothing narrower than this, in the data's units, counts as a mode. By default it is found
        from the rounding and the heaps. With 0, the values are taken as exact.
    exclude : float or array_like, optional
        Values to leave out, such as codes for a missing answer. Their number is reported.
    min_share : float
        Count only the modes that hold this share of the data. Smaller ones join a neighbour.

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
    settings = make_settings(
        alpha, max_modes, n_resamples, random_state, workers, progress, min_share
    )
    resolution, excluded = checks.resolution(resolution), leaving.codes(exclude)
    said, fields = [], scale_fields(scale)
    if checks.holds_times(x):
        fields["unit"] = SECONDS
    if counts is None and frequencies.looks_like_counts(x):
        warn(_COUNTS_AS_VALUES, CritbandWarning)
        said.append(f"{_COUNTS_AS_VALUES}.")
    if missing:
        said.append(f"Left out: {counted(missing, 'missing value')}.")
    if excluded:
        if not (values := leaving.without(values, excluded)).size:
            raise ValueError("x is empty once the values of exclude are left out")
        fields |= {"exclude": excluded, "n_excluded": (gone := present - values.size)}
        said.append(f"Left out: {counted(gone, 'value')} equal to {leaving.listed(excluded)}.")
        present = values.size
    if drop_zeros:
        if not (values := leaving.without(values, [0])).size:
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

    reading = resolution, min(MOST_SPIKES, settings.max_modes - 1), settings.alpha
    sample, logs = Sample.of_sorted(values, scale, *reading), None
    # A code such as -999 says nothing of the skew.
    others = sample.rest.unspread() if sample.rest else values
    if not sample.scale and is_skewed(values) and is_skewed(others):
        on_log_scale = partial(_on_log_scale, values, *reading) if values[0] >= 0 else None
        logs = Logarithms(on_log_scale, not values[0])
    return answer(sample, scaled, settings, said, logs, (), resolution, **fields)
