"""How often each test rejects, where it should and where it should not."""

from collections.abc import Iterator, Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.studies import calibration
from workflow.harness.studies.runner import gathered
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, rate, side_by_side
from workflow.harness.tables.reading import in_words

_KEYS = {"population": "", "n": "d", "mod0": "d", "null": ""}
COLUMNS = _KEYS | {
    "test": "",
    "samples": "d",
    "rejection_rate": ".3f",
    "ci_low": ".3f",
    "ci_high": ".3f",
    "warned": "d",
    "refused": "d",
}
TEST_HEADINGS = {"SI_prominent": "SI, filtered", "dip_ties_kept": "Dip, ties kept"}
# Each sentence, and the tests that call for it.
_TESTS = {
    "ACR, SI, HY, FM, HH (the dip) and CH are modetest's methods with its defaults, which spread "
    "ties.": "ACR SI HY FM HH CH",
    "The filtered SI is silverman_test with prominence=0.01.": "SI_prominent",
    "The dip with ties kept is dip_test with its default, on rounded data only.": "dip_ties_kept",
    "analyze rejects when it finds more modes than the null allows.": "analyze",
    "HY, HH and CH can test only a null of one mode.": "HY HH CH",
    "HY is told a support that holds every true mode and little of the tails, which a user would "
    "have to guess.": "HY",
}


def build(cases: Sequence[Case], results: Results) -> Table:
    study = results["study"]["calibration"]
    cells = gathered(calibration.cells(study), results["rows"], "rejected", "warned", "refused")
    populations = study["populations"]
    rows = [_row(cell, populations[cell["population"]]) for cell in cells]
    notes = [
        f"Each test is at the {100 * study['alpha']:g}% level with "
        f"{study['resamples']} resamples, on the same {study['samples']:,} samples of n "
        "independent values. Where the null is true a rejection is a false alarm; where it is "
        "false the rate is the test's power.",
        INTERVAL_NOTE
        + " Its column warned counts the samples on which critband gave a warning"
        + ("; analyze gives notes instead." if "analyze" in study["tests"] else "."),
        *_verdicts(populations, rows),
        " ".join(said for said, tests in _TESTS.items() if set(tests.split()) & {*study["tests"]}),
        "Populations. " + " ".join(_describe(name, p) for name, p in populations.items()),
    ]
    if refused := sum(row["refused"] for row in rows):
        notes.append(f"{refused} tests refused their sample, and count as not rejecting.")
    views = _views(rows, study["tests"])
    return Table("Rejection rates of the tests", COLUMNS, rows, notes, views=views)


def _views(rows: list[Json], tests: Sequence[str]) -> list[View]:
    cells = (
        row | {row["test"]: percent(row, "rejection_rate"), "label": in_words(row["population"])}
        for row in rows
    )
    wide, views = side_by_side(cells, list(_KEYS)), []
    keys = {"label": ("Population", ""), "n": ("n", ",d"), "mod0": ("Modes under the null", "d")}
    for null, title in (("true", "False alarms (%)"), ("false", "Power (%)")):
        part = [row for row in wide if row["null"] == null]
        used = {t: (TEST_HEADINGS.get(t, t), "s") for t in tests if any(t in row for row in part)}
        views.append(View(title, keys | used, part))
    return views


def _row(cell: Json, population: Json) -> Json:
    null = "true" if population["modes"] <= population["mod0"] else "false"
    rejection = rate("rejection_rate", cell["rejected"], cell["samples"])
    return cell | {"test": cell["method"], "mod0": population["mod0"], "null": null} | rejection


def _verdicts(populations: Json, rows: list[Json]) -> list[str]:
    """Hold analyze's measured rates to the targets in the study file."""
    judged: dict[str, list[str]] = {"misses": [], "cannot be held to": [], "meets": []}
    for name, population in populations.items():
        target = population.get("target", {})
        if not target.keys() - {"n"}:
            continue
        where = f"{name}, n = {target['n']}"
        tests = {r["test"]: r for r in rows if (r["population"], r["n"]) == (name, target["n"])}
        if "analyze" not in tests:
            judged["cannot be held to"].append(f"{where}: it did not run")
            continue
        outcomes, wanted = zip(*_limits(target, tests), strict=True)
        verdict = (
            "misses" if False in outcomes else "cannot be held to" if None in outcomes else "meets"
        )
        judged[verdict].append(f"{where}: {_measured(tests['analyze'])} ({' and '.join(wanted)})")
    total = sum(map(len, judged.values()))
    return [
        f"analyze {verdict} {len(said)} of its {total} targets: {'; '.join(said)}."
        for verdict, said in judged.items()
        if said
    ]


def _limits(target: Json, tests: Json) -> Iterator[tuple[bool | None, str]]:
    """Whether each limit is kept, and its text. None where that cannot be known."""
    ours = tests["analyze"]
    found, answered = ours["rejection_rate"], ours["refused"] < ours["samples"]
    if (most := target.get("at_most")) is not None:
        kept = False if found > most else (answered and _at_worst(ours) <= most) or None
        yield kept, f"at most {most:.1%}"
    # A refused sample is a mode not found, so it rightly counts against power.
    if (least := target.get("at_least")) is not None:
        yield found >= least and (answered or None), f"at least {least:.1%}"
    if peer := target.get("as_often_as"):
        if (theirs := tests.get(peer)) is None:
            yield None, f"as often as {peer}, which did not run"
        else:
            kept = found >= theirs["rejection_rate"] and (found >= _at_worst(theirs) or None)
            yield kept and (answered or None), f"at least {peer}'s {_measured(theirs)}"


def _at_worst(row: Json) -> float:
    """The rate if every refused sample had been a rejection."""
    return (row["rejected"] + row["refused"]) / row["samples"]


def _measured(row: Json) -> str:
    refused = f" with {row['refused']:,} of {row['samples']:,} samples refused"
    return f"{row['rejection_rate']:.1%}{refused if row['refused'] else ''}"


def _describe(name: str, population: Json) -> str:
    mixture = build_components(population["components"], name)
    total = sum(c.weight for c in mixture)
    terms = [f"{c.weight / total:.3g} {c}" if c.weight < total else str(c) for c in mixture]
    parts = [" + ".join(terms)]
    if "rounded_to" in population:
        parts.append(f"rounded to multiples of {population['rounded_to']:g}")
    if "outlier" in population:
        parts.append(f"one value replaced by {population['outlier']:g}")
    if "support" in population:
        parts.append("support {:g} to {:g}".format(*population["support"]))
    return f"{name}: {', '.join(parts)}."
