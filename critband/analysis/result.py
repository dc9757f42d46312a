"""What `analyze` returns, in words and as plain data."""

import math
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, leaving
from .._data.checks import Array
from .._data.circle import Circle
from .._data.sample import Sample
from .._density.adaptive import Density
from .._density.components import Component
from .._valley.comparison import CombinedTest
from .._valley.deferred import deferring
from .._valley.labels import labels
from .._valley.results import Cut, Peak
from ..inference.dip import DipResult
from ..inference.results import ModeTestResult
from . import methods, notebook, text

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _plain(point: Peak | Cut) -> dict[str, Any]:
    """JSON has no infinity, so an end that an interval lacks is None."""
    return {k: None if v in (-math.inf, math.inf) else v for k, v in asdict(point).items()}


def _summary(test: ModeTestResult) -> dict[str, Any]:
    keys = ("method", "statistic", "p_value", "n_resamples")
    return {key: getattr(test, key) for key in keys}


@deferring("dip", "notes", "cuts", "sample", "components")
@dataclass(frozen=True)
class Analysis:
    """How many modes the data give evidence for, where they lie, and the tests behind that.

    `n_modes` is the tested count, and `likely_modes` the best estimate, which is never lower.
    `modes` and `troughs` belong to the first, and `unproved` holds the modes that the second adds.
    `cuts` are the troughs with their intervals, and `assign` says which mode a value goes with.
    Where a spike lies amid other values, `owners` has the mode that those go with in its place.
    All are placed on `density`, whose bandwidth varies, and is `bandwidth` at the largest mode.
    `components` are those of a normal mixture, on the scale of `density`, if one of two or more
    fits clearly best; they can be more than the modes.

    `h_crit` is the exact critical bandwidth for one mode. `tests` has one entry for each number of
    modes tried. `dip` is the dip test, for comparison; it runs when first read. `sample` is the
    sorted data as tested, with rounding spread out, and `recorded` has the values as given. Of a
    table with over a million points, `sample` holds that many evenly spaced quantiles.

    With a `transform`, positions, `bandwidth` and `sample` are in the data's units; `h_crit`,
    heights, `density` and the tests are on that scale. `zero_share` is the share of the values
    that `drop_zeros` left out. They are not among the `n`, nor are the `n_excluded` values that
    equal one of `exclude`. `resolution` is that of a typical value, and `min_share` is as given.

    With a `period`, `circle` has it and the place where the turn starts. `version` and `settings`
    say how to get the result again, as `methods` does in words.

    `unit` is that of the values, if they came with one. Durations and times of day are in "s", and
    are printed in `time_format`, such as "h:mm:ss", if there is one.
    """

    n: int
    n_modes: int
    modes: tuple[Peak, ...]
    troughs: tuple[float, ...]
    h_crit: float
    bandwidth: float
    alpha: float
    tests: tuple[CombinedTest, ...]
    dip: DipResult | None = field(repr=False, compare=False)
    notes: tuple[str, ...]
    sample: Array = field(repr=False, compare=False)
    likely_modes: int = 0
    unproved: tuple[Peak, ...] = ()
    density: Density | None = field(default=None, repr=False, compare=False)
    recorded: Sample | None = field(default=None, repr=False, compare=False)
    transform: str | None = None
    cofactor: float | None = None
    zero_share: float | None = None
    cuts: tuple[Cut, ...] = ()
    unit: str | None = field(default=None, repr=False)
    time_format: str | None = field(default=None, repr=False)
    resolution: float | None = field(default=None, repr=False)
    exclude: tuple[float, ...] = field(default=(), repr=False)
    n_excluded: int = field(default=0, repr=False)
    min_share: float = field(default=0.0, repr=False)
    owners: tuple[int, ...] = field(default=(), repr=False)
    circle: Circle | None = field(default=None, repr=False)
    version: str | None = field(default=None, repr=False, compare=False)
    settings: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    components: tuple[Component, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "likely_modes", max(self.likely_modes, self.n_modes))

    @property
    def verdict(self) -> str:
        """The answer in one sentence."""
        return text.verdict(self)

    @property
    def methods(self) -> str:
        """A sentence for a paper's methods: the test, the version, the options and the seed."""
        return methods.sentence(self)

    def _repr_html_(self) -> str:
        return notebook.html(self)

    def __str__(self) -> str:
        return text.answer(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def assign(self, values: ArrayLike) -> Any:
        """Which of `modes` each value goes with, counted from 0, by the cuts.

        `values` are in the data's units, and need not be those analyzed. A missing value gets -1,
        as do those of `exclude` and `drop_zeros`. The result is an integer array of the same shape,
        or a Series with the same index. Where groups overlap, some of each fall beyond the cut.

        Examples
        --------
        >>> from critband import analyze
        >>> x = np.random.default_rng(0).normal([-2, 2], 0.5, (100, 2)).ravel()
        >>> analyze(x).assign([-1.8, 2.5, None]).tolist()
        [0, 1, -1]
        """
        x = checks.float_array(values, "values")
        kept = leaving.is_kept(x, self.exclude, self.zero_share is not None)
        found = np.where(kept, labels(x, self.modes, self.troughs, self.owners, self.circle), -1)
        if (index := checks.index_of(values)) is None:
            return found[()]
        import pandas as pd

        return pd.Series(found, index=index, name="mode")

    def to_dict(self) -> dict[str, Any]:
        """All but the sample and its density, in types that `json` can write."""
        return {
            "verdict": self.verdict,
            "n": self.n,
            "n_modes": self.n_modes,
            "modes": [_plain(mode) for mode in self.modes],
            "troughs": list(self.troughs),
            "h_crit": self.h_crit,
            "bandwidth": self.bandwidth,
            "alpha": self.alpha,
            "tests": [
                {
                    "mod0": test.mod0,
                    "p_value": test.p_value,
                    "silverman": _summary(test.silverman),
                    "excess_mass": _summary(test.excess_mass),
                    "uniform_p_value": test.uniform_p_value,
                    "depth": test.depth,
                    "n_resamples": test.n_resamples,
                }
                for test in self.tests
            ],
            "dip": _summary(self.dip) if self.dip else None,
            "notes": list(self.notes),
            "likely_modes": self.likely_modes,
            "unproved": [_plain(mode) for mode in self.unproved],
            "transform": self.transform,
            "cofactor": self.cofactor,
            "zero_share": self.zero_share,
            "cuts": [_plain(cut) for cut in self.cuts],
            "unit": self.unit,
            "resolution": self.resolution,
            "exclude": list(self.exclude),
            "n_excluded": self.n_excluded,
            "min_share": self.min_share,
            "version": self.version,
            "settings": self.settings,
            "methods": self.methods,
            "components": [asdict(component) for component in self.components],
        }

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The density with its modes, troughs and groups."""
        from ..plot import analysis

        return analysis(self, ax=ax)
