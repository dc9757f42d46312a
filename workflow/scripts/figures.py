"""Draw each case's first sample."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged
from workflow.harness.inputs.cases import load_case
from workflow.harness.inputs.samples import first_sample
from workflow.harness.report.figures import case_figure, save

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    for case, samples, image in zip(
        snakemake.input.cases, snakemake.input.samples, snakemake.output.images, strict=True
    ):
        loaded = load_case(case)
        save(case_figure(loaded.title, first_sample(samples)[1], loaded.data), image)
