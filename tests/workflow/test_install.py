"""Installing R, with a channel of one small package in a folder, and stand-ins for the rest."""

import hashlib
import io
import json
import os
import shutil
import subprocess
import tarfile
from unittest.mock import patch

import pytest

from workflow.harness.common import conda
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.r import bridge, environment, install
from workflow.harness.r.finding import live_packages
from workflow.trials.project import run, small_project

WITH_MULTIMODE = {"base": "4.2.2", "multimode": "1.5"}


@pytest.fixture(autouse=True)
def prefix(tmp_path):
    with patch.dict(os.environ, CRITBAND_R_ENV=str(tmp_path / "env")):
        yield tmp_path / "env"


@pytest.fixture
def pinned(tmp_path, monkeypatch):
    """An environment file whose one package holds the file hello.txt."""
    index = {"name": "hello", "version": "1.0", "build": "0", "build_number": 0, "depends": []}
    index["subdir"] = "noarch"
    (noarch := tmp_path / "channel/noarch").mkdir(parents=True)
    files = {"info/index.json": json.dumps(index), "info/files": "hello.txt\n", "hello.txt": "hi"}
    with tarfile.open(package := noarch / "hello-1.0-0.tar.bz2", "w:bz2") as archive:
        for name, text in files.items():
            (entry := tarfile.TarInfo(name)).size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
    index["sha256"] = hashlib.sha256(package.read_bytes()).hexdigest()
    (noarch / "repodata.json").write_text(json.dumps({"packages": {package.name: index}}))
    wanted = {"channels": [noarch.parent.as_uri(), "nodefaults"], "dependencies": ["hello==1.0"]}
    (file := tmp_path / "r.yaml").write_text(json.dumps(wanted))
    monkeypatch.setattr(environment, "PINNED", file)
    return file


def test_an_environment_is_installed_once_and_again_if_it_has_moved(pinned, prefix, tmp_path):
    conda.install(pinned, prefix)
    assert (prefix / "hello.txt").read_text() == "hi"
    (prefix / "hello.txt").unlink()
    conda.install(pinned, prefix)
    assert not (prefix / "hello.txt").exists()
    moved = prefix.rename(tmp_path / "moved")
    assert not conda.is_installed(pinned, moved)
    conda.install(pinned, moved)
    assert (moved / "hello.txt").exists()


def test_a_failed_install_says_why_and_does_not_pass_for_whole(pinned, prefix):
    pinned.write_text(pinned.read_text().replace("==1.0", "==2.0"))
    with pytest.raises(PipelineError, match=r"r\.yaml could not be installed in .*hello ==2\.0"):
        conda.install(pinned, prefix)
    assert not conda.is_installed(pinned, prefix)


def test_a_folder_of_the_user_s_is_never_emptied(pinned, prefix):
    prefix.mkdir()
    (prefix / "thesis.tex").touch()
    with pytest.raises(PipelineError, match="holds other files"):
        conda.install(pinned, prefix)
    assert [path.name for path in prefix.iterdir()] == ["thesis.tex"]


@pytest.mark.parametrize(("own", "installs"), [(WITH_MULTIMODE, False), ({"base": "4.2.2"}, True)])
def test_the_user_s_own_multimode_comes_first(pinned, prefix, monkeypatch, own, installs):
    ours = WITH_MULTIMODE | {"base": "4.5.3"}
    monkeypatch.setattr(install, "_ask_own_r", lambda _: "")
    monkeypatch.setattr(
        bridge, "versions", lambda _: dict(ours if environment.is_pinned() else own)
    )
    install.provide()
    assert prefix.exists() == installs
    conda.install(pinned, prefix)
    assert live_packages("auto")[0] == (ours if installs else own)
    assert live_packages("recorded")[0] == {"base": "4.2.2"}


def test_under_conda_the_versions_are_those_of_the_file_and_of_the_recordings():
    stored = json.loads((ROOT / "cases/recorded/small_sample.json").read_text())["answers"]
    live = live_packages("auto", deployed=True)[0]
    assert stored["bw_crit"]["versions"] == {"R": live["base"], "multimode": live["multimode"]}
    assert stored["dip"]["versions"]["diptest"] == live["diptest"]


@pytest.mark.slow
@pytest.mark.parametrize(("source", "tries"), [("auto", True), ("recorded", False)])
def test_a_run_goes_on_where_r_cannot_be_installed(tmp_path, monkeypatch, source, tries):
    monkeypatch.setenv("CRITBAND_INSTALL_R", "1")
    folder = small_project(tmp_path / "project")
    (folder / "no-r").touch()  # where `run` has the environment go
    said = run(folder, "results/work/r/recorded.json", "--config", f"r_source={source}")
    assert ("could not be installed in" in said) == ("Going on without it" in said) == tries
    answers = json.loads((folder / "results/work/r/recorded.json").read_text())
    assert answers["small_sample"]["r_source"] == "recorded"


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
@pytest.mark.parametrize(("target", "said"), [("tables", "1"), ("untimed", "1"), ("studies", "")])
def test_make_lets_snakemake_install_r_for_the_targets_that_use_it(tmp_path, target, said):
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (stand_in := tmp_path / ".venv/bin/snakemake").write_text("#!/bin/sh\necho $CRITBAND_INSTALL_R")
    stand_in.chmod(0o755)
    shutil.copy(ROOT / "Makefile", tmp_path)
    command = ["make", "--silent", "--no-print-directory", "--old-file=.venv/.installed", target]
    assert subprocess.check_output(command, cwd=tmp_path, text=True).strip() == said
