"""The critical bandwidth over seeds, beside the population's and the paper's."""

from collections.abc import Sequence

import pandas as pd

from workflow.harness.common.jobs import Json
from workflow.harness.common.units import power_of_two
from workflow.harness.inputs.cases import Case
from workflow.harness.tables.disputes import dispute_notes
from workflow.harness.tables.model import UNRESOLVED, Results, Table, View, bound, prefixed
from workflow.harness.tables.reading import CASE, by_case, case_notes, data_notes, group, plus_minus

SOLVER_FLOOR = 1e-9
COLUMNS = {
    "case": "",
    "title": "",
    "n": "d",
    "seeds": "d",
    "h_crit_mean": "#.6g",
    "h_crit_sd": "#.3g",
    "cv_percent": ".2f",
    "n_modes": "d",
    "population_h_crit": "#.5g",
    "solver_disagreement": ".0e",
    "prominent_h_crit_mean": "#.6g",
    "prominent_h_crit_sd": "#.3g",
    "prominent_cv_percent": ".2f",
    "prominent_n_modes": "d",
    "paper_h_crit_mean": "g",
    "paper_h_crit_sd": "g",
    "paper_cv_percent": "g",
    "paper_n_modes": "d",
    "group": "",
    "analyze_modes": "d",
    "likely_modes": "d",
}
_AGAINST_THE_PAPER = CASE | {
    "n": ("n", ",d"),
    "prominent_h_crit": ("Critical bandwidth", "s"),
    "paper_h_crit": ("In the paper", "s"),
    "prominent_cv_percent": ("CV (%)", ".2f"),
    "paper_cv_percent": ("In the paper", ".2f"),
    "prominent_n_modes": ("Modes at Silverman's bandwidth", "d"),
    "paper_n_modes": ("In the paper", "d"),
}
_COUNTS = CASE | {
    "n": ("n", ",d"),
    "analyze_modes": ("Modes with evidence", "d"),
    "likely_modes": ("Best estimate", "d"),
    "agreeing": ("Samples that give both", "s"),
}
_EXACT = CASE | {
    "n": ("n", ",d"),
    "seeds": ("Samples", "d"),
    "h_crit": ("Critical bandwidth", "s"),
    "cv_percent": ("CV (%)", ".2f"),
    "n_modes": ("Modes at Silverman's bandwidth", "d"),
    "population_h_crit": ("Population's bandwidth", "#.4g"),
    "solver_disagreement": ("Solvers agree within", ".0e"),
}
NOTES = [
    "The critical bandwidth is the least that leaves one mode. Its mean, sd (ddof 1) and CV are "
    "over the samples, one a seed; a real-data case has one sample, and so no sd.",
    "Each count is the commonest over the samples (the smaller on a tie). analyze gives the modes "
    "with evidence at the 5% level, and the best estimate. The count at Silverman's bandwidth is "
    "a rule of thumb, which merges close modes and counts stray values.",
    "The population's bandwidth is that of the mixture itself, given for normal mixtures.",
    "The solvers are auto, binary and brent. Their largest relative difference is rounded up to a "
    f"power of ten, and to at least {SOLVER_FLOOR:.0e}.",
]

_PAPER_NOTE = (
    "The paper is Zhang and Wang (2026). It applies the filter, prominence=0.01, without stating "
    "it, which puts its values below its own definition."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    rows = [case_row(case, results["solve"][case.name]) for case in cases]
    notes = dispute_notes(results) + NOTES + [_PAPER_NOTE] * any(c.from_the_paper for c in cases)
    notes += case_notes("validation", cases, results["solve"]) + data_notes(cases)
    means = ("h_crit", "prominent_h_crit", "paper_h_crit")
    shown = [
        row | {h: plus_minus(row.get(f"{h}_mean"), row.get(f"{h}_sd")) for h in means}
        for row in by_case(cases, rows)
    ]
    views = [
        View("Modes that analyze finds", _COUNTS, shown),
        View(
            "With the paper's 1% prominence filter",
            _AGAINST_THE_PAPER,
            [row for row in shown if row["group"] == "paper"],
        ),
        View("Counting every local maximum", _EXACT, shown),
    ]
    return Table("Critical bandwidth over seeds", COLUMNS, rows, notes, views=views)


def case_row(case: Case, solved: Json) -> Json:
    runs = pd.DataFrame(solved["runs"])
    gaps = runs["solver_disagreement"]
    counts = {name: runs[name].mode().min() for name in ("analyze_modes", "likely_modes")}
    agreeing = (runs[list(counts)] == list(counts.values())).all(axis=1).sum()
    return {
        **counts,
        "agreeing": f"{agreeing} of {len(runs)}",
        "case": case.name,
        "title": case.title,
        "group": group(case),
        "n": solved["n"],
        "seeds": len(runs),
        "population_h_crit": solved["population_h_crit"],
        "solver_disagreement": UNRESOLVED if gaps.hasnans else bound(gaps.max(), SOLVER_FLOOR),
        **_summary(runs["h_crit"], runs["n_modes"]),
        **prefixed("prominent", _summary(runs["prominent_h_crit"], runs["prominent_n_modes"])),
        **prefixed("paper", case.published.get("validation", {})),
    }


def _summary(h: pd.Series, n_modes: pd.Series) -> Json:
    # A mean over only the seeds that succeeded would be a biased number with no warning.
    values: list[float | str] = [UNRESOLVED] * 3
    if not h.hasnans:
        unit = power_of_two(h.max())
        sd = (h / unit).std() * unit
        values = [h.mean(), sd, 100 * sd / h.mean()]
    summary = dict(zip(["h_crit_mean", "h_crit_sd", "cv_percent"], values, strict=True))
    return summary | {"n_modes": n_modes.mode().min()}
