"""The code and the packages that a method uses, so that a change to one reruns it."""

import ast
import re
import subprocess
import sysconfig
from functools import cache
from importlib.metadata import packages_distributions, version
from importlib.util import find_spec
from pathlib import Path

from workflow.harness.common.jobs import write_text
from workflow.harness.common.sources import sources
from workflow.harness.methods.files import Method

_R_PACKAGE = re.compile(
    r"\b(?:library|require|requireNamespace|loadNamespace)\(\s*[\"']?([A-Za-z][\w.]*)"
    r"|\b([A-Za-z][\w.]*)::"
)
_R_VERSIONS = """
cat("R", as.character(getRversion()), "")
for (p in commandArgs(TRUE))
  if (nzchar(system.file(package = p))) cat(p, as.character(packageVersion(p)), "")
"""
_STDLIB = sysconfig.get_path("stdlib")
_distributions = cache(packages_distributions)


def source_files(method: Method) -> list[str]:
    """The method's own files, and those that it imports and that no version number stands for."""
    tops = {name.partition(".")[0] for name in _imports(method)} - {"critband", "workflow"}
    edited = sorted(path for top in tops for path in _uninstalled_files(top))
    return [*map(str, (method.path, *method.helpers, *edited)), *sources(*_imports(method))]


def _uninstalled_files(package: str) -> list[Path]:
    """The files of a package on PYTHONPATH, or installed as editable."""
    if not (spec := find_spec(package)) or not spec.has_location:
        return []
    origin = Path(str(spec.origin))
    if {"site-packages", "dist-packages"} & set(origin.parts) or origin.is_relative_to(_STDLIB):
        return []
    return list(origin.parent.rglob("*.py")) if spec.submodule_search_locations else [origin]


@cache
def method_versions(method: Method) -> dict[str, str]:
    """The installed version of each package that the method names."""
    if method.language == "R":
        return _r_versions(_r_packages(method))
    tops = {name.partition(".")[0] for name in _imports(method)} | {"numpy"}
    names = {name for top in tops for name in _distributions().get(top, ())}
    return {name: version(name) for name in sorted(names)}


def absent_r_packages(method: Method) -> list[str]:
    named = ["R", *_r_packages(method)] if method.language == "R" else []
    return [name for name in named if name not in method_versions(method)]


def remember_lack(folder: Path, lacks: str | None) -> None:
    """Leave a mark for a package that the method turned out to need, perhaps through another."""
    if found := re.search(r"package (\w[\w.]*)$", lacks or ""):
        write_text(folder / found[1], "")


def since_installed(method: Method, folder: Path) -> list[str]:
    """Those of the packages marked in `folder` that are here now."""
    lacked = sorted(path.name for path in folder.glob("*"))
    if method.language == "R":
        return sorted(set(lacked) & set(_r_versions(lacked))) if lacked else []
    return [name for name in lacked if find_spec(name)]


def _r_packages(method: Method) -> list[str]:
    return sorted({attached or named for attached, named in _R_PACKAGE.findall(method.code)})


def _imports(method: Method) -> list[str]:
    names = []
    for path in (p for p in (method.path, *method.helpers) if p.suffix.lower() == ".py"):
        try:
            nodes = list(ast.walk(ast.parse(path.read_bytes())))
        except (SyntaxError, ValueError):  # the run reports it
            continue
        names += [alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names]
        names += [str(n.module) for n in nodes if isinstance(n, ast.ImportFrom) and not n.level]
    return names


def _r_versions(packages: list[str]) -> dict[str, str]:
    try:
        command = ["Rscript", "--no-init-file", "-e", _R_VERSIONS, *packages]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return {}
    words = printed.rpartition("\n")[2].split()  # R may first print a warning
    return dict(zip(words[::2], words[1::2], strict=False))
