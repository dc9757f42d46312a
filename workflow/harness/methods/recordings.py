"""A method's answers by the hash of each sample, for machines that cannot run it."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json, read_json, write_text
from workflow.harness.methods.files import Method
from workflow.harness.methods.guard import FAILURES, Outcome

FORMAT = 1


@dataclass(frozen=True)
class Recording:
    """`timing` is the result of the timing job. `outdated` says that other code was recorded."""

    outcomes: dict[str, Outcome] = field(default_factory=dict)
    timing: Json | None = None
    outdated: bool = False


def recording_paths(method: Method, studies_dir: str | Path) -> list[Path]:
    """Where a recording may be: beside the method, and last the place where one is written."""
    folders = (method.path.parent, Path(studies_dir) / "methods")
    return [folder / "recorded" / f"{method.name}.json" for folder in folders]


def read_recording(method: Method, paths: Iterable[Path]) -> Recording:
    """Return the answers that this very code gave."""
    outcomes: dict[str, Outcome] = {}
    timing, outdated = None, False
    for path in filter(Path.exists, paths):
        try:
            stored = read_json(path)
            if stored["format"] != FORMAT:
                raise PipelineError(
                    f"{path}: has format {stored['format']!r}, and this release reads {FORMAT}"
                )
            if stored["code_sha256"] != method.code_sha256:
                outdated = True
                continue
            for cell in stored["answers"].values():
                outcomes |= {sha: _outcome(answer) for sha, answer in cell.items()}
            timing = stored["timing"]
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise PipelineError(
                f"{path}: damaged ({type(error).__name__}: {error}); restore it or record it again"
            ) from None
    return Recording(outcomes, timing, outdated and not outcomes)


def _outcome(stored: object) -> Outcome:
    if type(stored) is int and stored >= 1:
        return Outcome(stored)
    kind, _, message = str(stored).partition(": ")
    if kind not in FAILURES:
        raise ValueError(f"{stored!r} is neither a count nor a failure")
    return Outcome(kind, message)


def record(path: Path, method: Method, rows: Sequence[Json], timing: Json) -> str | None:
    """Store the counts of a live run, a cell on each line; or else return the reason not to."""
    if lacks := next((row["lacks"] for row in rows if "lacks" in row), None):
        return f"it needs {lacks}, which is not installed"
    if any("recorded" in row for row in rows):
        return "its recording was used; see r_source"
    if any(row.get("failure") == "stuck" for row in rows):
        return "it could not be started"
    if missed := read_recording(method, [path]).outcomes.keys() - {row.get("sha") for row in rows}:
        return f"{path} has {len(missed):,} samples that this run lacks; delete it to drop them"
    cells: dict[str, Json] = {}
    for row in sorted(rows, key=lambda row: (row["population"], row["n"], row["sample"])):
        if "sha" in row:
            answer = row.get("count") or f"{row['failure']}: {row['message']}"
            cells.setdefault(f"{row['population']}, n = {row['n']}", {})[row["sha"]] = answer
    lines = [f'"{name}": {json.dumps(cell, separators=(",", ":"))}' for name, cell in cells.items()]
    head = {"format": FORMAT, "code_sha256": method.code_sha256, "timing": timing}
    fields = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    fields.append('"answers": {\n' + ",\n".join(lines) + "\n}")
    write_text(path, "{\n" + ",\n".join(fields) + "\n}\n")
    return None
