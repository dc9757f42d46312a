"""How far R's own grids and searches may put a bandwidth off. The gate cannot ask for less."""

from workflow.harness.common.jobs import Json
from workflow.harness.r import calls
from workflow.harness.r.quantities import SPREAD, Quantity

# The most that is allowed. It covers R before 4.4, whose `density` puts a bandwidth 1.5e-5 low.
_MOST = 1e-4
_MENDED = (4, 4)
# modes.R looks at 256 points a bandwidth, and the statistics' searches stop at 1e-6.
_SCRIPT, _SEARCH = 256**-2, 1e-6
# FM's statistic changes faster than the bandwidth at which it is taken.
_FM_FACTOR = 10


def r_error(quantity: Quantity, answers: Json) -> float:
    """Return a bound on the relative error of R's answer, from R's answers alone."""
    name = quantity.name.removeprefix(SPREAD)
    if quantity.package != "multimode":
        return _SCRIPT if name == "base_h_crit" else 0
    answer = answers[quantity.name]
    span = answers.get(SPREAD * quantity.spread + "hy_" * ("_hy_" in name) + "span", {}).get(
        "value"
    )
    version = tuple(map(int, answer["versions"]["R"].split(".")[:2]))
    if span is None or answer["earlier"] or version < _MENDED:
        return _MOST
    # Binning errs by the square of the grid's step, in bandwidths. A statistic's grid grows with
    # the span, so its step is no larger than that of bw.crit.
    binning = 2 * (span / calls.GRID) ** 2
    if name == "bw_crit":
        return min(binning, _MOST)
    return min((binning + _SEARCH) * (_FM_FACTOR if "_fm_" in name else 1), _MOST)
