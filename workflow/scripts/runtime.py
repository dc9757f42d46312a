"""Time critband and its peers on a case."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.inputs.cases import load_named
from workflow.harness.inputs.samples import first_sample
from workflow.harness.r.environment import activate_deployed
from workflow.harness.timing.benchmarks import runtime_benchmarks
from workflow.harness.timing.recordings import time_case

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params = snakemake.params
    activate_deployed(snakemake.input.environment)
    (case,) = load_named(params.cases)
    _, x = first_sample(case, params.seeds)
    benchmarks = runtime_benchmarks(case.name, x)
    timed = time_case(benchmarks, x, params.live, params.timing, params.recording)
    write_json(snakemake.output[0], timed)
