"""Find, read and check the study files."""

from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.cases import conform_components
from workflow.harness.inputs.yamlfile import conform, read_yaml, yaml_files
from workflow.harness.studies.designs import design_files, fill_in_leaderboard, load_design
from workflow.harness.studies.populations import find_population, load_populations
from workflow.harness.studies.true_modes import true_modes

_SHIPPED = "studies"
# The key under which a study may spell out mixtures.
_MIXTURES = {"applications": "applications", "calibration": "populations"}
# The keys by which a study's part may choose its shapes.
_KINDS = {"counts": ("populations", "random", "power"), "histograms": ("populations", "random")}


def load_study(name: str, settings: Json) -> Json:
    """Return a study, with all that it names. The shipped file stands in for a missing one."""
    folder = Path(settings["studies_dir"])
    if folder != Path(_SHIPPED) and not folder.is_dir():
        raise PipelineError(f"studies_dir: {folder} is not a folder")
    if design := design_files(folder).get(name):
        study = load_design(design, folder)
    else:
        file = "coverage" if name == "places" else name
        path = (yaml_files(ROOT / _SHIPPED) | yaml_files(folder))[file]
        study = read_study(file, path, folder)
        if name in _KINDS:
            _fill_in_shapes(study["parts"], settings, path, _KINDS[name])
        elif name == "leaderboard":
            fill_in_leaderboard(study, folder, path)
        elif file == "coverage":  # `places` is a study of its own, so neither reruns the other
            places = study.pop("places", None)
            study = _fill_in_places(places, folder, path) if name == "places" else study
    for part in (study, *study.get("parts", {}).values(), *study.get("shapes", {}).values()):
        if "samples" in part:
            part["samples"] = min(part["samples"], settings["studies"]["max_samples"])
    return study


def read_study(name: str, path: Path, studies_dir: Path | None = None) -> Json:
    study = conform(read_yaml(path), name, path)
    if group := _MIXTURES.get(name):
        for key, mixture in study[group].items():
            if "components" in mixture:
                where = f"{path}: {group}.{key}"
                mixture["components"] = conform_components(mixture["components"], where)
    if name == "calibration":
        _fill_in_named(study["populations"], studies_dir or path.parent, path)
        _check_calibration(study, path)
    return study


def _fill_in_named(entries: Json, studies_dir: Path, path: Path) -> None:
    """Give each entry that has no components those of the population that it names."""
    known = None
    for name, entry in entries.items():
        where = f"{path}: populations.{name}"
        if "components" in entry:
            if "population" in entry:
                raise PipelineError(f"{where}: population takes the place of components; give one")
            entry["modes"] = true_modes(entry["components"], entry.get("modes"), where)
            continue
        if "modes" in entry:
            raise PipelineError(f"{where}: give components, or drop modes to name a population")
        known = known or load_populations(studies_dir)
        population = find_population(entry.get("population", name), known, where)
        entry |= {"modes": population.modes, "components": population.mixture}


def _fill_in_shapes(parts: Json, settings: Json, path: Path, kinds: tuple[str, ...]) -> None:
    """Give each part of a study the `shapes` that it names, by name."""
    known = load_populations(settings["studies_dir"])
    for name, part in parts.items():
        where = f"{path}: parts.{name}"
        if sum(key in part for key in kinds) != 1:
            raise PipelineError(f"{where}: give one of {', '.join(kinds[:-1])} and {kinds[-1]}")
        if "columns" in part and part.keys() & {"power", "at_most"}:
            raise PipelineError(f"{where}: with columns, the only target is mean_at_most")
        if "columns" not in part and part["alpha"] * (part["resamples"] + 1) < 1:
            raise PipelineError(f"{where}: so few resamples can never reject at this alpha")
        names = part.get("populations") or part.get("power", ())
        if names == "calibration":
            part["shapes"] = load_study("calibration", settings)["populations"]
            continue
        part["shapes"] = {f"random_{k}": {"modes": k} for k in part.get("random", ())}
        for key in known if names == "all" else names:
            found = find_population(key, known, where)
            shape = {"modes": found.modes, "components": found.mixture}
            part["shapes"][key] = shape | {"collections": sorted(found.collections)}


def _fill_in_places(section: Json | None, studies_dir: Path, path: Path) -> Json:
    study = section or read_study("coverage", ROOT / _SHIPPED / "coverage.yaml")["places"]
    known, where = load_populations(studies_dir), f"{path}: places"
    if study["alpha"] * (study["resamples"] + 1) < 1:
        raise PipelineError(f"{where}: so few resamples can never reject at this alpha")
    shapes = study["shapes"] = {}
    for key, transform in (("populations", None), ("on_log_scale", "log")):
        for name in study[key]:
            found = find_population(name, known, f"{where}.{key}")
            shape = {"modes": found.modes, "components": found.mixture, "transform": transform}
            shapes[f"{name}_on_log_scale" if transform else name] = shape
    for kind in ("random_mixtures", "random_steps"):
        shapes |= {f"{kind}_{k}": {"modes": k, "random": kind} for k in study[kind]}
    if not shapes:
        raise PipelineError(f"{where}: name at least one population, or ask for random ones")
    return study


def _check_calibration(study: Json, path: Path) -> None:
    if study["alpha"] * (study["resamples"] + 1) < 1:
        raise PipelineError(f"{path}: so few resamples can never reject at this alpha")
    for name, population in study["populations"].items():
        sizes = population.setdefault("sizes", study["sizes"])
        where = f"{path}: populations.{name}"
        if "target" in population and population["target"]["n"] not in sizes:
            raise PipelineError(f"{where}.target.n: allowed: one of the sizes, {sizes}")
        low, high = population.get("support", (0, 1))
        if low >= high:
            raise PipelineError(f"{where}.support: give the lower end first")
