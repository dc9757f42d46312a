# Gather the stages' results into tables, and note where they came from.

from functools import partial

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
    "applications": {"applications": rules.examples.output},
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
# A study's stages are functions, so that it is read only if its table is wanted.
ROWS = {name: {"rows": partial(study_rows, name)} for name in STUDY_NAMES}
STUDY_TABLES = {name: ROWS[name] for name in [*BUILT_IN, *DESIGNS]}
BOARD_TABLES = {
    "leaderboard": ROWS["leaderboard"] | {"limits": rules.power_limits.output},
    "leaderboard_time": {"times": lambda: timings(study("leaderboard")["entrants"])},
}
TABLES = DEFAULT_TABLES | BENCHMARK_TABLES | STUDY_TABLES | BOARD_TABLES
STUDY_OF = {name: name for name in STUDY_NAMES} | {"leaderboard_time": "leaderboard"}


def table_files(names):
    return expand(rules.table.output, table=names)


def table_stages(wildcards):
    stages = TABLES[wildcards.table].items()
    return {name: files() if callable(files) else files for name, files in stages}


def table_cases(wildcards):
    if wildcards.table in [*STUDY_OF, "applications"] and wildcards.table != "coverage":
        return {}
    return needed(CASES if {"r", "cited"} & set(TABLES[wildcards.table]) else MEASURED)


def table_study(wildcards):
    name = STUDY_OF.get(wildcards.table)
    return {name: study(name)} if name else {}


def builder(wildcards):
    return "design" if wildcards.table in DESIGNS else wildcards.table


def builder_files(wildcards):
    return sources(f"workflow.harness.tables.{builder(wildcards)}")


rule table:
    input:
        unpack(table_stages),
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
        study=table_study,
        builder=builder,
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
