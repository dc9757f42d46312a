"""Build a table by its name, from what the jobs before it found."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.grids import parameter_value
from workflow.harness.studies.fingerprints import fingerprint_note
from workflow.harness.tables.model import Results, Table


def build_table(name: str, cases: Sequence[Case], results: Results, studies: Json) -> Table:
    """`name` is its module's. The table carries the fingerprint of each of its `studies`."""
    builder = import_module(f"workflow.harness.tables.{name}")
    table = builder.build(cases, {**results, "study": studies})
    marks = [fingerprint_note(key, study, cases) for key, study in studies.items()]
    return _with_parameters(replace(table, notes=[*table.notes, *marks]), cases)


def _with_parameters(table: Table, cases: Sequence[Case]) -> Table:
    """Give a table of cases a last column for each parameter of their grids."""
    given = {case.name: case.parameters for case in cases}
    names = dict.fromkeys(name for parameters in given.values() for name in parameters)
    if "case" not in table.columns or not names:
        return table
    columns = {name: f"grid_{name}" if name in table.columns else name for name in names}
    rows = []
    for row in table.rows:
        own = given.get(row.get("case", ""), {})
        rows.append(row | {to: parameter_value(own.get(name)) for name, to in columns.items()})
    return replace(
        table, columns=table.columns | dict.fromkeys(columns.values(), ".15g"), rows=rows
    )
