"""Draw the leaderboard's heat map, and its plot of false modes against right counts."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged
from workflow.harness.report.figures import save
from workflow.harness.report.heat_map import heat_map
from workflow.harness.report.stored import find_table
from workflow.harness.report.trade_off import trade_off

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    rows = find_table("leaderboard", None, [Path(snakemake.input.table[0]).parent]).frame()
    save(heat_map(rows, snakemake.params.shapes), snakemake.output.heat_map)
    save(trade_off(rows), snakemake.output.trade_off)
