"""A project's untimed tables with no Snakemake: the yardstick of `scale.py`."""

import json
import sys
import warnings
from pathlib import Path

from threadpoolctl import threadpool_limits

from workflow.harness.common.jobs import Json
from workflow.harness.gate.agreement import compare
from workflow.harness.inputs.cases import load_cases
from workflow.harness.inputs.samples import first_sample
from workflow.harness.inputs.settings import load_settings
from workflow.harness.r.answers import r_answers
from workflow.harness.r.recordings import recording_path
from workflow.harness.solving.case import case_results
from workflow.harness.studies.applications import run_applications
from workflow.harness.studies.files import load_study
from workflow.harness.tables.building import build_table
from workflow.harness.tables.writer import write_table


def make_untimed(folder: Path) -> None:
    settings = load_settings(folder / "config.yaml", {})
    cases, resamples = list(load_cases(folder / "cases").values()), settings["resamples"]
    results: Json = {"checks": {"agreement": []}}
    for case in cases:
        seeds = case.seeds or settings["seeds"]
        seed, x = first_sample(case, seeds)
        found = case_results(case, seeds, resamples["critband"])
        recording = recording_path(folder / "cases", case.name)
        found["r"] = r_answers(x, seed, resamples["r"], {}, recording)
        for stage, result in json.loads(json.dumps(found)).items():
            results.setdefault(stage, {})[case.name] = result
        results["checks"]["agreement"] += compare(
            case.name, found["ours"], found["r"], settings["tolerances"], case.waivers
        )
    examples = run_applications(load_study("applications", settings))
    results["applications"] = {"applications": examples}
    measured = [case for case in cases if not case.gate_only]
    for name in ("validation", "crossvalidation", "gmm", "methods", "published", "applications"):
        table = build_table(name, measured if name in ("validation", "gmm") else cases, results, {})
        out = folder / "results"
        write_table(table, out / "tables" / name, out / f"work/tables/{name}.json")


if __name__ == "__main__":
    # As in a job, BLAS gets one thread.
    with threadpool_limits(1), warnings.catch_warnings(record=True):
        make_untimed(Path(sys.argv[1]))
