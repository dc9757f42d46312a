"""Store the answers of the R methods that ran live."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import logged, read_json, read_stage
from workflow.harness.methods.files import load_method
from workflow.harness.methods.recordings import record, recording_paths

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    rows = [row for path in snakemake.input.rows for row in read_json(path)]
    times, said, done = read_stage(snakemake.input.times), [], 0
    for method in map(load_method, snakemake.input.files):
        own = [row for row in rows if row["method"] == method.name]
        path = recording_paths(method, Path(snakemake.params.studies_dir))[-1]
        obstacle = record(path, method, own, times[method.name])
        said.append(f"{method.name}: not recorded, as {obstacle}" if obstacle else f"Wrote {path}")
        done += not obstacle
    if not done:
        raise PipelineError("\n".join([*said, "No R method ran live, so nothing was recorded."]))
    print(*said, sep="\n")
