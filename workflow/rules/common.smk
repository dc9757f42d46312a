# Settings, cases and helpers that all rules share.

import os
import re
import shutil
from pathlib import Path

from snakemake.settings.types import DeploymentMethod

from workflow.harness.gate.waivers import check_waivers
from workflow.harness.inputs.cases import load_cases
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.machine import package_versions
from workflow.harness.r.finding import live_packages, offer_rscript
from workflow.harness.r.install import try_to_provide
from workflow.harness.inputs.settings import load_settings
from workflow.harness.common.sources import ROOT, digest, source_digest, sources

# Under --directory, that folder's own config.yaml comes first. Around a module, it is another's.
OWN_SETTINGS = workflow.modifier.is_main_snakefile() and Path("config.yaml").exists()
DEPLOYED = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
# Set by make. A dry run installs nothing, and neither does a job.
MAY_INSTALL = (
    os.environ.pop("CRITBAND_INSTALL_R", "") == "1"
    and not workflow.output_settings.dryrun
    and not DEPLOYED
)

try:
    SETTINGS = load_settings(
        Path("config.yaml") if OWN_SETTINGS else ROOT / "config.yaml", config
    )
    CASES = load_cases(Path(SETTINGS["cases_dir"]))
    check_waivers(CASES.values())
    if MAY_INSTALL:
        try_to_provide(SETTINGS["r_source"])
    LIVE_R, R_STATUS = live_packages(SETTINGS["r_source"], DEPLOYED)
    offer_rscript()
except PipelineError as error:
    sys.exit(str(error))

# The cases of the tables that do not compare with R. No table is left without a row.
MEASURED = {name: case for name, case in CASES.items() if not case.gate_only} or CASES
# Notices a file replaced by an older one, which its time stamp does not.
CASE_FILES = digest({case.path for case in CASES.values()})
RESULTS = Path(SETTINGS["results_dir"]).as_posix()
WORK = f"{RESULTS}/work"
LOGS = f"{RESULTS}/logs"
# Where the rule `solve` keeps each case's results.
SOLVED = f"{WORK}/solved"

# Jobs import this checkout, whatever else is installed.
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])
)


wildcard_constraints:
    case="|".join(map(re.escape, CASES)) or "none",


onstart:
    logger.info(R_STATUS)
    if workflow.get_rule("solve") in workflow.dag.forcerules:
        shutil.rmtree(SOLVED, ignore_errors=True)


def checked(function, *args):
    """Stop with the message alone. Snakemake would add a traceback to that of an input function."""
    try:
        return function(*args)
    except PipelineError as error:
        sys.exit(str(error))


def needed(cases):
    """A project with only studies has no cases, and is told so when a target needs some."""
    if not cases:
        sys.exit(
            f"{SETTINGS['cases_dir']}: no case files (*.yaml) found. "
            "Only the studies' targets, such as `studies`, need none."
        )
    return cases


def code(script):
    """The files that a script runs, as inputs, so that editing one reruns the job."""
    # A function, so that only the rules that a run needs have their imports traced.
    return lambda wildcards: sources(f"workflow.scripts.{script}")


def code_digest(script, more=lambda wildcards: []):
    """The same files and `more`, as a param, which notices one replaced by an older one."""
    return lambda wildcards: source_digest([*code(script)(wildcards), *more(wildcards)])


def case_seeds(names):
    return {name: list(CASES[name].seeds or SETTINGS["seeds"]) for name in names}


def case_paths(names):
    """What a job needs to load these cases. Those of a grid share a file."""
    return {name: str(CASES[name].path) for name in names}


def case_files(names):
    return list(dict.fromkeys(case_paths(names).values()))


def recipes(names):
    """As inputs in place of the case files, so that a new title reruns neither R nor a timing."""
    return [f"{WORK}/recipes/{name}.txt" for name in names]
