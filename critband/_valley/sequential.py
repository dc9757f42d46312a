"""Count modes by testing at most 1, 2, ... of them, up to the first test that does not reject."""

import copy
import heapq
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from .._data import checks
from .._data.sample import Sample
from .._data.ties.spikes import Spike
from .._density.components import Component
from ..inference.engine import Plan, RandomState, generator, thread_count
from .deferred import later
from .estimate import USUAL_LEVEL, fitted_valley, unproved_valleys, with_comb
from .groups import normal_groups
from .locations import Layout, locate
from .shares import large_mode_tests, part_large_modes
from .significance import Step, untested
from .spikes import lone_tops, with_spikes


class Settings(NamedTuple):
    alpha: float
    max_modes: int
    plan: Plan
    min_share: float = 0.0


class Count(NamedTuple):
    """The `sample` with all its spikes, and the `steps` up to the first that does not reject.

    The normal `components` are of the other values, for a field that is worked out when first read.
    """

    sample: Sample
    steps: list[Step]
    layout: Layout
    components: tuple[Component, ...]


def make_settings(
    alpha: float,
    max_modes: int,
    n_resamples: int | None,
    random_state: RandomState,
    workers: int | None,
    progress: bool | None,
    min_share: float = 0.0,
) -> Settings:
    alpha = checks.probability(alpha, "alpha")
    max_modes = checks.integer(max_modes, "max_modes", least=2)
    if n_resamples is None:
        n_resamples = max(999, math.ceil(20 / alpha) - 1)
    count = checks.integer(n_resamples, "n_resamples")
    if alpha * (count + 1) < 1:
        raise ValueError(f"{n_resamples} resamples can never reject at alpha={alpha:g}; use more")
    stop_after = max(20, math.ceil(2 * alpha * (count + 1)))
    plan = Plan(count, generator(random_state), thread_count(workers), progress, stop_after)
    return Settings(alpha, max_modes, plan, checks.least_share(min_share))


def apart(sample: Sample, min_share: float) -> tuple[list[Spike], Sample, float]:
    """The spikes that count as modes, clearest first; the rest; and its own `min_share`."""
    if not (sample.rest and sample.ties):
        return [], sample, min_share * (sample.n + sum(sample.beyond or ())) / sample.n
    least, counts = min_share * sample.n, sample.ties.counts
    spikes = [spike for spike in sample.spikes if counts[spike.at] >= least]
    spikes.sort(key=lambda spike: spike.p_value)
    return spikes, sample.rest, least / sample.rest.n


def _count(sample: Sample, settings: Settings) -> tuple[list[Step], Layout, list[int]]:
    """The steps, the modes, and the valleys that are significant or belong to a comb."""
    alpha, most, plan, least = settings
    steps: list[Step] = []
    significant: tuple[int, ...] = ()
    lenient = significant
    for step in islice(large_mode_tests(sample, plan, least), most - 1):
        if not steps or steps[-1].p_value <= alpha:
            steps.append(step)
            significant = step.seen.cells if step.p_value <= alpha else significant
        if step.p_value > max(alpha, USUAL_LEVEL):
            break
        lenient = step.seen.cells
    shown = sum(step.p_value <= alpha for step in steps)
    kept, valleys = part_large_modes(sample, significant, least, shown), with_comb(sample, lenient)
    likely = unproved_valleys(valleys or fitted_valley(sample), significant)
    likely = likely[: max(most - 1 - len(kept), 0)]
    # The small modes stay in the layout, so that none of them places a large one.
    layout = locate(sample, kept, [*(v for v in significant if v not in kept), *likely], alpha)
    unproved = tuple(mode for mode in layout.unproved if mode.share >= least)
    return steps, layout._replace(unproved=unproved), valleys


def _p_of_end(sample: Sample, steps: list[Step], layout: Layout, upper: bool) -> float:
    """The p-value of the first step that has a valley beside this outer mode."""
    shown, middles = steps[: len(layout.troughs)], sample.cells.middles
    (inner,) = sample.on_scale([layout.modes[-2 if upper else 1].position])
    for step in shown:
        if ((middles[list(step.seen.cells)] >= inner) == upper).any():
            return step.p_value
    return shown[-1].p_value


def _of_the_whole(sample: Sample, spikes: list[Spike], steps: list[Step]) -> Iterator[Step]:
    """The `spikes` among the rest's `steps`, with the whole's nulls for the tests beside them."""
    found: Iterable[Spike | Step] = heapq.merge(spikes, steps, key=attrgetter("p_value"))
    for k, each in enumerate(found, 1):
        whole = untested(sample.cells, k, each.p_value)
        yield whole if isinstance(each, Spike) else each._replace(mod0=k, spacings=whole.spacings)


def count_modes(sample: Sample, settings: Settings) -> Count:
    """Count the spikes, and the modes of the other values.

    An outer mode is a spike too if it is gone once its top value is set apart.
    """
    spikes, rest, least = apart(sample, settings.min_share)
    most = settings.max_modes - len(spikes)
    # A new count draws what it would have if that spike had been left out from the start.
    unused = copy.deepcopy(settings.plan.rng) if sample.ties else settings.plan.rng
    steps, layout, valleys = _count(rest, settings._replace(max_modes=most, min_share=least))
    for at, upper in lone_tops(sample, layout.troughs):
        fewer = sample.without([*sample.spikes, Spike(at, _p_of_end(rest, steps, layout, upper))])
        plan = replace(settings.plan, rng=copy.deepcopy(unused))
        again = count_modes(fewer, settings._replace(plan=plan))
        known = set(fewer.spike_places())
        left = {mode.position for mode in (*again.layout.modes, *again.layout.unproved)} - known
        if all((place >= layout.troughs[-upper]) != upper for place in left):
            return again
    if rest is not sample:
        steps = [*_of_the_whole(sample, spikes, steps)]
    components = later(normal_groups, rest, valleys, rest.n / sample.n)
    return Count(sample, steps, with_spikes(layout, sample, spikes), components)
