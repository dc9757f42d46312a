"""Find the method files, and read what each says of itself without running it."""

import codecs
import hashlib
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.yamlfile import conform

SHIPPED = ROOT / "studies" / "methods"
_LANGUAGES = {".py": "Python", ".r": "R"}
# A name becomes part of Snakemake's file patterns, which give braces and the like a meaning.
_NAME = re.compile(r"\w[\w .,+()-]*")
_STATEMENT = re.compile(r"#+\s*(title|source|samples|timeout|level)\s*:\s*(.*)", re.IGNORECASE)


@dataclass(frozen=True)
class Method:
    """One method file. `helpers` are the files beside it that start with ``_`` and that it names.

    `code` is the text of them all, without the lines that are blank or only a comment.
    """

    name: str
    path: Path
    language: str
    helpers: tuple[Path, ...]
    code: str
    title: str
    source: str | None = None
    samples: int | None = None
    timeout: float | None = None
    level: float | None = None

    @property
    def code_sha256(self) -> str:
        return hashlib.sha256(self.code.encode()).hexdigest()


def load_method(path: str | Path) -> Method:
    path = Path(path)
    if not _NAME.fullmatch(unicodedata.normalize("NFC", path.stem)):
        raise PipelineError(f"{path}: rename the file; allowed: letters, digits, spaces, _.,+()-")
    text = _text(path)
    stated: Json = {"title": path.stem} | conform(_statements(text), "method", path)
    helpers = _helpers(path, text)
    lines = "\n".join([text, *map(_text, helpers)]).splitlines()
    code = "\n".join(line.rstrip() for line in lines if line.strip()[:1] not in ("", "#"))
    return Method(path.stem, path, _LANGUAGES[path.suffix.lower()], helpers, code, **stated)


def load_methods(studies_dir: str | Path) -> dict[str, Method]:
    """Return the methods by name. The files of `studies_dir` join or replace the shipped ones."""
    paths = _files(SHIPPED) | _files(Path(studies_dir) / "methods")
    return {name: load_method(paths[name]) for name in sorted(paths)}


def _text(path: Path) -> str:
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise PipelineError(f"{path}: cannot be read: {error.strerror}") from None
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise PipelineError(f"{path}: neither Python nor R reads UTF-16; save it as UTF-8")
    return raw.decode("utf-8-sig", errors="replace")


def _statements(text: str) -> dict[str, str]:
    """Read the lines like ``# samples: 50`` that come before the first line of code."""
    stated = {}
    docstring = re.compile(r'^(?s:r?""".*?""")', re.MULTILINE)
    for line in map(str.strip, docstring.sub("", text, count=1).splitlines()):
        if line and not line.startswith("#"):
            break
        if found := _STATEMENT.fullmatch(line):
            stated[found[1].lower()] = found[2]
    return stated


def _helpers(path: Path, text: str) -> tuple[Path, ...]:
    beside = [p for p in sorted(path.parent.glob("_*")) if p.suffix.lower() in _LANGUAGES]
    found: list[Path] = []
    while more := [
        p for p in beside if p not in found and re.search(rf"\b{re.escape(p.stem)}\b", text)
    ]:
        found += more
        text = "\n".join(map(_text, more))
    return tuple(found)


def _files(folder: Path) -> dict[str, Path]:
    found: dict[str, Path] = {}
    # Editors keep their own files under names that start with these.
    for path in sorted(folder.glob("[!._#~]*")):
        if path.suffix.lower() not in _LANGUAGES or not path.is_file():
            continue
        if (twin := found.setdefault(path.stem, path)) != path:
            raise PipelineError(f"{twin} and {path} name the same method; rename one")
    return found
