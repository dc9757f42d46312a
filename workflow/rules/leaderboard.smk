# What the leaderboard has beside its rows: timings, limits on power, and R's recorded answers.


def timings(names):
    return expand(rules.time_method.output, study="leaderboard", method=names)


def r_entrants():
    names = study("leaderboard")["entrants"]
    return [name for name in names if methods()[name].language == "R"]


def wanted_limits(wildcards):
    # It needs scipy.optimize, which no other start of Snakemake should wait for.
    from workflow.harness.leaderboard.limit import limits_wanted

    return limits_wanted(study("leaderboard"))


rule time_method:
    input:
        files=method_code,
        rows=lambda wildcards: study_rows(wildcards.study, [wildcards.method]),
        code=code("time_method"),
    output:
        f"{WORK}/times/{{study}}/{{method}}.json",
    log:
        f"{LOGS}/{{study}}/{{method}}/time.log",
    priority: -1
    threads: workflow.cores
    resources:
        mem_mb=2000,
        runtime=60,
        slurm_extra=OWN_NODE,
    params:
        cells=own_cells,
        method_file=method_file,
        # Finding them takes half a second, which each job would spend again.
        versions=lambda wildcards: needs.method_versions(methods()[wildcards.method]),
        code=code_digest("time_method", method_code),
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
        wanted=wanted_limits,
        code=code_digest("power_limits"),
    message:
        "Computing the limits on power"
    script:
        "../scripts/power_limits.py"


rule record_methods:
    """Store the R methods' answers. As in `record`, they are not declared as outputs."""
    input:
        files=lambda wildcards: [str(methods()[name].path) for name in r_entrants()],
        rows=lambda wildcards: study_rows("leaderboard", r_entrants()),
        times=lambda wildcards: timings(r_entrants()),
    log:
        f"{LOGS}/record_methods.log",
    localrule: True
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
