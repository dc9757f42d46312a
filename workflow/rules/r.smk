# R's answers, their comparison with critband's, and their recording.


localrules:
    record,


def recording(wildcards):
    """The case's recording, unless this run must not use it."""
    if "multimode" in LIVE_R or SETTINGS["r_source"] == "base-r":
        return None
    return recording_path(SETTINGS["cases_dir"], wildcards.case)


def r_files(wildcards):
    """What the job runs without importing it."""
    spreading = sorted(ROOT.glob("critband/ties/*.py"))
    return list(map(str, [ROOT / "workflow/harness/r/modes.R", *spreading]))


rule r:
    input:
        samples=rules.sample.output[0],
        code=code("r"),
        files=r_files,
    output:
        f"{WORK}/r/{{case}}.json",
    log:
        f"{LOGS}/r/{{case}}.log",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        live=LIVE_R,
        resamples=SETTINGS["resamples"]["r"],
        # Not an input, because it need not exist.
        recording=recording,
        content=lambda wildcards: digest(filter(None, [recording(wildcards)])),
        code=code_digest("r", r_files),
    message:
        "Getting R's answers: {wildcards.case}"
    script:
        "../scripts/r.py"


rule gate:
    """Make every check. The rule `verdict` fails the run."""
    input:
        ours=per_case("ours"),
        r=per_case("r"),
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


def live_answers(wildcards):
    if "multimode" not in LIVE_R:
        raise WorkflowError("Recording needs live multimode; `make r` installs it.")
    return per_case("r")


rule record:
    """Store live multimode's answers beside the cases."""

    # They are not declared as outputs, or Snakemake would delete them when a run fails.
    input:
        r=live_answers,
    log:
        f"{LOGS}/record.log",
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
