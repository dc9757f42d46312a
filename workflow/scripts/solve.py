"""Run the solvers on every sample of a case."""

from typing import TYPE_CHECKING

from workflow.harness.cases import load_case
from workflow.harness.jobs import logged, write_json
from workflow.harness.samples import read_samples
from workflow.harness.solve import solve_case

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    case = load_case(snakemake.input.case)
    write_json(snakemake.output[0], solve_case(case, read_samples(snakemake.input.samples)))
