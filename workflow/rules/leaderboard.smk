# Every method on the same samples. Each has jobs of its own, so that an edit reruns no other.

from workflow.harness.leaderboard.guard import R_HOST
from workflow.harness.leaderboard.methods import load_methods
from workflow.harness.leaderboard.needs import (
    absent_r_packages,
    method_versions,
    since_installed,
    source_files,
)
from workflow.harness.leaderboard.recordings import recording_paths
from workflow.harness.leaderboard.run import MOST_TIMEOUTS, timeout, wanted_samples
from workflow.harness.leaderboard.samples import cells
from workflow.harness.leaderboard.study import design, limits_wanted

BOARD = STUDIES["leaderboard"]
METHODS = {
    name: method
    for name, method in load_methods(SETTINGS["studies_dir"]).items()
    if name in BOARD["entrants"]
}
R_METHODS = [name for name, method in METHODS.items() if method.language == "R"]
LIVE_FIRST = SETTINGS["r_source"] in ("auto", "multimode")


localrules:
    record_methods,


wildcard_constraints:
    method="|".join(map(re.escape, METHODS)),


def method_files(wildcards):
    return source_files(METHODS[wildcards.method])


def compiled_if_used(wildcards):
    used = str(ROOT / "critband/__init__.py") in method_files(wildcards)
    return rules.compile.output if used else []


def method_recordings(wildcards):
    method = METHODS[wildcards.method]
    return list(map(str, recording_paths(method, SETTINGS["studies_dir"])))


def method_lacked(wildcards):
    return f"{WORK}/leaderboard_lacked/{wildcards.method}"


def method_content(wildcards):
    """What no time stamp shows: a file replaced by an older one, a recording, a package."""
    method = METHODS[wildcards.method]
    files = [method.path, *method.helpers]
    if not LIVE_FIRST or absent_r_packages(method):
        files += map(Path, method_recordings(wildcards))
    found = since_installed(method, Path(method_lacked(wildcards)))
    return digest(files), method_versions(method), found


def method_minutes(wildcards):
    """A tenth of the time limit for each sample, and all of it for each hang; up to 12 hours."""
    method = METHODS[wildcards.method]
    limits = wanted_samples(BOARD, method.samples) / 10 + MOST_TIMEOUTS
    seconds = len(cells(BOARD)) / SHARDS * limits * timeout(BOARD, method)
    return min(15 + int(seconds / 60), 12 * 60)


def method_answers(names):
    return expand(rules.method.output, method=names, shard=range(1, SHARDS + 1))


rule method:
    input:
        files=method_files,
        compiled=compiled_if_used,
        code=code("method"),
        r_host=str(R_HOST),
    output:
        f"{WORK}/leaderboard/{{method}}.{{shard}}-of-{SHARDS}.json",
    log:
        f"{LOGS}/leaderboard/{{method}}/{{shard}}-of-{SHARDS}.log",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=method_minutes,
    params:
        design=design(BOARD),
        shards=SHARDS,
        live_first=lambda wildcards: LIVE_FIRST or wildcards.method not in R_METHODS,
        recordings=method_recordings,
        lacked=method_lacked,
        content=method_content,
        code=code_digest(
            "method", lambda wildcards: [*method_files(wildcards), str(R_HOST)]
        ),
    message:
        "Leaderboard, shard {wildcards.shard} of {params.shards}: {wildcards.method}"
    script:
        "../scripts/method.py"


rule time_method:
    input:
        files=method_files,
        answers=lambda wildcards: method_answers([wildcards.method]),
        code=code("time_method"),
    output:
        f"{WORK}/leaderboard_time/{{method}}.json",
    log:
        f"{LOGS}/leaderboard/{{method}}/time.log",
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=2000,
        runtime=60,
        slurm_extra=OWN_NODE,
    params:
        design=design(BOARD),
        recordings=method_recordings,
        # Finding them takes half a second, which each job would spend again.
        versions=lambda wildcards: method_versions(METHODS[wildcards.method]),
        code=code_digest("time_method", method_files),
    message:
        "Leaderboard, timing: {wildcards.method}"
    script:
        "../scripts/time_method.py"


rule power_limits:
    input:
        code=code("power_limits"),
    output:
        f"{WORK}/power_limits.json",
    log:
        f"{LOGS}/power_limits.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        wanted=limits_wanted(BOARD),
        code=code_digest("power_limits"),
    message:
        "Computing the limits on power"
    script:
        "../scripts/power_limits.py"


rule record_methods:
    """Store the R methods' answers. As in `record`, they are not declared as outputs."""
    input:
        files=[str(METHODS[name].path) for name in R_METHODS],
        answers=method_answers(R_METHODS),
        times=expand(rules.time_method.output, method=R_METHODS),
    log:
        f"{LOGS}/record_methods.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        studies_dir=SETTINGS["studies_dir"],
    message:
        "Recording the R methods' answers"
    script:
        "../scripts/record_methods.py"
