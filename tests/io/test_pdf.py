import numpy as np
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from critband.io import DataReadError, DataReadWarning, read_data, read_table

from .writers import PDF_RULES, write_rows

X = np.random.default_rng(0).normal(50, 30, 36).round(2).tolist()
SMALL = {"pagesize": (400, 420)}


@pytest.mark.parametrize("repeat", [0, 1])
@pytest.mark.parametrize("rules", PDF_RULES)
def test_table_over_several_pages(tmp_path, rules, repeat):
    y = [None if i % 7 == 0 else i * 3 % 11 for i in range(len(X))]
    rows = [["Site name", "age", "Body mass"]]
    rows += [[f"Lake {chr(97 + i % 26)}", y[i], x] for i, x in enumerate(X)]
    style = {"rules": rules, "repeat": repeat, "footer": "Page {} of 3", "title": "Survey 2020"}
    table = read_table(write_rows(tmp_path / "a.pdf", rows, **style, **SMALL))
    np.testing.assert_equal(table.columns, {"age": np.array(y, float), "Body mass": X})


@pytest.mark.parametrize("footer", ["{}", "- {} -", "{}/3", "Lab report 2020, sheet {}", None])
@pytest.mark.parametrize("rules", ["grid", "none"])
def test_page_numbers_are_not_data(tmp_path, rules, footer):
    counts = [i * 5 % 4 + 1 for i in range(36)]
    rows = [["count"], *([count] for count in counts)]
    path = write_rows(tmp_path / "a.pdf", rows, rules=rules, footer=footer, **SMALL)
    assert read_data(path).tolist() == counts


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_two_tables(tmp_path, rules):
    first, second = (
        [["k", name], *(["a", x] for x in X[i : i + 6])] for i, name in enumerate("xy")
    )
    path = write_rows(tmp_path / "a.pdf", first, rules=rules, more=[second])
    assert read_data(path, sheet=1).tolist() == read_data(path, column="y").tolist() == X[1:7]
    with pytest.warns(DataReadWarning, match="sheet="):
        assert read_data(path).tolist() == X[:6]


@pytest.mark.parametrize("rules", ["grid", "none"])
@pytest.mark.parametrize("at", [5, 13, 14, 15])
def test_stray_text_does_not_end_the_table(tmp_path, rules, at):
    rows = [["k", "x"], *(["a", x] for x in X)]
    rows[at][1] = "lost"
    with pytest.raises(DataReadError, match="'lost'"):
        read_data(write_rows(tmp_path / "a.pdf", rows, rules=rules, repeat=0, **SMALL))


@pytest.mark.parametrize("repeat", [0, 1])
@pytest.mark.parametrize("rules", ["grid", "none"])
@pytest.mark.parametrize("n", [13, 14, 15, 28])
def test_last_page_with_one_value(tmp_path, n, rules, repeat):
    values = [7, 4] * 14
    values[n - 1 :] = [2]
    rows = [["x"], *([value] for value in values)]
    path = write_rows(tmp_path / "a.pdf", rows, rules=rules, repeat=repeat, **SMALL)
    assert read_data(path).tolist() == values


def test_scanned(tmp_path):
    canvas = Canvas(str(path := tmp_path / "a.pdf"))
    canvas.drawInlineImage(Image.new("L", (50, 50), 200), 0, 0)
    canvas.save()
    with pytest.raises(DataReadError, match="scanned"):
        read_data(path)


def test_encrypted(tmp_path):
    with pytest.raises(DataReadError, match="is encrypted"):
        read_data(write_rows(tmp_path / "a.pdf", [["x"], [1.5]], encrypt="secret"))


def test_cells_as_a_spreadsheet_sets_them(tmp_path):
    """Headings and text stand left in their cells and numbers right, with no rules between."""
    canvas = Canvas(str(tmp_path / "a.pdf"))
    canvas.setFont("Helvetica", 10)
    for j, name in enumerate(["x", "y", "site"]):
        canvas.drawString(111 + 60 * j, 700, name)
    y = [79, 154, 74, 62]
    for i in range(4):
        for j, value in enumerate([i, X[i], y[i]]):
            canvas.drawRightString(109 + 60 * j, 687 - 13 * i, str(value))
        canvas.drawString(231, 687 - 13 * i, "Lake a")
    canvas.save()
    assert read_data(tmp_path / "a.pdf", column="x").tolist() == X[:4]
    assert read_data(tmp_path / "a.pdf", column="y").tolist() == y


def test_a_damaged_page_is_not_skipped(tmp_path):
    write_rows(tmp_path / "a.pdf", [["x"], *([x] for x in X)], **SMALL)
    data = bytearray((tmp_path / "a.pdf").read_bytes())
    at = data.rindex(b"endstream") - 100
    data[at : at + 10] = b"!" * 10
    (tmp_path / "a.pdf").write_bytes(data)
    with pytest.raises(DataReadError, match="damaged"):
        read_data(tmp_path / "a.pdf")
