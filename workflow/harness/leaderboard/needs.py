"""The code and the packages that a method uses, so that a change to one reruns it."""

import ast
import re
import subprocess
from functools import cache
from importlib.metadata import packages_distributions, version

from workflow.harness.common.sources import sources
from workflow.harness.leaderboard.methods import Method

_R_PACKAGE = re.compile(
    r"\b(?:library|require|requireNamespace|loadNamespace)\(\s*[\"']?([A-Za-z][\w.]*)"
    r"|\b([A-Za-z][\w.]*)::"
)
_R_VERSIONS = """
cat("R", as.character(getRversion()), "")
for (p in commandArgs(TRUE))
  if (nzchar(system.file(package = p))) cat(p, as.character(packageVersion(p)), "")
"""
_distributions = cache(packages_distributions)


def source_files(method: Method) -> list[str]:
    """The method's own files, and those that it imports from this repository."""
    return [*map(str, (method.path, *method.helpers)), *sources(*_imports(method))]


@cache
def method_versions(method: Method) -> dict[str, str]:
    """The installed version of each package that the method names."""
    if method.language == "R":
        return _r_versions(_r_packages(method))
    tops = {name.partition(".")[0] for name in _imports(method)} | {"numpy"}
    names = {name for top in tops for name in _distributions().get(top, ())}
    return {name: version(name) for name in sorted(names)}


def lacks_r_packages(method: Method) -> bool:
    return method.language == "R" and not {"R", *_r_packages(method)} <= set(
        method_versions(method)
    )


def _r_packages(method: Method) -> list[str]:
    return sorted({attached or named for attached, named in _R_PACKAGE.findall(method.code)})


def _imports(method: Method) -> list[str]:
    names = []
    for path in (method.path, *method.helpers) if method.language == "Python" else ():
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
