"""What `analyze` returns, in words and as plain data."""

import textwrap
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from ..checks import Array
from ..inference.combined import CombinedTest
from ..inference.dip import DipResult
from ..inference.results import ModeTestResult
from ..wording import counted, place

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Peak:
    """A mode, and the `share` of the data between the troughs on either side of it."""

    position: float
    height: float
    share: float


def _summary(test: ModeTestResult) -> dict[str, Any]:
    keys = ("method", "statistic", "p_value", "n_resamples")
    return {key: getattr(test, key) for key in keys}


@dataclass(frozen=True)
class Analysis:
    """How many modes the data give evidence for, where they lie, and the tests behind that.

    `h_crit` is the exact critical bandwidth for one mode. `modes` and `troughs` are located at
    `bandwidth`. `tests` has one entry for each number of modes tried, and `dip` is the dip test of
    one mode, for comparison. `sample` is the sorted data as tested, with rounding spread out.
    """

    n: int
    n_modes: int
    modes: tuple[Peak, ...]
    troughs: tuple[float, ...]
    h_crit: float
    bandwidth: float
    alpha: float
    tests: tuple[CombinedTest, ...]
    dip: DipResult | None
    notes: tuple[str, ...]
    sample: Array = field(repr=False, compare=False)

    @property
    def verdict(self) -> str:
        """The answer in one sentence."""
        level = f"at the {100 * self.alpha:g}% level (n = {self.n:,})"
        if not self.tests:
            return f"Nothing to test (n = {self.n:,})."
        if self.n_modes == 1:
            return f"No evidence of more than one mode {level}. That does not rule out more."
        if self.tests[-1].p_value <= self.alpha:
            return f"Evidence of at least {self.n_modes} modes {level}."
        return f"Evidence of {self.n_modes} modes {level}. That does not rule out more."

    def __str__(self) -> str:
        lines = [self.verdict, ""]
        for i, mode in enumerate(self.modes, 1):
            where = place(mode.position, self.bandwidth)
            lines.append(f"  mode {i} at {where}, with {mode.share:.1%} of the data")
        lines.append(f"  critical bandwidth for one mode: {self.h_crit:.4g}")
        if self.tests:
            lines += ["", "Is there more than ...? A small p says yes."]
        for test in self.tests:
            parts = [
                f"Silverman {test.silverman.p_value:.2g}",
                f"excess mass {test.excess_mass.p_value:.2g}",
            ]
            if self.dip and test.mod0 == 1:
                parts.append(f"dip {self.dip.p_value:.2g}")
            answer = "yes" if test.p_value <= self.alpha else "not shown"
            lines.append(
                f"  {counted(test.mod0, 'mode')}: {answer}, p = {test.p_value:.2g} "
                f"({', '.join(parts)})"
            )
        if self.notes:
            lines += ["", "Notes"]
        for note in self.notes:
            lines.append(textwrap.fill(note, 88, initial_indent="  - ", subsequent_indent="    "))
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def to_dict(self) -> dict[str, Any]:
        """Everything but the sample, in types that `json` can write."""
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
                }
                for test in self.tests
            ],
            "dip": _summary(self.dip) if self.dip else None,
            "notes": list(self.notes),
        }

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The density with its modes, troughs and groups."""
        from ..plot import analysis

        return analysis(self, ax=ax)
