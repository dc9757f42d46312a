"""Run one method of a study on one shard of its samples."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged
from workflow.harness.methods.needs import remember_lack
from workflow.harness.studies.engine import simulate
from workflow.harness.studies.runner import write_rows

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params, wildcards = snakemake.params, snakemake.wildcards
    shard = int(wildcards.shard), int(wildcards.shards)
    rows = simulate(wildcards.study, params.cells, *shard, **params.method_file)
    for lacks in {row.get("lacks") for row in rows}:
        remember_lack(Path(params.lacked), lacks)
    write_rows(snakemake.output[0], rows)
