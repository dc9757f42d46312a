# Gather the stages' results into tables, and note where they came from.

# Each table has a module of its name in workflow/harness/tables/, and lists the stages it reads.
UNTIMED_TABLES = {
    "validation": {"solve": per_case("solve")},
    "crossvalidation": {"ours": per_case("ours"), "r": per_case("r")},
    "gmm": {"gmm": per_case("gmm")},
    "methods": {
        "ours": per_case("ours"),
        "r": per_case("r"),
        "checks": list(rules.agreement.output),
    },
    "applications": {"applications": rules.applications.output},
}
TIMED_TABLES = {
    "runtime": {"runtime": per_case("runtime")},
    "scalability": {
        "scalability": [
            f"{WORK}/scalability/{n}.json" for n in SETTINGS["timing"]["sizes"]
        ]
    },
}
BENCHMARK_TABLES = {
    "benchmarks": {
        "benchmarks": expand(rules.benchmark_group.output, group=BENCHMARK_GROUPS)
    },
}
STUDY_TABLES = {
    "calibration": {"calibration": shards("calibration")},
    "coverage": {"coverage": shards("coverage")},
}
TABLES = UNTIMED_TABLES | TIMED_TABLES | BENCHMARK_TABLES | STUDY_TABLES


localrules:
    table,
    provenance,


def table_files(names):
    return expand(rules.table.output, table=names)


rule table:
    input:
        unpack(lambda wildcards: TABLES[wildcards.table]),
        gate=lambda wildcards: (
            rules.agreement.output if wildcards.table in UNTIMED_TABLES else []
        ),
        cases=[str(case.path) for case in CASES.values()],
        code=code("table"),
        builder=lambda wildcards: sources(f"workflow.harness.tables.{wildcards.table}"),
    output:
        multiext(f"{RESULTS}/tables/{{table}}", ".csv", ".md", ".tex"),
        # Not committed, so a fresh clone recomputes the table although the other three exist.
        data=f"{WORK}/tables/{{table}}.json",
    log:
        f"{LOGS}/table/{{table}}.log",
    wildcard_constraints:
        table="|".join(TABLES),
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        stages=lambda wildcards: list(TABLES[wildcards.table]),
    message:
        "Writing the {wildcards.table} table"
    script:
        "../scripts/table.py"


rule provenance:
    input:
        r=per_case("r"),
        gate=rules.agreement.output[0],
        code=code("provenance"),
    output:
        f"{RESULTS}/provenance.json",
    log:
        f"{LOGS}/provenance.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        settings={k: v for k, v in SETTINGS.items() if not k.endswith("_dir")},
        seeds={name: case_seeds(name) for name in CASES},
    message:
        "Writing the provenance file"
    script:
        "../scripts/provenance.py"
