"""Do all of a case's Python work in one job, because starting one costs more than most stages."""

from typing import TYPE_CHECKING

from workflow.harness.cases import load_case
from workflow.harness.gmm import compare
from workflow.harness.jobs import logged, write_json
from workflow.harness.ours import our_answers
from workflow.harness.samples import first_sample, read_samples
from workflow.harness.solve import solve_case

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    case = load_case(snakemake.input.case)
    seed, x = first_sample(snakemake.input.samples)
    write_json(snakemake.output.solve, solve_case(case, read_samples(snakemake.input.samples)))
    write_json(snakemake.output.ours, our_answers(x, seed, snakemake.params.resamples))
    write_json(snakemake.output.gmm, compare(case, x, seed))
