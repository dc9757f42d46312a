"""The real Snakefile, on a small folder of its own and with R hidden."""

import csv
import json
import re
import shutil

import pytest

from workflow.trials.project import attempt, compare_tables, jobs_done, run, small_project
from workflow.trials.resume import TARGETS, kill_midway

NEW_CASE = """\
title: 50% | skewed
n: 80
components:
  - {distribution: lognormal, meanlog: 0, sdlog: 0.5}
"""


def table(folder, name):
    with (folder / f"results/tables/{name}.csv").open(encoding="utf-8") as file:
        return {row.get("case"): row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = small_project(tmp_path_factory.mktemp("pipeline"))
    run(folder, cores=8)
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "my project")


def test_a_run_without_r_makes_every_table_and_then_rests(finished):
    for name in ["validation", "crossvalidation", "gmm", "applications", "runtime", "scalability"]:
        for suffix in ["csv", "md", "tex"]:
            assert (finished / f"results/tables/{name}.{suffix}").stat().st_size
    row = table(finished, "crossvalidation")["small_sample"]
    assert (row["h_crit"], row["r_h_crit"], row["r_source"]) == ("1.965456", "1.965426", "recorded")
    assert "Nothing to be done" in run(finished)


def test_a_fresh_clone_recomputes_the_same_bytes_on_one_core(finished, folder):
    for ignored in [".snakemake", "results/work", "results/logs"]:
        shutil.rmtree(folder / ignored)
    for path in folder.glob("results/tables/*validation.*"):
        path.write_text("stale")
    run(folder, "untimed", cores=1)
    for path in finished.glob("results/tables/*"):
        assert (folder / path.relative_to(finished)).read_bytes() == path.read_bytes()


def test_one_more_file_adds_its_rows_and_reruns_no_other_case(folder):
    name = "my case (2)"
    (folder / f"cases/{name}.yml").write_text(NEW_CASE)
    said = run(folder)
    assert set(re.findall(r"^Job \d+: [^:\n]+: (.+)$", said, re.MULTILINE)) == {name}
    for per_case in ["validation", "crossvalidation", "gmm", "runtime"]:
        assert list(table(folder, per_case)) == [name, "small_sample"]
    row = table(folder, "crossvalidation")[name]
    assert (row["r_source"], row["r_h_crit"]) == ("unavailable", "")
    page = (folder / "results/report.html").read_text(encoding="utf-8")
    assert "on 1 of 2 cases" in page
    assert f"<figcaption>{name}: 50% | skewed</figcaption>" in page


def test_a_wrong_recorded_value_stops_the_run_and_spares_the_tables(folder):
    path = folder / "cases/recorded/small_sample.json"
    stored = json.loads(path.read_text())
    stored["answers"]["bw_crit"]["value"] *= 1.001
    path.write_text(json.dumps(stored))
    code, said = attempt(folder, "untimed")
    assert code
    assert "small_sample: h_crit is 1.9654" in said
    assert table(folder, "crossvalidation")["small_sample"]["r_h_crit"] == "1.965426"


def test_a_bad_case_stops_the_run_with_no_traceback(folder):
    (folder / "cases/bad.yaml").write_text(NEW_CASE + "size: 3\n")
    code, said = attempt(folder)
    assert code
    assert "bad.yaml: unknown key 'size'; allowed: title" in said
    assert "Traceback" not in said


def test_the_default_run_reports_the_committed_studies_without_running_them(finished):
    page = (finished / "results/report.html").read_text(encoding="utf-8")
    assert re.search("<h2>(.*?)</h2>", page)[1].startswith("critband agrees with R in all")
    calibration = re.search('<section id="calibration">.*?</section>', page, re.DOTALL)[0]
    assert "Not made by this run" in calibration
    assert not (finished / "results/work/calibration").exists()


def test_neither_a_kill_nor_the_number_of_shards_changes_a_byte(folder, tmp_path):
    killed = shutil.copytree(folder, tmp_path / "killed")
    run(folder, "all", "studies", "--config", "studies={shards: 1}")
    assert "on the same 4 samples" in (folder / "results/report.html").read_text(encoding="utf-8")
    kill_midway(killed)
    assert not (killed / "results/tables/calibration.csv").exists()
    run(killed, "--unlock")
    assert jobs_done(run(killed, *TARGETS, "--rerun-incomplete"))
    assert "calibration, coverage" in compare_tables(folder, killed)
    (killed / "results/tables/coverage.md").write_text("changed")
    with pytest.raises(RuntimeError, match=r"differ: coverage\.md"):
        compare_tables(folder, killed)
