"""Draw each case's first sample."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged
from workflow.harness.inputs.cases import load_named
from workflow.harness.inputs.samples import first_sample
from workflow.harness.report.figures import case_figure, save

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params = snakemake.params
    for case, image in zip(load_named(params.cases), snakemake.output.images, strict=True):
        save(case_figure(case, first_sample(case, params.seeds[case.name])[1]), image)
