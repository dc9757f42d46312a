"""Find an R that has multimode."""

import os
import shutil

from workflow.harness.common import conda
from workflow.harness.common.errors import PipelineError
from workflow.harness.r import bridge, environment
from workflow.harness.r.quantities import QUANTITIES

_PACKAGES = {quantity.package for quantity in QUANTITIES}


def live_packages(r_source: str, deployed: bool = False) -> tuple[dict[str, str], str]:
    """Return the versions of the R packages that this run calls, and a line that tells the user.

    With `deployed`, Snakemake will install the pinned environment before any job needs it.
    """
    try:
        if r_source == "recorded":
            found = _own()
        else:
            found = _pinned_versions() if deployed else _own_or_pinned()
    except PipelineError as error:
        if r_source in ("multimode", "base-r"):
            raise PipelineError(f"r_source is {r_source}, which needs R, but {error}") from None
        why = "r_source is recorded" if r_source == "recorded" else error
        return {}, f"Using recorded R answers only, because {why}"
    if r_source == "multimode" and "multimode" not in found:
        raise PipelineError("r_source is multimode, but R cannot find it (`make r` installs it)")
    if r_source in ("recorded", "base-r"):
        found.pop("multimode", None)
    return found, "Running R live: " + ", ".join(f"{p} {v}" for p, v in found.items())


def offer_rscript() -> None:
    """Put the pinned R last on the PATH, for the leaderboard's methods, if no other is on it."""
    prefix = environment.pinned_prefix()
    if not shutil.which("Rscript") and conda.is_installed(environment.PINNED, prefix):
        os.environ["PATH"] = os.pathsep.join([os.environ.get("PATH", os.defpath), f"{prefix}/bin"])


def _own() -> dict[str, str]:
    environment.activate(None)
    return bridge.versions(_PACKAGES)


def _own_or_pinned() -> dict[str, str]:
    prefix = environment.pinned_prefix()
    if not conda.is_installed(environment.PINNED, prefix):
        return _own()
    try:
        if "multimode" in (found := _own()):
            return found
    except PipelineError:
        pass
    environment.activate(prefix)
    return bridge.versions(_PACKAGES)


def _pinned_versions() -> dict[str, str]:
    """conda-forge writes R's 0.77-2 as 0.77_2."""
    pins = conda.pins(environment.PINNED)
    return {package: pins[f"r-{package}"].replace("_", "-") for package in sorted(_PACKAGES)}
