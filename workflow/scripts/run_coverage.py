"""Run one shard of the coverage study. Numba imports `coverage`, so no script may be named so."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.inputs.cases import load_files
from workflow.harness.studies.coverage import run_shard

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    cases = load_files(snakemake.input.cases)
    shard, params = int(snakemake.wildcards.shard), snakemake.params
    write_json(snakemake.output[0], run_shard(params.study, cases, shard, params.shards))
