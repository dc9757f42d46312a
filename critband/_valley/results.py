"""A mode and a cut, each with an interval for its place."""

from dataclasses import dataclass

from .deferred import deferring


@deferring("low", "high")
@dataclass(frozen=True)
class Peak:
    """A mode, and the `share` of the data between the troughs on either side of it.

    `edge` is "lower" or "upper" if no rise shows between that end of the data and the mode.
    `low` to `high` is an interval for the population's mode at 1 - `alpha`, if the count is right.
    A `spike` is one repeated value, such as a floor, a cap or a code, and holds no other points.
    """

    position: float
    height: float
    share: float
    edge: str | None = None
    low: float | None = None
    high: float | None = None
    spike: bool = False


@dataclass(frozen=True)
class Cut:
    """Where two neighbouring modes part. A value at `position` goes with the upper one.

    `low` to `high` is an interval at 1 - `alpha` for the lowest point of the population's density
    between them, if the count is right.
    """

    position: float
    low: float
    high: float
