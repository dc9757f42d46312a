"""Find the method files, and read what each says of itself without running it."""

import codecs
import hashlib
import os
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
_STATEMENT = re.compile(r"#+\s*(title|source|samples|timeout|level)\s*[:=]\s*(.*)", re.IGNORECASE)
_LONGEST = {"title": 60, "source": 300}
_NUMBER = re.compile(r"[\d.]+")
_DOCSTRING = re.compile(r"""^r?("{3}|'{3}).*?\1""", re.MULTILINE | re.DOTALL)
_QUOTED = re.compile(r"""(["'])([^"'\n]+\.\w+)\1""")
_RELATIVE_IMPORT = re.compile(r"\bfrom +\.(\w*)[\w.]* +import +(\([^)]*|.*)")

# At the start of a line: a definition in either language, or an import, perhaps in brackets.
_P_VALUE = re.compile(r"^(def +|from .* import .*\b| +(?=p_value,$))?p_value\b", re.MULTILINE)


@dataclass(frozen=True)
class Method:
    """One method file. `helpers` are those that it imports from its folder, or names in quotes.

    `code` is the text of them all, without the lines that are blank or only a comment. `counts`
    and `tests` say whether it gives `count_modes` and `p_value`.
    """

    name: str
    path: Path
    language: str
    helpers: tuple[Path, ...]
    code: str
    counts: bool
    tests: bool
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
    stated: Json = {"title": path.stem} | conform(_statements(_text(path)), "method", path)
    helpers = _helpers(path)
    code = "\n".join(map(_code, [path, *helpers]))
    tests = bool(_P_VALUE.search(own := _code(path)))
    counts, language = "count_modes" in own or not tests, _LANGUAGES[path.suffix.lower()]
    return Method(path.stem, path, language, helpers, code, counts, tests, **stated)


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


def _statements(text: str) -> Json:
    """Read the lines like ``# samples: 50``. After the first line of code, only numbers count."""
    stated: Json = {}
    in_header = True
    for line in map(str.rstrip, _DOCSTRING.sub("", text, count=1).splitlines()):
        in_header &= line.lstrip()[:1] in ("", "#")
        if not (found := _STATEMENT.fullmatch(line.lstrip() if in_header else line)):
            continue
        key, value = found[1].lower(), found[2]
        if key not in _LONGEST:
            value = value.partition("#")[0].strip()
        elif len(value) > _LONGEST[key]:
            value = value[: _LONGEST[key] - 3] + "..."
        if value and (in_header or (key not in _LONGEST and _NUMBER.fullmatch(value))):
            stated.setdefault(key, value)
    return stated


def _code(path: Path) -> str:
    if path.suffix.lower() not in _LANGUAGES:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    lines = _text(path).splitlines()
    return "\n".join(line.rstrip() for line in lines if line.strip()[:1] not in ("", "#"))


def _helpers(path: Path) -> tuple[Path, ...]:
    found, pending = {path: None}, [path]
    while pending:
        code = _code(pending.pop())
        named = [path.parent / name for _, name in _QUOTED.findall(code)]
        for module, names in _RELATIVE_IMPORT.findall(code):
            for name in [module] if module else re.findall(r"\w+", names):
                named += [path.parent / f"{name}.py", *sorted((path.parent / name).rglob("*.py"))]
        new = dict.fromkeys(p for p in named if p not in found and os.path.isfile(p))
        found |= new
        pending += new
    return tuple(found)[1:]


def _files(folder: Path) -> dict[str, Path]:
    found: dict[str, Path] = {}
    # Editors keep their own files under names that start with these.
    for path in sorted(folder.glob("[!._#~]*")):
        if path.suffix.lower() not in _LANGUAGES or not path.is_file():
            continue
        if (twin := found.setdefault(path.stem, path)) != path:
            raise PipelineError(f"{twin} and {path} name the same method; rename one")
    return found
