"""The real Snakefile, on a small folder of its own and with R hidden."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from workflow.harness.sources import ROOT

CONFIG = """\
seeds: [42, 43]
resamples: {critband: 999}
timing: {repeats: 1, seconds: 0, sizes: [100]}
"""
NEW_CASE = """\
title: 50% | skewed
n: 80
components:
  - {distribution: lognormal, meanlog: 0, sdlog: 0.5}
"""


def snakemake(folder, *args, cores=8):
    command = ["-s", ROOT / "Snakefile", "-d", folder, "--cores", str(cores), *args]
    return subprocess.run(
        [sys.executable, "-m", "snakemake", *command],
        env=os.environ | {"R_HOME": str(folder / "no-r")},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )


def succeed(folder, *args, **options):
    done = snakemake(folder, *args, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def table(folder, name):
    with (folder / f"results/tables/{name}.csv").open(encoding="utf-8") as file:
        return {row.get("case"): row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pipeline")
    (folder / "cases/recorded").mkdir(parents=True)
    for name in ["cases/small_sample.yaml", "cases/recorded/small_sample.json"]:
        shutil.copy(ROOT / name, folder / name)
    (folder / "config.yaml").write_text(CONFIG)
    succeed(folder)
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "my project")


def test_a_run_without_r_makes_every_table_and_then_rests(finished):
    for name in ["validation", "crossvalidation", "gmm", "runtime", "scalability"]:
        for suffix in ["csv", "md", "tex"]:
            assert (finished / f"results/tables/{name}.{suffix}").stat().st_size
    row = table(finished, "crossvalidation")["small_sample"]
    assert (row["h_crit"], row["r_h_crit"], row["r_source"]) == ("1.965456", "1.965426", "recorded")
    assert "Nothing to be done" in succeed(finished)


def test_a_fresh_clone_recomputes_the_same_bytes_on_one_core(finished, folder):
    for ignored in [".snakemake", "results/work", "results/logs"]:
        shutil.rmtree(folder / ignored)
    for path in folder.glob("results/tables/*validation.*"):
        path.write_text("stale")
    succeed(folder, "untimed", cores=1)
    for path in finished.glob("results/tables/*"):
        assert (folder / path.relative_to(finished)).read_bytes() == path.read_bytes()


def test_one_more_file_adds_its_rows_and_reruns_no_other_case(folder):
    name = "my case (2)"
    (folder / f"cases/{name}.yml").write_text(NEW_CASE)
    said = succeed(folder)
    assert set(re.findall(r"^Job \d+: [^:\n]+: (.+)$", said, re.MULTILINE)) == {name}
    for per_case in ["validation", "crossvalidation", "gmm", "runtime"]:
        assert list(table(folder, per_case)) == [name, "small_sample"]
    row = table(folder, "crossvalidation")[name]
    assert (row["r_source"], row["r_h_crit"]) == ("unavailable", "")


def test_a_wrong_recorded_value_stops_the_run_and_spares_the_tables(folder):
    path = folder / "cases/recorded/small_sample.json"
    stored = json.loads(path.read_text())
    stored["answers"]["bw_crit"]["value"] *= 1.001
    path.write_text(json.dumps(stored))
    done = snakemake(folder, "untimed")
    assert done.returncode
    assert "small_sample: h_crit is 1.9654" in done.stdout
    assert table(folder, "crossvalidation")["small_sample"]["r_h_crit"] == "1.965426"


def test_a_bad_case_stops_the_run_with_no_traceback(folder):
    (folder / "cases/bad.yaml").write_text(NEW_CASE + "size: 3\n")
    done = snakemake(folder)
    assert done.returncode
    assert "bad.yaml: unknown key 'size'; allowed: title" in done.stdout
    assert "Traceback" not in done.stdout
