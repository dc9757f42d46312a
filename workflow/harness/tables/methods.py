"""Every method of multimode beside critband's, on each case's first sample."""

from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.r import calls
from workflow.harness.r import quantities as asked
from workflow.harness.tables.disputes import check_cell, dispute_notes, gate_checks
from workflow.harness.tables.model import Place, Results, Table, View, resolved
from workflow.harness.tables.reading import CASE, by_case, case_notes, data_notes, group

COLUMNS = {
    "case": "",
    "method": "",
    "value": "#.6g",
    "r_value": "#.6g",
    "value_check": "",
    "p_value": ".4f",
    "r_p_value": ".4f",
    "p_value_check": "",
    "r_source": "",
    "group": "",
}
_METHOD = CASE | {"method": ("Method", "")}
_P_VALUES = _METHOD | {
    "p_value": ("p-value", ".4f"),
    "r_p_value": ("In R", ".4f"),
    "p_value_check": ("Check", ""),
}
_VALUES = _METHOD | {
    "value": ("Value", "#.6g"),
    "r_value": ("In R", "#.6g"),
    "value_check": ("Check", ""),
}
# Each row's value and p-value, by their names in gate/critband_answers.py.
METHODS = {
    "ACR": ("acr_statistic", "acr_p"),
    "SI submethod 2": ("si_statistic", "silverman_unscaled_p"),
    "HY submethod 1": ("hy_statistic", "hy1_p"),
    "HY submethod 2": ("hy_statistic", "hy2_p"),
    "FM": ("fm_statistic", "fm_p"),
    "HH": ("hh_statistic", "hh_p"),
    "CH": ("ch_statistic", "ch_p"),
    "excess mass, mod0=2": ("excess_mass_2",),
    "mode, mod0=1": ("mode",),
    "lower mode, mod0=2": ("lower_mode",),
    "antimode, mod0=2": ("antimode",),
    "upper mode, mod0=2": ("upper_mode",),
}
_GATED = {quantity.ours for quantity in asked.QUANTITIES}
METHODS |= {
    f"{method}, ties spread": tuple(asked.SPREAD + name for name in names)
    for method, names in METHODS.items()
    if all(asked.SPREAD + name in _GATED for name in names)
}
# critband too computes these on small samples only.
_SMALL_ONLY = ("HY submethod 2", "excess mass, mod0=2")


def build(cases: Sequence[Case], results: Results) -> Table:
    ours, r = results["ours"], results["r"]
    checks = {(check["case"], check["quantity"]): check for check in gate_checks(results)}
    rows = [
        {"case": case.name, "method": method, "group": group(case)}
        | _row([checks[case.name, name] for name in names], ours[case.name], r[case.name])
        for case in cases
        for method, names in METHODS.items()
        if (case.name, names[0]) in checks
        and (ours[case.name]["n"] <= asked.SMALL or method not in _SMALL_ONLY)
    ]
    first = cases[0].name
    notes = [
        *dispute_notes(results),
        "A value is a test's statistic, the two-mode excess mass, or a location at the critical "
        "bandwidth for mod0 modes. R's come from multimode's modetest, excessmass and locmodes on "
        f"the standardized sample, with a grid of at least {calls.GRID:,} points, scaled back.",
        "A check is the agreement gate's verdict, or the reason why R's answer cannot serve as a "
        "yardstick on that sample. Those reasons are read from R's answers alone.",
        f"critband reports (b + 1)/(B + 1) with B = {ours[first]['resamples']}; R reports b/B with "
        f"B = {r[first]['resamples']}. Ties are kept, except in the rows that say they are spread: "
        "there critband uses its default, and R is given the sample that this makes.",
        "HY counts the modes between the sample's {:.0%} and {:.0%} quantiles. ".format(
            *calls.HY_SUPPORT
        )
        + f"Its submethod 2 draws {ours[first]['simulations']} normal samples in critband and "
        f"{calls.HY_SIMULATIONS} in R, with {calls.HY_INNER} resamples of each.",
        "R is slow on large samples. HY submethod 2 and the two-mode excess mass run up to "
        f"n = {asked.SMALL}. R's FM builds an n by n matrix, and gives its p-value up to "
        f"n = {asked.FM_P_VALUE_N:,} and its statistic up to {asked.FM_STATISTIC_N:,}. R's other "
        f"p-values run up to n = {asked.RESAMPLING_N:,}.",
        *case_notes("methods", cases, ours),
        *data_notes(cases, gate_only=True),
    ]
    shown = by_case(cases, rows)
    views = [
        View("p-values", _P_VALUES, [row for row in shown if "p_value" in row]),
        View("Statistics and locations", _VALUES, shown),
    ]
    return Table("Every method against R's multimode", COLUMNS, rows, notes, views=views)


def _row(checks: Sequence[Json], ours: Json, r: Json) -> Json:
    values = resolved(ours["values"])
    row: Json = {"r_source": "unavailable"}
    for column, check in zip(("value", "p_value"), checks, strict=False):
        row[column] = values.get(check["quantity"])
        row[f"r_{column}"] = check["r_value"]
        if check["comparison"] == "location" and "grid_step" in ours:
            for key in (column, f"r_{column}"):
                if isinstance(row[key], float):
                    row[key] = Place(row[key], ours["grid_step"])
        row[f"{column}_check"] = check_cell(check)
        if answer := r["answers"].get(check["r_quantity"]):
            row["r_source"] = "multimode" if answer["live"] else "recorded"
    return row
