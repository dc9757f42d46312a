"""Read the studies of method files: the designs, and the leaderboard."""

import difflib
import re
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.cases import conform_components
from workflow.harness.inputs.grids import grid_points
from workflow.harness.inputs.yamlfile import conform, read_yaml, yaml_files
from workflow.harness.methods.files import Method, load_methods
from workflow.harness.studies.populations import Population, find_population, load_populations
from workflow.harness.studies.trials import recordings
from workflow.harness.studies.true_modes import true_modes

_STATED = ("title", "source", "samples", "timeout", "level", "tests", "code_sha256")
_NAME = re.compile(r"\w[\w-]*")  # of a design, which is also a target and part of file patterns
_RANDOM = re.compile(r"random_([1-5])")


def design_files(studies_dir: str | Path) -> dict[str, Path]:
    """The files in the folder `designs` of `studies_dir` join or replace the shipped ones."""
    found = yaml_files(ROOT / "studies/designs") | yaml_files(Path(studies_dir, "designs"))
    for name, path in found.items():
        if not _NAME.fullmatch(name):
            raise PipelineError(f"{path}: rename the file; allowed: letters, digits, _ and -")
    return found


def load_design(path: Path, studies_dir: Path) -> Json:
    written = read_yaml(path)
    for key in ("sizes", "alpha", "methods", "recorded_as", "step", "populations", "adjust_to"):
        if isinstance(written.get(key), str):
            written[key] = [written[key]]
    study = conform(written, "design", path)
    study.setdefault("title", path.stem)
    ways = ["exact", *recordings(), "any"]
    check_names(study["recorded_as"], ways, f"{path}: recorded_as: no way of recording")
    known, shapes = load_populations(studies_dir), study.setdefault("shapes", {})
    for i, entry in enumerate(study.pop("populations")):
        where = f"{path}: populations[{i}]"
        for name, shape in (_named if isinstance(entry, str) else _inline)(entry, known, where):
            if shapes.setdefault(name, shape) != shape:
                raise PipelineError(f"{where}: another population is called {name}; rename one")
    study["adjust_to"] = _nulls(study, f"{path}: adjust_to")
    study["entrants"] = _entrants(study["methods"], load_methods(studies_dir), f"{path}: methods")
    return study


def fill_in_leaderboard(study: Json, studies_dir: Path, path: Path) -> None:
    """Add `shapes` and `entrants`: what is known of each population and method, by name."""
    known, methods = load_populations(studies_dir), load_methods(studies_dir)
    named = known if study["populations"] == "all" else study["populations"]
    chosen = [find_population(name, known, f"{path}: populations") for name in named]
    study["shapes"] = {
        p.name: _shape(p) | {"set": "published" if p.collections else "own"}
        for p in sorted(chosen, key=lambda p: (p.modes, p.name))
    }
    for kind, way in (("random", "exact"), ("recorded", "any")):
        for modes in study["random"]:
            more = {"set": kind, "recorded_as": way, "samples": study["random_samples"]}
            study["shapes"][f"{kind}_{modes}"] = _random(kind, modes) | more
    counting = [name for name, method in methods.items() if method.counts]
    names = sorted(counting if study["methods"] == "all" else study["methods"])
    study["entrants"] = _entrants(names, methods, f"{path}: methods")
    check_names(study["compare"], methods, f"{path}: compare: no method")
    if tests := [name for name in names if name not in counting]:
        raise PipelineError(f"{path}: methods: {tests[0]} has no count_modes; put it in a design")


def check_names(given: Iterable[str], known: Collection[str], nothing: str) -> None:
    for name in (name for name in given if name not in known):
        close = " or ".join(difflib.get_close_matches(name, list(known)))
        hint = f"did you mean {close}?" if close else f"there are {', '.join(known)}"
        raise PipelineError(f"{nothing} is called {name!r}; {hint}")


def _entrants(names: list[str], methods: dict[str, Method], where: str) -> Json:
    check_names(names, methods, f"{where}: no method")
    titles = [methods[name].title for name in names]
    entrants = {name: {key: getattr(methods[name], key) for key in _STATED} for name in names}
    for name, entrant in entrants.items():
        if titles.count(entrant["title"]) > 1:  # as after copying a file
            entrant["title"] += f" ({name})"
    return entrants


def _shape(population: Population) -> Json:
    return {"title": population.title, "modes": population.modes, "components": population.mixture}


def _random(kind: str, modes: int) -> Json:
    title = f"{kind.capitalize()}, {modes} mode{'s' * (modes > 1)}"
    return {"title": title, "modes": modes, "random": modes}


def _named(name: str, known: dict[str, Population], where: str) -> Iterator[tuple[str, Json]]:
    """The name is of a population, of a published collection, or of random densities."""
    members = [p for p in known.values() if name in p.collections]
    if name not in known and (random := _RANDOM.fullmatch(name)):
        yield name, _random("random", int(random[1]))
        return
    for population in members or [find_population(name, known, where)]:
        yield population.name, _shape(population)


def _inline(entry: object, _: object, where: str) -> Iterator[tuple[str, Json]]:
    if not isinstance(entry, dict) or not isinstance(name := entry.get("name"), str) or not name:
        raise PipelineError(f"{where}: give the name of a population, or a name and components")
    for point in grid_points(entry, name, where):
        at = f"{where}, with {point.label}" if point.parameters else where
        written = {key: value for key, value in point.written.items() if key != "name"}
        content = conform({"source": name} | written, "population", at)
        mixture = conform_components(content["components"], at)
        shape: Json = {"title": point.title(content.get("title", name)), "components": mixture}
        shape |= {"modes": true_modes(mixture, content.get("modes"), at)}
        yield point.name, shape | {"family": name, "parameters": point.parameters}


def _nulls(study: Json, where: str) -> list[str]:
    """The populations on which power is adjusted: by default all where the null is true."""
    true = {k: s for k, s in study["shapes"].items() if s["modes"] <= study["mod0"]}
    names = {k: {k, shape.get("family", k)} for k, shape in true.items()}
    allowed = sorted(set().union(*names.values()))
    check_names(study["adjust_to"], allowed, f"{where}: no population under the null")
    return [k for k in true if not study["adjust_to"] or names[k] & set(study["adjust_to"])]
