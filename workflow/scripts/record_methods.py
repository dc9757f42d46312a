"""Store the answers of the R methods that ran live."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import logged, read_json, read_stage
from workflow.harness.leaderboard.methods import load_method
from workflow.harness.leaderboard.recordings import record, recording_paths

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    shards = [read_json(path) for path in snakemake.input.answers]
    times, said, done = read_stage(snakemake.input.times), [], 0
    for method in map(load_method, snakemake.input.files):
        own = [shard for shard in shards if shard["method"] == method.name]
        path = recording_paths(method, Path(snakemake.params.studies_dir))[-1]
        obstacle = record(path, method, own, times[method.name])
        said.append(f"{method.name}: not recorded, as {obstacle}" if obstacle else f"Wrote {path}")
        done += not obstacle
    if not done:
        raise PipelineError("\n".join([*said, "No R method ran live, so nothing was recorded."]))
    print(*said, sep="\n")
