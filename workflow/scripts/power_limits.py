"""Compute the limit on power for each population with two modes."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.leaderboard.limit import power_limits

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    write_json(snakemake.output[0], power_limits(snakemake.params.wanted))
