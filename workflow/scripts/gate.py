"""Compare critband's answers with R's."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_batches, write_json
from workflow.harness.gate.agreement import compare

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    ours, r, params = (
        read_batches(snakemake.input.ours),
        read_batches(snakemake.input.r),
        snakemake.params,
    )
    checks = [
        check
        for case, waivers in params.waivers.items()
        for check in compare(case, ours[case], r[case], params.tolerances, waivers)
    ]
    write_json(snakemake.output[0], checks)
