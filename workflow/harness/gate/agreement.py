"""The gate: critband's answers must agree with R's."""

from collections.abc import Mapping
from functools import cache

from workflow.harness.common.jobs import Json
from workflow.harness.gate.verdict import AGREES, DISAGREES, FAILED, UNANSWERED, UNGATED, WAIVED
from workflow.harness.inputs.yamlfile import conform
from workflow.harness.r.calls import HY_SIMULATIONS
from workflow.harness.r.earlier import EARLIER
from workflow.harness.r.precision import r_error
from workflow.harness.r.quantities import QUANTITIES, Quantity

# R reports the nearest point of its grid, and bins the data on that grid too.
GRID_STEPS = 2
_NOT_RUN = UNANSWERED, "R did not run"


def compare(
    case: str, ours: Json, r: Json, tolerances: Json, waivers: Mapping[str, str] | None = None
) -> list[Json]:
    """Return one check for each gated quantity, with its `status` and the `detail` behind it."""
    checks = []
    # The sample decides whether there are ties, so that critband cannot end checks by missing them.
    tied = ours["spread"] or r["distinct"] < r["n"]
    for quantity in QUANTITIES:
        if quantity.ours is None or (quantity.spread and not tied):
            continue
        status, detail = (
            _our_fault(quantity, ours)
            or _obstacle(quantity, ours, r)
            or _judge(quantity, ours, r, tolerances)
        )
        answer = r["answers"].get(quantity.name, {})
        waiver = (waivers or {}).get(quantity.ours)
        checks.append(
            {
                "case": case,
                "quantity": quantity.ours,
                "r_quantity": quantity.name,
                "comparison": quantity.comparison,
                "value": ours["values"].get(quantity.ours),
                "r_value": answer.get("value"),
                "r_live": answer.get("live", False),
                "status": WAIVED if waiver and status == DISAGREES else status,
                "detail": detail,
                "waiver": waiver,
                "loosened": _loosened(quantity.tolerance, tolerances),
            }
        )
    return checks


def _loosened(name: str | None, tolerances: Json) -> str | None:
    """Say so if this tolerance lets more pass than its default does."""
    if name is None:
        return None
    given, default = tolerances[name], _default_tolerances()[name]
    looser = given < default if name == "p_value_alpha" else given > default
    return f"tolerances.{name} is {given:g}, for a default of {default:g}" if looser else None


@cache
def _default_tolerances() -> Json:
    return conform({}, "config", "the defaults")["tolerances"]


def _our_fault(quantity: Quantity, ours: Json) -> tuple[str, str] | None:
    """Find the failures that take no answer from R to see."""
    if quantity.spread and not ours["spread"]:
        return DISAGREES, "critband finds no ties, although values repeat"
    if ours["values"].get(quantity.ours, 0) is None:
        return DISAGREES, "critband's solver did not succeed"
    return None


def _obstacle(quantity: Quantity, ours: Json, r: Json) -> tuple[str, str] | None:
    """Say why critband cannot be held to this answer of R's, if it cannot."""
    answer = r["answers"].get(quantity.name)
    if answer is None and r["n"] > quantity.max_n:
        return UNGATED, f"too slow in R above n = {quantity.max_n:,}"
    if answer is None or (quantity.spread and r["spread"] != ours["spread"]):
        return _NOT_RUN
    if answer.get("spoilt"):
        return UNANSWERED, "recorded with a tolerance too coarse for these units"
    nulls = [answer] if answer["value"] is None else []
    for guard in quantity.guards:
        reading = r["answers"].get(guard.quantity)
        if reading is None:
            if answer["earlier"] and guard.quantity not in EARLIER:
                continue
            return _NOT_RUN
        if reading["value"] is None:
            nulls.append(reading)
        elif reading["value"] > guard.limit:
            return UNGATED, guard.reason
    if not nulls:
        return None
    if r["distinct"] < quantity.least_distinct:
        return UNGATED, "too few distinct values"
    return FAILED, f"R failed: {nulls[0].get('error', 'the recording has no value and no message')}"


def _judge(quantity: Quantity, ours: Json, r: Json, tolerances: Json) -> tuple[str, str]:
    agrees, detail = _measure(quantity, ours, r, tolerances)
    return AGREES if agrees else DISAGREES, detail


def _measure(quantity: Quantity, ours: Json, r: Json, tolerances: Json) -> tuple[bool, str]:
    if quantity.ours not in ours["values"]:
        return False, "critband finds no such thing in this sample"
    a, b = ours["values"][quantity.ours], r["answers"][quantity.name]["value"]
    if quantity.comparison == "location":
        return _within(a, b, GRID_STEPS * ours["grid_step"])
    if quantity.tolerance is None:
        return a == b, "they must be equal"
    limit = tolerances[quantity.tolerance]
    if quantity.comparison in ("monte_carlo", "nested"):
        counts = ours["resamples"], r["resamples"]
        if quantity.comparison == "nested":
            counts = _worth(ours["simulations"], counts[0]), _worth(HY_SIMULATIONS, counts[1])
        chance = _same_p_value(a, counts[0], b, counts[1])
        return (
            chance >= limit,
            f"Monte Carlo error explains it with p {chance:.2g}, limit {limit:g}",
        )
    if quantity.comparison == "relative":
        limit = max(limit, r_error(quantity, r["answers"])) * abs(b)
    return _within(a, b, limit)


def _within(a: float, b: float, allowed: float) -> tuple[bool, str]:
    return abs(a - b) <= allowed, f"they differ by {abs(a - b):.2g}, limit {allowed:.2g}"


def _worth(simulations: int, resamples: int) -> int:
    """How many plain replicates would be as noisy as a p-value ranked among `simulations` others.

    The ranked p-value has an error of its own, which the ranking stretches about twofold.
    """
    return round(1 / (1 / simulations + 2**2 / resamples))


@cache
def _same_p_value(ours: float, our_resamples: int, r: float, r_resamples: int) -> float:
    """Test exactly that two counts of extreme replicates share one probability."""
    from scipy.stats import fisher_exact  # slow to import, and R may have given no p-value

    # critband reports (b + 1) / (B + 1), and multimode b / B.
    if not (0 < ours <= 1 and 0 <= r <= 1):
        return 0.0
    a, b = max(round(ours * (our_resamples + 1)) - 1, 0), round(r * r_resamples)
    return float(fisher_exact([[a, our_resamples - a], [b, r_resamples - b]]).pvalue)
