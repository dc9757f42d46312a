# Check critband against the paper, R and scikit-learn, and time it. See docs/pipeline.md.

import sys

from snakemake.utils import min_version

min_version("9.27")
sys.path.insert(0, workflow.basedir)


include: "workflow/rules/common.smk"
include: "workflow/rules/cases.smk"
include: "workflow/rules/r.smk"
include: "workflow/rules/timing.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/leaderboard.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/verdict.smk"


localrules:
    all,
    untimed,
    timed,
    studies,
    leaderboard,


rule untimed:
    """The tables that come out the same on every run, then the gate's verdict."""
    input:
        table_files(UNTIMED_TABLES),
        rules.provenance.output,
        f"{WORK}/verdict/no-disagreement",


rule timed:
    """The runtime and scalability tables, and speed_against_r if multimode is live."""
    input:
        table_files(TIMED_TABLES),


rule studies:
    """The tables of the simulation studies, which take too long for every run."""
    input:
        table_files(STUDY_TABLES),


rule leaderboard:
    """Every method of studies/methods on every population: two tables and two figures."""
    input:
        table_files(BOARD_TABLES),
        rules.leaderboard_figures.output,


rule all:
    """The untimed and timed tables, the figures and the report."""
    default_target: True
    input:
        rules.untimed.input,
        rules.timed.input,
        rules.html.output,
