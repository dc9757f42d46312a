"""Count the modes on a circle: open it at its deepest valley, and test the line that this makes.

Any valley in that line is shallower than the one at its ends. So k - 1 significant valleys there
are k on the circle, and part k modes. Nothing here depends on where zero lies.
"""

from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np

from .._data.cells import Cells
from .._data.circle import Circle
from .._data.sample import Sample
from .._density.adaptive import Density
from .deferred import amended, later
from .locations import Layout, locate_about
from .null import fit_spacings
from .results import Cut, Peak
from .sequential import apart
from .spikes import with_spikes
from .statistic import deepest_valleys


def _past_its_start(cells: Cells, period: float) -> Cells:
    """The `cells` of one turn, and a fifth of their points again, so that the join is no end."""
    again = max(int(np.searchsorted(cells.ranks, cells.ranks[-1] / 5)), 1)
    join = cells.edges[0] + period - cells.edges[-1]
    gap = int(join > 1e-9 * period)  # bars touch, and raw values leave a gap
    return Cells(
        np.append(cells.edges, cells.edges[1 - gap : again + 1] + period),
        np.concatenate([cells.lengths, [join] * gap, cells.lengths[:again]]),
        np.concatenate([cells.counts, [1.0] * gap, cells.counts[:again]]),
    )


def _floor(cells: Cells, valley: Sequence[int]) -> int:
    """The sparsest cell of the lowest step of the best fit with this `valley`, between its peaks.

    Opened anywhere else, the line would begin with a piece of the last group's tail.
    """
    spacings, own = fit_spacings(cells, valley), cells.lengths / cells.counts
    first, last = 0, own.size
    if valley and valley[0]:
        first = int(np.argmin(spacings[: valley[0]]))
        last = valley[0] + int(np.argmin(spacings[valley[0] :])) + 1
    lowest = first + np.flatnonzero(spacings[first:last] >= (1 - 1e-9) * spacings[first:last].max())
    return int(lowest[np.argmax(own[lowest] >= (1 - 1e-9) * own[lowest].max())])


def opening(opened_at: Callable[[float], Sample], densest: float, circle: Circle) -> float:
    """Where the deepest valley is. Opened at the `densest` place, the line has every valley."""
    line = opened_at(densest)
    cells = _past_its_start((line.rest or line).cells, circle.period)
    at = _floor(cells, deepest_valleys(cells, 1).cells)
    # Between two values, so that round-off cannot decide on which side one falls.
    middle = cells.edges[at] + 0.49 * cells.lengths[at]
    values = np.append(line.values, line.values[0] + circle.period)
    middle = float(Circle(circle.period, values[0]).wrap(middle))
    after = int(np.clip(np.searchsorted(values, middle), 1, values.size - 1))
    return float(circle.wrap(values[after - 1 : after + 1].mean()))


def _back(place: float, circle: Circle, shown: Sample) -> float:
    """A `place` within the one turn; and as recorded, if it is a value but for round-off."""
    place = float(circle.wrap(place))
    for value in shown.values[[shown.nearest(place), 0]].tolist():
        if min(apart := abs(value - place), abs(circle.period - apart)) < 1e-12 * circle.period:
            return float(value)
    return place


def _end(point: Peak | Cut, side: int, circle: Circle, shown: Sample) -> float:
    low, high = (point.position if end is None else end for end in (point.low, point.high))
    excess = max(high - low - 0.9999 * circle.period, 0)  # a whole turn would look like none
    return _back(high - excess / 2 if side else low + excess / 2, circle, shown)


def _cuts(
    line: Callable[[], Sequence[Cut]], which: Sequence[int], moved: dict[int, Cut], *on: Any
) -> tuple[Cut, ...]:
    every = line()
    cuts = (moved.get(i, every[i]) for i in which)
    back = (Cut(_back(cut.position, *on), _end(cut, 0, *on), _end(cut, 1, *on)) for cut in cuts)
    return tuple(sorted(back, key=lambda cut: cut.position))


def _density(density: Density, start: float, circle: Circle) -> Density:
    inside = density.grid[(density.grid > start) & (density.grid < start + circle.period)]
    grid = np.union1d(circle.wrap(inside), [circle.origin, circle.origin + circle.period])
    middles = Circle(circle.period, start).wrap(grid[:-1] + np.diff(grid) / 2)
    return Density(grid, 3 * density.heights_at(middles), (True, True))


def around(
    line: Layout, thrice: Sample, shown: Sample, circle: Circle, alpha: float, min_share: float
) -> Layout:
    """The modes of the `line`, placed again on the middle of three turns, which has no ends."""
    spikes, rest, _ = apart(thrice, min_share / 3)
    turns, third = circle.period * np.array([-1, 0, 1]), rest.values.size // 3
    ends = [float(rest.values[i - 1 : i + 1].mean()) for i in (third, 2 * third)]
    significant, others = (np.add.outer(turns, places).ravel().tolist() for places in line.valleys)
    groups, k = locate_about(rest, [*significant, *ends], others, alpha), len(line.valleys[0]) + 1
    start, layout = groups.troughs[k - 1], with_spikes(groups, thrice, spikes)

    def in_turn(peak: Peak) -> bool:
        return start <= peak.position < start + circle.period

    def back(peak: Peak) -> Peak:
        low, high = (later(_end, peak, side, circle, shown) for side in (0, 1))
        place = _back(peak.position, circle, shown)
        return amended(
            peak,
            position=place,
            height=3 * peak.height,
            share=3 * peak.share,
            edge=None,
            low=low,
            high=high,
        )

    first = next(i for i, mode in enumerate(layout.modes) if mode.position >= start)
    turn = range(first, first + k + len(spikes) // 3)
    which = sorted(turn, key=lambda i: _back(layout.modes[i].position, circle, shown))
    owners = [first + (layout.owners[i] - first) % len(which) for i in which if layout.owners]
    # The last turn has an end, which among a few values can misplace the cut before it.
    low, high = layout.modes[turn[-1]].position, layout.modes[first].position + circle.period
    moved = {} if layout.troughs[turn[-1]] < high else {turn[-1]: Cut((low + high) / 2, low, high)}
    troughs = (moved[i].position if i in moved else layout.troughs[i] for i in which)
    unproved = [back(peak) for peak in layout.unproved if in_turn(peak)]
    return layout._replace(
        modes=tuple(back(layout.modes[i]) for i in which),
        troughs=tuple(sorted(_back(trough, circle, shown) for trough in troughs)),
        unproved=tuple(
            sorted((m for m in unproved if m.share >= min_share), key=lambda m: m.position)
        ),
        density=_density(layout.density, start, circle),
        cuts=later(_cuts, cast(Any, layout.cuts), which, moved, circle, shown),
        owners=tuple(map(which.index, owners)),
    )
