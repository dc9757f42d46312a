"""Store the timings against R beside the cases."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_stage
from workflow.harness.r.recordings import timings_path
from workflow.harness.timing.recordings import write_timings

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    for case, result in read_stage(snakemake.input.timed).items():
        write_timings(timings_path(snakemake.params.cases_dir, case), result)
