"""What the gate's checks add up to, in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json

# A check's status. R's answer is no yardstick for an ungated one, and an unanswered one lacks it.
AGREES, DISAGREES, WAIVED = "agrees", "disagrees", "waived"
UNGATED, UNANSWERED = "ungated", "unanswered"
# R was asked and gave no number, and nothing about the sample explains that.
FAILED = "failed"

_IF_DISAGREEING = (
    "Do not publish the values marked 'disagrees'. Find out which side is wrong, with the case's "
    "logs and docs/r-crosscheck.md. If it is R, add `waive: {<check>: <reason>}` to the case file."
)
_IF_FAILED = (
    "R failed for no known reason. Mend R or its packages, then run with live multimode and "
    "`--forcerun r`; `make record` replaces a recorded failure."
)
_NEEDLESS = "has a waiver that this run did not need"
_IF_UNCHECKED = (
    "To check them, run with live multimode, which `make r` installs. `make record` keeps its "
    "answers."
)


@dataclass(frozen=True)
class Verdict:
    checks: Sequence[Json]

    def having(self, *statuses: str) -> list[Json]:
        return [check for check in self.checks if check["status"] in statuses]

    def cases(self, *statuses: str) -> list[str]:
        """The cases with a check of any of these statuses; all cases, if none is given."""
        checks = self.having(*statuses) if statuses else self.checks
        return list(dict.fromkeys(check["case"] for check in checks))

    @property
    def unchecked(self) -> list[str]:
        compared = self.cases(AGREES, DISAGREES, WAIVED)
        return [case for case in self.cases() if case not in compared]

    @property
    def partly_checked(self) -> list[str]:
        unchecked = self.unchecked
        return [case for case in self.cases(UNANSWERED, FAILED) if case not in unchecked]

    @property
    def state(self) -> str:
        """Good only if R ran, and every case was held to all that R can say about it."""
        if self.having(DISAGREES) or not self.having(AGREES):
            return "bad"
        return "partial" if self.having(UNANSWERED, FAILED, WAIVED) or not self.live else "good"

    @property
    def live(self) -> int:
        """How many checks were made against an answer that R computed, not a recorded one."""
        return sum(check["r_live"] for check in self.having(AGREES, DISAGREES, WAIVED))

    @property
    def liveness(self) -> str:
        made = len(self.having(AGREES, DISAGREES, WAIVED))
        if not made:
            return ""
        if not self.live:
            return "None was live: all are against R's recorded answers."
        if self.live == made:
            return f"R ran live for all {made}."
        return f"R ran live for {self.live}; the other {made - self.live} use its recorded answers."

    @property
    def summary(self) -> str:
        return f"{self.headline} {self.liveness}".rstrip()

    @property
    def headline(self) -> str:
        made, waived = len(self.having(AGREES, DISAGREES, WAIVED)), len(self.having(WAIVED))
        if failed := len(self.having(DISAGREES)):
            return f"critband and R disagree in {failed} of {made} checks."
        if not made:
            return "Nothing was checked against R."
        cases = len(self.cases())
        where = f"on {cases - len(self.unchecked)} of {cases} cases"
        if lost := len(self.having(FAILED)):
            where += f", but R failed in {lost} more"
        if waived:
            return (
                f"critband agrees with R in {made - waived} of {made} checks, {where}; "
                f"{waived} {'is' if waived == 1 else 'are'} waived."
            )
        return f"critband agrees with R in {'' if lost else 'all '}{made} checks, {where}."

    def findings(self) -> list[str]:
        """Every disagreement, failure of R's, waiver and loosened tolerance."""
        lines = [
            f"{c['case']}: {c['quantity']} is {_number(c['value'])}, "
            f"R's {c['r_quantity']} is {_number(c['r_value'])}; {c['detail']}."
            for c in self.having(DISAGREES)
        ]
        failures: dict[tuple[str, str], list[str]] = {}
        for c in self.having(FAILED):
            failures.setdefault((c["case"], c["detail"]), []).append(c["quantity"])
        lines += [
            f"{case}: {', '.join(names)} went unchecked; {detail.rstrip('.')}."
            for (case, detail), names in failures.items()
        ]
        used = {(c["case"], c["quantity"]) for c in self.having(WAIVED)}
        lines += dict.fromkeys(
            f"{c['case']}: {c['quantity']} "
            + ("disagrees, and is waived" if (c["case"], c["quantity"]) in used else _NEEDLESS)
            + f": {' '.join(c['waiver'].split())}"
            for c in self.checks
            if c["waiver"]
        )
        if loosened := dict.fromkeys(c["loosened"] for c in self.checks if c.get("loosened")):
            lines.append(f"the limits are loosened: {'; '.join(loosened)}.")
        return lines

    def gaps(self) -> list[str]:
        """The cases for which answers from R were wanting."""
        return [
            f"{how}, for want of answers from R: {', '.join(cases)}."
            for how, cases in (
                ("Not checked", self.unchecked),
                ("Checked only in part", self.partly_checked),
            )
            if cases
        ]

    def advice(self) -> list[str]:
        texts = {UNANSWERED: _IF_UNCHECKED, FAILED: _IF_FAILED, DISAGREES: _IF_DISAGREEING}
        return [text for status, text in texts.items() if self.having(status)]

    def lines(self) -> list[str]:
        findings = [f"  {finding}" for finding in self.findings()]
        return [self.summary, *findings, *self.gaps(), *self.advice()]

    def enforce(self, need_a_check: bool = False) -> None:
        """With `need_a_check`, fail also if nothing was checked or if R failed in this run."""
        wanting = not self.having(AGREES) or any(c["r_live"] for c in self.having(FAILED))
        if self.having(DISAGREES) or (need_a_check and wanting):
            raise PipelineError("\n".join(self.lines()))


def _number(value: float | None) -> str:
    return "missing" if value is None else f"{value:.8g}"
