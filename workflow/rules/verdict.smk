# The gate's verdict comes last, so that a disagreement fails the run but costs no table.

import atexit
import sys

from workflow.harness.gate.closing import print_closing_lines

# What each target makes, apart from the verdict.
PRODUCTS = {
    "all": [*table_files(DEFAULT_TABLES), *rules.provenance.output, *rules.html.output],
    "untimed": [*table_files(UNTIMED_TABLES), *rules.provenance.output],
    "timed": table_files(TIMED_TABLES),
    "studies": table_files(STUDY_TABLES),
    "benchmarks": table_files(BENCHMARK_TABLES),
    "leaderboard": [*table_files(BOARD_TABLES), *rules.leaderboard_figures.output],
}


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
        if rules.leaderboard.rule.name in done:
            # It needs pandas, which no other start of Snakemake should wait for.
            from workflow.harness.leaderboard.closing import closing_lines

            answers = [folder / path for path in method_answers(METHODS)]
            print(
                "", *closing_lines(BOARD, answers, results), sep="\n", file=sys.stderr
            )
        checks = folder / rules.gate.output[0]
        print_closing_lines(workflow.dag, checks, results, our_names())


# onsuccess would stay silent on a run with nothing to do. By then Snakemake has left --directory.
atexit.register(close, Path.cwd())
