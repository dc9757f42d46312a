"""The speed and memory targets, and whether each is met."""

import operator
from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.tables import speed
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.reading import duration, three_digits

COLUMNS = {
    "work": "",
    "n": "d",
    "seconds": ".2e",
    "peak_mb": ".2f",
    "peer": "",
    "peer_seconds": ".2e",
    "peer_peak_mb": ".2f",
    "measure": "",
    "value": ".3f",
    "target": "",
    "target_met": "",
    "note": "",
}
_WORK = {"work": ("Work", ""), "n": ("n", ",d")}
_TARGETS = _WORK | {
    "peer": ("Against", ""),
    "measure": ("Measure", ""),
    "figure": ("Value", "s"),
    "target": ("Target", ""),
    "target_met": ("Met", ""),
    "note": ("Note", ""),
}
_COSTS = _WORK | {
    "time": ("Time", "s"),
    "peak_mb": ("Peak memory (MB)", ".2f"),
    "peer": ("Against", ""),
    "peer_time": ("Its time", "s"),
    "peer_peak_mb": ("Its peak memory (MB)", ".2f"),
}
_RELATIONS = {"at least": operator.ge, "at most": operator.le, "under": operator.lt}


def build(cases: Sequence[Case], results: Results) -> Table:
    groups = results["benchmarks"].values()
    scale = min(group["scale"] for group in groups)
    rows = [_row(row, scale) for group in groups for row in group["rows"]]
    verdicts = [row["target_met"] for row in rows if row["target"]]
    notes = [
        f"Of {len(verdicts)} targets, {verdicts.count('yes')} are met and {verdicts.count('no')} "
        "are missed."
        if scale == 1
        else f"The large inputs were scaled by {scale:g}, so no target is judged.",
        "A speed-up is the other's time over critband's. A time or memory ratio is critband's over "
        "the other's. Both sides are measured in one job, with no other job running, "
        "on one thread unless the row says otherwise.",
        *dict.fromkeys(
            f"Times are medians, after a warm-up, of at least {group['timing']['repeats']} calls "
            f"and {group['timing']['seconds']:g} s. Threaded calls take turns with their peers. "
            "analyze, screen, R's loop and the compiling calls are timed once."
            for group in groups
        ),
        "Peak memory is the most that a call holds beyond its input, as tracemalloc sees it. "
        "That covers Python, NumPy and Numba, but not what the C and C++ code of "
        "pandas and diptest allocates for itself.",
        *dict.fromkeys(map(speed.machine_note, groups)),
    ]
    return Table("Speed and memory against the targets", COLUMNS, rows, notes, True, _views(rows))


def _views(rows: Sequence[Json]) -> list[View]:
    shown = [
        row
        | {"time": duration(row["seconds"]), "peer_time": duration(row["peer_seconds"])}
        | {"figure": three_digits(row["value"])}
        for row in rows
    ]
    costs = [row for row in shown if row["time"] or row["peak_mb"]]
    return [View("Targets", _TARGETS, shown), View("Times and memory", _COSTS, costs)]


def _row(measured: Json, scale: float) -> Json:
    ours, peer, target = measured["ours"], measured["peer"], measured["target"]
    return measured | {
        "work": ours["label"],
        "seconds": ours["seconds"],
        "peak_mb": ours["peak_bytes"] and ours["peak_bytes"] / 1e6,
        "peer": peer["label"],
        "peer_seconds": peer["seconds"],
        "peer_peak_mb": peer["peak_bytes"] and peer["peak_bytes"] / 1e6,
        "target": target and f"{target['relation']} {target['bound']:g}",
        "target_met": target and _verdict(measured, scale),
        "note": "; ".join(filter(None, [measured["fault"], measured["note"]])),
    }


def _verdict(measured: Json, scale: float) -> str:
    value, target = measured["value"], measured["target"]
    if measured["fault"]:
        return "no"
    if value is None:
        return "not timed"
    if scale < 1:
        return "scaled down"
    return "yes" if _RELATIONS[target["relation"]](value, target["bound"]) else "no"
