"""The speed-ups over R. Only a run with live multimode makes this table, so no other loses them."""

from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.tables import speed
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.reading import CASE, by_case

COLUMNS = {"case": "", **speed.COLUMNS, "machine": "", "date": "", "r_source": ""}


def build(cases: Sequence[Case], results: Results) -> Table:
    timed = {name: result.get("recorded", result) for name, result in results["runtime"].items()}
    by_size = results["scalability"].values()
    rows = [{"case": case.name} | row for case in cases for row in _rows(timed[case.name])]
    sized = [row for result in by_size for row in _rows(result)]
    views = [
        speed.summary(rows),
        View("By sample size", speed.HEADINGS, speed.readable(sized)),
        View("By case", CASE | speed.HEADINGS, by_case(cases, speed.readable(rows))),
    ]
    notes = [
        *speed.CASE_NOTES,
        "The rows by sample size, which name no case in the CSV file, use the well-separated "
        "mixture. A case with recorded timings shows those, of both sides, as they were taken "
        "together; r_source in the CSV file says which.",
        *speed.method_notes([*timed.values(), *by_size]),
    ]
    return Table("Speed against R's multimode", COLUMNS, rows + sized, notes, True, views)


def _rows(result: Json) -> list[Json]:
    taken = {"machine": speed.machine(result), "date": result["date"]}
    taken["r_source"] = result.get("r_source", "multimode")
    timed = (row for row in result["rows"] if row["peer_in_r"] and row["peer_seconds"] is not None)
    return [speed.with_speedup(row) | taken for row in timed]
