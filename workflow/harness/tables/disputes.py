"""What the tables say of the gate's checks."""

from collections.abc import Sequence
from typing import cast

from workflow.harness.common.jobs import Json
from workflow.harness.gate.verdict import AGREES, DISAGREES, FAILED, UNANSWERED, WAIVED, Verdict
from workflow.harness.tables.model import Results


def gate_checks(results: Results) -> list[Json]:
    return cast(list[Json], results.get("checks", {}).get("agreement", []))


def check_cell(check: Json) -> str:
    made = check["status"] in (AGREES, DISAGREES, WAIVED)
    return check["status"] if made else f"not gated: {check['detail']}"


def case_cell(case: str, checks: Sequence[Json]) -> str:
    """Sum up all the checks of one case."""
    verdict = Verdict([check for check in checks if check["case"] == case])
    said = [
        f"{status}: {', '.join(dict.fromkeys(check['quantity'] for check in found))}"
        for status in (DISAGREES, WAIVED)
        if (found := verdict.having(status))
    ]
    if said:
        return "; ".join(said)
    if not verdict.having(AGREES):
        return "not checked"
    return "agrees where checked" if verdict.having(UNANSWERED, FAILED) else AGREES


def dispute_notes(results: Results) -> list[str]:
    """Return the gate's findings, to go first among a table's notes."""
    return [f"Against R, {finding}" for finding in Verdict(gate_checks(results)).findings()]
