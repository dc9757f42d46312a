"""Do all of a case's Python work in one job, because starting one costs more than most stages."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.gate.critband_answers import our_answers
from workflow.harness.inputs.cases import load_case
from workflow.harness.inputs.samples import check_samples, first_sample, read_samples
from workflow.harness.solving.gmm import compare
from workflow.harness.solving.solvers import solve_case

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    case = load_case(snakemake.input.case)
    check_samples(snakemake.input.samples, case)
    seed, x = first_sample(snakemake.input.samples)
    write_json(snakemake.output.solve, solve_case(case, read_samples(snakemake.input.samples)))
    write_json(snakemake.output.ours, our_answers(x, seed, snakemake.params.resamples))
    write_json(snakemake.output.gmm, compare(case, x, seed))
