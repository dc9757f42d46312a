"""Write down the versions, machine and seeds behind the tables."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_batches, read_json, write_json
from workflow.harness.report.provenance import provenance

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    r, checks = read_batches(snakemake.input.r), read_json(snakemake.input.gate)
    params = snakemake.params
    write_json(
        snakemake.output[0], provenance(params.settings, params.seeds, r, checks, params.revision)
    )
