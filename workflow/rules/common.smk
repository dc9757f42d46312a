# Settings, cases and helpers that all rules share.

import os
import re
from pathlib import Path

from workflow.harness.gate.waivers import check_waivers
from workflow.harness.inputs.cases import load_cases
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.machine import package_versions
from workflow.harness.r.answers import live_packages
from workflow.harness.r.recordings import recording_path
from workflow.harness.inputs.settings import load_settings
from workflow.harness.common.sources import ROOT, digest, source_digest, sources
from workflow.harness.studies.checked import checked_studies

try:
    # Under --directory, that folder's own config.yaml comes first.
    SETTINGS = load_settings(
        Path("config.yaml") if Path("config.yaml").exists() else ROOT / "config.yaml",
        config,
    )
    CASES = load_cases(Path(SETTINGS["cases_dir"]))
    check_waivers(CASES.values())
    STUDIES = checked_studies(SETTINGS, Path(".snakemake/studies.json"))
    LIVE_R, R_STATUS = live_packages(SETTINGS["r_source"])
except PipelineError as error:
    sys.exit(str(error))

# The cases of the tables that do not compare with R. No table is left without a row.
MEASURED = {name: case for name, case in CASES.items() if not case.gate_only} or CASES
# Notices a file replaced by an older one, which its time stamp does not.
CASE_FILES = digest(case.path for case in CASES.values())
RESULTS = Path(SETTINGS["results_dir"]).as_posix()
WORK = f"{RESULTS}/work"
LOGS = f"{RESULTS}/logs"

# Jobs import this checkout, whatever else is installed.
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])
)


wildcard_constraints:
    case="|".join(map(re.escape, CASES)),


onstart:
    logger.info(R_STATUS)


def code(script):
    """The files that a script runs, as inputs, so that editing one reruns the job."""
    # A function, so that only the rules that a run needs have their imports traced.
    return lambda wildcards: sources(f"workflow.scripts.{script}")


def code_digest(script, more=lambda wildcards: []):
    """The same files and `more`, as a param, which notices one replaced by an older one."""
    return lambda wildcards: source_digest([*code(script)(wildcards), *more(wildcards)])


def case_file(wildcards):
    return str(CASES[wildcards.case].path)


def case_seeds(name):
    return list(CASES[name].seeds or SETTINGS["seeds"])


def case_files(cases):
    return [str(case.path) for case in cases.values()]


def per_case(stage, cases=CASES):
    return [f"{WORK}/{stage}/{name}.json" for name in cases]
