"""The benchmark populations: one file each, with its true number of modes."""

import difflib
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.cases import conform_components
from workflow.harness.inputs.density import Density, density
from workflow.harness.inputs.mixtures import Component, build_components
from workflow.harness.inputs.yamlfile import conform, read_yaml, yaml_files
from workflow.harness.studies.sampling import draw_iid
from workflow.harness.studies.true_modes import true_modes

_SHIPPED = ROOT / "studies" / "populations"
_NAME = re.compile(r"[a-z0-9_]+")


@dataclass(frozen=True)
class Population:
    """One checked population file.

    `collections` gives its number in each published set, as in ``{"marron_wand": 10}``, and
    `aliases` includes a name for each, such as ``marron_wand_10``. `mixture` is the file's
    `components` as plain data, for a job's parameters.
    """

    name: str
    path: Path
    title: str
    aliases: tuple[str, ...]
    source: str
    collections: dict[str, int]
    stated_modes: int | None
    mixture: list[Json]

    @cached_property
    def modes(self) -> int:
        return true_modes(self.mixture, self.stated_modes, self.path)

    @cached_property
    def components(self) -> tuple[Component, ...]:
        return build_components(self.mixture, self.path)

    @cached_property
    def density(self) -> Density:
        return density(self.components)

    def draw(self, n: int, rng: np.random.Generator) -> np.ndarray:
        """Return `n` independent values."""
        return draw_iid(self.components, n, rng)


def load_population(path: Path) -> Population:
    content = conform(read_yaml(path), "population", path)
    numbered = [f"{name}_{number}" for name, number in content["collections"].items()]
    for name in (path.stem, *content["aliases"], *content["collections"]):
        if not _NAME.fullmatch(name):
            raise PipelineError(f"{path}: the name {name!r} may hold only a to z, 0 to 9 and _")
    return Population(
        name=path.stem,
        path=path,
        title=content.get("title", path.stem),
        aliases=(*content["aliases"], *numbered),
        source=content["source"],
        collections=content["collections"],
        stated_modes=content.get("modes"),
        mixture=conform_components(content["components"], path),
    )


@lru_cache(maxsize=256)
def _loaded(path: Path, _content: bytes) -> Population:
    """Two studies name populations, and checking them all takes a second."""
    return load_population(path)


def load_populations(studies_dir: str | Path | None = None) -> dict[str, Population]:
    """Return the populations by name, in alphabetical order.

    Files in the folder `populations` of `studies_dir` join the shipped ones, or replace them.
    """
    paths = yaml_files(_SHIPPED)
    if studies_dir is not None:
        paths |= yaml_files(Path(studies_dir) / "populations")
    populations = {name: _loaded(paths[name], paths[name].read_bytes()) for name in sorted(paths)}
    owners = dict(paths)
    for population in populations.values():
        for alias in population.aliases:
            if (owner := owners.setdefault(alias, population.path)) != population.path:
                raise PipelineError(f"{owner} and {population.path} are both called {alias!r}")
    return populations


def find_population(name: str, populations: dict[str, Population], where: str = "") -> Population:
    """Return the population that has this name or alias."""
    known = {alias: p for p in populations.values() for alias in (p.name, *p.aliases)}
    if name not in known:
        close = difflib.get_close_matches(name, known)
        hint = f"did you mean {' or '.join(close)}?" if close else "see studies/populations"
        raise PipelineError(
            f"{where}{': ' if where else ''}no population is called {name!r}; {hint}"
        )
    return known[name]
