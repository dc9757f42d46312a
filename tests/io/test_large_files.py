"""A file that is read from disk in parts must give what its bytes give, cell by cell."""

import os
import random
import threading

import numpy as np
import pytest

from critband.io import DataReadError, DataReadWarning, _api, read_data, read_table
from critband.io._1_bytes import ends
from critband.io._2_cells.text import bulk, frames, stretch

from .support import with_warnings
from .test_fast_path import ODD_CELLS

VALUES = np.random.default_rng(0).uniform(10, 99, 2400).round(2)
LINES = [f"{value:.2f}" for value in VALUES]


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(ends, "END_BYTES", 3400)
    monkeypatch.setattr(bulk, "PART_BYTES", 1)
    monkeypatch.setattr(bulk, "THREADS", 5)
    monkeypatch.setattr(frames, "CHUNK_CELLS", 128)
    monkeypatch.setattr(stretch, "BLOCK_BYTES", 700)
    monkeypatch.setattr(bulk, "MIN_BYTES", 0)


@pytest.fixture
def never_whole(monkeypatch):
    monkeypatch.setattr(_api, "load_file", None)


@pytest.fixture
def save(tmp_path):
    def save(lines, ending="\n", encoding="utf-8"):
        (path := tmp_path / "long.csv").write_bytes(ending.join(lines).encode(encoding))
        return path

    return save


def outcome(source, name):
    def table():
        found = read_table(source, filename=name)
        return {k: v.tobytes() for k, v in found.columns.items()}, found.problems, found.skipped

    try:
        return with_warnings(table)
    except DataReadError as error:
        return str(error)


def assert_as_cell_by_cell(path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(bulk, "MIN_BYTES", 2**62)
        expected = outcome(path.read_bytes(), path.name)
    assert outcome(path, path.name) == expected


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("top", [["mass"], ["\ufeffmass"], ["sep=,", "µg"], ["# a remark"], []])
def test_an_ordinary_file_is_never_loaded_whole(save, never_whole, top, ending):
    assert np.array_equal(read_data(save([*top, *LINES], ending)), VALUES)


@pytest.mark.parametrize("template", ["{}", "{},7"])
def test_an_odd_line_far_from_both_ends(save, monkeypatch, template):
    rng = random.Random(0)
    for cell in [*rng.sample(ODD_CELLS, 12), "", "# c", "1\r2", '"1\n"', "4\0", "é"]:
        lines = [template.format(line) for line in ["mass", *LINES]]
        lines[rng.randrange(700, 1700)] = template.format(cell)
        assert_as_cell_by_cell(save(lines), monkeypatch)


@pytest.mark.parametrize(
    ("ending", "encoding", "last"),
    [("\n", "cp1252", ""), ("\n", "utf-16", ""), ("\r", "utf-8", ""), ("\n", "utf-8", "\x1a")],
)
def test_a_file_that_its_ends_cannot_stand_for(save, ending, encoding, last):
    lines = ["mass,site", *(f"{line},a" for line in LINES), last]
    lines[1200] += "é"
    assert np.array_equal(read_data(save(lines, ending, encoding)), VALUES)


@pytest.mark.parametrize("odd", [["1,5,2.5"], ["7"], ["1,5,2.5", "7"], ["True,1"] * 130])
@pytest.mark.parametrize("at", [63, 64, 65])
def test_odd_rows_where_a_chunk_begins(odd, at):
    def parse(lines):
        rows = ["".join(f"{line}\n" for line in lines).encode()]
        return frames.parse_rows(rows, ",", ".", [["1.5", "2.5"]])

    lines = ["1.5,2.5"] * 300
    assert np.hstack(parse(lines)[1]).tolist() == [2.5] * 300
    assert parse(lines[:at] + odd + lines[at:]) is None


def test_a_chunk_of_nothing_but_booleans_is_declined():
    rows = [b"1.5\n" * 128, b"True\n" * 128, b"2.5\n" * 128]
    assert frames.parse_rows(rows, ",", ".", [["1.5"]]) is None


def test_a_preamble_longer_than_an_end(save, monkeypatch):
    assert_as_cell_by_cell(save([*["# a remark"] * 300, "mass", *LINES]), monkeypatch)


def test_rows_keep_their_numbers_after_parts_with_no_rows(save, never_whole):
    lines = ["mass,site", *(f"{line},é" for line in LINES)]
    lines[1800] = f"{LINES[1799]},Total"
    lines[1000:1000] = ["", "# a remark"] * 1000
    with pytest.warns(DataReadWarning, match="row 3801 'Total'"):
        assert np.array_equal(read_data(save(lines)), VALUES)


def test_a_closing_sum_is_matched_against_every_part(save, never_whole):
    with pytest.warns(DataReadWarning, match="row 2402 may be a summary .the sum of the others"):
        read_data(save(["mass", *LINES, f"{VALUES.sum():.2f}"]))


def test_the_limit_on_cells_counts_the_whole_file(save):
    with pytest.raises(DataReadError, match="max_cells"):
        read_data(save(["mass", *LINES]), max_cells=2000)


def test_a_file_that_is_cut_short_meanwhile_is_read_as_it_then_is(save, monkeypatch):
    path, parse = save(["mass", *LINES]), bulk._parse_in_parts

    def cut_short(*arguments):
        os.truncate(path, len("mass\n") + 6 * 1000)
        return parse(*arguments)

    monkeypatch.setattr(bulk, "_parse_in_parts", cut_short)
    assert np.array_equal(read_data(path), VALUES[:1000])


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
def test_a_pipe_is_read_once(tmp_path):
    os.mkfifo(path := tmp_path / "long.csv")
    threading.Thread(target=path.write_text, args=["\n".join(LINES)], daemon=True).start()
    assert np.array_equal(read_data(path), VALUES)
