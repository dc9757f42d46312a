"""A short hash of all that defines a study, which its table carries."""

import hashlib
import json
from collections.abc import Iterable

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case


def fingerprint_note(name: str, study: Json, cases: Iterable[Case]) -> str:
    """`study` is as loaded, with the populations and the methods that it names filled in."""
    studied = [c for c in cases if name == "coverage" and c.components and not c.gate_only]
    mixtures = sorted((case.name, case.recipe()) for case in studied)
    text = json.dumps([study, mixtures], sort_keys=True)
    digest = hashlib.sha256(text.encode()).hexdigest()[:12]
    return f"The study's definition has the fingerprint {digest}."
