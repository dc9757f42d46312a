"""Spikes among the modes: tell them from groups, and put them back, each with a cut beside it."""

from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from typing import cast

import numpy as np

from .._data.sample import Sample
from .._data.ties.spikes import MOST_SPIKES, Spike, lone_top
from .deferred import amended, later
from .locations import Layout
from .results import Cut, Peak


def lone_tops(sample: Sample, troughs: Sequence[float]) -> Iterator[tuple[int, bool]]:
    """The values of the `sample` that may be all there is to an outer mode of its rest.

    With each comes whether that is the upper mode.
    """
    rest = sample.rest or sample
    if not (troughs and rest.ties and sample.source and len(sample.spikes) < MOST_SPIKES):
        return
    ends = [*zip((False, True), rest.on_scale([troughs[0], troughs[-1]]), strict=True)]
    # In this order, negated data give the same answer.
    for upper, cut in ends[::-1] if rest.cells.leans_right else ends:
        if (at := lone_top(rest.ties, cut, upper)) is not None:
            yield sample.nearest(rest.values[at]), upper


def _cuts(
    troughs: Sequence[float], beside: Sequence[Cut], others: Callable[[], Sequence[Cut]]
) -> tuple[Cut, ...]:
    by_position = {cut.position: cut for cut in (*others(), *beside)}
    return tuple(by_position[trough] for trough in troughs)


def _beside(sample: Sample, at: int, side: int, mode: Peak) -> Cut:
    """Halfway from the spike to the next value on this `side`, or to the `mode` if nearer."""
    place, (other,) = sample.values[at], sample.on_scale([mode.position])
    other = min(other, sample.values[at + side], key=lambda near: abs(near - place))
    low, high = sorted(map(sample.in_units, (float(place), float(other))))
    return Cut(sample.in_units(float(place + (other - place) / 2)), low, high)


def with_spikes(layout: Layout, sample: Sample, spikes: Sequence[Spike]) -> Layout:
    """The `layout` of the rest of the `sample`, with these `spikes`, as shares of the whole."""
    if not (sample.rest and sample.ties):
        return layout
    part, counts = sample.rest.n / sample.n, sample.ties.counts
    modes = [amended(mode, height=mode.height * part) for mode in layout.modes]
    troughs, beside = list(layout.troughs), []
    for at, _ in sorted(spikes):
        position = sample.in_units(float(sample.values[at]))
        i = bisect([mode.position for mode in modes], position)
        below = [_beside(sample, at, -1, modes[i - 1])] if i else []
        above = [_beside(sample, at, 1, modes[i])] if i < len(modes) else []
        between = [cut.position for cut in below + above]
        if below and above and not below[0].low <= troughs[i - 1] <= above[0].high:
            between[troughs[i - 1] > position] = troughs[i - 1]  # that still parts the two groups
        troughs[max(i - 1, 0) : i] = between
        beside += below + above
        height = counts[at] / sample.n / (sample.intervals[1][at] or np.inf)
        share = counts[at] / sample.n
        modes.insert(i, Peak(position, float(height), float(share), None, position, position, True))

    # Other values between a spike's cuts go with the group that they would have without it.
    added = np.isin(
        [mode.position for mode in modes], [mode.position for mode in layout.modes], invert=True
    )
    groups = np.flatnonzero(~added)
    own = np.searchsorted(layout.troughs, [mode.position for mode in modes], "right")
    owners = groups[own].tolist()
    held = np.diff(sample.count_below(np.array([-np.inf, *sample.on_scale(troughs), np.inf])))
    others = held - added * np.rint([mode.share * sample.n for mode in modes])
    shares = np.bincount(owners, others, len(modes)) / sample.n
    return layout._replace(
        modes=tuple(
            mode if added[i] else amended(mode, share=float(shares[i]))
            for i, mode in enumerate(modes)
        ),
        troughs=tuple(troughs),
        unproved=tuple(
            amended(mode, height=mode.height * part, share=mode.share * part)
            for mode in layout.unproved
        ),
        density=layout.density._replace(heights=layout.density.heights * part),
        cuts=later(_cuts, troughs, beside, cast(Callable[[], Sequence[Cut]], layout.cuts)),
        owners=tuple(owner if others[i] else i for i, owner in enumerate(owners)),
    )
