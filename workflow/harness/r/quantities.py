"""What R is asked about each case, and which of critband's answers must agree with it.

To cross-check another method, add a line here and critband's side to `gate/critband_answers.py`,
then record again. Names are keys of the stored recordings, so they never change; to change a call,
keep the old one in `earlier.py`.
"""

import math
import zlib
from dataclasses import dataclass, replace
from typing import Literal

from workflow.harness.r import calls, guards
from workflow.harness.r.calls import ONE_MODE, ONE_MODE_INSIDE, SUPPORT, TWO_MODES, standardized
from workflow.harness.r.guards import Guard

Comparison = Literal["relative", "absolute", "equal", "location", "monte_carlo", "nested"]

# The largest samples that R is given, where more would take it over a few minutes or a gigabyte.
SMALL = 100  # HY submethod 2 and the two-mode excess mass
FM_P_VALUE_N, FM_STATISTIC_N = 2000, 5000  # an n by n matrix for each resample
RESAMPLING_N = 20_000
DIRECT_SUMS_N = 20_000  # on a long tail, the script's grid grows with n too
# Marks the quantities of a tied sample after critband has spread it.
SPREAD = "spread_"


@dataclass(frozen=True)
class Quantity:
    """One number from R.

    `call` is R code in the sample ``x`` and the resample count ``{B}``, and `package` is what it
    needs. The gate compares it with the answer named `ours`, if any, within the setting
    ``tolerances[tolerance]``, unless one of `guards` objects. Samples over `max_n` are passed over.
    R may fail on one with fewer distinct values than `least_distinct`.
    """

    name: str
    package: str
    call: str
    ours: str | None = None
    comparison: Comparison = "equal"
    tolerance: str | None = None
    max_n: float = math.inf
    guards: tuple[Guard, ...] = ()
    least_distinct: int = 2

    @property
    def spread(self) -> bool:
        return self.name.startswith(SPREAD)

    @property
    def slow(self) -> bool:
        """Whether it is a p-value, which takes R several seconds even on a small sample."""
        return self.comparison in ("monte_carlo", "nested")

    @property
    def optional(self) -> bool:
        """Whether R's failure leaves the run going, for the gate to explain or to report."""
        return bool(self.guards) or self.name.removeprefix(SPREAD) in guards.READINGS

    def code(self, seed: int, resamples: int) -> str:
        """Return the R code, seeded by name so that no quantity depends on which others ran."""
        own_seed = zlib.crc32(f"{self.name}:{seed}".encode()) >> 1
        return f"set.seed({own_seed}); {self.call.replace('{B}', str(resamples))}"


def _modetest(options: str, part: str, h: str | None = None, factor: str = "") -> str:
    return standardized(f"{factor}multimode::modetest(z, {options})${part}", h)


def _exact_statistic(method: str) -> Quantity:
    name = f"{method.lower()}_statistic"
    # The grid shapes only the one resample, which is not used.
    call = _modetest(f"method = '{method}', B = 1{', n = 512' * (method != 'HH')}", "statistic")
    return Quantity(
        f"modetest_{name}", "multimode", call, name, "absolute", "dip", guards=(guards.JITTERED,)
    )


def _binned_statistic(
    name: str, options: str, h: str, *objections: Guard, max_n: float = math.inf
) -> Quantity:
    factor = "" if name == "fm" else "sd(x) * "  # SI's and HY's statistics are bandwidths
    call = _modetest(f"{options}, B = 1, {calls.FINE}", "statistic", h, factor)
    ours = f"{name}_statistic"
    return Quantity(
        f"modetest_{ours}", "multimode", call, ours, "relative", "h_crit", max_n, objections
    )


def _p_value(
    name: str, options: str, h: str | None, *objections: Guard, max_n: float = RESAMPLING_N
) -> Quantity:
    return Quantity(
        f"modetest_{name}_p",
        "multimode",
        _modetest(f"{options}, B = {{B}}", "p.value", h),
        ours="silverman_unscaled_p" if name == "si2" else f"{name}_p",
        comparison="nested" if name == "hy2" else "monte_carlo",
        tolerance="p_value_alpha",
        max_n=max_n,
        guards=objections,
    )


def _location(name: str, place: str, *objections: Guard, modes: int = 2) -> Quantity:
    call = standardized(f"median(x) + sd(x) * {place}")
    return Quantity(
        f"locmodes_{name}",
        "multimode",
        call,
        name,
        "location",
        guards=objections,
        least_distinct=modes + 1,
    )


# Submethod 1 inflates each resample where Silverman shrinks it; submethod 2 does neither.
_SI = "method = 'SI', submethod = 2"
_HY = f"method = 'HY', {SUPPORT}"
_HY_GUARDS = (guards.NO_SUPPORT, guards.HY_COARSE, guards.RECROSSED, guards.LEAVING)
_HY_P_GUARDS = (guards.NO_SUPPORT, guards.HY_COARSE_FOR_P, guards.RECROSSED, guards.MODE_AT_EDGE)
_TESTS = (
    _exact_statistic("ACR"),
    _p_value("acr", "method = 'ACR', tol = 1e-4 * h", ONE_MODE, guards.MOVED),
    _binned_statistic("si", _SI, ONE_MODE, guards.COARSE),
    _p_value("si2", f"{_SI}, {calls.ROUGH}", ONE_MODE, guards.COARSE_FOR_P),
    _binned_statistic("hy", _HY, ONE_MODE_INSIDE, *_HY_GUARDS),
    _p_value("hy1", f"{_HY}, {calls.ROUGH}", ONE_MODE_INSIDE, *_HY_P_GUARDS, guards.RETURNING),
    _binned_statistic("fm", "method = 'FM'", ONE_MODE, guards.COARSE, max_n=FM_STATISTIC_N),
    _p_value(
        "fm", f"method = 'FM', {calls.ROUGH}", ONE_MODE, guards.COARSE_FOR_P, max_n=FM_P_VALUE_N
    ),
    _exact_statistic("HH"),
    _p_value("hh", "method = 'HH'", None, guards.MOVED),
    _exact_statistic("CH"),
    _p_value("ch", "method = 'CH'", None, guards.MOVED),
)
_READINGS = tuple(
    Quantity(name, "multimode", call, max_n=RESAMPLING_N if name in guards.SHARES else math.inf)
    for name, call in guards.READINGS.items()
)


def _on_spread_sample(quantity: Quantity) -> Quantity:
    return replace(
        quantity,
        name=SPREAD + quantity.name,
        ours=quantity.ours and SPREAD + quantity.ours,
        guards=tuple(replace(g, quantity=SPREAD + g.quantity) for g in quantity.guards),
    )


QUANTITIES = (
    Quantity(
        "bw_crit", "multimode", standardized("sd(x) * h", ONE_MODE), "h_crit", "relative", "h_crit"
    ),
    Quantity(
        "base_h_crit",
        "base",
        "critical_bandwidth(x)",
        "h_crit",
        "relative",
        "h_crit",
        DIRECT_SUMS_N,
    ),
    Quantity("dip", "diptest", "diptest::dip(x)", "dip", "absolute", "dip"),
    Quantity("bw_nrd0", "base", "bw.nrd0(x)", "bw_nrd0", "relative", "h_crit"),
    # Shown, as the paper calls it, but not gated: it counts FFT round-off in an empty gap as modes.
    Quantity("nmodes", "multimode", "multimode::nmodes(x, bw.nrd0(x))"),
    Quantity("base_nmodes", "base", "count_modes(x, bw.nrd0(x))", "nmodes", max_n=DIRECT_SUMS_N),
    *_TESTS,
    _p_value(
        "hy2",
        f"{_HY}, submethod = 2, nMC = {calls.HY_SIMULATIONS}, BMC = {calls.HY_INNER}, "
        f"{calls.ROUGH_GRID}, tol = 1e-3 * min(h, 0.3)",
        ONE_MODE_INSIDE,
        *_HY_P_GUARDS,
        guards.RETURNING_FOR_NESTED,
        max_n=SMALL,
    ),
    Quantity(
        "excessmass2",
        "multimode",
        standardized("multimode::excessmass(z, mod0 = 2)"),
        ours="excess_mass_2",
        comparison="absolute",
        tolerance="dip",
        max_n=SMALL,
        guards=(guards.JITTERED,),
        least_distinct=3,
    ),
    _location("mode", f"multimode::locmodes(z, {calls.EXACTLY})$locations", modes=1),
    _location("lower_mode", f"{TWO_MODES}$locations[1]", guards.EMPTY_GAP),
    _location("antimode", f"{TWO_MODES}$locations[2]", guards.EMPTY_GAP),
    _location("upper_mode", f"{TWO_MODES}$locations[3]", guards.EMPTY_GAP),
    *_READINGS,
    *map(_on_spread_sample, _TESTS),
    *(
        _on_spread_sample(reading)
        for reading in _READINGS
        if any(guard.quantity == reading.name for test in _TESTS for guard in test.guards)
    ),
)
