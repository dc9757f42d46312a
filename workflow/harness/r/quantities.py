"""What R is asked about each case, and which of critband's answers must agree with it.

To cross-check another method, add a line here and critband's side to `ours.py`, then record
again. Names are keys of the stored recordings, so they never change.
"""

import zlib
from dataclasses import dataclass
from typing import Literal

Comparison = Literal["relative", "absolute", "equal", "monte_carlo"]


@dataclass(frozen=True)
class Quantity:
    """One number from R.

    `call` is R code in the sample ``x`` and the resample count ``{B}``, and `package` is what it
    needs. The gate compares it with the answer named `ours`, if any, within the setting
    ``tolerances[tolerance]``. Samples larger than `max_n` are passed over.
    """

    name: str
    package: str
    call: str
    ours: str | None = None
    comparison: Comparison = "equal"
    tolerance: str | None = None
    max_n: float = float("inf")

    def code(self, seed: int, resamples: int) -> str:
        """Return the R code, seeded by name so that no quantity depends on which others ran."""
        own_seed = zlib.crc32(f"{self.name}:{seed}".encode()) >> 1
        return f"set.seed({own_seed}); {self.call.replace('{B}', str(resamples))}"


QUANTITIES = (
    # multimode's default tolerance is absolute, which is too coarse for data in small units.
    Quantity(
        "bw_crit",
        "multimode",
        "multimode::bw.crit(x, tol = 1e-8 * sd(x))",
        ours="h_crit",
        comparison="relative",
        tolerance="h_crit",
    ),
    Quantity(
        "base_h_crit",
        "base",
        "critical_bandwidth(x)",
        ours="h_crit",
        comparison="relative",
        tolerance="h_crit",
    ),
    Quantity(
        "dip", "diptest", "diptest::dip(x)", ours="dip", comparison="absolute", tolerance="dip"
    ),
    Quantity("modetest_acr_p", "multimode", "multimode::modetest(x, B = {B})$p.value"),
    # Submethod 1 inflates each resample where Silverman shrinks it; submethod 2 does neither.
    Quantity(
        "modetest_si2_p",
        "multimode",
        "multimode::modetest(x, method = 'SI', submethod = 2, B = {B}, tol = 1e-5 * sd(x))$p.value",
        ours="silverman_unscaled_p",
        comparison="monte_carlo",
        tolerance="p_value_alpha",
    ),
    Quantity(
        "bw_nrd0", "base", "bw.nrd0(x)", ours="bw_nrd0", comparison="relative", tolerance="h_crit"
    ),
    # Shown but not gated: it counts FFT round-off in an empty gap as modes.
    Quantity("nmodes", "multimode", "multimode::nmodes(x, bw.nrd0(x))"),
    Quantity("base_nmodes", "base", "count_modes(x, bw.nrd0(x))", ours="nmodes"),
)
