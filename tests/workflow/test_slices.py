"""The check for stale studies can fail, for each cause of staleness."""

import shutil
from dataclasses import replace

import pytest

import critband
from workflow.harness.common.sources import ROOT
from workflow.harness.studies.files import load_study
from workflow.harness.studies.slices import SLICES, differences, make_table
from workflow.harness.tables.writer import write_table


@pytest.fixture
def project(tmp_path, settings):
    """Settings for a folder with a whole calibration study of few samples, and its table."""
    text = (ROOT / "studies/calibration.yaml").read_text()
    text = text.replace("ACR, SI, SI_prominent, HY, FM, HH, CH, dip_ties_kept", "HH")
    (tmp_path / "calibration.yaml").write_text(text)
    folders = {"studies_dir": tmp_path, "results_dir": tmp_path, "cases_dir": ROOT / "cases"}
    settings = settings | folders | {"studies": {"max_samples": 2}}
    table = make_table("calibration", load_study("calibration", settings))
    write_table(table, tmp_path / "tables/calibration", tmp_path / "table.json")
    return settings


def test_a_slice_agrees_with_the_whole_until_the_code_changes(project, monkeypatch):
    assert differences("calibration", project) == []
    honest = critband.modetest
    monkeypatch.setattr(critband, "modetest", lambda *a, **k: replace(honest(*a, **k), p_value=0))
    assert "fresh run: uniform,50,1,true,HH,2,1.000" in differences("calibration", project)[0]


def test_a_change_to_a_population_outside_the_slice_is_noticed(project, tmp_path):
    (tmp_path / "populations").mkdir()
    path = shutil.copy(ROOT / "studies/populations/peak_on_floor.yaml", tmp_path / "populations")
    with open(path, "a") as file:
        file.write("  - {distribution: uniform, loc: -100, scale: 200, weight: 0.01}\n")
    (said,) = differences("calibration", project)
    assert "has changed" in said


def test_a_missing_table_is_stale(project):
    assert differences("counts", project)[0].endswith("counts.csv does not exist.")


def test_every_table_of_a_simulation_has_a_slice():
    marked = [
        p for p in ROOT.glob("results/tables/*.md") if "the fingerprint" in p.read_text("utf-8")
    ]
    # real_columns needs a package that CI does not install.
    assert {path.stem for path in marked} == {*SLICES, "leaderboard_time", "real_columns"}
