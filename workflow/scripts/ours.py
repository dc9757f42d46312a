"""Compute critband's side of the cross-check."""

from typing import TYPE_CHECKING

from workflow.harness.jobs import logged, write_json
from workflow.harness.ours import our_answers
from workflow.harness.samples import first_sample

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    seed, x = first_sample(snakemake.input.samples)
    write_json(snakemake.output[0], our_answers(x, seed, snakemake.params.resamples))
