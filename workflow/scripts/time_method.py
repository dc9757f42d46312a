"""Time one method of the leaderboard."""

from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_stage, write_json
from workflow.harness.leaderboard.timing import time_method
from workflow.harness.methods.recordings import read_recording

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    params, shards = snakemake.params, read_stage(snakemake.input.rows)
    method = params.method_file["method"]
    recording = read_recording(method, params.method_file["recordings"])
    timed = time_method(params.cells, method, recording, shards, params.versions)
    write_json(snakemake.output[0], timed)
