"""The gate: critband's answers must agree with R's."""

from scipy.stats import fisher_exact

from workflow.harness.errors import PipelineError
from workflow.harness.jobs import Json
from workflow.harness.r.quantities import QUANTITIES, Quantity


def compare(case: str, ours: Json, r: Json, tolerances: Json) -> list[Json]:
    """Return one check for each gated quantity that R answered."""
    checks = []
    for quantity in QUANTITIES:
        if quantity.ours is None or quantity.name not in r["answers"]:
            continue
        agrees, detail = _judge(quantity, ours, r, tolerances)
        checks.append(
            {
                "case": case,
                "quantity": quantity.ours,
                "r_quantity": quantity.name,
                "value": ours["values"][quantity.ours],
                "r_value": r["answers"][quantity.name]["value"],
                "agrees": bool(agrees),
                "detail": detail,
            }
        )
    return checks


def _judge(quantity: Quantity, ours: Json, r: Json, tolerances: Json) -> tuple[bool, str]:
    a, b = ours["values"][quantity.ours], r["answers"][quantity.name]["value"]
    if a is None:
        return False, "critband's solver did not succeed"
    if quantity.tolerance is None:
        return a == b, "they must be equal"
    limit = tolerances[quantity.tolerance]
    if quantity.comparison == "monte_carlo":
        chance = _same_p_value(a, ours["resamples"], b, r["resamples"])
        return (
            chance >= limit,
            f"Monte Carlo error explains it with p {chance:.2g}, limit {limit:g}",
        )
    allowed = limit * abs(b) if quantity.comparison == "relative" else limit
    return abs(a - b) <= allowed, f"they differ by {abs(a - b):.2g}, limit {allowed:.2g}"


def _same_p_value(ours: float, our_resamples: int, r: float, r_resamples: int) -> float:
    """Test exactly that two counts of extreme replicates share one probability."""
    # critband reports (b + 1) / (B + 1), and multimode b / B.
    a, b = round(ours * (our_resamples + 1)) - 1, round(r * r_resamples)
    if not (0 <= a <= our_resamples and 0 <= b <= r_resamples):
        return 0.0
    return float(fisher_exact([[a, our_resamples - a], [b, r_resamples - b]]).pvalue)


def enforce(checks: list[Json]) -> None:
    """Stop the run, naming every case and quantity that disagrees."""
    failures = [
        f"  {c['case']}: {c['quantity']} is {c['value']}, "
        f"R's {c['r_quantity']} is {c['r_value']}; {c['detail']}"
        for c in checks
        if not c["agrees"]
    ]
    if failures:
        raise PipelineError("\n".join(["critband and R disagree:", *failures]))
