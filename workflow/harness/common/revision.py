"""Which code a run used. A version number does not say: many commits share one."""

import hashlib
import subprocess
from pathlib import Path

from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT

_SOURCES = ("Snakefile", "critband", "workflow")
_SUFFIXES = {".py", ".pyi", ".smk", ".R", ".yaml", ".jinja"}


def revision(root: Path = ROOT) -> Json:
    """The commit is None outside a git checkout. The hash also tells uncommitted edits apart."""
    commit = _git(root, "rev-parse", "HEAD")
    edited = _git(root, "status", "--porcelain", "--", *_SOURCES)
    return {
        "commit": commit,
        "source_hash": _source_hash(root),
        "uncommitted_changes": None if commit is None else bool(edited),
    }


def _source_hash(root: Path) -> str:
    inside = (
        p for name in _SOURCES for p in root.glob(f"{name}/**/[!.]*") if p.suffix in _SUFFIXES
    )
    names = sorted(path.relative_to(root).as_posix() for path in [root / "Snakefile", *inside])
    listing = (f"{hashlib.sha256((root / n).read_bytes()).hexdigest()}  {n}\n" for n in names)
    return hashlib.sha256("".join(listing).encode()).hexdigest()


def _git(root: Path, *args: str) -> str | None:
    if not (root / ".git").exists():  # or git would answer for a project around this copy
        return None
    command = ["git", "--no-optional-locks", "-C", str(root), *args]
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None
