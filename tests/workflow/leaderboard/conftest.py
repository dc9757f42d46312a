import os
import shutil

import pytest

from workflow.harness.methods.files import load_method
from workflow.harness.studies import trials
from workflow.harness.studies.engine import simulate
from workflow.harness.studies.files import load_study


@pytest.fixture
def method(tmp_path):
    """Write a method file into a folder of studies, and load it."""

    def write(name, text):
        if name.endswith(".R") and not shutil.which("Rscript"):
            (pytest.fail if os.environ.get("CRITBAND_REQUIRE_R") else pytest.skip)("needs R")
        path = tmp_path / "methods" / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return load_method(path)

    return write


@pytest.fixture
def ask():
    """Run a method file on a study; return its rows."""

    def run(study, method, recordings=(), shards=1):
        entrant = {key: getattr(method, key) for key in ("samples", "timeout", "tests")}
        cells = trials.cells(study | {"entrants": {method.name: entrant}})
        return simulate("leaderboard", cells, 1, shards, method, recordings)

    return run


@pytest.fixture(scope="session")
def shipped(settings):
    return load_study("leaderboard", settings)


@pytest.fixture
def small(shipped):
    shapes = {name: shipped["shapes"][name] for name in ("normal", "two_blocks")}
    return shipped | {"shapes": shapes, "samples": 5, "random": [], "sizes": [20, 30]}
