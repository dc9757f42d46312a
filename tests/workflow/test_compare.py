"""Telling two runs apart: by their tables, and by the code that made them."""

import shutil
import subprocess

import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.revision import revision
from workflow.harness.tables.compare import compare


def folder(path, **tables):
    (path / "tables").mkdir(parents=True)
    for name, text in tables.items():
        (path / f"tables/{name}.csv").write_text(text)
    return path


def test_rows_are_matched_by_what_they_are_about_and_not_by_their_place(tmp_path):
    sized = "population,n,rate\nflat,10,0.5\nflat,20,%s\n"
    old = {"a": "case,n,h\nx,5,2\ny,5,1\nz,5,\n", "b": sized % 0, "c": "h\n", "runtime": "s\n1\n"}
    new = {"a": "case,n,h,k\nw,5,1,0\nz,6,3,0\nx,5,2,0\n", "b": sized % 1, "runtime": "s\n2\n"}
    old, new = folder(tmp_path / "old", **old), folder(tmp_path / "new", **new)
    assert compare(old, new) == [
        *["a:", "  columns added: k", "  y: row removed", "  z: n: 5 -> 6 (+20%)"],
        *["  z: h: empty -> 3", "  w: row added"],
        *["b:", "  flat, n = 20: rate: 0 -> 1", f"c: only in {old}"],
    ]
    assert compare(old, new, timed=True)[-1] == "  row: s: 1 -> 2 (+100%)"
    assert compare(old, old) == []


def test_a_folder_without_tables_is_not_called_the_same(tmp_path):
    with pytest.raises(PipelineError, match="no results folder"):
        compare(tmp_path, tmp_path)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_the_revision_follows_the_commit_and_every_source_file(tmp_path):
    (tmp_path / "workflow/r").mkdir(parents=True)
    for name in ("Snakefile", "workflow/r/a.R"):
        (tmp_path / name).write_text("1")
    copy = revision(tmp_path)
    assert copy["commit"] is None
    git = ["git", "-C", tmp_path, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for args in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Start"]):
        subprocess.run([*git, *args], check=True, capture_output=True)
    commit = subprocess.check_output([*git, "log", "--format=%H"], text=True).strip()
    (tmp_path / "notes.txt").touch()
    assert revision(tmp_path) == copy | {"commit": commit, "uncommitted_changes": False}
    (tmp_path / "workflow/r/a.R").write_text("2")
    assert revision(tmp_path)["uncommitted_changes"]
    assert revision(tmp_path)["source_hash"] != copy["source_hash"]
