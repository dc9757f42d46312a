"""Build one table and write it in every format."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_stage
from workflow.harness.inputs.cases import load_case
from workflow.harness.tables.building import build_table
from workflow.harness.tables.writer import write_table

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    cases = [load_case(path) for path in snakemake.input.cases]
    results = {stage: read_stage(snakemake.input[stage]) for stage in snakemake.params.stages}
    table = build_table(snakemake.wildcards.table, cases, results, snakemake.params.study)
    write_table(table, Path(snakemake.output[0]), Path(snakemake.output.data))
