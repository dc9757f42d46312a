# Timing jobs claim every core that Snakemake has, so that nothing runs beside them.

from workflow.harness.timing.targets import GROUPS as BENCHMARK_GROUPS

TIMING = {key: SETTINGS["timing"][key] for key in ("repeats", "seconds")}
SIZES = SETTINGS["timing"]["sizes"]
# On Slurm that is not enough. It is not in the profile, whose block --set-resources would replace.
OWN_NODE = "--exclusive"


localrules:
    benchmarks,


rule runtime:
    input:
        samples=rules.sample.output[0],
        compiled=rules.compile.output,
        code=code("runtime"),
    output:
        f"{WORK}/runtime/{{case}}.json",
    log:
        f"{LOGS}/runtime/{{case}}.log",
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=2000,
        runtime=60,
        slurm_extra=OWN_NODE,
    params:
        live=LIVE_R,
        timing=TIMING,
        code=code_digest("runtime"),
    message:
        "Timing: {wildcards.case}"
    script:
        "../scripts/runtime.py"


rule scalability:
    input:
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


def benchmark_samples(wildcards):
    mixtures = [name for name, case in MEASURED.items() if case.components]
    return expand(
        rules.sample.output, case=mixtures if wildcards.group == "small" else []
    )


def group_files(wildcards):
    return sources(f"workflow.harness.timing.targets.{wildcards.group}")


rule benchmark_group:
    input:
        samples=benchmark_samples,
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
