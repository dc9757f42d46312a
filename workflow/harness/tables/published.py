"""The values that cases cite, each beside the same quantity as critband computes it."""

from collections.abc import Iterator, Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.tables.disputes import dispute_notes
from workflow.harness.tables.model import UNRESOLVED, Results, Table, View
from workflow.harness.tables.reading import CASE, by_case, case_notes
from workflow.harness.tables.validation import case_row

COLUMNS = {
    "case": "",
    "quantity": "",
    "options": "",
    "published": "",
    "value": ".6g",
    "difference": ".2g",
    "source": "",
}
_SHOWN = CASE | {
    "words": ("Quantity", ""),
    "published": ("Published", "s"),
    "value": ("critband", ".6g"),
    "difference": ("Difference", ".2g"),
    "source": ("Source", ""),
}
_WORDS = {
    "h_crit": "Critical bandwidth",
    "dip": "Dip",
    "excess_mass": "Excess mass",
    "p_value": "p-value",
    "h_crit_mean": "Mean critical bandwidth over the samples",
    "h_crit_sd": "Its sd over the samples",
    "cv_percent": "Its CV (%)",
    "n_modes": "Modes at Silverman's bandwidth",
    "modetest_p": "p-value of ACR, ties kept",
    "nmodes": "Modes at R's bw.nrd0",
    "bic_k": "Components by BIC",
    "aic_k": "Components by AIC",
    "delta_bic": "Lead in BIC",
}


def build(cases: Sequence[Case], results: Results) -> Table:
    rows = [row for case in cases for row in (*_cited(case, results), *_by_table(case, results))]
    resamples = results["cited"][cases[0].name]["resamples"]
    notes = [
        *dispute_notes(results),
        "critband's values are those of the case's first sample, on its scale. A critical "
        "bandwidth is for at most mod0 modes, 1 by default, and counts every local maximum unless "
        "it names a prominence. The difference is critband's value less the published one.",
        f"critband's p-values use {resamples:,} resamples. A published one has Monte Carlo error "
        "of its own, and may treat tied values in another way.",
        *case_notes("published", cases, results["cited"]),
    ]
    if not rows:
        notes = ["No case cites a value from a source other than Zhang and Wang (2026)."]
    views = [View("", _SHOWN, by_case(cases, rows))]
    return Table("Published values", COLUMNS, rows, notes, views=views)


def _cited(case: Case, results: Results) -> Iterator[Json]:
    for cited, value in zip(case.cited, results["cited"][case.name]["values"], strict=True):
        options = ", ".join(f"{key}={given}" for key, given in cited.options.items())
        row = _row(case, cited.quantity, options, cited.printed, cited.value, value)
        yield row | {"source": cited.source}


def _by_table(case: Case, results: Results) -> Iterator[Json]:
    """A case may give its own values under the names of the paper's tables. They have no filter."""
    if case.from_the_paper or not case.published:
        return
    ours = results["ours"][case.name]["values"]
    computed = {
        "validation": case_row(case, results["solve"][case.name]),
        "crossvalidation": ours | {"modetest_p": ours["acr_p"]},
        "gmm": results["gmm"][case.name]["sample"],
    }
    for table, printed in case.published.items():
        for name, number in printed.items():
            row = _row(case, name, "", f"{number:.15g}", number, computed[table][name])
            yield row | {"source": f"the case file, under {table}"}


def _row(
    case: Case,
    quantity: str,
    options: str,
    printed: str,
    number: float | None,
    value: float | str | None,
) -> Json:
    row: Json = {"case": case.name, "quantity": quantity, "options": options, "published": printed}
    row["words"] = ", ".join(filter(None, [_WORDS[quantity], options]))
    if value is None or isinstance(value, str):
        return row | {"value": UNRESOLVED}
    # From the digits shown, so that round-off is not printed as a difference.
    return row | {
        "value": value,
        "difference": None if number is None else float(f"{value:.6g}") - number,
    }
