"""critband beside R, on each case's first sample."""

from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.gate.verdict import AGREES, DISAGREES, UNGATED, WAIVED
from workflow.harness.inputs.cases import Case
from workflow.harness.r.quantities import QUANTITIES, SPREAD
from workflow.harness.tables.disputes import case_cell, dispute_notes, gate_checks
from workflow.harness.tables.model import Results, Table, View, bound, prefixed, resolved
from workflow.harness.tables.reading import CASE, by_case, case_notes, data_notes, group, labels

DIP_FLOOR = 1e-14
COLUMNS = {
    "case": "",
    "n": "d",
    "h_crit": "#.7g",
    "r_h_crit": "#.7g",
    "h_crit_rel_diff": ".1e",
    "base_r_h_crit": "#.7g",
    "dip": ".8f",
    "r_dip": ".8f",
    "dip_diff": ".0e",
    "modetest_p": ".4f",
    "r_modetest_p": ".4f",
    "silverman_p": ".4f",
    "silverman_unscaled_p": ".4f",
    "r_silverman_p": ".4f",
    "nmodes": "d",
    "r_nmodes": "d",
    "base_r_nmodes": "d",
    "prominent_h_crit": "#.5g",
    "paper_h_crit": "g",
    "paper_modetest_p": "g",
    "paper_nmodes": "d",
    "r_source": "",
    "check": "",
    "group": "",
    "ties_spread": "",
    "not_compared": "",
}
_BANDWIDTH = CASE | {
    "n": ("n", ",d"),
    "h_crit": ("Critical bandwidth", "#.7g"),
    "r_h_crit": ("In R", "#.7g"),
    "h_crit_rel_diff": ("Relative difference", ".1e"),
    "base_r_h_crit": ("By direct sums in R", "#.7g"),
    "check": ("All checks", ""),
    "r_source": ("Source of R's answers", ""),
}
_DIP_AND_COUNTS = CASE | {
    "dip": ("Dip", ".8f"),
    "r_dip": ("In R", ".8f"),
    "dip_diff": ("Difference within", ".0e"),
    "nmodes": ("Modes", "d"),
    "r_nmodes": ("In R", "d"),
    "base_r_nmodes": ("By direct sums in R", "d"),
}
_P_VALUES = CASE | {
    "modetest_p": ("Excess mass (ACR)", ".4f"),
    "r_modetest_p": ("In R", ".4f"),
    "silverman_p": ("Silverman", ".4f"),
    "silverman_unscaled_p": ("Silverman, unscaled", ".4f"),
    "r_silverman_p": ("In R", ".4f"),
}
_AGAINST_THE_PAPER = CASE | {
    "prominent_h_crit": ("Critical bandwidth, 1% filter", "#.5g"),
    "paper_h_crit": ("In the paper", "#.5g"),
    "r_modetest_p": ("R's p-value", ".3f"),
    "paper_modetest_p": ("In the paper", ".3f"),
    "r_nmodes": ("R's modes", "d"),
    "paper_nmodes": ("In the paper", "d"),
}
# Column, and the quantity of r/quantities.py that fills it.
R_COLUMNS = {
    "base_r_h_crit": "base_h_crit",
    "r_dip": "dip",
    "r_modetest_p": "modetest_acr_p",
    "r_silverman_p": "modetest_si2_p",
    "r_nmodes": "nmodes",
    "base_r_nmodes": "base_nmodes",
}
# The pairs of p-values, by R's column. On tied data, R is also asked about the spread sample.
_PAIRS = {"r_modetest_p": "modetest_p", "r_silverman_p": "silverman_unscaled_p"}
_PAPER_NOTE = (
    "The paper, Zhang and Wang (2026), uses prominence=0.01. It gives no seeds for its p-values, "
    "so they are not reproduced."
)
_COMPARED = (AGREES, DISAGREES, WAIVED)


def build(cases: Sequence[Case], results: Results) -> Table:
    ours, r = results["ours"], results["r"]
    checks, titles = gate_checks(results), labels(cases)
    own: dict[str, Json] = {case.name: {} for case in cases}
    for check in checks:
        own[check["case"]][check["r_quantity"]] = check
    rows = [_row(case, ours[case.name], r[case.name], own[case.name]) for case in cases]
    printed = {c.name for c in cases if c.from_the_paper and "crossvalidation" in c.published}
    first = cases[0].name
    notes = [
        *dispute_notes(results),
        "Each row uses the case's first sample. R's critical bandwidth is multimode's bw.crit, or "
        "the direct sums' where the source is base-r. Those sums of dnorm are a script in base R. "
        "The relative difference is critband's value over R's, less 1. All checks is the gate's "
        "verdict on this table and the methods table together.",
        "R's dip is diptest::dip. The absolute difference is rounded up to a power of ten, and to "
        f"at least {DIP_FLOOR:.0e}. Modes are counted at R's bw.nrd0, in R by multimode's nmodes.",
        "ACR is modetest's default method. Silverman's test rescales each resample; the unscaled "
        "one does not, and is the one to compare with R's (method SI, submethod 2). critband "
        f"reports (b + 1)/(B + 1) with B = {ours[first]['resamples']}; R reports b/B with "
        f"B = {r[first]['resamples']}.",
        "A cell says so if the gate did not compare it. It never compares nmodes, which counts "
        "round-off in an empty gap; the methods table gives the reason for a p-value. R jitters "
        "tied values, so a pair marked 'ties spread' comes from critband's default, with R given "
        "the sample that this makes.",
        *[_PAPER_NOTE] * bool(printed),
        *case_notes("crossvalidation", cases, ours),
        *data_notes(cases, gate_only=True),
    ]
    gated = {quantity.name for quantity in QUANTITIES if quantity.ours}
    notes += [
        f"{titles[name]}: not checked against R's {', '.join(missing)}: the package did not run "
        "and no recording matches this sample and these settings."
        for name, result in r.items()
        if (missing := [quantity for quantity in result["missing"] if quantity in gated])
    ]
    notes += [
        f"{titles[check['case']]}: the direct sums are {check['detail']}."
        for check in checks
        if check["r_quantity"] == "base_nmodes" and check["status"] == UNGATED
    ]
    notes += [
        f"{titles[name]}: do not rely on R's ACR p-value. It was recorded with a tolerance too "
        "coarse for these units, and is not checked; `make record` renews it."
        for name, result in r.items()
        if result["answers"].get(R_COLUMNS["r_modetest_p"], {}).get("spoilt")
    ]
    shown = by_case(cases, rows)
    marked = list(map(_marked, shown))
    views = [
        View("Critical bandwidth", _BANDWIDTH, marked),
        View("Dip and number of modes", _DIP_AND_COUNTS, marked),
        View("p-values", _P_VALUES, marked),
        View("Beside the paper", _AGAINST_THE_PAPER, [s for s in shown if s["case"] in printed]),
    ]
    return Table("critband against R", COLUMNS, rows, notes, views=views)


def _row(case: Case, ours: Json, r: Json, checks: Json) -> Json:
    """`checks` are the case's, by R's quantity."""
    values = ours["values"]
    answers = {name: answer["value"] for name, answer in r["answers"].items()}
    r_h_crit = answers.get("bw_crit", answers.get("base_h_crit"))
    row = {
        "case": case.name,
        "group": group(case),
        "n": ours["n"],
        "r_h_crit": r_h_crit,
        "r_source": r["r_source"],
        "check": case_cell(case.name, list(checks.values())),
        **resolved(values | {"modetest_p": values["acr_p"]}),
        **{column: answers.get(name) for column, name in R_COLUMNS.items()},
        **prefixed("paper", case.published.get("crossvalidation", {})),
    }
    if r_h_crit and values["h_crit"] is not None:
        row["h_crit_rel_diff"] = values["h_crit"] / r_h_crit - 1
    if "dip" in answers:
        row["dip_diff"] = bound(abs(values["dip"] - answers["dip"]), DIP_FLOOR)
    compared = {name for name, check in checks.items() if check["status"] in _COMPARED}
    behind = R_COLUMNS | {"r_h_crit": "bw_crit" if "bw_crit" in answers else "base_h_crit"}
    spread = []
    for theirs, mine in _PAIRS.items():
        if behind[theirs] not in compared and (name := SPREAD + behind[theirs]) in compared:
            behind[theirs] = name
            row |= resolved({mine: checks[name]["value"]}) | {theirs: checks[name]["r_value"]}
            spread += [mine, theirs]
    apart = [c for c, name in behind.items() if row[c] is not None and name not in compared]
    return row | {"ties_spread": " ".join(spread), "not_compared": " ".join(apart)}


def _marked(row: Json) -> Json:
    cells = dict(zip(COLUMNS, Table("", COLUMNS, [row]).cells()[0], strict=True))
    return row | {
        column: f"{cells[column]} ({mark.replace('_', ' ')})"
        for mark in ("ties_spread", "not_compared")
        for column in row[mark].split()
    }
