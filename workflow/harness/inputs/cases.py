"""Find and load the case files."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field
from itertools import filterfalse
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.datafile import Data, read_case_data
from workflow.harness.inputs.mixtures import Component, build_components
from workflow.harness.inputs.yamlfile import conform, read_yaml

_SUFFIXES = (".yaml", ".yml")
# A name becomes part of Snakemake's file patterns, which give braces and the like a meaning.
_NAME = re.compile(r"\w[\w .,+()-]*")


@dataclass(frozen=True)
class Case:
    """One checked case file. `seeds` is empty where the settings decide.

    A real-data case has `data` and no `components`. `printed_mean` is the published mean critical
    bandwidth as it is written, since a float forgets a last digit of 0.
    """

    name: str
    path: Path
    title: str
    n: int
    components: tuple[Component, ...]
    seeds: tuple[int, ...]
    published: Json
    notes: dict[str, str]
    data: Data | None = None
    order: int | None = None
    gate_only: bool = False
    waivers: dict[str, str] = field(default_factory=dict)
    printed_mean: str = ""

    def recipe(self) -> str:
        """Return a hash of all that decides the samples but the seeds."""
        source = self.data.values if self.data else (self.n, self.components)
        return hashlib.sha256(repr(source).encode()).hexdigest()[:16]


def _joins(char: str) -> bool:
    """Whether it is an accent, a vowel sign or a joiner: part of a word, but no letter."""
    return unicodedata.category(char)[0] == "M" or char in "\u200c\u200d"


def load_case(path: str | Path) -> Case:
    path = Path(path)
    if not _NAME.fullmatch(path.stem[:1] + "".join(filterfalse(_joins, path.stem[1:]))):
        raise PipelineError(
            f"{path}: rename the file; allowed: letters, digits and _, "
            "and after the first character also spaces and . , + ( ) -"
        )
    written = read_yaml(path)
    content = conform(written, "case", path)
    data = None
    if "data" in content:
        if mixed := [key for key in ("n", "components") if key in content]:
            raise PipelineError(f"{path}: data takes the place of {' and '.join(mixed)}; give one")
        data = read_case_data(content["data"], path)
    return Case(
        name=path.stem,
        path=path,
        title=content.get("title", path.stem),
        n=len(data.values) if data else content["n"],
        components=build_components(content.get("components", ()), path),
        seeds=tuple(content.get("seeds", ())),
        published=content["published"],
        notes=content["notes"],
        data=data,
        order=content.get("order"),
        gate_only=content.get("gate_only", "").lower() == "true",
        waivers=content.get("waive", {}),
        printed_mean=written.get("published", {}).get("validation", {}).get("h_crit_mean", ""),
    )


def conform_components(entries: object, where: str | Path) -> list[Json]:
    """Check another file's `components` as a case's, and return them with numbers parsed."""
    conformed = conform({"n": 10, "components": entries}, "case", where)["components"]
    build_components(conformed, where)
    return conformed


def load_cases(folder: Path) -> dict[str, Case]:
    """Return the folder's cases by name, in alphabetical order."""
    found: dict[str, Case] = {}
    for path in sorted(folder.glob("[!.]*"), key=lambda p: (p.stem.casefold(), p.name)):
        if path.name.lower().endswith(tuple(f"{suffix}.txt" for suffix in _SUFFIXES)):
            raise PipelineError(f"{path}: take .txt off the name to make it a case")
        if path.suffix.lower() not in _SUFFIXES:
            continue
        if twin := found.get(path.stem.casefold()):
            raise PipelineError(f"{twin.path} and {path} name the same case; rename one")
        found[path.stem.casefold()] = load_case(path)
    if not found:
        raise PipelineError(f"{folder}: no case files (*.yaml) found")
    return {case.name: case for case in found.values()}
