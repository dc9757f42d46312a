# Gather the stages' results into tables, and note where they came from.

from workflow.harness.common.revision import revision

# Each table has a module of its name in workflow/harness/tables/, and lists the stages it reads.
CHECKS = {"checks": list(rules.gate.output)}
BOTH_SIDES = {"ours": solved("ours"), "r": r_results(), **CHECKS}
UNTIMED_TABLES = {
    "validation": {"solve": solved("solve"), **CHECKS},
    "crossvalidation": BOTH_SIDES,
    "gmm": {"gmm": solved("gmm"), "solve": solved("solve"), **CHECKS},
    "methods": BOTH_SIDES,
    "published": {stage: solved(stage) for stage in SOLVED_STAGES} | CHECKS,
    "applications": {"applications": rules.applications.output},
}
RUNTIME = {"runtime": runtimes()}
SCALABILITY = {"scalability": rules.scalability.output}
TIMED_TABLES = {"runtime": RUNTIME, "scalability": SCALABILITY}
# Without live multimode no rule makes this table, so none can delete it.
if "multimode" in LIVE_R:
    TIMED_TABLES["speed_against_r"] = RUNTIME | SCALABILITY
DEFAULT_TABLES = UNTIMED_TABLES | TIMED_TABLES
BENCHMARK_TABLES = {
    "benchmarks": {
        "benchmarks": expand(rules.benchmark_group.output, group=BENCHMARK_GROUPS)
    },
}
STUDY_TABLES = {
    "calibration": {"calibration": shards("calibration")},
    "counts": {"counts": shards("counts")},
    "coverage": {"coverage": shards("coverage")},
    "places": {"places": shards("places")},
    "histograms": {"histograms": shards("histograms")},
}
BOARD_TABLES = {
    "leaderboard": {
        "answers": method_answers(METHODS),
        "limits": rules.power_limits.output,
    },
    "leaderboard_time": {"times": expand(rules.time_method.output, method=METHODS)},
}
TABLES = DEFAULT_TABLES | BENCHMARK_TABLES | STUDY_TABLES | BOARD_TABLES
# The study behind each table that is too slow for CI to remake.
STUDY_OF = {name: name for name in STUDY_TABLES} | dict.fromkeys(
    BOARD_TABLES, "leaderboard"
)


def table_files(names):
    return expand(rules.table.output, table=names)


def table_cases(wildcards):
    return CASES if {"r", "cited"} & set(TABLES[wildcards.table]) else MEASURED


def builder_files(wildcards):
    return sources(f"workflow.harness.tables.{wildcards.table}")


rule table:
    input:
        unpack(lambda wildcards: TABLES[wildcards.table]),
        cases=lambda wildcards: case_files(table_cases(wildcards)),
        code=code("table"),
        builder=builder_files,
    output:
        [
            report(
                f"{RESULTS}/tables/{{table}}.{suffix}",
                category="Tables",
                labels={"table": "{table}", "format": suffix},
            )
            for suffix in ("csv", "md", "tex")
        ],
        # Not committed, so a fresh clone recomputes the table although the other three exist.
        data=f"{WORK}/tables/{{table}}.json",
    log:
        f"{LOGS}/table/{{table}}.log",
    wildcard_constraints:
        table="|".join(TABLES),
    localrule: True
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        cases=lambda wildcards: case_paths(table_cases(wildcards)),
        batched=[*SOLVED_STAGES, "r"],
        stages=lambda wildcards: list(TABLES[wildcards.table]),
        study=lambda wildcards: {
            name: STUDIES[name]
            for name in STUDIES
            if name == STUDY_OF.get(wildcards.table)
        },
        content=CASE_FILES,
        code=code_digest("table", builder_files),
    message:
        "Writing the {wildcards.table} table"
    script:
        "../scripts/table.py"


rule provenance:
    input:
        r=r_results(),
        gate=rules.gate.output[0],
        code=code("provenance"),
    output:
        report(
            f"{RESULTS}/provenance.json",
            category="Summary",
            labels={"file": "provenance"},
        ),
    log:
        f"{LOGS}/provenance.log",
    localrule: True
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        settings={k: v for k, v in SETTINGS.items() if not k.endswith("_dir")},
        seeds=case_seeds(CASES),
        revision=lambda wildcards: revision(),
        code=code_digest("provenance"),
    message:
        "Writing the provenance file"
    script:
        "../scripts/provenance.py"
