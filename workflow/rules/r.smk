# R's answers, their comparison with critband's, and their recording.

from workflow.harness.r.recordings import recording_path

# Live R takes many seconds a case, so each gets a job. Recordings are all read by one.
R_BATCHES = {name: [name] for name in CASES if LIVE_R} or {"recorded": list(CASES)}
# Under --sdm conda, the file that says where Snakemake put R.
R_ENVIRONMENT = (
    [f"{WORK}/r_environment.txt"]
    if DEPLOYED and SETTINGS["r_source"] != "recorded"
    else []
)


wildcard_constraints:
    # A stage of this name uses no recording, so that one can be made from it.
    afresh="(?:_afresh)?",


def r_results(afresh=""):
    return [f"{WORK}/r{afresh}/{batch}.json" for batch in R_BATCHES]


def uses_recordings(wildcards):
    return not wildcards.afresh and SETTINGS["r_source"] in ("auto", "recorded")


def to_record():
    """The `afresh` of the stages whose results may be recorded."""
    if "multimode" not in LIVE_R:
        raise WorkflowError("Recording needs live multimode; `make r` installs it.")
    return "" if SETTINGS["r_source"] == "multimode" else "_afresh"


def recordings(wildcards):
    names = R_BATCHES[wildcards.batch] if uses_recordings(wildcards) else []
    return {name: str(recording_path(SETTINGS["cases_dir"], name)) for name in names}


def r_files(wildcards):
    """What the job runs without importing it."""
    spreading = sorted(ROOT.glob("critband/_data/ties/*.py"))
    return list(map(str, [ROOT / "workflow/harness/r/modes.R", *spreading]))


rule r_environment:
    """A job needs critband's Python as well as R, so it calls this environment from outside."""
    output:
        f"{WORK}/r_environment.txt",
    log:
        f"{LOGS}/r_environment.log",
    localrule: True
    conda:
        "../envs/r.yaml"
    shell:
        'printf %s "$CONDA_PREFIX" > {output:q} 2> {log:q}'


rule r:
    input:
        recipes=lambda wildcards: recipes(needed(R_BATCHES[wildcards.batch])),
        environment=R_ENVIRONMENT,
        code=code("r"),
        files=r_files,
    output:
        f"{WORK}/r{{afresh}}/{{batch}}.json",
    log:
        f"{LOGS}/r{{afresh}}/{{batch}}.log",
    wildcard_constraints:
        batch="|".join(map(re.escape, R_BATCHES)),
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        cases=lambda wildcards: case_paths(R_BATCHES[wildcards.batch]),
        seeds=lambda wildcards: case_seeds(R_BATCHES[wildcards.batch]),
        live=LIVE_R,
        resamples=SETTINGS["resamples"]["r"],
        # Not inputs, because they need not exist.
        recordings=recordings,
        content=lambda wildcards: digest(map(Path, recordings(wildcards).values())),
        versions=package_versions("numpy", "scipy"),
        code=code_digest("r", r_files),
    message:
        "Getting R's answers: {wildcards.batch}"
    script:
        "../scripts/r.py"


rule gate:
    """Make every check. The rule `verdict` fails the run."""
    input:
        ours=solved("ours"),
        r=r_results(),
        code=code("gate"),
    output:
        f"{WORK}/agreement.json",
    log:
        f"{LOGS}/agreement.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        tolerances=SETTINGS["tolerances"],
        waivers={name: case.waivers for name, case in CASES.items()},
        code=code_digest("gate"),
    message:
        "Checking that critband agrees with R"
    script:
        "../scripts/gate.py"


rule record:
    """Store live multimode's answers beside the cases."""

    # They are not declared as outputs, or Snakemake would delete them when a run fails.
    input:
        r=lambda wildcards: r_results(to_record()),
    log:
        f"{LOGS}/record.log",
    localrule: True
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        cases_dir=SETTINGS["cases_dir"],
    message:
        "Recording R's answers"
    script:
        "../scripts/record.py"
