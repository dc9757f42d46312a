"""Fail if a committed study is stale. `make stale` runs this module, and so does CI.

A whole study is too slow for that. So a few of its cells are computed again, on all their samples,
and must give the committed rows: that notices a change to the code. The table must also carry the
fingerprint of the study's definition: that notices a change to any other cell's.
"""

import argparse
import json
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TypeVar

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case, load_cases
from workflow.harness.inputs.settings import load_settings
from workflow.harness.leaderboard.limit import power_limits
from workflow.harness.leaderboard.methods import load_methods
from workflow.harness.leaderboard.recordings import read_recording, recording_paths
from workflow.harness.leaderboard.run import run_shard
from workflow.harness.leaderboard.study import design, limits_wanted
from workflow.harness.studies import calibration, counts, coverage, histograms, places
from workflow.harness.studies.files import load_studies
from workflow.harness.studies.fingerprints import fingerprint_note
from workflow.harness.tables.model import Results
from workflow.harness.tables.writer import to_csv

T = TypeVar("T")


def _only(found: Mapping[str, T], *names: str) -> dict[str, T]:
    if gone := [name for name in names if name not in found]:
        raise PipelineError(f"No study has {gone[0]} now; choose another slice in {__file__}")
    return {name: found[name] for name in names}


# The cells of a slice are cheap ones whose rates are far from 0 and 1, where a change would show.
def _calibration(study: Json, cases: Sequence[Case], settings: Json) -> Results:
    chosen = _only(study["populations"], "uniform", "rounded_normal", "two_modes")
    smallest = {name: p | {"sizes": [min(p["sizes"])]} for name, p in chosen.items()}
    return {"calibration": {"1": calibration.run_shard(study | {"populations": smallest}, 1, 1)}}


def _counts(study: Json, cases: Sequence[Case], settings: Json) -> Results:
    cells = {"standard": ("claw", 500), "rounded": ("random_2", 100), "large": ("step", 100_000)}
    parts = {
        name: part | {"shapes": _only(part["shapes"], cells[name][0]), "sizes": [cells[name][1]]}
        for name, part in _only(study["parts"], *cells).items()
    }
    return {"counts": {"1": counts.run_shard(study | {"parts": parts}, 1, 1)}}


def _coverage(study: Json, cases: Sequence[Case], settings: Json) -> Results:
    chosen = list(_only({case.name: case for case in cases}, "small_sample").values())
    return {"coverage": {"1": coverage.run_shard(study, chosen, 1, 1)}}


def _places(study: Json, cases: Sequence[Case], settings: Json) -> Results:
    study = study | {"shapes": _only(study["shapes"], "random_mixtures_2"), "sizes": [200]}
    return {"places": {"1": places.run_shard(study, 1, 1)}}


def _histograms(study: Json, cases: Sequence[Case], settings: Json) -> Results:
    (flat,) = _only(study["parts"], "flat").values()
    flat = flat | {"shapes": _only(flat["shapes"], "step"), "bins": [20], "sizes": [200]}
    return {"histograms": {"1": histograms.run_shard(study | {"parts": {"flat": flat}}, 1, 1)}}


def _leaderboard(study: Json, cases: Sequence[Case], settings: Json) -> Results:
    shapes = _only(study["shapes"], "peak_on_floor", "minor_mode_30")
    study = study | {"shapes": shapes, "sizes": [min(study["sizes"])]}
    methods, answers = load_methods(settings["studies_dir"]), {}
    for name in study["entrants"]:
        method = methods[name]
        recording = read_recording(method, recording_paths(method, settings["studies_dir"]))
        answers[name] = run_shard(design(study), method, recording, method.language != "R", 1, 1)
    limits = {"all": power_limits(limits_wanted(study))}
    return {"study": {"leaderboard": study}, "answers": answers, "limits": limits}


# By the name of the study and its table; the slowest first.
SLICES: dict[str, Callable[[Json, Sequence[Case], Json], Results]] = {
    "leaderboard": _leaderboard,
    "calibration": _calibration,
    "counts": _counts,
    "coverage": _coverage,
    "places": _places,
    "histograms": _histograms,
}


def differences(table: str, settings: Json) -> list[str]:
    """Say how the table in `results_dir` differs from a fresh slice; nothing if it agrees."""
    path = Path(settings["results_dir"], "tables", f"{table}.csv")
    if missing := [p for p in (path, path.with_suffix(".md")) if not p.exists()]:
        return [f"{missing[0]} does not exist."]
    study = load_studies(settings)[table]
    cases = list(load_cases(Path(settings["cases_dir"])).values())
    if fingerprint_note(table, study, cases) not in path.with_suffix(".md").read_text("utf-8"):
        return [f"{path}: the study, or a population, case or method in it, has changed."]
    results = json.loads(json.dumps(SLICES[table](study, cases, settings)))  # as jobs hand them on
    built = import_module(f"workflow.harness.tables.{table}").build(cases, results)
    fresh, stored = to_csv(built).splitlines(), path.read_text("utf-8").splitlines()
    said = [f"{path} lacks this line of a fresh run: {row}" for row in fresh if row not in stored]
    if table == "leaderboard":
        silent = study["entrants"].keys() - {row["method"] for row in built.rows}
        said += [f"{method} can be neither run nor read from a recording." for method in silent]
    return said if built.rows else [f"The slice of {table} has no rows."]


def main() -> None:
    parser = argparse.ArgumentParser(description="Fail if a committed study is stale.")
    parser.add_argument("tables", nargs="*", help=f"some of {', '.join(SLICES)}; all by default")
    tables = parser.parse_args().tables or list(SLICES)
    if unknown := set(tables) - set(SLICES):
        parser.error(f"no study makes a table called {unknown.pop()}")
    try:
        check = partial(differences, settings=load_settings(Path("config.yaml"), {}))
        with ProcessPoolExecutor(2) as pool:
            said = [line for lines in pool.map(check, tables) for line in lines]
    except PipelineError as error:
        raise SystemExit(str(error)) from None
    if said:
        advice = "Stale tables: run `make studies` or `make leaderboard`, and commit."
        raise SystemExit("\n".join([*said, advice]))
    print(f"Up to date: {', '.join(tables)}.")


if __name__ == "__main__":
    main()
