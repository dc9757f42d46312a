"""Small projects in folders of their own, and running the real Snakefile on them without R."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from workflow.harness.common.jobs import read_json, write_text
from workflow.harness.common.sources import ROOT

_CONFIG = """\
seeds: [42, 43]
resamples: {critband: 199}
timing: {repeats: 1, seconds: 0, sizes: [100]}
studies: {shards: 2, max_samples: 4}
"""


def small_project(folder: Path) -> Path:
    """Fill `folder` with one case, R's recorded answers for it, and quick settings."""
    (folder / "cases/recorded").mkdir(parents=True)
    for name in ["cases/small_sample.yaml", "cases/recorded/small_sample.json"]:
        shutil.copy(ROOT / name, folder / name)
    write_text(folder / "config.yaml", _CONFIG)
    return folder


def start(folder: Path, *args: str, cores: int = 2) -> "subprocess.Popen[str]":
    """Start Snakemake in a process group of its own, which its jobs share."""
    where = ["--snakefile", str(ROOT / "Snakefile"), "--directory", str(folder)]
    return subprocess.Popen(
        [sys.executable, "-m", "snakemake", *where, "--cores", str(cores), *args],
        env=os.environ | dict.fromkeys(["R_HOME", "CRITBAND_R_ENV"], str(folder / "no-r")),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        process_group=0,
    )


def attempt(folder: Path, *args: str, cores: int = 2) -> tuple[int, str]:
    """Run Snakemake to its end; return its exit code and all that it printed."""
    with start(folder, *args, cores=cores) as process:
        try:
            said = process.communicate()[0]
        except KeyboardInterrupt:  # the terminal's Ctrl-C does not reach another group
            os.killpg(process.pid, signal.SIGINT)
            raise
    return process.returncode, said


def run(folder: Path, *args: str, cores: int = 2) -> str:
    """Return what Snakemake printed, or raise with it if the run fails."""
    code, said = attempt(folder, *args, cores=cores)
    if code:
        raise RuntimeError(f"Snakemake failed:\n{said}")
    return said


def jobs_done(said: str) -> int:
    return said.count("Finished jobid")


def compare_tables(expected: Path, found: Path) -> str:
    """Say how many untimed table files two projects share byte for byte; raise if any differs."""
    made = sorted(expected.glob("results/work/tables/*.json"))
    names = [path.stem for path in made if not read_json(path)["timed"]]
    files = [path for name in names for path in expected.glob(f"results/tables/{name}.*")]
    differing = [
        path.name
        for path in files
        if not (twin := found / path.relative_to(expected)).exists()
        or twin.read_bytes() != path.read_bytes()
    ]
    if differing or not files:
        raise RuntimeError(f"The tables differ: {', '.join(differing) or 'none were made'}")
    return f"All {len(files)} files of {', '.join(names)} are identical."
