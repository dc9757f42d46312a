"""Measure one group of the speed and memory targets."""

from importlib import import_module
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.inputs.cases import load_named
from workflow.harness.inputs.samples import first_sample
from workflow.harness.r.environment import activate_deployed
from workflow.harness.timing.runner import conditions, undisturbed
from workflow.harness.timing.targets.bench import Bench

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params = snakemake.params
    activate_deployed(snakemake.input.environment)
    samples = [first_sample(case, params.seeds[case.name])[1] for case in load_named(params.cases)]
    group = import_module(f"workflow.harness.timing.targets.{snakemake.wildcards.group}")
    with undisturbed():
        rows = group.run(Bench(params.timing, params.live, params.seed, params.scale, samples))
    result = {"rows": rows, "scale": params.scale}
    write_json(
        snakemake.output[0], result | conditions(params.live, params.timing, "KDEpy", "pandas")
    )
