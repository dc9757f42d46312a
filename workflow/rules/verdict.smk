# The gate's verdict comes last, so that a disagreement fails the run but costs no table.

import atexit
import sys

from workflow.harness.gate.closing import print_closing_lines


localrules:
    verdict,
    agreement,


def asked_for(wildcards):
    """All else that this run makes. Snakemake starts no job once one has failed."""
    files = {
        "all": [*table_files(DEFAULT_TABLES), *rules.html.output],
        "untimed": [*table_files(UNTIMED_TABLES), *rules.provenance.output],
        "timed": table_files(TIMED_TABLES),
        "studies": table_files(STUDY_TABLES),
        "benchmarks": table_files(BENCHMARK_TABLES),
        "leaderboard": [*table_files(BOARD_TABLES), *rules.leaderboard_figures.output],
    }
    asked = workflow.dag_settings.targets or ["all"]
    return [path for target in files if target in asked for path in files[target]]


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
        demand="agreement|no-disagreement",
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


def close(folder):
    if workflow.is_main_process and workflow.dag is not None and not workflow.dryrun:
        results = Path(RESULTS) if folder == Path.cwd() else folder / RESULTS
        wanted, undone = workflow.dag.jobs, workflow.dag.needrun_jobs()
        if "leaderboard" in {job.name for job in wanted} - {job.name for job in undone}:
            # It needs pandas, which no other start of Snakemake should wait for.
            from workflow.harness.leaderboard.closing import closing_lines

            answers = [folder / path for path in method_answers(METHODS)]
            print(
                "", *closing_lines(BOARD, answers, results), sep="\n", file=sys.stderr
            )
        print_closing_lines(workflow.dag, folder / rules.gate.output[0], results)


# onsuccess would stay silent on a run with nothing to do. By then Snakemake has left --directory.
atexit.register(close, Path.cwd())
