"""Keep the checked studies between starts of Snakemake, as checking them takes two seconds."""

import contextlib
import hashlib
import json
import os
from pathlib import Path

from workflow.harness.common.jobs import Json, read_json, write_text
from workflow.harness.common.machine import package_versions
from workflow.harness.common.sources import ROOT, digest, sources
from workflow.harness.inputs.yamlfile import SCHEMAS
from workflow.harness.leaderboard.methods import load_methods
from workflow.harness.studies import files


def checked_studies(settings: Json, store: Path) -> dict[str, Json]:
    """Return what `load_studies` does; from `store`, if nothing that it depends on has changed."""
    try:
        key = _key(settings)
    except OSError:  # the loader says which file, and why
        return files.load_studies(settings)
    with contextlib.suppress(OSError, ValueError, KeyError):
        return read_json(store)[key]
    studies = files.load_studies(settings)
    # Jobs on a cluster start at the same moment, and none may read half a file.
    draft = store.with_suffix(f".{os.urandom(8).hex()}")
    with contextlib.suppress(OSError):
        write_text(draft, json.dumps({key: studies}))
        draft.replace(store)
    return studies


def _key(settings: Json) -> str:
    own = Path(settings["studies_dir"])
    written = [
        (path, path.read_bytes())
        for studies in (ROOT / "studies", own)
        for folder in (studies, studies / "populations")
        for path in sorted(folder.glob("*"))
        if path.suffix.lower() in (".yaml", ".yml")
    ]
    checker = digest([*map(Path, sources(files.__name__)), *SCHEMAS.glob("*.yaml")])
    versions = package_versions("numpy", "scipy", "pyyaml", "jsonschema")
    chosen = own, own.is_dir(), settings["studies"]["max_samples"]
    parts = written, load_methods(own), checker, versions, chosen
    return hashlib.sha256(repr(parts).encode()).hexdigest()
