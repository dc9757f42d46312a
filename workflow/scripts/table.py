"""Build one table and write it in every format."""

from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_stage
from workflow.harness.inputs.cases import load_case
from workflow.harness.studies.fingerprints import fingerprint_note
from workflow.harness.tables.writer import write_table

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    builder = import_module(f"workflow.harness.tables.{snakemake.wildcards.table}")
    cases = [load_case(path) for path in snakemake.input.cases]
    results = {stage: read_stage(snakemake.input[stage]) for stage in snakemake.params.stages}
    studies = results["study"] = snakemake.params.study
    table = builder.build(cases, results)
    marks = [fingerprint_note(name, study, cases) for name, study in studies.items()]
    table = replace(table, notes=[*table.notes, *marks])
    write_table(table, Path(snakemake.output[0]), Path(snakemake.output.data))
