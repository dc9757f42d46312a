"""Which source files a job runs, so that a change to one reruns just the jobs that use it."""

import ast
import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[3]


@cache
def sources(*modules: str) -> list[str]:
    """Return the files of `modules` and of all that they import from this repository.

    An import from critband counts as the whole library, unless its module needs no other.
    """
    found: set[Path] = set()
    pending = list(modules)
    while pending:
        name = pending.pop()
        if name.partition(".")[0] == "critband":
            found |= _library_files(name)
        elif (path := _harness_file(name)) and path not in found:
            found.add(path)
            pending += _imports(path)
    return sorted(map(str, found))


def _library_files(name: str) -> frozenset[Path]:
    for module in (name, name.rpartition(".")[0]):  # the name may be of something in a module
        path = ROOT.joinpath(*module.split(".")).with_suffix(".py")
        if path in _library() and not any(n.startswith((".", "critband")) for n in _imports(path)):
            return frozenset([path])
    return _library()


@cache
def _library() -> frozenset[Path]:
    return frozenset((ROOT / "critband").rglob("*.py"))


@cache
def _harness_file(module: str) -> Path | None:
    path = ROOT.joinpath(*module.split(".")).with_suffix(".py")
    return path if module.startswith("workflow.") and path.exists() else None


@cache
def _imports(path: Path) -> list[str]:
    names = []
    pending: list[ast.AST] = [ast.parse(path.read_bytes())]
    while pending:
        node = pending.pop()
        # No expression holds an import, and they are most of the tree.
        pending += [n for n in ast.iter_child_nodes(node) if not isinstance(n, ast.expr)]
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = "." * node.level + (node.module or "")
            names += [module, *(f"{module}.{alias.name}" for alias in node.names)]
    return names


def source_digest(paths: Iterable[str]) -> str:
    """Like `digest`, but each file is read once, however many jobs run it."""
    return hashlib.sha256(b"".join(map(_source_hash, paths))).hexdigest()[:16]


@cache
def _source_hash(path: str) -> bytes:
    return hashlib.sha256(Path(path).read_bytes()).digest()


def digest(paths: Iterable[Path]) -> str:
    """Return a short hash of the contents of those files that exist."""
    contents = (path.read_bytes() for path in sorted(paths) if path.exists())
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]
