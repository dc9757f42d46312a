"""The gate's verdict."""

from collections import Counter
from collections.abc import Sequence

from matplotlib.figure import Figure

from critband.plot.style import BLUE, GREY, ORANGE, VERMILION, axes
from workflow.harness.common.jobs import Json
from workflow.harness.gate.verdict import AGREES, DISAGREES, UNGATED, WAIVED
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.figures import small_figure

_STYLES = {AGREES: (BLUE, "o", 0.5), WAIVED: (ORANGE, "s", 1), DISAGREES: (VERMILION, "X", 1)}


def answer(evidence: Evidence) -> Answer:
    verdict = evidence.verdict
    remarks = [*verdict.findings(), *verdict.gaps(), *verdict.advice()]
    if reasons := Counter(check["detail"] for check in verdict.having(UNGATED)):
        said = "; ".join(f"{reason} ({count})" for reason, count in reasons.most_common())
        remarks.append(f"R is no yardstick for {reasons.total()} more: {said}.")
    made = [check for check in verdict.having(*_STYLES) if check["value"] is not None]
    return Answer(
        "Does it agree with R?",
        ["crossvalidation", "methods"],
        verdict.summary,
        remarks,
        _chart(made) if made else None,
        verdict.state,
    )


def _chart(checks: Sequence[Json]) -> Figure:
    figure = small_figure(3.9)
    left, right = figure.subplots(1, 2, width_ratios=(5, 2))
    axes(left, "p-value in R", "p-value in critband").set(xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
    left.axline((0, 0), slope=1, color=GREY, lw=1, zorder=0)
    axes(right, "bandwidths,\nFM's statistic", "relative difference from R")
    right.set(yscale="log", xticks=[], xlim=(-0.1, 1.1))
    for status, (colour, marker, alpha) in _STYLES.items():
        style = {"color": colour, "marker": marker, "alpha": alpha, "ms": 5, "linestyle": ""}
        found = [check for check in checks if check["status"] == status]
        p = [c for c in found if c["comparison"] in ("monte_carlo", "nested")]
        if found:
            left.plot([c["r_value"] for c in p], [c["value"] for c in p], label=status, **style)
        sizes = [c for c in found if c["comparison"] == "relative" and c["r_value"]]
        gaps = [max(abs(c["value"] / c["r_value"] - 1), 1e-9) for c in sizes]
        right.plot([(i + 0.5) / len(gaps) for i in range(len(gaps))], gaps, **style | {"ms": 3})
    right.set_ylim(3e-10, max(right.get_ylim()[1], 1e-3))
    left.legend(frameon=False, loc="upper left")
    return figure
