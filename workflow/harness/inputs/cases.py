"""Find and load the case files."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import filterfalse
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.datafile import Data, read_case_data
from workflow.harness.inputs.grids import Point, grid_points
from workflow.harness.inputs.mixtures import Component, build_components
from workflow.harness.inputs.published import Published, published_values
from workflow.harness.inputs.yamlfile import conform, read_yaml

_SUFFIXES = (".yaml", ".yml")
# A name becomes part of Snakemake's file patterns, which give braces and the like a meaning.
_NAME = re.compile(r"\w[\w .,+()-]*")
# The cases of Zhang and Wang (2026). Any other's published values come from elsewhere.
_PAPER_CASES = {
    *("well_separated", "moderate_separation", "barely_separated", "unequal_variance"),
    *("unequal_weights", "extreme_separation", "trimodal", "skewed_bimodal", "wide_component"),
    *("near_unimodal", "small_sample", "overlapping_variances"),
}


@dataclass(frozen=True)
class Case:
    """One checked case: a file, or a point of its grid. `seeds` is empty if the settings decide.

    A real-data case has `data` and no `components`. `published` has printed values by the paper's
    tables, and `cited` those from any source. `printed_mean` is the published mean critical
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
    cited: tuple[Published, ...] = ()
    parameters: dict[str, str] = field(default_factory=dict)

    @property
    def from_the_paper(self) -> bool:
        return bool(self.published) and self.name in _PAPER_CASES

    def recipe(self) -> str:
        """Return a hash of all that decides the samples but the seeds."""
        source = self.data.values if self.data else (self.n, self.components)
        return hashlib.sha256(repr(source).encode()).hexdigest()[:16]


def _joins(char: str) -> bool:
    """Whether it is an accent, a vowel sign or a joiner: part of a word, but no letter."""
    return unicodedata.category(char)[0] == "M" or char in "\u200c\u200d"


def _points(path: Path) -> list[Point]:
    if not _NAME.fullmatch(path.stem[:1] + "".join(filterfalse(_joins, path.stem[1:]))):
        raise PipelineError(
            f"{path}: rename the file; allowed: letters, digits and _, "
            "and after the first character also spaces and . , + ( ) -"
        )
    return grid_points(read_yaml(path), path.stem, path)


def _case(path: Path, point: Point) -> Case:
    where = f"{path}, with {point.label}" if point.parameters else path
    content = conform(point.written, "case", where)
    data, title = None, path.stem
    if "data" in content:
        if mixed := [key for key in ("n", "components", "population") if key in content]:
            raise PipelineError(f"{where}: data takes the place of {' and '.join(mixed)}; give one")
        data = read_case_data(content["data"], path)
    elif "population" in content:
        if "components" in content:
            raise PipelineError(f"{where}: population takes the place of components; give one")
        title, content["components"] = _population(content["population"], f"{where}: population")
    cited = published_values(content["published"].pop("values", ()), where)
    by_table = point.written.get("published", {})
    return Case(
        name=point.name,
        path=path,
        title=point.title(content.get("title", title)),
        n=len(data.values) if data else content["n"],
        components=build_components(content.get("components", ()), where),
        seeds=tuple(content.get("seeds", ())),
        published=content["published"],
        notes=content["notes"],
        data=data,
        order=content.get("order"),
        gate_only=content.get("gate_only", "").lower() == "true",
        waivers=content.get("waive", {}),
        printed_mean=by_table.get("validation", {}).get("h_crit_mean", ""),
        cited=cited,
        parameters=point.parameters,
    )


def _population(name: str, where: str) -> tuple[str, list[Json]]:
    # Imported here, because a population's components are checked by this module.
    from workflow.harness.studies.populations import find_population

    found = find_population(name, _shipped_populations(), where)
    return found.title, found.mixture


@cache
def _shipped_populations() -> Json:
    from workflow.harness.studies.populations import load_populations

    return load_populations()


def load_files(paths: Iterable[str | Path]) -> list[Case]:
    """Return the case of each file, or the cases of its grid."""
    return [_case(path, point) for path in map(Path, paths) for point in _points(path)]


def load_case(path: str | Path) -> Case:
    """Return the case of a file that has no grid."""
    (case,) = load_files([path])
    return case


def load_named(files: Mapping[str, str]) -> list[Case]:
    """Return only the named cases, in that order. `files` has the file of each."""
    points = {point.name: point for file in set(files.values()) for point in _points(Path(file))}
    if gone := [name for name in files if name not in points]:
        raise PipelineError(f"{files[gone[0]]} no longer has the case {gone[0]}; run again")
    return [_case(Path(file), points[name]) for name, file in files.items()]


def conform_components(entries: object, where: str | Path) -> list[Json]:
    """Check another file's `components` as a case's, and return them with numbers parsed."""
    conformed = conform({"n": 10, "components": entries}, "case", where)["components"]
    build_components(conformed, where)
    return conformed


def load_cases(folder: Path) -> dict[str, Case]:
    """Return the folder's cases by name, in alphabetical order, and a grid's in its own."""
    found: dict[str, Case] = {}
    for path in sorted(folder.glob("[!.]*"), key=lambda p: (p.stem.casefold(), p.name)):
        if path.name.lower().endswith(tuple(f"{suffix}.txt" for suffix in _SUFFIXES)):
            raise PipelineError(f"{path}: take .txt off the name to make it a case")
        if path.suffix.lower() not in _SUFFIXES:
            continue
        for case in load_files([path]):
            if (twin := found.setdefault(case.name.casefold(), case)) is not case:
                raise PipelineError(f"{twin.path} and {path} name the same case; rename one")
    return {case.name: case for case in found.values()}
