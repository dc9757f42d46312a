"""Count the modes of a sample, or of a table of values and their counts."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, frequencies, leaving
from .._data.checks import NanPolicy
from .._data.circle import Circle
from .._data.points import Sorted
from .._data.sample import Sample
from .._data.scales import LOG, Transform, make_scale
from .._data.ties.spikes import MOST_SPIKES
from .._data.units import SECONDS
from .._data.wording import counted, percent
from .._valley.results import Peak
from .._valley.sequential import make_settings
from ..exceptions import CritbandWarning, warn
from ..inference.engine import RandomState
from .answer import Logarithms, answer, record, scale_fields, written_out
from .dependence import ROWS
from .notes import is_skewed
from .reading import cluster_codes, clustered, read
from .result import Analysis

_COUNTS_AS_VALUES = (
    "x looks like the result of value_counts(), so this counts the modes of the counts themselves. "
    "For those of the values, pass analyze(x.index, counts=x), or for classes use analyze_histogram"
)


def _on_log_scale(x: Sorted, *options: Any) -> Sample:
    return Sample.of_sorted(leaving.without(x, [0]), LOG, *options)


def _left(
    values: Sorted, excluded: tuple[float, ...], drop_zeros: bool
) -> tuple[Sorted, list[str], dict[str, Any]]:
    """The values that are not left out, with notes and the result's fields on those that are."""
    present, said = values.size, []
    fields: dict[str, Any] = {}
    if excluded:
        if not (values := leaving.without(values, excluded)).size:
            raise ValueError("x is empty once the values of exclude are left out")
        fields |= {"exclude": excluded, "n_excluded": (gone := present - values.size)}
        listed = leaving.listed(excluded)
        said.append(
            f"Left out: {counted(gone, 'value')} equal to {listed}."
            if gone
            else f"No value equals {listed}, so none was left out."
        )
        present = values.size
    if drop_zeros:
        if not (values := leaving.without(values, [0])).size:
            raise ValueError("x is empty once its zeros are left out")
        fields["zero_share"] = share = (present - values.size) / present
        if zeros := present - values.size:
            said.append(f"Left out: {counted(zeros, 'zero')}, {percent(share, 1)} of all.")
    return values, said, fields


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
    clusters: ArrayLike | None = None,
    period: float | None = None,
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
    clusters : array_like, optional
        A label for each value, such as its subject. Values with one label may depend on each other,
        and then count as fewer: a cluster is worth from one value to four.
    period : float, optional
        The values lie on a circle of this length, such as 360 for degrees. Then k modes have k
        cuts, and an interval that crosses the end of the turn has its `low` above its `high`.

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
    given = checks.float_array(x, "x") if counts is None else x
    values, missing = frequencies.with_missing(given, counts, nan_policy)
    scale, period = make_scale(transform, cofactor), checks.period(period, transform)
    settings = make_settings(
        alpha, max_modes, n_resamples, random_state, workers, progress, min_share
    )
    resolution, excluded = checks.resolution(resolution), leaving.codes(exclude)
    said = [f"Left out: {counted(missing, 'missing value')}."] * bool(missing)
    if counts is None and frequencies.looks_like_counts(x):
        warn(_COUNTS_AS_VALUES, CritbandWarning)
        said.insert(0, f"{_COUNTS_AS_VALUES}.")
    values, left_out, fields = _left(values, excluded, drop_zeros)
    said += left_out
    if scale:
        scale.check(values)
    if circle := Circle.about(period, values[0], values[-1]) if period else None:
        values = circle.wrap_sorted(values)

    rows, in_order = None, None
    if clusters is not None:
        each = checks.vector(given, nan_policy)
        weights = None if counts is None else np.nan_to_num(checks.vector(counts, "omit"))
        kept = leaving.is_kept(each, excluded, drop_zeros) & (weights is None or weights > 0)
        rows = clustered(
            each, cluster_codes(clusters, checks.index_of(x), each.size), kept, weights
        )
    elif counts is None:
        first = checks.vector(given, nan_policy)[:ROWS]
        in_order = first[leaving.is_kept(first, excluded, drop_zeros)]

    fields |= scale_fields(scale) | {"unit": SECONDS if checks.holds_times(x) else None}
    fields |= record(
        settings,
        random_state,
        transform=transform,
        cofactor=fields.get("cofactor"),
        drop_zeros=bool(drop_zeros),
        resolution=resolution,
        exclude=list(excluded),
        clusters=int(np.unique(rows.codes).size) if rows else None,
        period=period,
    )
    ends = values[np.array([0, -1])]
    if checks.is_constant(values) or (scale and checks.is_constant(scale.forward(ends))):
        said.append("All values are equal: one mode, and no spread to test.")
        peak = Peak(place := float(values[0]), 0.0, 1.0, None, place, place)
        rest = settings.alpha, (), None, tuple(said), written_out(values)
        return Analysis(values.size, 1, (peak,), (), 0.0, 0.0, *rest, circle=circle, **fields)

    spikes = min(MOST_SPIKES, settings.max_modes - 1), settings.alpha
    reading, logs = read(values, scale, resolution, circle, rows, *spikes), None
    sample = reading.tested
    # A code such as -999 says nothing of the skew.
    others = sample.rest.unspread() if sample.rest else values
    if not (sample.scale or circle) and is_skewed(values) and is_skewed(others):
        tested = sample.unspread() if rows else values
        on_log_scale = partial(_on_log_scale, tested, resolution, *spikes)
        logs = Logarithms(on_log_scale if values[0] >= 0 else None, not values[0])
    return answer(reading, settings, said, logs, (), resolution, in_order, **fields)
