"""Fit Gaussian mixtures to a case."""

from typing import TYPE_CHECKING

from workflow.harness.cases import load_case
from workflow.harness.gmm import compare
from workflow.harness.jobs import logged, write_json
from workflow.harness.samples import first_sample

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    seed, x = first_sample(snakemake.input.samples)
    write_json(snakemake.output[0], compare(load_case(snakemake.input.case), x, seed))
