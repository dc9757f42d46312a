"""Answers of a live R run, stored beside the cases for machines that lack multimode."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json, read_json, write_json

FORMAT = 1


def sample_hash(x: ArrayLike) -> str:
    return hashlib.sha256(np.asarray(x, dtype="<f8").tobytes()).hexdigest()


def recording_path(cases_dir: str | Path, case: str) -> Path:
    return Path(cases_dir) / "recorded" / f"{case}.json"


def timings_path(cases_dir: str | Path, case: str) -> Path:
    return Path(cases_dir) / "recorded" / "timings" / f"{case}.json"


def write_recording(path: Path, sample_sha256: str, answers: Json) -> None:
    """Store each answer with the R code and the versions that gave it."""
    kept = {
        name: {key: answer[key] for key in ("value", "error", "code", "versions") if key in answer}
        for name, answer in sorted(answers.items())
    }
    write_json(path, {"format": FORMAT, "sample_sha256": sample_sha256, "answers": kept})


def record(cases_dir: str | Path, results: Mapping[str, Json]) -> None:
    """Store every case's answers, or none if that would lose a number to a failure of R's."""
    losses = [
        f"  {case}: {name}: {result['answers'][name]['error']}"
        for case, result in results.items()
        for name in _lost(recording_path(cases_dir, case), result)
    ]
    if losses:
        raise PipelineError(
            "\n".join(
                [
                    "Nothing was recorded, because R failed where a recording holds a number "
                    "for the same sample and code:",
                    *losses,
                    "Mend R and add `--forcerun r`, or delete the recording to give them up.",
                ]
            )
        )
    for case, result in results.items():
        write_recording(recording_path(cases_dir, case), result["sample_sha256"], result["answers"])


def _lost(path: Path, result: Json) -> list[str]:
    failed = {name: a["code"] for name, a in result["answers"].items() if a["value"] is None}
    try:
        stored = _matching(path, result["sample_sha256"], failed)
    except PipelineError:  # recording again is the cure for a damaged file
        return []
    return [name for name, answer in stored.items() if answer["value"] is not None]


def read_recording(path: Path, x: np.ndarray, codes: dict[str, str]) -> Json:
    """Return the stored answers that this very sample and this very R code gave."""
    return _matching(path, sample_hash(x), codes)


def _matching(path: Path, sample_sha256: str, codes: dict[str, str]) -> Json:
    if not path.exists():
        return {}
    try:
        stored = read_json(path)
        if stored["format"] != FORMAT:
            raise PipelineError(
                f"{path}: has format {stored['format']!r}, and this release reads format {FORMAT}"
            )
        if stored["sample_sha256"] != sample_sha256:
            return {}
        return {
            name: {
                "value": None if a["value"] is None else float(a["value"]),
                "code": a["code"],
                "versions": a["versions"],
            }
            | ({"error": str(a["error"])} if "error" in a else {})
            for name, a in stored["answers"].items()
            if a["code"] == codes.get(name)
        }
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise PipelineError(
            f"{path}: damaged ({type(error).__name__}: {error}); restore it or record it again"
        ) from None
