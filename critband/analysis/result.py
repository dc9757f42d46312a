"""What `analyze` returns, in words and as plain data."""

import textwrap
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from ..adaptive import Density
from ..checks import Array
from ..deferred import deferring
from ..inference.combined import CombinedTest
from ..inference.dip import DipResult
from ..inference.results import ModeTestResult
from ..sample import Sample
from ..scales import make_scale
from ..wording import counted, percent, place

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Peak:
    """A mode, and the `share` of the data between the troughs on either side of it.

    `edge` is "lower" or "upper" if no rise shows between that end of the data and the mode.
    """

    position: float
    height: float
    share: float
    edge: str | None = None


def _summary(test: ModeTestResult) -> dict[str, Any]:
    keys = ("method", "statistic", "p_value", "n_resamples")
    return {key: getattr(test, key) for key in keys}


@deferring("dip", "notes")
@dataclass(frozen=True)
class Analysis:
    """How many modes the data give evidence for, where they lie, and the tests behind that.

    `n_modes` is the tested count, and `likely_modes` the best estimate, which is never lower.
    `modes` and `troughs` belong to the first, and `unproved` holds the modes that the second adds.
    They are placed on `density`, whose bandwidth varies, and is `bandwidth` at the largest mode.

    `h_crit` is the exact critical bandwidth for one mode. `tests` has one entry for each number of
    modes tried. `dip` is the dip test, for comparison; it runs when first read. `sample` is the
    sorted data as tested, with rounding spread out, and `recorded` has the values as given.

    With a `transform`, positions, `bandwidth` and `sample` are in the data's units; `h_crit`,
    heights, `density` and the tests are on that scale. `zero_share` is the share of the values
    that `drop_zeros` left out. They are not among the `n`.
    """

    n: int
    n_modes: int
    modes: tuple[Peak, ...]
    troughs: tuple[float, ...]
    h_crit: float
    bandwidth: float
    alpha: float
    tests: tuple[CombinedTest, ...]
    dip: DipResult | None = field(repr=False)
    notes: tuple[str, ...]
    sample: Array = field(repr=False, compare=False)
    likely_modes: int = 0
    unproved: tuple[Peak, ...] = ()
    density: Density | None = field(default=None, repr=False, compare=False)
    recorded: Sample | None = field(default=None, repr=False, compare=False)
    transform: str | None = None
    cofactor: float | None = None
    zero_share: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "likely_modes", max(self.likely_modes, self.n_modes))

    @property
    def _on_scale(self) -> str:
        scale = make_scale(self.transform, self.cofactor)
        return f" on the {scale} scale" if scale else ""

    @property
    def verdict(self) -> str:
        """The answer in one sentence."""
        level = f"{self._on_scale} at the {100 * self.alpha:g}% level (n = {self.n:,})"
        if not self.tests:
            return f"Nothing to test (n = {self.n:,})."
        if self.n_modes == 1:
            return f"No evidence of more than one mode{level}. That does not rule out more."
        if self.tests[-1].p_value <= self.alpha:
            return f"Evidence of at least {self.n_modes} modes{level}."
        return f"Evidence of {self.n_modes} modes{level}. That does not rule out more."

    def _where(self, mode: Peak) -> str:
        where = place(mode.position, bandwidth_at(self, mode.position))
        return f"{where}, on or near the {mode.edge} boundary" if mode.edge else where

    def __str__(self) -> str:
        lines = [self.verdict]
        if extra := len(self.unproved):
            unproved = f"{extra} of them {'is' if extra == 1 else 'are'} not proved"
            lines.append(f"The best estimate is {self.likely_modes} modes, but {unproved}.")
        lines.append("")
        for i, mode in enumerate(self.modes, 1):
            lines.append(
                f"  mode {i} at {self._where(mode)}, with {percent(mode.share, 1)} of the data"
            )
        lines += [f"  perhaps a mode at {self._where(mode)}" for mode in self.unproved]
        lines.append(f"  critical bandwidth for one mode: {self.h_crit:.4g}{self._on_scale}")
        if self.tests:
            lines += ["", "Is there more than ...? A small p says yes."]
        for test in self.tests:
            answer = "yes" if test.p_value <= self.alpha else "not shown"
            lines.append(f"  {counted(test.mod0, 'mode')}: {answer}, p = {test.p_value:.2g}")
        if self.notes:
            lines += ["", "Notes"]
        for note in self.notes:
            lines.append(textwrap.fill(note, 88, initial_indent="  - ", subsequent_indent="    "))
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def to_dict(self) -> dict[str, Any]:
        """All but the sample and its density, in types that `json` can write."""
        return {
            "verdict": self.verdict,
            "n": self.n,
            "n_modes": self.n_modes,
            "modes": [asdict(mode) for mode in self.modes],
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
            "unproved": [asdict(mode) for mode in self.unproved],
            "transform": self.transform,
            "cofactor": self.cofactor,
            "zero_share": self.zero_share,
        }

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The density with its modes, troughs and groups."""
        from ..plot import analysis

        return analysis(self, ax=ax)


def bandwidth_at(result: Analysis, position: float) -> float:
    """The scale that says how many digits of `position` matter; 0 if it is a repeated value."""
    sample, density = result.recorded, result.density
    if not (sample and density):
        return result.bandwidth
    (at,) = sample.on_scale([position])
    if sample.ties and sample.in_units(sample.values[sample.nearest(at)]) == position:
        return 0.0 if sample.ties.counts[sample.nearest(at)] > 1 else density.bandwidth(at)
    return density.bandwidth(at) * sample.stretch(at)
