"""Get R's side of the cross-check."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.inputs.cases import load_named
from workflow.harness.inputs.samples import first_sample
from workflow.harness.r.answers import r_answers
from workflow.harness.r.environment import activate_deployed

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params, results = snakemake.params, {}
    activate_deployed(snakemake.input.environment)
    for case in load_named(params.cases):
        seed, x = first_sample(case, params.seeds[case.name])
        recording = params.recordings.get(case.name)
        results[case.name] = r_answers(
            x, seed, params.resamples, params.live, recording and Path(recording)
        )
    write_json(snakemake.output[0], results)
