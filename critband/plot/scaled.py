"""An x axis on the scale of a transform, with coordinates and ticks in the data's units."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import Locator, MaxNLocator, NullLocator, StrMethodFormatter

from .._data.checks import Array
from .._data.scales import Scale

Page = Callable[[Array], Array]  # from places on the scale to the coordinates of the axes
_TICKS = 8


class _RoundTicks(Locator):
    """The roundest numbers that lie about evenly along the scale."""

    def __init__(self, scale: Scale) -> None:
        self.scale = scale

    def __call__(self) -> list[float]:
        return self.tick_values(*self.axis.get_view_interval()) if self.axis else []

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        powers = 10.0 ** np.arange(-300, 301)
        tiers = [np.zeros(1), powers, 3 * powers]
        if self.scale.name == "logit":
            tiers = [np.array([0.5]), np.append(powers[::-1], 1 - powers), np.array([0.25, 0.75])]
        elif self.scale.name != "log":  # these are linear about zero, so go inwards from far out
            tiers = [np.column_stack([tier, -tier])[::-1].ravel() for tier in tiers]
        start, end = np.sort(self.scale.forward([vmin, vmax]))
        if self.scale.name == "sqrt" or end - start < 2.5:
            tiers = [np.asarray(MaxNLocator(n).tick_values(vmin, vmax)) for n in (5, 10, 20)]
        ticks: dict[float, float] = {}
        for tier in tiers:
            for tick, at in zip(tier.tolist(), self.scale.forward(tier).tolist(), strict=True):
                room = (abs(at - other) > (end - start) / 1.5 / _TICKS for other in ticks.values())
                if start <= at <= end and all(room):
                    ticks[tick + 0.0] = at
        return sorted(ticks)


def scale_axis(ax: Axes, scale: Scale | None) -> Page:
    """Put the x axis on the `scale`, if there is one."""
    if not scale:
        return np.asarray
    if scale.name in ("log", "logit"):
        ax.set_xscale(scale.name)
    elif scale.name == "arcsinh":
        ax.set_xscale("asinh", linear_width=scale.cofactor)
    else:
        ax.set_xscale("function", functions=(scale.forward, scale.backward))
    ax.xaxis.set_major_locator(_RoundTicks(scale))
    ax.xaxis.set_minor_locator(NullLocator())
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:.12g}"))
    return scale.backward
