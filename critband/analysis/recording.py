"""What to tell a reader about how the values were recorded. Each sentence lacks its full stop."""

from collections.abc import Iterator, Sequence

import numpy as np

from .._data.sample import Sample
from .._data.ties import HANDFUL, Ties, towering
from .._data.ties.heaps import has_heaps
from .._data.ties.meaning import repeats
from .._data.wording import as_recorded

_MATTERS = 50  # a resolution is named if the middle half of the data spans fewer than so many
_COSTLY_COPIES = 1.75
_DEEP = 3.5  # in twice the root of a count, whose variance is 1


def _in_units(sample: Sample, ties: Ties) -> Ties:
    return ties if sample.units is None else Ties(sample.units, ties.counts, ties.below, ties.above)


def _widths(sample: Sample, ties: Ties, *shares: float) -> list[float]:
    """Quantiles of the widths of the points' intervals, in the data's units."""
    widths = ties.below + ties.above
    if scale := sample.scale:
        widths = scale.backward(sample.values + ties.above) - scale.backward(
            sample.values - ties.below
        )
    order = np.argsort(widths)
    at = np.searchsorted(np.cumsum(ties.counts[order]), np.array(shares) * sample.n)
    return list(widths[order[at]].tolist())


def resolution(sample: Sample) -> float:
    """That of a typical value, in the data's units; 0 if the values are exact."""
    if not (ties := sample.ties):
        return 0.0
    return (
        ties.step
        if ties.step and not ties.heaped
        else float(f"{_widths(sample, ties, 0.5)[0]:.9g}")
    )


def _about_heaps(sample: Sample, ties: Ties) -> Iterator[str]:
    quartiles = sample.quantiles(0.25, 0.5, 0.75)
    if _MATTERS * ties.resolution < quartiles[2] - quartiles[0]:
        return
    if has_heaps(ties):
        yield "the data are heaped, as when some values were rounded more than others"
    else:
        yield "the counts jump from one value to the next by more than chance allows"
    widths = _widths(sample, ties, 0.25, 0.5, 0.75)
    low, middle, high = (f"{float(f'{width:.2g}'):.15g}" for width in widths)
    about = f"{low} to {high}" if max(widths) > 2 * min(widths) else middle
    yield f"the resolution is about {about}, and nothing narrower counts as a mode"


def about_resolution(sample: Sample, given: float | None) -> Iterator[str]:
    """How the ties of a `sample` with no spikes were treated, if they are more than rounding."""
    ties = sample.ties
    if given == 0:
        yield "the values are taken as exact, so any that repeats can be a mode"
    elif given:
        yield f"the resolution is {given:.15g}, as asked, and nothing narrower counts as a mode"
    elif not ties or sample.binned:
        return
    elif sample.buckets:
        yield f"the data are recorded in {sample.buckets.rounding}"
        yield f"the modes are those of their bar chart, on the {sample.scale} scale"
        yield "the density in the data's own units may have others"
    elif ties.heaped and (said := [*_about_heaps(sample, ties)]):
        yield from said
    elif sample.has_at_most(HANDFUL):
        yield f"the data take only {sample.values.size} distinct values"
        yield "the answer is about their bar chart, in which neighbours cannot be separate modes"
    elif (towers := towering(ties.finer or ties)).size and _MATTERS * ties.counts[
        towers[0]
    ] > sample.n:
        yield repeats(_in_units(sample, ties), towers)
        yield "they are analyzed with the other values, and can draw a mode towards them"
    elif ties.converted:
        yield "the values skip steps at regular intervals, as when rounded data are converted"
        yield f"they are taken as rounded to about {ties.step:.3g}, so those gaps are no valleys"
    if sample.design_effect >= _COSTLY_COPIES:
        yield "values repeat as if rows had been copied"
        worth = sample.n / sample.design_effect
        yield f"the test takes them as the evidence of about {worth:,.0f} points"


def about_spikes(sample: Sample) -> Iterator[str]:
    if not ((rest := sample.rest) and sample.ties):
        return
    ties, which = _in_units(sample, sample.ties), np.array([at for at, _ in sample.spikes])
    yield repeats(ties, which[np.argsort(-ties.counts[which], kind="stable")])
    those, them = ("those spikes", "them") if which.size > 1 else ("that spike", "it")
    yield f"the other modes are counted and placed without {those}"
    low, lower, upper, high = map(rest.in_units, rest.quantiles(0, 0.25, 0.75, 1))
    for value in ties.distinct[which]:
        if value and max(low - value, value - high) > upper - lower:
            yield f"{as_recorded(value)} lies far from the rest, and is likely a code for missing"
    values = ",".join(as_recorded(value) for value in np.sort(ties.distinct[which]))
    yield f"to leave {them} out, pass exclude={f'[{values}]' if which.size > 1 else values}"


def about_holes(sample: Sample, cuts: Sequence[float], without_zeros: bool) -> Iterator[str]:
    """Valleys of one step, which the recording may have made. `cuts` are in the data's units."""
    if not (sample.ties and sample.ties.step and cuts) or sample.buckets or sample.ties.heaped:
        return
    values, step = _in_units(sample, sample.ties).distinct, sample.ties.step
    if without_zeros and values[0] < 0 and min(map(abs, cuts)) < step:
        yield "the valley at 0 may be no more than the hole that the dropped zeros left"
        return
    holes = []
    for cut in cuts:
        near = values[np.argmin(np.abs(values - cut))]
        hole = near + step * round((cut - near) / step)
        at = np.searchsorted(values, hole + step * np.arange(-2.5, 3))
        y = 2 * np.sqrt(np.diff(np.append(0, np.cumsum(sample.ties.counts))[at]) + 3 / 8)
        if min(y[1], y[3]) - y[2] > _DEEP and (y[1] > y[0] or y[3] > y[4]) and values.size > 3:
            holes.append(f"{hole:.9g}")
    if holes:
        yield (
            f"a mode may rest on {', '.join(holes)}, which {'are' if holes[1:] else 'is'} far "
            "rarer than the values on either side"
        )
        yield "check that all values could be recorded equally easily"
