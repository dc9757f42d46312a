import csv
import io
import sys

import numpy as np
import pandas as pd
import pytest

import critband
from critband._data import scales
from critband.cli import arguments
from tests.cli.support import COUNTS, answer, refusal, run, table
from tests.io.writers import write_rows

RNG = np.random.default_rng(0)
TWO = RNG.normal([10, 30], 1, (40, 2)).ravel().round(3)
ONE = RNG.normal(30, 2, 80).round(3)


def saved(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_flag_offers_every_transform():
    assert arguments.TRANSFORMS == scales.TRANSFORMS


def test_scale_and_zeros_are_the_librarys(capsys, tmp_path):
    path = write_rows(tmp_path / "a.csv", [["x"], *zip(x := [0.0] * 20 + TWO.tolist())])
    found, _ = answer(capsys, path, "--transform", "arcsinh", "--cofactor", 5, "--drop-zeros")
    assert found == critband.analyze(x, transform="arcsinh", cofactor=5, drop_zeros=True).to_dict()
    said = refusal(capsys, "analyze", path, "--transform", "log")
    assert "20 of the 100 are not; pass --drop-zeros" in said


@pytest.mark.parametrize("pairs", [40, 8000], ids=["short", "read in bulk"])
def test_labels_keep_every_row_and_its_text(capsys, tmp_path, pairs):
    values = np.random.default_rng(0).normal([10, 30], 1, (pairs, 2)).ravel()
    rows = [[f"{i:05}", "-1.50", f"{x:.4f}"] for i, x in enumerate(values)]
    rows[2][2], rows[3][2], rows[5] = "NA", "0", ["", "", ""]
    path = write_rows(tmp_path / "a.csv", [["code", "shift", "x"], *rows])
    answer(capsys, path, "--column", "x", "--drop-zeros", "--labels", tmp_path / "b.csv")
    modes = ["" if i in (2, 3, 5) else str(1 + i % 2) for i in range(len(rows))]
    expected = [[*row, mode] for row, mode in zip(rows, modes, strict=True)]
    assert saved(tmp_path / "b.csv") == [["code", "shift", "x", "mode"], *expected]


def test_blank_lines_of_a_lone_column_are_its_missing_rows(capsys, tmp_path):
    lines = ["x", "", *map(str, TWO[:3]), "", *map(str, TWO[3:])]
    (path := tmp_path / "a.csv").write_text("\n".join(lines) + "\n")
    answer(capsys, path, "--labels", tmp_path / "b.csv")
    assert [row[0] for row in saved(tmp_path / "b.csv")] == lines


def test_labels_hold_no_formula_and_one_column_called_mode(capsys, tmp_path):
    risky = ["=1+1", "@a", "-2+3", "+cmd", "\t=1"]
    plain = ["-", "-2e3", 'a,"b"\nc', "gr\u00f6\u00dfe", "NA"]
    rows = [["mode", "@x"], *zip((risky + plain) * 8, TWO, strict=True)]
    path = write_rows(tmp_path / "a.csv", rows)
    _, err = answer(capsys, path, "--column", "@x", "--labels", tmp_path / "b.csv")
    header, *body = saved(tmp_path / "b.csv")
    assert header == ["mode (input)", "'@x", "mode"]
    assert [row[0] for row in body[:10]] == ["'" + text for text in risky] + plain
    assert "mode (input)" in err


def test_long_identifiers_stored_as_numbers_keep_their_digits(capsys, tmp_path):
    pd.DataFrame({"id": 2**60 + np.arange(80), "x": TWO}).to_parquet(path := tmp_path / "a.parquet")
    answer(capsys, path, "--column", "x", "--labels", tmp_path / "b.csv")
    assert [row[0] for row in saved(tmp_path / "b.csv")[1:]] == [str(2**60 + i) for i in range(80)]


def test_labels_never_replace_the_input(capsys, tmp_path, monkeypatch):
    path = write_rows(tmp_path / "a.csv", [["x"], *zip(TWO)])
    before = path.read_bytes()
    (tmp_path / "link.csv").hardlink_to(path)
    assert "input file" in refusal(capsys, "analyze", path, "--labels", tmp_path / "link.csv")
    assert "CSV" in refusal(capsys, "analyze", path, "--labels", tmp_path / "a.xlsx")
    with path.open() as redirected:
        monkeypatch.setattr(sys, "stdin", redirected)
        assert "input file" in refusal(capsys, "analyze", "-", "--labels", path)
    assert path.read_bytes() == before


def test_open_classes_are_labelled(capsys, tmp_path):
    classes = ["<10", *(f"{i}0-{i}9" for i in range(1, 8)), "80+"]
    answer(capsys, table(tmp_path, classes), "--labels", tmp_path / "b.csv")
    modes = [row[2] for row in saved(tmp_path / "b.csv")[1:]]
    assert (modes[:4], modes[5:]) == (["1"] * 4, ["2"] * 4)


def test_each_group_gets_its_own_answer_labels_and_row_of_the_picture(capsys, tmp_path):
    pairs = zip(TWO, ONE, strict=True)
    rows = [row for two, one in pairs for row in (["10", two], ["09", one])]
    path = write_rows(tmp_path / "a.csv", [["site", "x"], *rows, ["", 5.5], ["NA", None], rows[0]])
    flags = ["--by", "site", "--labels", tmp_path / "b.csv", "--plot", tmp_path / "a.svg"]
    found, err = answer(capsys, path, *flags)
    assert (found["column"], found["by"], list(found["groups"])) == (
        "x",
        "site",
        ["09", "10", "NA"],
    )
    assert found["groups"]["09"] == critband.analyze(ONE).to_dict()
    assert found["groups"]["10"] == critband.analyze([*TWO, TWO[0]]).to_dict()
    assert found["groups"]["NA"]["n"] == 0
    assert "1 row(s) have no label" in err
    modes = [row[2] for row in saved(tmp_path / "b.csv")[1:]]
    assert modes == ["1", "1", "2", "1"] * 40 + ["", "", "1"]
    picture = (tmp_path / "a.svg").read_text()
    assert ("no second mode shown" in picture, "2 modes" in picture) == (True, True)
    out = run(capsys, "analyze", path, "--by", "site")[1]
    assert "== site: 09 ==\nNo evidence" in out
    assert "== site: 10 ==\nEvidence of 2 modes" in out


def test_stacked_frequency_tables_are_found_group_by_group(capsys, tmp_path):
    labels = [f"{sex},{low + i}" for sex, low in (("f", 10), ("m", 13)) for i in range(9)]
    path = table(tmp_path, labels, "sex,length,count", counts=COUNTS + COUNTS[::-1])
    found, _ = answer(capsys, path, "--by", "sex")
    assert found["groups"]["m"] == critband.analyze(range(13, 22), counts=COUNTS[::-1]).to_dict()
    assert "forms no groups" in refusal(capsys, "analyze", table(tmp_path, range(9)), "--by", 0)


def screened(capsys, path, *flags):
    code, out, err = run(capsys, "screen", path, *flags)
    assert code == 0, err
    return pd.read_csv(io.StringIO(out), dtype={"group": str})


def test_screen_by_group_on_a_scale_without_zeros(capsys, tmp_path):
    frame = pd.DataFrame({"batch": ["01"] * 40 + ["=2"] * 40, "two": TWO, "one": ONE})
    frame.loc[::9, "one"] = 0
    frame.assign(bad=["<1", *ONE[1:]]).to_csv(path := tmp_path / "a.csv", index=False)
    found = screened(capsys, path, "--by", "batch", "--transform", "log", "--drop-zeros")
    expected = critband.screen(frame, by="batch", transform="log", drop_zeros=True)
    assert found.group.tolist() == ["01"] * 3 + ["'=2"] * 3
    assert found.note[found.column == "bad"].str.contains("'<1'").tolist() == [True, True]
    for name in ("n", "p_value", "h_crit", "zero_share", "cut"):
        np.testing.assert_allclose(found[name][found.column != "bad"], expected[name])


@pytest.mark.parametrize(
    ("corner", "names"), [("gene", ["TP53", "b", "b"]), ("gene", [71, 9, 12]), ("", list("xyz"))]
)
def test_screen_of_rows_is_that_of_the_transpose(capsys, tmp_path, corner, names):
    values = np.array([ONE, TWO, ONE[::-1] ** 2])
    rows = [[name, *row] for name, row in zip(names, values.tolist(), strict=True)]
    path = write_rows(tmp_path / "a.csv", [[corner, *(f"s{i}" for i in range(80))], *rows])
    found = screened(capsys, path, "--transpose")
    assert found.column.tolist() == names
    assert found.p_value.tolist() == pytest.approx(critband.screen(values.T).p_value.tolist())


@pytest.mark.parametrize("kinds", [("a", "b"), (1, 2)])
def test_groups_of_a_transposed_table_are_in_a_row(capsys, tmp_path, kinds):
    rows = [["gene", *(f"s{i}" for i in range(80))], ["kind", *kinds * 40]]
    path = write_rows(tmp_path / "a.csv", [*rows, ["two", *TWO], ["one", *ONE]])
    found = screened(capsys, path, "--transpose", "--by", "kind")
    expected = critband.screen({"two": TWO, "one": ONE}, by=list(kinds * 40))
    assert found.h_crit.tolist() == pytest.approx(expected.h_crit.tolist())
    assert "no row 'sort'" in refusal(capsys, "screen", path, "--transpose", "--by", "sort")


def test_a_sample_that_is_taken_for_an_identifier_is_named(capsys, tmp_path):
    rows = [["gene", "ID_07", *(f"s{i}" for i in range(80))], ["a", 5, *TWO], ["b", 3, *ONE]]
    err = run(capsys, "screen", write_rows(tmp_path / "a.csv", rows), "--transpose")[2]
    assert "tested without 'ID_07'" in "".join(err)
