"""What every test returns."""

from dataclasses import dataclass, field

from .._data.checks import Array
from .._data.wording import counted


@dataclass(frozen=True, kw_only=True)
class ModeTestResult:
    """A test of at most `mod0` modes. A small `p_value` speaks for more.

    `n_resamples` is the number actually drawn. `null_distribution` holds their statistics, or is
    None where the test did not need them. `h_crit` is None for a test that has no use for it.
    """

    method: str
    mod0: int
    statistic: float
    p_value: float
    n_resamples: int
    h_crit: float | None = None
    null_distribution: Array | None = field(default=None, repr=False, compare=False)

    def __str__(self) -> str:
        modes = counted(self.mod0, "mode")
        return (
            f"{self.method} test of at most {modes}: statistic {self.statistic:.6g}, "
            f"p = {self.p_value:.3g} ({counted(self.n_resamples, 'resample')})\n"
            f"A small p-value is evidence of more than {modes}; a large one proves nothing."
        )
