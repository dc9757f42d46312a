# The gate's verdict comes last, so that a disagreement fails the run but costs no table.

import atexit
import sys

from workflow.harness.gate.closing import print_closing_lines
from workflow.harness.studies.designs import check_names

# What each target makes, apart from the verdict.
PRODUCTS = {
    "all": [*table_files(DEFAULT_TABLES), *rules.provenance.output, *rules.html.output],
    "untimed": [*table_files(UNTIMED_TABLES), *rules.provenance.output],
    "timed": table_files(TIMED_TABLES),
    "benchmarks": table_files(BENCHMARK_TABLES),
    "leaderboard": [*table_files(BOARD_TABLES), *rules.leaderboard_figures.output],
}
# Each other table is a target too, unless a rule that times has its name.
TAKEN = {*rules._rules, *PRODUCTS, "studies", "agreement", "verdict"}
for name, path in DESIGNS.items():
    if name in {*TAKEN, *DEFAULT_TABLES, *BUILT_IN, *BOARD_TABLES, "speed_against_r"}:
        sys.exit(f"{path}: the pipeline already uses the name {name}; rename the file")
TABLE_TARGETS = [name for name in TABLES if name not in TAKEN]
for name in TABLE_TARGETS:
    drawn = expand(rules.design_figures.output, study=name) if name in DESIGNS else []
    PRODUCTS[name] = [*table_files([name]), *drawn]
PRODUCTS["studies"] = [
    path
    for name in [*SIMULATED, *DESIGNS]
    if (
        DESIGNS[name].is_relative_to(SETTINGS["studies_dir"])
        if name in DESIGNS
        else True
    )
    and (CASES or name != "coverage")
    for path in PRODUCTS[name]
]
# Set by `make study`, so that a misspelt name gets a hint.
if (name := os.environ.pop("CRITBAND_STUDY", None)) is not None:
    checked(check_names, [name], STUDY_NAMES, "make study NAME=...: no study")


def asked_for(wildcards):
    """All else that this run makes. Snakemake starts no job once one has failed."""
    asked = {wildcards.demand, *asked_targets()}
    return [path for target in PRODUCTS if target in asked for path in PRODUCTS[target]]


rule verdict:
    """Leaves no output if it fails, so that the next run fails too."""
    input:
        asked_for,
        checks=rules.gate.output[0],
        code=code("verdict"),
    output:
        touch(f"{WORK}/verdict/{{demand}}"),
    log:
        f"{LOGS}/verdict/{{demand}}.log",
    wildcard_constraints:
        demand="agreement|untimed|all",
    localrule: True
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        code=code_digest("verdict"),
    message:
        "Giving the gate's verdict"
    script:
        "../scripts/verdict.py"


rule agreement:
    """Fail if critband and R disagree, if live R fails, or if nothing could be checked."""
    input:
        f"{WORK}/verdict/agreement",
    localrule: True


def close(folder):
    if workflow.is_main_process and workflow.dag is not None and not workflow.dryrun:
        results = Path(RESULTS) if folder == Path.cwd() else folder / RESULTS
        wanted, undone = workflow.dag.jobs, workflow.dag.needrun_jobs()
        done = {job.name for job in wanted} - {job.name for job in undone}
        for name in ["leaderboard", *DESIGNS]:
            if getattr(rules, name).rule.name in done:
                # It needs pandas, which no other start of Snakemake should wait for.
                from workflow.harness.studies.closing import closing_lines

                drawn = [results / "figures" / Path(p).name for p in PRODUCTS[name]]
                lines = closing_lines(
                    name, (p for p in drawn if p.suffix == ".png"), results
                )
                print("", *lines, sep="\n", file=sys.stderr)
        checks = folder / rules.gate.output[0]
        print_closing_lines(workflow.dag, checks, results, our_names())


# onsuccess would stay silent on a run with nothing to do. By then Snakemake has left --directory.
atexit.register(close, Path.cwd())
