"""Time critband and its peers at each sample size."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.r.environment import activate_deployed
from workflow.harness.timing.benchmarks import scaling_benchmarks
from workflow.harness.timing.runner import run_benchmarks
from workflow.harness.timing.samples import WELL_SEPARATED, shuffled

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params = snakemake.params
    activate_deployed(snakemake.input.environment)
    for n, path in zip(params.sizes, snakemake.output, strict=True):
        x = shuffled(WELL_SEPARATED, n, params.seed)
        write_json(path, run_benchmarks(scaling_benchmarks(x), x, params.live, params.timing))
