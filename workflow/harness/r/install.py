"""Install what live multimode lacks: ``python -m workflow.harness.r.install``."""

import argparse
import contextlib
import os
import shutil
import subprocess
import sys
from importlib import invalidate_caches
from importlib.util import find_spec

from workflow.harness.common import conda
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.r import environment
from workflow.harness.r.finding import live_packages

# rpy2 3.6 brings the newest rpy2-rinterface, and 3.6.7 of that calls R_getVar, new in R 4.5.
_RPY2 = 'cat(if (getRversion() < "4.5") "rpy2==3.5.17" else "rpy2>=3.6,<4")'
_HAS_MULTIMODE = 'cat(nzchar(system.file(package = "multimode")))'


def try_to_provide(r_source: str) -> None:
    """Install R if this source would use it, and only say why if that fails."""
    prefix = environment.pinned_prefix()
    if r_source == "recorded" or conda.is_installed(environment.PINNED, prefix):
        return
    # In a process of its own, so that the installer's threads do not outlive the install.
    variables = os.environ | {"CRITBAND_R_ENV": str(prefix)}
    done = subprocess.run([sys.executable, "-m", __name__], cwd=ROOT, env=variables, check=False)
    if done.returncode:
        print("Going on without it; `make r` tries again.", file=sys.stderr)
    invalidate_caches()


def provide() -> None:
    """Give the user's own R rpy2 if it has multimode, or else install the pinned environment."""
    if _ask_own_r(_HAS_MULTIMODE).endswith("TRUE") and find_spec("rpy2") is None:
        try:
            add_rpy2()
        except PipelineError as error:
            print(error, file=sys.stderr)
    with contextlib.suppress(PipelineError):
        live_packages("multimode")
        return
    prefix = environment.pinned_prefix()
    if any(char.isspace() for char in str(prefix)):
        raise PipelineError(
            f"R cannot be installed in {prefix}, because it does not run from a path with a "
            "space. Name another folder in the variable CRITBAND_R_ENV."
        )
    print(f"Installing R and multimode in {prefix}, once: about 400 MB.", file=sys.stderr)
    conda.install(environment.PINNED, prefix)
    live_packages("multimode")


def add_rpy2() -> None:
    if not (wanted := _ask_own_r(_RPY2)):
        raise PipelineError("R is not on the PATH. `make r` installs one that has its own rpy2.")
    pip = [sys.executable, "-m", "pip", "--disable-pip-version-check", "install", "--quiet"]
    pinned = ["--constraint", str(ROOT / "requirements.txt")]
    if subprocess.run([*pip, *pinned, wanted], check=False).returncode:
        raise PipelineError("rpy2 could not be installed for your R, for the reason above.")
    invalidate_caches()


def _ask_own_r(code: str) -> str:
    """Return the last line that the code prints; nothing if there is no R."""
    if not shutil.which("Rscript"):
        return ""
    done = subprocess.run(["Rscript", "-e", code], capture_output=True, text=True, check=False)
    return done.stdout.rpartition("\n")[2]


def main() -> None:
    parser = argparse.ArgumentParser(description="Install what live multimode lacks.")
    parser.add_argument("--rpy2", action="store_true", help="only add rpy2, for the R on the PATH")
    try:
        add_rpy2() if parser.parse_args().rpy2 else provide()
    except PipelineError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
