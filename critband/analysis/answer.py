"""From a `Sample` to its `Analysis`: test for at most 1, 2, ... modes, place them, add notes."""

import copy
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._data.checks import Array
from .._data.points import Sorted, mapped, thinned
from .._data.sample import Sample
from .._data.scales import Scale, make_scale
from .._valley.comparison import combined_test, dip_for_comparison, solve_once
from .._valley.deferred import later
from .._valley.labels import labels
from .._valley.sequential import Settings, count_modes
from .._version import __version__
from ..inference.engine import RandomState
from . import notes, recording
from .dependence import DEPENDENT, look_dependent
from .reading import Reading
from .result import Analysis

_STAND_INS = 2**20  # for the points of a larger table, in `Analysis.sample`


class Logarithms(NamedTuple):
    """For skewed data: how to get them on the log scale, if at all, and whether zeros must go."""

    sample: Callable[[], Sample] | None
    has_zeros: bool = False


def scale_fields(scale: Scale | None) -> dict[str, Any]:
    """What an `Analysis` records of the scale that was asked for."""
    if not scale:
        return {}
    return {
        "transform": scale.name,
        "cofactor": scale.cofactor if scale.name == "arcsinh" else None,
    }


def record(settings: Settings, random_state: RandomState, **options: Any) -> dict[str, Any]:
    """What an `Analysis` records of how it was asked for."""
    seed = int(random_state) if isinstance(random_state, int | np.integer) else None
    asked: dict[str, Any] = {"alpha": settings.alpha, "max_modes": settings.max_modes}
    asked |= {"n_resamples": settings.plan.n_resamples, "random_state": seed}
    return {"version": __version__, "settings": asked | options | {"min_share": settings.min_share}}


def _with_log_count(
    before: list[str], after: list[str], found: int, logs: Logarithms, settings: Settings
) -> tuple[str, ...]:
    counts = None
    if logs.sample:
        layout = count_modes(logs.sample(), settings).layout
        counts = len(layout.modes), len(layout.modes) + len(layout.unproved)
    return (*before, notes.about_logarithms(found, logs.has_zeros, counts), *after)


def written_out(x: Sorted, scale: Scale | None = None) -> Array:
    """`x` as an array in the data's units: evenly spaced quantiles, if it is too large."""
    x = thinned(x, lambda n: np.linspace(0, n - 1, min(n, _STAND_INS)))
    return scale.backward(x) if scale else x


def answer(
    reading: Reading,
    settings: Settings,
    left_out: list[str],
    logs: Logarithms | None,
    if_several: Iterable[str] = (),
    resolution: float | None = None,
    rows: Array | None = None,
    /,
    **fields: Any,
) -> Analysis:
    """The analysis of a sample.

    The notes start with those on what was `left_out`, and have those `if_several` modes are found.
    `resolution` is the one that was asked for. `rows` are the first values in their own order,
    if that can show dependence. `fields` go into the result as they are.
    """
    alpha, plan, sample = settings.alpha, settings.plan, reading.tested
    scale = make_scale(fields.get("transform"), fields.get("cofactor"))
    x = mapped(reading.line, scale.forward) if scale and not sample.binned else reading.line
    # A copy of the stream leaves this count's draws alone, and gives what transform="log" does.
    again = replace(plan, rng=copy.deepcopy(plan.rng), progress=False) if logs else plan
    exact = solve_once(x)
    sample, steps, layout, components = count_modes(sample, settings)
    reading = reading._replace(tested=sample)
    shown, tested = reading.shown(), sample.spread()
    described = shown if reading.clusters is None else sample  # a panel's repeats are no copies
    rest = described.rest or described
    layout = reading.finished(layout, shown, alpha, settings.min_share)
    several = len(layout.modes) + len(layout.unproved) > 1
    said = notes.note("Clusters", reading.about_clusters(shown.n))
    said += notes.about_ties(recording.about_spikes(shown))
    said += notes.about_data(rest, resolution)
    said += if_several if several else notes.about_one_mode(tested, sample)
    said += notes.about_small_modes(layout.modes, shown)
    dropped = bool(fields.get("zero_share"))
    said += notes.about_ties(recording.about_holes(rest, layout.troughs, dropped))
    if rows is not None and sum(not mode.spike for mode in layout.modes) > 1:
        labelled = labels(rows, layout.modes, layout.troughs, layout.owners, reading.circle)
        said += notes.note("Dependence", DEPENDENT * look_dependent(rows, labelled))
    said += notes.about_h_crit(exact, x, min(mode.share for mode in layout.modes))
    said += notes.about_tests(steps, alpha)
    noted, found = (*left_out, *said), len(layout.modes)
    if logs:
        noted = later(_with_log_count, left_out, said, found, logs, settings._replace(plan=again))
    return Analysis(
        n=shown.n + sum(sample.beyond or ()),
        n_modes=found,
        modes=layout.modes,
        troughs=layout.troughs,
        h_crit=exact.h,
        bandwidth=layout.bandwidth,
        alpha=alpha,
        tests=tuple(combined_test(tested, sample.cells, step, plan, alpha) for step in steps),
        dip=dip_for_comparison(tested, plan),
        notes=noted,
        sample=later(written_out, tested, sample.scale),
        likely_modes=found + len(layout.unproved),
        unproved=layout.unproved,
        density=layout.density,
        recorded=shown,
        circle=reading.circle,
        cuts=layout.cuts,
        resolution=recording.resolution(rest) if resolution is None else resolution,
        min_share=settings.min_share,
        owners=layout.owners,
        components=() if reading.circle else components,  # normal groups do not wrap around
        **fields,
    )
