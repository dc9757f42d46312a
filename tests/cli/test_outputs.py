"""Units in the answer, and files that are written whole or not at all."""

import csv
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pdfplumber
import pytest

from critband import analyze_histogram
from critband.cli import pictures
from critband.cli.amounts import number_or_duration
from critband.io._2_cells.text import bulk
from tests.cli.support import answer, refusal, run
from tests.io.writers import write_rows

FOLDER = Path(__file__).parents[1] / "io" / "fixtures" / "columns"
X = np.random.default_rng(0).normal([300, 500], 15, (40, 2)).ravel().round().astype(int).tolist()
HELD = [3, 40, 1200, 2500, 900, 300, 1100]
DECADES = np.arange(9.5, 80, 10).tolist()


@pytest.mark.parametrize(
    ("name", "counts", "edges"),
    [
        *((name, HELD, DECADES) for name in ("points", "thousands", "pop", "unknown")),
        ("two_headers", [*HELD, 18], [*DECADES, np.inf]),
        ("usd", [50, 200, 80, 220, 60], [-np.inf, *np.arange(9999.5, 4e4, 1e4), np.inf]),
    ],
)
def test_frequency_tables_as_people_write_them(capsys, name, counts, edges):
    found, _ = answer(capsys, FOLDER / f"class_{name}.csv")
    assert (found["n"], found["unit"]) == (sum(counts), "$" if name == "usd" else None)
    assert found["modes"] == analyze_histogram(counts, edges).to_dict()["modes"]
    assert ("Left out: 12 missing values." in found["notes"]) == (name == "unknown")


def test_classes_in_thousands_with_counts_in_thousands(capsys, tmp_path):
    rows = [["$10k-$20k", "1,200"], ["$20k-$30k", "2,300"], ["$30k-$40k", "1,100"]]
    found, _ = answer(capsys, write_rows(tmp_path / "a.csv", [["pay", "staff"], *rows]))
    assert (found["n"], found["unit"]) == (4600, "$ k")


def test_counts_beside_amounts_stay_the_default_with_a_warning(capsys, tmp_path):
    (tmp_path / "a.csv").write_text("price,count\n$5,12\n$6,25\n$7,11\n")
    assert "--column='price' --counts='count'" in run(capsys, "analyze", tmp_path / "a.csv")[2][-1]
    found, _ = answer(capsys, tmp_path / "a.csv", "--counts", "count")
    assert (found["n"], found["unit"]) == (48, "$")


@pytest.mark.parametrize(
    "text",
    [
        "class,weight\n10-19,1.234\n20-29,2.456\n30-39,3.125\n",
        "class,percent\n10-19,20\n20-29,50\n30-39,30\n",
        "class,income\n10-19,20\n20-29,50\n20-29,31\n",
        "score,crowd\n2-1,200\n0-3,500\n1-4,310\n",
    ],
)
def test_what_is_no_frequency_table_is_read_row_by_row(capsys, tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    assert answer(capsys, tmp_path / "a.csv")[0]["n"] == 3


@pytest.mark.parametrize(
    ("write", "cut", "unit"),
    [
        (lambda x: f"${x}", r"\$[34]\d\d \(\$", "$"),
        (lambda x: f"{x}%", r"[34]\d\d% \(", "%"),
        (lambda x: f"{x // 60}:{x % 60:02}", r"6:\d\d \(", "s"),
        (lambda x: f"{x // 60:02}:{x % 60:02}:00", r"06:\d\d:\d\d \(", "s"),
        (lambda x: f"{x // 60}:{x % 60:02} PM", r"6:\d\d PM \(", "s"),
    ],
)
def test_the_answer_is_written_as_the_file_is(capsys, tmp_path, write, cut, unit):
    path = write_rows(tmp_path / "a.csv", [["x"], *zip(map(write, X))])
    assert re.search(f"cut at {cut}", run(capsys, "analyze", path)[1])
    assert answer(capsys, path)[0]["unit"] == unit


def test_a_flag_may_be_a_duration():
    assert [number_or_duration(text) for text in ("24:00:00", "6.5", "24h")] == [86400, 6.5, 86400]
    for text, cause in (("24:00", "three fields"), ("nan", "neither"), ("noon", "neither")):
        with pytest.raises(ValueError, match=cause):
            number_or_duration(text)


def test_screen_accounts_for_every_column(capsys, tmp_path):
    rows = [[i, "ab", "2020-01-02", f"0:0{x // 60}:{x % 60:02}", f"{x}%"] for i, x in enumerate(X)]
    path = write_rows(tmp_path / "a.csv", [["id", "who", "day", "lap", "share"], *rows])
    _, out, err = run(capsys, "screen", path)
    notes = {row["column"]: row["note"] for row in csv.DictReader(io.StringIO(out))}
    assert (notes["lap"][:24], notes["share"]) == ("in seconds; cut at 0:06:", "in %")
    assert "'id' (identifier); 'who' (text); 'day' (dates or booleans)" in err[0]


def test_screen_writes_what_the_extension_says(capsys, tmp_path):
    rows = [[["=1+1", "a\x1b[2J"][i // 40], x] for i, x in enumerate(X)]
    flags = ["screen", write_rows(tmp_path / "a.csv", [["g", "x\x07"], *rows]), "--by", "g"]
    out = run(capsys, *flags)[1]
    printed = pd.read_csv(io.StringIO(out))
    assert printed.group.tolist() == ["'=1+1", r"a\x1b[2J"]
    assert out.replace("\n", "").isprintable()
    readers = {"xlsx": pd.read_excel, "json": pd.read_json, "tsv": pd.read_table}
    for suffix, reader in readers.items():
        assert run(capsys, *flags, "--output", tmp_path / f"b.{suffix}")[0] == 0
        assert reader(tmp_path / f"b.{suffix}").cut.tolist() == pytest.approx(printed.cut.tolist())
    cell = openpyxl.load_workbook(tmp_path / "b.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert json.loads((tmp_path / "b.json").read_text())[0]["group"] == "=1+1"
    for name in ("b.parquet", "b.csv.gz", "b.xls"):
        assert "use one of .csv" in refusal(capsys, *flags, "--output", tmp_path / name)


def test_many_groups_are_refused_or_paged(capsys, tmp_path, monkeypatch):
    path = write_rows(tmp_path / "a.csv", [["g", "x"], *([i // 2, i] for i in range(2000))])
    said = refusal(capsys, "analyze", path, "--by", "g", "--plot", tmp_path / "a.png")
    assert "1,000 groups are too many" in said
    monkeypatch.setattr(pictures, "MOST_GROUPS", 3)
    monkeypatch.setattr(pictures, "PAGE_GROUPS", 2)
    write_rows(path, [["g", "x"], *([f"site{i // 16}", x] for i, x in enumerate(X))])
    assert run(capsys, "analyze", path, "--by", "g", "--plot", tmp_path / "a.pdf")[0] == 0
    with pdfplumber.open(tmp_path / "a.pdf") as pdf:
        pages = [re.findall(r"site(\d)", page.extract_text()) for page in pdf.pages]
    assert pages == [["0", "1"], ["2", "3"], ["4"]]


@pytest.mark.parametrize("mark", [",", ";", "\t", " ", None])
def test_labels_of_a_long_file_are_those_of_the_general_path(capsys, tmp_path, monkeypatch, mark):
    rows = [[f"{i:04}", ["a", "=b", '"c,d"'][i // 300 % 3], f"{x}.0"] for i, x in enumerate(X * 12)]
    lines = [mark.join(row) if mark else row[2] for row in [["id", "k", "x"], *rows]]
    for at in (900, 700, 500, 500, 100):
        lines[at:at] = ["", "# a remark", (mark or "") * 2]
    (path := tmp_path / "a.txt").write_text("\r\n".join([*lines, (mark or "") * 2]), newline="")
    flags = ["analyze", path, "--column", "x", "--labels"]
    assert run(capsys, *flags, tmp_path / "general.csv")[0] == 0
    monkeypatch.setattr(bulk, "MIN_BYTES", 0)
    monkeypatch.setattr(bulk, "PART_BYTES", 1000)
    monkeypatch.setattr("critband.io._2_cells.text.delimited.split_lines", None)
    assert run(capsys, *flags, tmp_path / "bulk.csv")[0] == 0
    assert (tmp_path / "bulk.csv").read_bytes() == (tmp_path / "general.csv").read_bytes()


def test_an_output_keeps_its_link_and_permissions(capsys, tmp_path):
    path = write_rows(tmp_path / "a.csv", [["x"], *zip(X)])
    (real := tmp_path / "real.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(real)
    assert run(capsys, "analyze", path, "--labels", link)[0] == 0
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o600)
    assert real.read_text().startswith("x,mode")


@pytest.mark.parametrize(
    ("command", "flag", "name"),
    [
        *(("analyze", "--plot", name) for name in ("b.png", "b.pdf")),
        ("analyze", "--labels", "b.csv"),
        *(("screen", "--output", name) for name in ("b.csv", "b.xlsx")),
    ],
)
def test_a_full_disk_leaves_the_earlier_file(capsys, tmp_path, command, flag, name):
    resource = pytest.importorskip("resource")
    path, target = write_rows(tmp_path / "a.csv", [["x"], *zip(X)]), tmp_path / name
    assert run(capsys, command, path, flag, target)[0] == 0
    earlier, limits = target.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (50, limits[1]))
    try:
        code, _, err = run(capsys, command, path, flag, target)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (code, f"cannot write {target}" in err[-1]) == (1, True)
    assert (target.read_bytes(), set(tmp_path.iterdir())) == (earlier, {path, target})


@pytest.mark.slow
def test_a_cache_that_cannot_be_written_costs_only_time(tmp_path):
    pytest.importorskip("resource")
    script = (
        "import resource, critband, critband.cli.commands as c\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))\n"
        "with c.compile_notice(): print(critband.gaussian_kde([0], [0], 1)[0])"
    )
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    command = [sys.executable, "-B", "-c", script]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    assert float(done.stdout) == pytest.approx((2 * np.pi) ** -0.5)
    assert "was not saved" in done.stderr
    assert "at once" not in done.stderr


@pytest.mark.slow
def test_a_plain_answer_needs_neither_scipys_modules_nor_pandas(tmp_path):
    path = write_rows(tmp_path / "a.csv", [["x"], *zip(X)])
    command = [sys.executable, "-X", "importtime", "-m", "critband", "analyze", path]
    _, done = (subprocess.run(command, capture_output=True, text=True, check=True) for _ in "12")
    assert "2 modes" in done.stdout
    assert not re.search(r"pandas|scipy\.(?:special|linalg|stats)", done.stderr)
