"""Do the Python work on a batch of cases, but not again on one that has not changed."""

import logging
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import Json, also_logged, logged, write_json
from workflow.harness.inputs.cases import Case, load_named
from workflow.harness.solving.batches import case_key, remembered
from workflow.harness.solving.case import case_results

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params = snakemake.params

    def compute(case: Case) -> Json:
        logging.info("Solving %s", case.name)
        with also_logged(Path(params.logs, f"{case.name}.log")):
            return case_results(case, params.seeds[case.name], params.resamples)

    context = params.code, params.versions, params.resamples
    results = {
        case.name: remembered(
            Path(params.store, f"{case.name}.json"),
            case_key(case, params.seeds[case.name], context),
            partial(compute, case),
        )
        for case in load_named(params.cases)
    }
    for stage, path in snakemake.output.items():
        write_json(path, {name: result[stage] for name, result in results.items()})
