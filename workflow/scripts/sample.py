"""Draw a case's samples."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged
from workflow.harness.inputs.cases import load_case
from workflow.harness.inputs.samples import draw_samples, write_samples

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    case = load_case(snakemake.params.case)
    write_samples(snakemake.output[0], case, draw_samples(case, snakemake.params.seeds))
