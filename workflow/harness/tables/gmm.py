"""critband beside Gaussian mixture model selection."""

from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.tables.disputes import dispute_notes
from workflow.harness.tables.model import Results, Table, View, prefixed, resolved
from workflow.harness.tables.reading import CASE, by_case, case_notes, group

_MEASURES = {"h_crit": "#.5g", "n_modes": "d", "bic_k": "d", "aic_k": "d", "delta_bic": ".1f"}
COLUMNS = {
    "case": "",
    **_MEASURES,
    **prefixed("legacy", _MEASURES),
    **prefixed("paper", dict.fromkeys(_MEASURES, "g")),
    "group": "",
    "analyze_modes": "d",
    "likely_modes": "d",
    "capped": "",
}
_HEADINGS = {
    "h_crit": "Critical bandwidth",
    "n_modes": "Modes at Silverman's bandwidth",
    "bic_k": "Components by BIC",
    "aic_k": "Components by AIC",
    "delta_bic": "Lead in BIC",
}
_FIRST_SAMPLE = (
    CASE
    | {"analyze_modes": ("Modes with evidence", "d"), "likely_modes": ("Best estimate", "d")}
    | {name: (_HEADINGS[name], spec) for name, spec in _MEASURES.items()}
)
_AGAINST_THE_PAPER = CASE | {
    key: column
    for name, spec in _MEASURES.items()
    for key, column in {
        f"legacy_{name}": (_HEADINGS[name], spec),
        f"paper_{name}": ("In the paper", "#.5g" if name == "h_crit" else "g"),
    }.items()
}
NOTES = [
    "analyze gives the modes with evidence, and the best estimate. Components are not modes: a "
    "skewed single mode can need two, and AIC often adds some by chance.",
    "Normal components are added until neither criterion has improved for two steps. Each fit is "
    "the best of several starts, run to convergence, and no sd is under half the median gap "
    "between distinct values. A fit is spurious, and passed over, if it has a component of under "
    "8 values inside a wider one. The lead is that of BIC's choice over its runner-up.",
]
_CAPPED_NOTE = (
    "A count marked 'or more' was still improving near the cap: 20 components, a third of the "
    "sample, or the number of distinct values."
)
_PAPER_NOTE = (
    "The samples of the paper, Zhang and Wang (2026), come from a fresh "
    "numpy.random.RandomState(42) for each case. Those rows keep its settings: prominence=0.01, "
    "1 to 3 components, and the defaults of scikit-learn's GaussianMixture, which stops early."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    fits = results["gmm"]
    rows = [_row(case, fits[case.name], results["solve"][case.name]["runs"][0]) for case in cases]
    shown = [
        row | {f"{name}_k": f"{row[f'{name}_k']} or more" for name in row["capped"].split()}
        for row in by_case(cases, rows)
    ]
    printed = [row for row in shown if "legacy_h_crit" in row]
    notes = [
        *dispute_notes(results),
        *NOTES,
        *[_CAPPED_NOTE] * any(row["capped"] for row in rows),
        *[_PAPER_NOTE] * bool(printed),
        *(f"{row['label']}: a fit did not converge." for row in shown if not row["converged"]),
        *case_notes("gmm", cases, fits),
    ]
    views = [
        View("On each case's first sample", _FIRST_SAMPLE, shown),
        View("On the paper's samples", _AGAINST_THE_PAPER, printed),
    ]
    return Table("Modes against Gaussian mixture components", COLUMNS, rows, notes, views=views)


def _row(case: Case, fit: Json, first_run: Json) -> Json:
    return {
        "case": case.name,
        "group": group(case),
        **resolved(fit["sample"]),
        **prefixed("legacy", resolved(fit["legacy"])),
        **prefixed("paper", case.published.get("gmm", {})),
        "analyze_modes": first_run["analyze_modes"],
        "likely_modes": first_run["likely_modes"],
        "capped": " ".join(fit["sample"]["capped"]),
    }
