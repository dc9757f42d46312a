"""Draw a design's power curves, and its p-values under the null."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_stage
from workflow.harness.report.curves import null_p_values, power_curves
from workflow.harness.report.figures import save
from workflow.harness.studies import trials
from workflow.harness.studies.runner import gathered

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    study = snakemake.params.study
    cells = gathered(trials.cells(study), read_stage(snakemake.input.rows))
    save(power_curves(study, cells), snakemake.output.power)
    save(null_p_values(study, cells), snakemake.output.null)
