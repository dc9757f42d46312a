"""Time critband and its peers at one sample size."""

from typing import TYPE_CHECKING

from workflow.harness.jobs import logged, write_json
from workflow.harness.timing.benchmarks import scaling_benchmarks, scaling_sample
from workflow.harness.timing.runner import run_benchmarks

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    x = scaling_sample(int(snakemake.wildcards.n), snakemake.params.seed)
    timed = run_benchmarks(scaling_benchmarks(x), x, snakemake.params.live, snakemake.params.timing)
    write_json(snakemake.output[0], timed)
