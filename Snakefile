# Check critband against the paper, R and scikit-learn, and time it. See docs/pipeline.md.

import sys

from snakemake.utils import min_version

min_version("9.27")
sys.path.insert(0, str(workflow.current_basedir))


include: "workflow/rules/common.smk"
include: "workflow/rules/cases.smk"
include: "workflow/rules/r.smk"
include: "workflow/rules/timing.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/leaderboard.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/verdict.smk"


# The first rule is the default. `default_target` would override that of a workflow that uses this.
rule all:
    """The untimed and timed tables, the figures and the report, then the gate's verdict."""
    input:
        PRODUCTS["all"],
        f"{WORK}/verdict/all",
    localrule: True


rule untimed:
    """The tables that come out the same on every run, then the gate's verdict."""
    input:
        PRODUCTS["untimed"],
        f"{WORK}/verdict/untimed",
    localrule: True


rule timed:
    """The runtime and scalability tables, and speed_against_r if multimode is live."""
    input:
        PRODUCTS["timed"],
    localrule: True


rule studies:
    """The tables of the simulation studies, which take too long for every run."""
    input:
        PRODUCTS["studies"],
    localrule: True


rule leaderboard:
    """Every method of studies/methods on every population: two tables and two figures."""
    input:
        PRODUCTS["leaderboard"],
    localrule: True


for name in TABLE_TARGETS:

    rule:
        name:
            name
        input:
            PRODUCTS[name],
        localrule: True
