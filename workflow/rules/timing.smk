# Timing jobs claim every core that Snakemake has, so that nothing runs beside them.

TIMING = {key: SETTINGS["timing"][key] for key in ("repeats", "seconds")}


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
    params:
        live=LIVE_R,
        timing=TIMING,
    message:
        "Timing: {wildcards.case}"
    script:
        "../scripts/runtime.py"


rule scalability:
    input:
        compiled=rules.compile.output,
        code=code("scalability"),
    output:
        f"{WORK}/scalability/{{n,[0-9]+}}.json",
    log:
        f"{LOGS}/scalability/{{n}}.log",
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=lambda wildcards: 1000 + int(wildcards.n) // 10_000,
        runtime=15,
    params:
        live=LIVE_R,
        timing=TIMING,
        seed=SETTINGS["seeds"][0],
    message:
        "Timing: n = {wildcards.n}"
    script:
        "../scripts/scalability.py"
