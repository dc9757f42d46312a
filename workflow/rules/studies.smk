# The paper's applications, and the one rule that runs every simulation. A study is read and
# checked only when a job of this run needs it.

import hashlib
from functools import cache

from workflow.harness.methods import needs
from workflow.harness.methods.files import load_methods
from workflow.harness.methods.guard import R_HOST
from workflow.harness.methods.recordings import recording_paths
from workflow.harness.studies.designs import design_files
from workflow.harness.studies.engine import BUILT_IN, SIMULATED, cells_by_method, module
from workflow.harness.studies.files import load_study
from workflow.harness.studies.runner import blocks
from workflow.harness.studies.trials import RECORDINGS_FILE

DESIGNS = checked(design_files, SETTINGS["studies_dir"])
STUDY_NAMES = [*BUILT_IN, "leaderboard", *DESIGNS]
LIVE_FIRST = SETTINGS["r_source"] in ("auto", "multimode")


wildcard_constraints:
    study="|".join(map(re.escape, STUDY_NAMES)),
    method="[^/]+",
    shard="[0-9]+",
    shards="[0-9]+",


@cache
def study(name):
    return checked(load_study, name, SETTINGS)


@cache
def study_cells(name):
    return cells_by_method(name, study(name), list(MEASURED.values()))


@cache
def methods():
    return checked(load_methods, SETTINGS["studies_dir"])


def study_rows(name, chosen=None):
    """Each method has jobs of its own, so that a new one reruns no other."""
    return [
        f"{WORK}/rows/{name}/{method}.{shard}-of-{count}.json"
        for method, cells in study_cells(name).items()
        if chosen is None or method in chosen
        for count in [min(SETTINGS["studies"]["shards"], len(blocks(cells)))]
        for shard in range(1, count + 1)
    ]


def own_cells(wildcards):
    return study_cells(wildcards.study)[wildcards.method]


def method_file(wildcards):
    """The arguments of `simulate` that a method file needs; none in a built-in study."""
    if wildcards.study in BUILT_IN:
        return {}
    method = methods()[wildcards.method]
    recordings = recording_paths(method, SETTINGS["studies_dir"])
    live_first = LIVE_FIRST or method.language != "R"
    return {"method": method, "recordings": recordings, "live_first": live_first}


def method_code(wildcards):
    if wildcards.study in BUILT_IN:
        return sources(module(wildcards.study))
    unimported = [str(R_HOST), str(RECORDINGS_FILE)]
    return [*needs.source_files(methods()[wildcards.method]), *unimported]


def compiled_if_used(wildcards):
    used = str(ROOT / "critband/__init__.py") in method_code(wildcards)
    return rules.compile.output if used else []


def method_lacked(wildcards):
    return f"{WORK}/lacked/{wildcards.method}"


def job_content(wildcards):
    """What no time stamp shows: the cells, a recording, a package."""
    content = [hashlib.sha256(repr(own_cells(wildcards)).encode()).hexdigest()]
    if given := method_file(wildcards):
        method = given["method"]
        recorded = not given["live_first"] or needs.absent_r_packages(method)
        found = needs.since_installed(method, Path(method_lacked(wildcards)))
        content += [digest(given["recordings"] if recorded else []), found]
        content.append(needs.method_versions(method))
    return repr(content)


def job_minutes(wildcards):
    seconds = sum(cell.samples * cell.seconds for cell in own_cells(wildcards))
    return min(30 + int(seconds / int(wildcards.shards) / 60), 12 * 60)


rule examples:
    input:
        compiled=rules.compile.output,
        code=code("applications"),
    output:
        f"{WORK}/applications.json",
    log:
        f"{LOGS}/applications.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        study=lambda wildcards: study("applications"),
        code=code_digest("applications"),
    message:
        "Running the applications"
    script:
        "../scripts/applications.py"


rule simulate:
    input:
        files=method_code,
        compiled=compiled_if_used,
        code=code("simulate"),
    output:
        f"{WORK}/rows/{{study}}/{{method}}.{{shard}}-of-{{shards}}.json",
    log:
        f"{LOGS}/{{study}}/{{method}}/{{shard}}-of-{{shards}}.log",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=job_minutes,
    params:
        cells=own_cells,
        method_file=method_file,
        lacked=method_lacked,
        content=job_content,
        code=code_digest("simulate", method_code),
    message:
        "Simulating {wildcards.study}, shard {wildcards.shard} of {wildcards.shards}: {wildcards.method}"
    script:
        "../scripts/simulate.py"
