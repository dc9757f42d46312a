"""Build a table by its name, from what the jobs before it found."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies.fingerprints import fingerprint_note
from workflow.harness.tables.model import Results, Table


def build_table(name: str, cases: Sequence[Case], results: Results, studies: Json) -> Table:
    """The table carries the fingerprint of each of the `studies` behind it."""
    builder = import_module(f"workflow.harness.tables.{name}")
    table = builder.build(cases, {**results, "study": studies})
    marks = [fingerprint_note(key, study, cases) for key, study in studies.items()]
    return replace(table, notes=[*table.notes, *marks])
