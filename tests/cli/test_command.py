import csv
import io
import json
import os
import subprocess
import sys

import numpy as np
import pytest

import critband
from critband.cli import main
from tests.cli.support import run
from tests.io.writers import FORMATS, write_all_formats, write_rows
from tests.samples import REFERENCE, draw

X = draw("small_sample")


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return write_all_formats(tmp_path_factory.mktemp("formats"), X)


@pytest.mark.parametrize("kind", FORMATS)
def test_json_is_all_that_is_printed(capsys, files, kind):
    code, out, err = run(capsys, "analyze", files[kind], "--json")
    assert (code, err, json.loads(out)["n_modes"]) == (0, [], 2)
    assert json.loads(out)["h_crit"] == pytest.approx(REFERENCE["small_sample"]["h_crit_mod0_1"])


def test_standard_input_and_seed(capsys, monkeypatch):
    text = "\n".join(map(repr, X.tolist()))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    _, out, _ = run(capsys, "analyze", "-", "--json", "--seed", 7)
    assert json.loads(out) == critband.analyze(X, random_state=7).to_dict()


def test_summary_and_picture(capsys, tmp_path):
    rows = [["other", r"cost $\x$"], *zip(X[::-1] ** 2, X, strict=True), [1.5, None]]
    path, picture = write_rows(tmp_path / "a.csv", rows), tmp_path / "a.png"
    code, out, err = run(capsys, "analyze", path, "--column", "1", "--plot", picture)
    assert code == 0
    assert out.startswith("cost $\\x$\nEvidence of 2 modes")
    assert "1 missing value" in out
    assert [line[:18] for line in err] == ["critband: warning:"]
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_header_row(capsys, tmp_path):
    rows = [["run", "temperature"], [7, 21.5], ["fish", "mass"], *(["a", x] for x in X.tolist())]
    path = write_rows(tmp_path / "a.csv", rows)
    code, _, err = run(capsys, "analyze", path, "--column", "mass")
    assert code == 1
    assert "--header-row" in err[0]
    code, out, err = run(capsys, "analyze", path, "--column", "mass", "--header-row", 3, "--json")
    assert (code, err, json.loads(out)["n"]) == (0, [], X.size)


def test_digits_name_a_column_before_they_index_one(capsys, tmp_path):
    rows = [["site", "mass", "1"], *(["a", 1.5, value] for value in X)]
    _, out, _ = run(capsys, "analyze", write_rows(tmp_path / "a.csv", rows), "--column", "1")
    assert "2 modes" in out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["analyze", "missing.csv"], "missing.csv"),
        (["analyze", "a.csv", "--column", "nope"], "'value'"),
        (["analyze", "a.csv", "--seed", "x"], "--seed"),
        (["analyze", "a.csv", "--alpha", "5"], "alpha"),
        (["analyze", "a.csv", "--plot", "no/such/folder.png"], "folder"),
        (["analyze", "a.csv", "--plot", "a.doc"], ".png"),
        (["analyze", "ambiguous.csv"], "--decimal"),
        (["screen", "a.csv", "--output", "a.csv"], "input file"),
        ([], "COMMAND"),
    ],
)
def test_bad_input_gets_one_line_and_a_failing_exit(
    capsys, tmp_path, monkeypatch, arguments, cause
):
    monkeypatch.chdir(tmp_path)
    write_rows(tmp_path / "a.csv", [["value"], [1.5], [2.5]])
    write_rows(tmp_path / "ambiguous.csv", [["value"], ["1,234"], ["2,345"]])
    code, out, err = run(capsys, *arguments)
    assert (code != 0, out, len(err)) == (True, "", 1)
    assert cause in err[0]


def test_screen_prints_any_name_where_output_has_a_code_page(monkeypatch, tmp_path):
    path = write_rows(tmp_path / "a.csv", [["鱼"], *zip(X)])
    monkeypatch.setattr(sys, "stdout", printed := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main(["screen", str(path)]) == 0
    assert printed.buffer.getvalue().decode().splitlines()[1].startswith("鱼,60,")


def test_screen_writes_a_row_a_column_with_names_as_text(capsys, tmp_path):
    normal = np.random.default_rng(0).normal(size=60)
    columns = zip(X, normal, [2.5] * 60, [None] * 60, ["<1", *normal[1:]], strict=True)
    path = write_rows(tmp_path / "a.csv", [["=1+1", "größe", "flat", "void", "bad"], *columns])
    code, out, err = run(capsys, "screen", path, "--output", tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        rows = {row["column"]: row for row in csv.DictReader(file)}
    assert (code, out) == (0, "")
    assert list(rows) == ["'=1+1", "größe", "flat", "void", "bad"]
    assert float(rows["'=1+1"]["q_value"]) < 0.05 < float(rows["größe"]["q_value"])
    assert "'<1'" in rows["bad"]["note"]
    assert "1 of 2 tested columns" in err[-1]


@pytest.mark.parametrize("flag", ["--help", "--version"])
def test_help_and_version_import_nothing_heavy(flag):
    command = [sys.executable, "-X", "importtime", "-m", "critband", flag]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "critband" in done.stdout
    assert "numpy" not in done.stderr


@pytest.mark.slow
def test_compiling_is_announced_once_and_only_when_it_happens(tmp_path):
    script = (
        "import critband, critband.cli.commands as c\n"
        "with c.compile_notice(): critband.gaussian_kde([0], [0], 1)"
    )
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    runs = [
        subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
        for _ in range(2)
    ]
    assert [(run.returncode, run.stderr.count(b"compiling")) for run in runs] == [(0, 1), (0, 0)]
