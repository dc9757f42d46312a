"""The last lines of a run: the gate's verdict, and where the results are."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from workflow.harness.common.jobs import read_json
from workflow.harness.gate.verdict import Verdict

# The rules that make something for people, and where it lands in the results folder.
_PRODUCTS = {"table": ("Tables", "tables"), "html": ("Report", "report.html")}
# These end the run, and fail by design.
_JUDGES = ("verdict", "agreement", "untimed", "all")


def print_closing_lines(dag: Any, checks: Path, results: Path, names: Mapping[str, str]) -> None:
    """Print nothing unless the stored `checks` belong to the run of Snakemake's `dag`.

    `names` gives our name of each rule, which a workflow that uses this as a module may change.
    """
    if not checks.exists():
        return
    rules, undone = (
        {names[job.rule.name] for job in jobs if job.rule.name in names}
        for jobs in (dag.jobs, dag.needrun_jobs())
    )
    if "gate" not in rules - undone:
        return
    lines = Verdict(read_json(checks)).lines()
    if undone - set(_JUDGES):
        lines.append("The run stopped early, so some results are missing or old.")
    else:
        lines += [
            f"{what}: {results / p}" for rule, (what, p) in _PRODUCTS.items() if rule in rules
        ]
    report = results / "report.html"
    if "html" not in rules and report.exists() and report.stat().st_mtime < checks.stat().st_mtime:
        lines.append(f"{report} is older than this verdict; `make tables` writes it again.")
    print("", *lines, sep="\n", file=sys.stderr)
