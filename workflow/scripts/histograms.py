"""Run one shard of the study of histograms."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.studies.histograms import run_shard

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    shard, params = int(snakemake.wildcards.shard), snakemake.params
    write_json(snakemake.output[0], run_shard(params.study, shard, params.shards))
