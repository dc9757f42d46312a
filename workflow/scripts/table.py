"""Build one table and write it in every format."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_batches, read_stage
from workflow.harness.inputs.cases import load_named
from workflow.harness.tables.building import build_table
from workflow.harness.tables.writer import write_table

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params = snakemake.params
    cases = load_named(params.cases)
    results = {
        stage: (read_batches if stage in params.batched else read_stage)(snakemake.input[stage])
        for stage in params.stages
    }
    table = build_table(params.builder, cases, results, params.study)
    write_table(table, Path(snakemake.output[0]), Path(snakemake.output.data))
