"""Run one method on one shard of the leaderboard's samples."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, write_json
from workflow.harness.leaderboard.methods import load_method
from workflow.harness.leaderboard.needs import remember_lack
from workflow.harness.leaderboard.recordings import read_recording
from workflow.harness.leaderboard.run import run_shard

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    method, params = load_method(snakemake.input.files[0]), snakemake.params
    recording = read_recording(method, map(Path, params.recordings))
    shard = int(snakemake.wildcards.shard)
    answers = run_shard(params.design, method, recording, params.live_first, shard, params.shards)
    remember_lack(Path(params.lacked), answers["lacks"])
    write_json(snakemake.output[0], answers)
