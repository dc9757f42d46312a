"""How long each method of the leaderboard takes for one sample."""

from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.leaderboard.timing import TIMED_SAMPLES
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.reading import duration

_MEASURES = {"median": "Median", "mean": "Mean", "most": "Longest"}
COLUMNS = (
    {"method": "", "n": "d", "samples": "d"}
    | {f"{measure}_seconds": "#.3g" for measure in _MEASURES}
    | {"source": "", "cpu": "", "versions": ""}
)
_SHOWN = (
    {"title": ("Method", ""), "samples": ("Samples", "d")}
    | {measure: (heading, "s") for measure, heading in _MEASURES.items()}
    | {"source": ("Timed", ""), "versions": ("Versions", "")}
)


def build(cases: Sequence[Case], results: Results) -> Table:
    entrants, rows = results["study"]["leaderboard"]["entrants"], []
    for name, entrant in entrants.items():
        timing = results["times"][name]
        rows += [
            _row(size, timing) | {"method": name, "title": entrant["title"]}
            for size in timing["sizes"]
        ]
    notes = [
        f"The wall time of one call of count_modes, on one thread and after a warm-up, over the "
        f"first {TIMED_SAMPLES} samples of each population. Failures are left out."
    ]
    for source, cpu in dict.fromkeys((row["source"], row["cpu"]) for row in rows):
        notes.append(f"Timed {source}: on {cpu}.")
    if untimed := [
        e["title"] for name, e in entrants.items() if not results["times"][name]["sizes"]
    ]:
        notes.append(f"Not timed, as they gave no count: {'; '.join(untimed)}.")
    fastest_first = sorted(rows, key=lambda row: (row["n"], row["median_seconds"]))
    views = [View("", _SHOWN, fastest_first)]
    return Table("Leaderboard: time for one sample", COLUMNS, rows, notes, timed=True, views=views)


def _row(size: Json, timing: Json) -> Json:
    return (
        size
        | {f"{measure}_seconds": size[measure] for measure in _MEASURES}
        | {measure: duration(size[measure]) for measure in _MEASURES}
        | {
            "section": f"n = {size['n']:,}",
            "source": "when recorded" if timing["recorded"] else "in this run",
            "cpu": timing["machine"]["cpu"],
            "versions": ", ".join(f"{name} {v}" for name, v in timing["versions"].items()),
        }
    )
