"""One row of `screen`: a column's test, which can be taken up again, and its cut."""

import math
import re
from typing import Any, NamedTuple

import numpy as np

from .._data import checks, leaving
from .._data.checks import Array
from .._data.circle import Circle
from .._data.clusters import Codes
from .._data.points import mapped
from .._data.sample import Sample
from .._data.scales import Scale
from .._data.wording import counted, percent
from .._density import solver
from .._valley.estimate import USUAL_LEVEL
from .._valley.locations import Layout, locate
from .._valley.sequential import apart, count_modes, make_settings
from .._valley.shares import enough_valleys, large_mode_tests, part_large_modes
from .._valley.spikes import lone_tops, with_spikes
from ..inference.engine import Plan
from ..inference.excess import statistics
from ..kernels.search import FOUND
from .dependence import DEPENDENT, ROWS, look_dependent
from .notes import decided_by_far_points
from .reading import Reading, clustered, read
from .recording import about_holes, about_resolution, about_spikes

STOP_AFTER = 9
LEAST_VALUES = 4
_A_SPIKE = "the discovery is a spike, not a group"


class Options(NamedTuple):
    mod0: int
    drop_zeros: bool
    scale: Scale | None
    resolution: float | None = None
    exclude: tuple[float, ...] = ()
    min_share: float = 0.0
    period: float | None = None
    clusters: Codes | None = None

    def read(self, x: Array, given: Array) -> Reading:
        """`x` is what is left of the `given` column, sorted."""
        circle = Circle.about(self.period, x[0], x[-1]) if self.period else None
        rows = None
        if self.clusters is not None:
            rows = clustered(given, self.clusters, self.keeps(given))
        return read(
            circle.wrap_sorted(x) if circle else x, self.scale, self.resolution, circle, rows
        )

    def keeps(self, given: Array) -> np.ndarray:
        return leaving.is_kept(given, self.exclude, self.drop_zeros)

    def scaled(self, x: Array) -> Array:
        return self.scale.forward(x) if self.scale else x


class Row(NamedTuple):
    n: int
    statistic: float = math.nan
    p_value: float = math.nan
    h_crit: float = math.nan
    note: str = ""
    zero_share: float = math.nan
    off_scale: bool = False


class Tally(NamedTuple):
    """A column's resamples so far, and how many of them were as extreme as its data."""

    drawn: int = 0
    extreme: int = 0

    @property
    def settled(self) -> bool:
        return self.extreme >= STOP_AFTER

    @property
    def p_value(self) -> float:
        return STOP_AFTER / self.drawn if self.settled else (self.extreme + 1) / (self.drawn + 1)


_SETTLED = Tally(STOP_AFTER, STOP_AFTER)  # with a p-value of 1


def _refusal(error: ValueError) -> str:
    return "not tested: " + re.sub(r"^x ", "the column ", str(error))


def as_floats(column: Any) -> Array | Row:
    """The column's values, with NaN for the missing; or the row that says why it has none."""
    try:
        return checks.float_array(column, "the column")
    except ValueError as error:
        return Row(0, note=_refusal(error))


def _prepared(given: Array, options: Options) -> tuple[Array | None, Row]:
    """The sorted values to test, unless there can be no test, and the row so far."""
    if np.isnan(given).all():
        return None, Row(0, note="not tested: empty")
    try:
        x = checks.sorted_sample(given, "omit")
    except ValueError as error:
        return None, Row(0, note=_refusal(error))
    notes = [f"{counted(given.size - x.size, 'missing value')} left out"] * (given.size > x.size)
    share = math.nan
    if options.exclude and (gone := leaving.is_excluded(x, options.exclude)).any():
        values = f"{counted(int(gone.sum()), 'value')} equal to {leaving.listed(options.exclude)}"
        notes.append(f"{values} left out")
        if not (x := x[~gone]).size:
            return None, Row(0, note="not tested: all values are excluded")
    if options.drop_zeros:
        present, x = x.size, x[x != 0]
        share = (present - x.size) / present
        if not x.size:
            return None, Row(0, note="not tested: all zeros", zero_share=share)
        if share:
            notes.append(f"{counted(present - x.size, 'zero')} left out ({percent(share, 1)})")
    row = Row(x.size, note="; ".join(notes), zero_share=share)
    try:
        if options.scale:
            options.scale.check(x)
    except ValueError as error:
        return None, row._replace(note=_refusal(error), off_scale=True)
    turned = np.sort(Circle(options.period).wrap(x)) if options.period else x
    if checks.is_constant(turned) or checks.is_constant(options.scaled(x[[0, -1]])):
        return None, row._replace(h_crit=0.0, note="not tested: constant")
    if x.size < LEAST_VALUES:
        return None, row._replace(note=f"not tested: fewer than {LEAST_VALUES} values")
    if options.clusters is not None and not np.ptp(options.clusters[options.keeps(given)]):
        return None, row._replace(note="not tested: only one cluster")
    return x, row


def resample(
    given: Array | Row, options: Options, so_far: Tally, count: int, rng: np.random.Generator
) -> tuple[Row, Tally]:
    """Go on resampling the column until it is settled, or has had `count` resamples in all."""
    if isinstance(given, Row):
        return given, _SETTLED
    x, row = _prepared(given, options)
    if x is None:
        return row, _SETTLED
    notes, mod0, reading = [row.note] * bool(row.note), options.mod0, options.read(x, given)
    scaled = mapped(reading.line, options.scaled)
    exact = solver.solve_sorted(scaled, solver.make_rule(mod0, 0.0, None, None))
    if exact.status != FOUND:
        notes.append("h_crit is a lower limit")
    elif decided_by_far_points(exact, scaled):
        notes.append("outliers decide h_crit, but not the test")
    spikes, rest, least = apart(sample := reading.tested, options.min_share)
    notes += reading.about_clusters(x.size)
    notes += [
        *about_spikes(reading.shown() if sample.spikes else sample),
        *about_resolution(rest, options.resolution),
    ]
    if len(spikes) >= mod0:
        tally, p_value = _SETTLED, spikes[mod0 - 1].p_value
    else:
        plan = Plan(count - so_far.drawn, rng, stop_after=STOP_AFTER - so_far.extreme)
        step = next(large_mode_tests(rest, plan, least, mod0 - len(spikes)))
        more = Tally(so_far.drawn + step.n_resamples, so_far.extreme + step.n_extreme)
        tally = more if step.n_resamples else _SETTLED
        p_value = tally.p_value
    excess_mass = float(statistics(sample.points()[None], mod0)[0])
    return Row(x.size, excess_mass, p_value, exact.h, "; ".join(notes), row.zero_share), tally


def _parted(sample: Sample, options: Options) -> Layout | None:
    """The `sample` in two parts: beside its clearest spike, or at its deepest valley."""
    spikes, rest, least = apart(sample, options.min_share)
    if len(spikes) >= options.mod0:
        return with_spikes(locate(rest, (), ()), sample, spikes[:1])
    valleys = enough_valleys(rest, least, 1, 1)
    if not (kept := part_large_modes(rest, valleys, least)[:1]):
        return None
    layout = locate(rest, kept, [valley for valley in valleys if valley not in kept])
    if tops := dict(lone_tops(sample, layout.troughs)):  # only a count shows if one is a spike
        settings = make_settings(USUAL_LEVEL, 10, None, 0, 1, False, options.min_share)
        sample = count_modes(sample, settings).sample
        if spikes := [spike for spike in sample.spikes if spike.at in tops]:
            return with_spikes(locate(sample.rest or sample, (), ()), sample, spikes[:1])
    return layout


def cut(given: Array | Row, options: Options) -> tuple[float, str]:
    """Where the column parts in two, and any doubt about that."""
    if isinstance(given, Row) or (x := _prepared(given, options)[0]) is None:
        return math.nan, ""
    sample = (reading := options.read(x, given)).tested
    if not (layout := _parted(sample, options)):
        return math.nan, ""
    place, doubts = layout.troughs[0], [_A_SPIKE] * any(mode.spike for mode in layout.modes)
    if not doubts and options.clusters is None:
        rows = given[:ROWS][options.keeps(given[:ROWS])]
        line = Circle(options.period, sample.values[0]).wrap(rows) if options.period else rows
        doubts += DEPENDENT * look_dependent(rows, (line >= place).astype(np.intp))
    doubts += about_holes(sample.rest or sample, layout.troughs, options.drop_zeros)
    if circle := reading.circle:
        other = (sample.values[0] + circle.period + sample.values[-1]) / 2
        place, other = circle.wrap([place, other]).tolist()
        doubts.append(f"the circle's other cut is at {other:.6g}")
    return place, "; ".join(doubts)
