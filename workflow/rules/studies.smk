# The paper's applications, and the simulation studies, each split into shards by sample.

SHARDS = SETTINGS["studies"]["shards"]


def shards(study):
    return [
        f"{WORK}/{study}/{shard}-of-{SHARDS}.json" for shard in range(1, SHARDS + 1)
    ]


def shard_minutes(study, values_a_sample):
    """A generous limit: a resampled value takes well under 1 microsecond in all tests together."""
    values = study["samples"] * study["resamples"] * values_a_sample / SHARDS
    return 10 + int(2e-6 * values / 60)


wildcard_constraints:
    shard="[0-9]+",


rule applications:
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
        study=STUDIES["applications"],
        code=code_digest("applications"),
    message:
        "Running the applications"
    script:
        "../scripts/applications.py"


rule calibration:
    input:
        compiled=rules.compile.output,
        code=code("calibration"),
    output:
        f"{WORK}/calibration/{{shard}}-of-{SHARDS}.json",
    log:
        f"{LOGS}/calibration/{{shard}}-of-{SHARDS}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=shard_minutes(
            STUDIES["calibration"],
            sum(
                sum(p["sizes"]) for p in STUDIES["calibration"]["populations"].values()
            ),
        ),
    params:
        study=STUDIES["calibration"],
        shards=SHARDS,
        code=code_digest("calibration"),
    message:
        "Calibration, shard {wildcards.shard} of {params.shards}"
    script:
        "../scripts/calibration.py"


rule counts:
    input:
        compiled=rules.compile.output,
        code=code("counts"),
    output:
        f"{WORK}/counts/{{shard}}-of-{SHARDS}.json",
    log:
        f"{LOGS}/counts/{{shard}}-of-{SHARDS}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=sum(
            shard_minutes(
                part,
                part.get("columns", 1)
                * len(part["shapes"])
                * sum(min(n, 2000) for n in part["sizes"]),
            )
            for part in STUDIES["counts"]["parts"].values()
        ),
    params:
        study=STUDIES["counts"],
        shards=SHARDS,
        code=code_digest("counts"),
    message:
        "Counts, shard {wildcards.shard} of {params.shards}"
    script:
        "../scripts/counts.py"


rule coverage:
    input:
        cases=case_files(MEASURED),
        compiled=rules.compile.output,
        code=code("run_coverage"),
    output:
        f"{WORK}/coverage/{{shard}}-of-{SHARDS}.json",
    log:
        f"{LOGS}/coverage/{{shard}}-of-{SHARDS}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=shard_minutes(
            STUDIES["coverage"],
            sum(case.n for case in MEASURED.values() if case.components),
        ),
    params:
        study=STUDIES["coverage"],
        shards=SHARDS,
        content=digest(case.path for case in MEASURED.values()),
        code=code_digest("run_coverage"),
    message:
        "Coverage, shard {wildcards.shard} of {params.shards}"
    script:
        "../scripts/run_coverage.py"


rule places:
    input:
        compiled=rules.compile.output,
        code=code("places"),
    output:
        f"{WORK}/places/{{shard}}-of-{SHARDS}.json",
    log:
        f"{LOGS}/places/{{shard}}-of-{SHARDS}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10
        + STUDIES["places"]["samples"]
        * len(STUDIES["places"]["shapes"])
        * len(STUDIES["places"]["sizes"])
        // (SHARDS * 500),
    params:
        study=STUDIES["places"],
        shards=SHARDS,
        code=code_digest("places"),
    message:
        "Places of modes and cuts, shard {wildcards.shard} of {params.shards}"
    script:
        "../scripts/places.py"


rule histograms:
    input:
        compiled=rules.compile.output,
        code=code("histograms"),
    output:
        f"{WORK}/histograms/{{shard}}-of-{SHARDS}.json",
    log:
        f"{LOGS}/histograms/{{shard}}-of-{SHARDS}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=sum(
            shard_minutes(
                part,
                len(part["shapes"])
                * len(part["sizes"])
                * len(part["layouts"])
                * sum(100 + bins for bins in part["bins"]),
            )
            for part in STUDIES["histograms"]["parts"].values()
        ),
    params:
        study=STUDIES["histograms"],
        shards=SHARDS,
        code=code_digest("histograms"),
    message:
        "Histograms, shard {wildcards.shard} of {params.shards}"
    script:
        "../scripts/histograms.py"
