"""Share the cases among a few jobs, because starting one costs more than a small case."""

import contextlib
import hashlib
import math
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from workflow.harness.common.jobs import Json, read_json, write_json
from workflow.harness.inputs.cases import Case

# A case costs about as much as its values and so many more. A job should have this much to do.
_FIXED_COST, _JOB_COST = 200, 3000


def batches(cases: Mapping[str, Case], most: int) -> dict[str, list[str]]:
    """Return the cases of each job. A case's name decides, so a new case seldom moves another."""
    cost = sum(case.n + _FIXED_COST for case in cases.values())
    count = min(most, math.ceil(cost / _JOB_COST))
    shared: dict[str, list[str]] = {}
    for name in cases:
        shared.setdefault(f"{zlib.crc32(name.encode()) % count + 1}-of-{count}", []).append(name)
    return shared


def case_key(case: Case, seeds: Sequence[int], context: object) -> str:
    """Hash all that a case's results depend on. `context` is the code, versions and settings."""
    bare = replace(case, path=Path(), title="", notes={}, order=None, waivers={})
    return hashlib.sha256(repr((bare, list(seeds), context)).encode()).hexdigest()


def remembered(path: Path, key: str, compute: Callable[[], Json]) -> Json:
    """Return what `path` holds under this key, or else compute it and keep it there."""
    with contextlib.suppress(OSError, ValueError, KeyError):  # half a file, after a kill
        return read_json(path)[key]
    write_json(path, {key: compute()})
    return read_json(path)[key]
