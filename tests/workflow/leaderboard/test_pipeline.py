"""The real Snakefile, with the examples of the page "Adding a method"."""

import os
import re
import shutil
from unittest.mock import patch

import pandas as pd
import pytest

from tests.test_docs import blocks
from workflow.harness.common.sources import ROOT
from workflow.trials.project import attempt, compare_tables, run, small_project

pytestmark = pytest.mark.slow

PAGE = ROOT / "docs/adding-a-method.md"
STUDY = """\
sizes: [200]
populations: [normal, distant_bimodal, claw]
methods: [always_one, histogram_peaks, density_peaks, broken, absent]
"""
BROKEN = "def count_modes(x, rng):\n    print('a hint')\n    return 1 / 0\n"


def rows(folder):
    return pd.read_csv(
        folder / "results/tables/leaderboard.csv", index_col=["method", "population"]
    )


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = small_project(tmp_path_factory.mktemp("board"))
    (methods := folder / "studies/methods").mkdir(parents=True)
    (folder / "studies/leaderboard.yaml").write_text(STUDY)
    (methods / "histogram_peaks.py").write_text(*blocks(PAGE, "python"))
    (methods / "density_peaks.R").write_text(*blocks(PAGE, "r"))
    (methods / "broken.py").write_text(BROKEN)
    (methods / "absent.py").write_text("__import__('not_installed')\n")
    with patch.dict(os.environ, PYTHONHASHSEED="1"):
        return folder, run(folder, "leaderboard")


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished[0], tmp_path / "my project")


def test_the_page_s_examples_are_ranked_and_the_others_explained(finished):
    folder, said = finished
    exact = rows(folder)["exact"]
    assert dict(exact["always_one"]) == {"normal": 1, "distant_bimodal": 0, "claw": 0}
    assert exact["histogram_peaks"][["normal", "distant_bimodal"]].tolist() == [1, 1]
    if shutil.which("Rscript") or os.environ.get("CRITBAND_REQUIRE_R"):
        assert exact["density_peaks"]["normal"] >= 0.5
        assert rows(folder).loc[("density_peaks", "distant_bimodal"), "power"] == 1
    assert rows(folder).loc["broken", "failed"].tolist() == [1, 1, 1]
    assert re.search(r"^\d Histogram peaks +75\.0 ± ", said, re.MULTILINE)
    assert "absent: Skipped: it needs the Python package not_installed" in said
    assert "broken: Of 12 samples, it raised an error on 12" in said
    log = (folder / "results/logs/leaderboard/broken/1-of-2.log").read_text()
    assert "a hint" in log
    assert "ZeroDivisionError: division by zero (broken.py, line 3)" in log
    times = pd.read_csv(folder / "results/tables/leaderboard_time.csv", index_col="method")
    assert times.loc["histogram_peaks", "median_seconds"] > 0


def test_a_new_method_an_edit_or_a_missed_package_reruns_no_other(folder, tmp_path, monkeypatch):
    (tmp_path / "not_installed.py").touch()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    (folder / "studies/methods/broken.py").write_text(BROKEN.replace("1 / 0", "2"))
    (folder / "studies/methods/my new.py").write_text(BROKEN)
    (folder / "studies/leaderboard.yaml").write_text(STUDY.replace("absent", "absent, my new"))
    said = run(folder, "leaderboard", "--dry-run")
    assert set(re.findall(r"Simulating leaderboard, [^:]+: (.+)", said)) == {
        "broken",
        "my new",
        "absent",
    }
    assert "limits on power" not in said


def test_the_number_of_shards_changes_no_byte(finished, folder):
    run(folder, "results/tables/leaderboard.csv", "--config", "studies={shards: 1}")
    assert (folder / "results/work/rows/leaderboard/broken.1-of-1.json").exists()
    assert "of leaderboard are identical" in compare_tables(finished[0], folder)


def test_a_file_that_does_not_load_fails_the_run_and_is_not_ranked(folder):
    (folder / "studies/methods/broken.py").write_text("def count_modes(x, rng:\n")
    shutil.rmtree(folder / "results/tables")
    code, said = attempt(folder, "leaderboard")
    assert code
    assert "broken.py could not be loaded: SyntaxError" in said
    assert not (folder / "results/tables/leaderboard.csv").exists()


def test_a_misspelt_method_stops_the_run_with_a_hint(folder):
    (folder / "studies/leaderboard.yaml").write_text("methods: [analyse]\n")
    code, said = attempt(folder, "leaderboard")
    assert (code, "Traceback" in said) == (1, False)
    assert "no method is called 'analyse'; did you mean analyze" in said
