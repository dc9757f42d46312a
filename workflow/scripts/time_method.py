"""Time one method of the leaderboard."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_json, write_json
from workflow.harness.leaderboard.methods import load_method
from workflow.harness.leaderboard.recordings import read_recording
from workflow.harness.leaderboard.timing import time_method

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    method, params = load_method(snakemake.input.files[0]), snakemake.params
    recording = read_recording(method, map(Path, params.recordings))
    shards = [read_json(path) for path in snakemake.input.answers]
    timed = time_method(params.design, method, recording, shards, params.versions)
    write_json(snakemake.output[0], timed)
