"""Fill in the leaderboard's study file with the populations and the methods that it names."""

import difflib
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.leaderboard.methods import load_methods
from workflow.harness.studies.populations import find_population, load_populations

_STATED = ("title", "source", "samples", "timeout", "level", "code_sha256")


def fill_in(study: Json, studies_dir: Path, path: Path) -> None:
    """Add `shapes` and `entrants`: what is known of each population and method, by name."""
    populations, methods = load_populations(studies_dir), load_methods(studies_dir)
    named = populations if study["populations"] == "all" else study["populations"]
    chosen = [find_population(name, populations, f"{path}: populations") for name in named]
    study["shapes"] = {
        p.name: {"title": p.title, "modes": p.modes, "components": p.mixture}
        for p in sorted(chosen, key=lambda p: (p.modes, p.name))
    }
    names = sorted(methods if study["methods"] == "all" else study["methods"])
    for key, given in (("methods", names), ("compare", study["compare"])):
        for name in set(given) - set(methods):
            close = " or ".join(difflib.get_close_matches(name, methods))
            hint = f"did you mean {close}?" if close else f"there are {', '.join(methods)}"
            raise PipelineError(f"{path}: {key}: no method is called {name!r}; {hint}")
    titles = [methods[name].title for name in names]
    study["entrants"] = {name: {k: getattr(methods[name], k) for k in _STATED} for name in names}
    for name, entrant in study["entrants"].items():
        if titles.count(entrant["title"]) > 1:  # as after copying a file
            entrant["title"] += f" ({name})"


def design(study: Json) -> Json:
    """The part that decides a method's answers, so that no other change reruns it."""
    shapes = {name: {"components": shape["components"]} for name, shape in study["shapes"].items()}
    return {key: study[key] for key in ("seed", "samples", "sizes", "timeout")} | {"shapes": shapes}


def limits_wanted(study: Json) -> Json:
    """The part that decides the limits on power."""
    pairs = {name: s["components"] for name, s in study["shapes"].items() if s["modes"] == 2}
    return {key: study[key] for key in ("seed", "sizes", "alpha")} | {"populations": pairs}
