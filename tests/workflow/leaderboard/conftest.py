import os
import shutil

import pytest

from workflow.harness.leaderboard.methods import load_method
from workflow.harness.studies.files import load_studies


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


@pytest.fixture(scope="session")
def shipped(settings):
    return load_studies(settings)["leaderboard"]


@pytest.fixture
def small(shipped):
    shapes = {name: shipped["shapes"][name] for name in ("normal", "two_blocks")}
    return shipped | {"shapes": shapes, "samples": 5, "sizes": [20, 30]}
