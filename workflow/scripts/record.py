"""Store a live run's R answers beside the cases."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_batches
from workflow.harness.r.recordings import record

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    record(snakemake.params.cases_dir, read_batches(snakemake.input.r))
