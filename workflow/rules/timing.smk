# Timing jobs claim every core that Snakemake has, so that nothing runs beside them.

from workflow.harness.r.recordings import timings_path
from workflow.harness.timing.targets import GROUPS as BENCHMARK_GROUPS

TIMING = {key: SETTINGS["timing"][key] for key in ("repeats", "seconds")}
SIZES = SETTINGS["timing"]["sizes"]
# On Slurm that is not enough. It is not in the profile, whose block --set-resources would replace.
OWN_NODE = "--exclusive"


def runtimes(afresh=""):
    return [f"{WORK}/runtime{afresh}/{name}.json" for name in MEASURED]


def recorded_timings(wildcards):
    used = "multimode" in LIVE_R and uses_recordings(wildcards)
    return timings_path(SETTINGS["cases_dir"], wildcards.case) if used else None


rule runtime:
    input:
        recipe=lambda wildcards: recipes([wildcards.case]),
        environment=R_ENVIRONMENT,
        compiled=rules.compile.output,
        code=code("runtime"),
    output:
        f"{WORK}/runtime{{afresh}}/{{case}}.json",
    log:
        f"{LOGS}/runtime{{afresh}}/{{case}}.log",
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=2000,
        runtime=60,
        slurm_extra=OWN_NODE,
    params:
        live=LIVE_R,
        timing=TIMING,
        cases=lambda wildcards: case_paths([wildcards.case]),
        seeds=lambda wildcards: case_seeds([wildcards.case])[wildcards.case],
        recording=recorded_timings,
        content=lambda wildcards: digest(filter(None, [recorded_timings(wildcards)])),
        code=code_digest("runtime"),
    message:
        "Timing: {wildcards.case}"
    script:
        "../scripts/runtime.py"


rule record_timings:
    """Store the timings against R. As in `record`, they are not declared as outputs."""
    input:
        timed=lambda wildcards: runtimes(to_record()),
    log:
        f"{LOGS}/record_timings.log",
    localrule: True
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        cases_dir=SETTINGS["cases_dir"],
    message:
        "Recording the timings against R"
    script:
        "../scripts/record_timings.py"


rule scalability:
    input:
        environment=R_ENVIRONMENT,
        compiled=rules.compile.output,
        code=code("scalability"),
    output:
        [f"{WORK}/scalability/{n}.json" for n in SIZES],
    log:
        f"{LOGS}/scalability.log",
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=1000 + max(SIZES) // 10_000,
        runtime=15,
        slurm_extra=OWN_NODE,
    params:
        live=LIVE_R,
        timing=TIMING,
        seed=SETTINGS["seeds"][0],
        sizes=SIZES,
        code=code_digest("scalability"),
    message:
        "Timing the solver against sample size"
    script:
        "../scripts/scalability.py"


def benchmark_cases(wildcards):
    mixtures = [name for name, case in MEASURED.items() if case.components]
    return mixtures if wildcards.group == "small" else []


def group_files(wildcards):
    return sources(f"workflow.harness.timing.targets.{wildcards.group}")


rule benchmark_group:
    input:
        recipes=lambda wildcards: recipes(benchmark_cases(wildcards)),
        environment=R_ENVIRONMENT,
        compiled=rules.compile.output,
        code=code("benchmark"),
        group=group_files,
    output:
        f"{WORK}/benchmarks/{{group}}.json",
    log:
        f"{LOGS}/benchmarks/{{group}}.log",
    wildcard_constraints:
        group="|".join(BENCHMARK_GROUPS),
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=2000,
        runtime=30,
        slurm_extra=OWN_NODE,
    params:
        live=LIVE_R,
        timing=TIMING,
        seed=SETTINGS["seeds"][0],
        cases=lambda wildcards: case_paths(benchmark_cases(wildcards)),
        seeds=lambda wildcards: case_seeds(benchmark_cases(wildcards)),
        # Settings that stop short of a million values ask for a quick run.
        scale=min(max(SIZES) / 10**6, 1),
        code=code_digest("benchmark", group_files),
    message:
        "Measuring the {wildcards.group} benchmarks"
    script:
        "../scripts/benchmark.py"


rule benchmarks:
    """The speed and memory targets, which take too long for every run."""
    input:
        lambda wildcards: table_files(BENCHMARK_TABLES),
    localrule: True
