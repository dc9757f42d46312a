"""What an answer is, and what it is worked out from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from matplotlib.figure import Figure

from workflow.harness.gate.verdict import Verdict
from workflow.harness.inputs.cases import Case
from workflow.harness.report.stored import StoredTable


@dataclass(frozen=True)
class Evidence:
    """`analyses` has what `analyze` printed of each case's first sample."""

    tables: Mapping[str, StoredTable]
    cases: Sequence[Case]
    verdict: Verdict
    analyses: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Answer:
    """One `sentence` and a `chart`, with the names of the `tables` that hold the detail.

    `state` is "good", "partial" or "bad" where the answer is a verdict.
    """

    question: str
    tables: Sequence[str]
    sentence: str
    remarks: Sequence[str] = ()
    chart: Figure | None = None
    state: str = ""
