"""Which R runs: the user's own, or that of the pinned environment."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from workflow.harness.common.sources import ROOT

PINNED = ROOT / "workflow/envs/r.yaml"
# The choice is kept in a variable, so that jobs inherit it.
_ACTIVE = "_CRITBAND_ACTIVE_R"
# These would mix the packages of the user's R into the pinned one.
_FOREIGN = ("R_LIBS", "R_LIBS_USER", "R_LIBS_SITE", "LD_LIBRARY_PATH", "PYTHONHOME")


def pinned_prefix() -> Path:
    return Path(os.environ.get("CRITBAND_R_ENV") or ROOT / ".envs/r").resolve()


def activate(prefix: Path | None) -> None:
    """Send R's work to this environment from now on; with None, to the user's own R."""
    os.environ[_ACTIVE] = str(prefix or "")


def activate_deployed(notes: Iterable[str]) -> None:
    """Use the environment whose place Snakemake noted in a file, under ``--sdm conda``."""
    for note in notes:
        activate(Path(os.fsdecode(Path(note).read_bytes())))


def is_pinned() -> bool:
    return bool(os.environ.get(_ACTIVE))


def worker_python() -> tuple[str, dict[str, str]]:
    """Return the Python whose rpy2 starts the active R, and the variables that it needs."""
    if not is_pinned():
        return sys.executable, dict(os.environ)
    prefix = Path(os.environ[_ACTIVE])
    kept = {name: value for name, value in os.environ.items() if name not in _FOREIGN}
    return str(prefix / "bin/python"), kept | {
        "PATH": os.pathsep.join([str(prefix / "bin"), os.environ.get("PATH", os.defpath)]),
        "PYTHONPATH": str(ROOT),
        "PYTHONNOUSERSITE": "1",
        "R_HOME": str(prefix / "lib/R"),
        "R_ENVIRON_USER": os.devnull,
        "R_PROFILE_USER": os.devnull,
        # A job has one core, and this R's BLAS would take them all.
        "OPENBLAS_NUM_THREADS": "1",
    }
