"""What a table says of its methods: their sources, and all that kept them from answering."""

from collections import Counter
from collections.abc import Iterator

from workflow.harness.common.jobs import Json
from workflow.harness.methods.guard import FAILURES
from workflow.harness.studies.runner import BLOCK, GIVEN_UP, MOST_TIMEOUTS, PATIENCE

WARNING = "Warning, "  # starts the notes that the run's last lines repeat


def answered(cell: Json) -> list[Json]:
    """The rows of the samples that the method was given, whether or not it failed on them."""
    return [row for row in cell["rows"] if "skipped" not in row]


def method_notes(study: Json, cells: list[Json]) -> Iterator[str]:
    for name, entrant in study["entrants"].items():
        source = f": {entrant['source'].rstrip('.')}" if entrant["source"] else ""
        note = entrant["title"] + f" [{name}]" * (entrant["title"] != name) + f"{source}."
        if (most := entrant["samples"]) and most < study["samples"]:
            note += f" It asks for only the first {most:,} samples."
        yield note
        if said := list(mishaps([cell for cell in cells if cell["method"] == name])):
            yield " ".join([f"{WARNING}{name}:", *said])


def mishaps(cells: list[Json]) -> Iterator[str]:
    rows = [row for cell in cells for row in cell["rows"]]
    skipped = [row for row in rows if "skipped" in row]
    short = f"{sum(len(answered(cell)) < cell['samples'] for cell in cells)} of {len(cells)} cells"
    if lacking := next((row for row in skipped if row["skipped"] != GIVEN_UP), None):
        recording = "no recording of these samples"
        if lacking["skipped"] == "outdated":
            recording = "a recording only of an earlier version of its file"
        extent = "Skipped" if len(skipped) == len(rows) else f"Cut short or skipped in {short}"
        needs = f"it needs {lacking['lacks']}, which is not installed"
        yield f"{extent}: {needs}, and it has {recording}."
    elif skipped:
        yield (
            f"Given up on in {short}, after it crashed or ran out of time on the first {PATIENCE} "
            f"of a block of up to {BLOCK} samples, or ran out of time on {MOST_TIMEOUTS} of them."
        )
    if any("unsteady" in row for row in rows):
        yield "It gave two answers to the same sample and seed, so its figures cannot be repeated."
    if failures := Counter(row["failure"] for row in rows if "failure" in row):
        said = ", ".join(f"{FAILURES[k]} on {failures[k]:,}" for k in FAILURES if failures[k])
        yield f"Of {len(rows) - len(skipped):,} samples, it {said}; its logs have the messages."
