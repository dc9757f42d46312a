"""Measure what Snakemake adds to the untimed tables' cost: ``python -m workflow.trials.scale``."""

import argparse
import resource
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from workflow.harness.common.jobs import write_text
from workflow.harness.common.machine import describe_machine
from workflow.harness.common.sources import ROOT
from workflow.trials.project import compare_tables, jobs_done, run

_GRID = """\
n: 200
grid: {{gap: {gaps}}}
components:
  - {{distribution: normal, mean: 0, sd: 1}}
  - {{distribution: normal, mean: $gap, sd: 1}}
"""


def _processor_seconds(work: Callable[[], object]) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    work()
    return used() - before


def _project(folder: Path, size: str) -> Path:
    if size == "shipped":
        shutil.copytree(ROOT / "cases", folder / "cases")
        write_text(folder / "config.yaml", "r_source: recorded\n")
    else:
        gaps = [round(2 + 4 * i / int(size), 6) for i in range(int(size))]
        write_text(folder / "cases/pair.yaml", _GRID.format(gaps=gaps))
        settings = "r_source: recorded\nseeds: [42, 43]\nresamples: {critband: 99}\n"
        write_text(folder / "config.yaml", settings)
    return folder


def measure(size: str, cores: int) -> str:
    """Return a Markdown row. The tables of the two ways must be the same."""
    with TemporaryDirectory() as scratch:
        piped, alone = (_project(Path(scratch, name), size) for name in ("piped", "alone"))
        said: list[str] = []
        whole = _processor_seconds(lambda: said.append(run(piped, "untimed", cores=cores)))
        idle = _processor_seconds(lambda: run(piped, "untimed", cores=cores))
        command = [sys.executable, "-m", "workflow.trials.one_process", str(alone)]
        least = _processor_seconds(lambda: subprocess.run(command, cwd=ROOT, check=True))
        compare_tables(piped, alone)
    cells = f"{whole:.0f} | {least:.0f} | {whole / least:.2f} | {idle:.1f}"
    return f"| {size} | {jobs_done(said[0])} | {cells} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the untimed tables, from the recordings.")
    parser.add_argument(
        "sizes", nargs="*", default=["shipped", "200"], help="'shipped', or the size of a grid"
    )
    parser.add_argument("--cores", type=int, default=2)
    args = parser.parse_args()
    print(describe_machine())
    print("| cases | jobs | CPU s | in one process | ratio | with nothing to do |")
    print("| ---: " * 6 + "|")
    for size in args.sizes:
        print(measure(size, args.cores), flush=True)


if __name__ == "__main__":
    main()
