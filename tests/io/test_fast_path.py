"""The general path is the oracle: values, warnings and errors must all be the same."""

import random

import pytest

from critband.io import DataReadError, read_table
from critband.io._2_cells import grid
from critband.io._2_cells.text import bulk, delimited

from .support import read, with_warnings

ODD_CELLS = [
    *["", " ", "NA", "na", " NA", "nan", "-nan", "+nan", "NAN", "#N/A", "None", "inf", "-Infinity"],
    *["1e999", "1e-999", "-0", "+1", "1.", ".5", ".", "-", "1e", "1e+", "1e 5", "1E\t5", "1d5"],
    *["0x10", "1_0", "١٢", "\u22121", " 1.5 ", "1.5\v", "\u00a01", "1 234", "1,5", "1;5", "1.2.3"],
    *['"1,5"', '"1.5"', '" 1.5"', '""', '"1"2', '"a\nb"', '"1\n"', '"1\r"', 'a"b', '"', "'1"],
    *["True", "false", "<0.5", "12 kg", "Total", "# c", "#1", "x", "2020-01-02", "1\r", "\r1"],
    *["9" * 30, "nan(1)", "1.5\x1a", "\ufeff1", "- 1", "1.5f"],
]
MAKERS = {
    "float": lambda rng, i: repr(rng.gauss(0, 1)),
    "fixed": lambda rng, i: f"{rng.uniform(1, 9):.3f}",
    "int": lambda rng, i: str(rng.randrange(50)),
    "count": lambda rng, i: str(i),
    "text": lambda rng, i: rng.choice(["ab", "c d", "Sue"]),
    "quoted": lambda rng, i: f'"s,{i}"',
    "gappy": lambda rng, i: rng.choice(["", "NA", "1.5", "2.5"]),
}


def outcome(data):
    def table():
        found = read_table(data)
        return {k: v.tobytes() for k, v in found.columns.items()}, found.problems, found.skipped

    results = []
    for reader in (table, lambda: repr(read(data, "a.txt")), lambda: repr(read(data, column=1))):
        try:
            results.append(with_warnings(reader))
        except DataReadError as error:
            results.append(str(error))
    return results


def compare(data, monkeypatch):
    """Assert that the paths agree, and say whether the fast one was taken."""
    grids = []

    def spy(*args):
        try:
            found, warned = with_warnings(bulk.read_in_bulk, *args)
        except DataReadError as error:
            pytest.fail(f"the fast path must decline, not raise: {error}")
        assert not warned
        grids.append(found)
        return found

    monkeypatch.setattr(delimited, "read_in_bulk", spy)
    monkeypatch.setattr(bulk, "MIN_BYTES", 0)
    monkeypatch.setattr(bulk, "PART_BYTES", 1)
    monkeypatch.setattr(bulk, "THREADS", 1 + len(data) % 3)
    fast = outcome(data)
    monkeypatch.setattr(bulk, "MIN_BYTES", 2**62)
    if any(grids):  # or else it declined in silence, and `fast` is the general path's own outcome
        assert fast == outcome(data)
    return any(grids)


def random_file(rng):
    kinds = rng.choices(list(MAKERS), k=rng.choice([1, 2, 3, 4]))
    mark = rng.choice([",", ",", ";", "\t", " ", "   "])
    rows = [[MAKERS[kind](rng, i) for kind in kinds] for i in range(400)]
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        row = rows[rng.choice([rng.randrange(400), rng.randrange(320, 376), 319, 374])]
        change = rng.randrange(8)
        if change < 4 and row:
            row[rng.randrange(len(row))] = rng.choice(ODD_CELLS)
        else:
            row[:] = rng.choice([[], row[:-1], [*row, "7"], [*row, ""], [""] * len(row), kinds])
    top = rng.choice([[kinds], [kinds], [], [["A title"], [], kinds], [kinds[1:]]])
    foot = rng.choice([[], [], [["Total"] + ["5"] * (len(kinds) - 1)], [[], []]])
    ending = rng.choice(["\n", "\r\n"])
    return (ending.join(map(mark.join, top + rows + foot)) + rng.choice(["", ending])).encode()


def test_random_files(monkeypatch):
    taken = [compare(random_file(random.Random(seed)), monkeypatch) for seed in range(100)]
    assert sum(taken) > 25


@pytest.mark.parametrize("template", ["{}", "ab,{}", "{},2.5", "ab {} 2.5", "a b   {}"])
def test_each_odd_cell(template, monkeypatch):
    monkeypatch.setattr(grid, "HEAD_ROWS", 20)  # the head would take most of the time
    lines, taken = [template.format(i + 0.5) for i in range(90)], 0
    for cell in ODD_CELLS:
        lines[50] = template.format(cell)
        taken += compare("\n".join([template.format("x"), *lines]).encode(), monkeypatch)
    assert taken > 15


def test_booleans_between_numbers(monkeypatch):
    compare(b"x\n" + b"1.5\n" * 319 + b"True\n" * 50 + b"2.5\n" * 25, monkeypatch)


def test_wide_file(monkeypatch):
    rng = random.Random(0)
    rows = [["id", *(f"g{j}" for j in range(1600))]]
    rows += [[f"s{i}", *(f"{rng.random():.2f}" for _ in range(1600))] for i in range(80)]
    rows[45][700] = "NA"
    assert compare("\n".join(map(",".join, rows)).encode(), monkeypatch)


@pytest.mark.parametrize("template", ["{}", "a.b;{}", "{};2,5"])
def test_decimal_commas(template, monkeypatch):
    rng = random.Random(0)
    monkeypatch.setattr(grid, "HEAD_ROWS", 20)
    lines = [template.format(repr(rng.gauss(0, 9)).replace(".", ",")) for _ in range(90)]
    heading = template.format("x").replace("2,5", "y")
    assert compare("\n".join([heading, *lines]).encode(), monkeypatch)
    for cell in ["", "NA", "1.5", "1.234", "1.234,5", "1,2,3", ",5", "5,", ",", "1,e 5", "1;5"]:
        lines[50] = template.format(cell)
        compare("\n".join([heading, *lines]).encode(), monkeypatch)


@pytest.mark.parametrize("blank", [[5], [330], [365], [5, 330, 365], range(370, 0, -1)])
def test_blank_lines_in_one_column(blank, monkeypatch):
    lines = ["x", *(str(i * i + 0.5) for i in range(370))]
    for i in blank:
        lines.insert(i, "")
    assert compare("\n".join(lines).encode(), monkeypatch) or len(blank) > 3


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "template", ["{},{},{}", "{} {} {}", "{:>6}{:>9}{:>9}", '"s {}" {} {} ', "s {}   {}   {}"]
)
def test_blanks_and_comments_stay_on_the_fast_path(template, ending, monkeypatch):
    rng = random.Random(0)
    lines = [template.format(i, round(rng.random(), 4), rng.randrange(99)) for i in range(420)]
    asides = {5: "", 330: "", 340: "  ", 350: "# halfway", 355: " # " + lines[9], 410: "# end"}
    for i, line in asides.items():
        lines.insert(i, line)
    data = ending.join([template.format("k", "x", "y"), *lines]).encode()
    assert compare(data, monkeypatch)

    monkeypatch.setattr(bulk, "MIN_BYTES", 0)
    monkeypatch.setattr(delimited, "split_lines", None)  # the slow path would call it
    assert with_warnings(read_table, data)[0].n_rows == 420


def test_blank_separated_cells_count_against_the_limit():
    with pytest.raises(DataReadError, match="max_cells"):
        read("1.5 2.5 3.5\n" * 100, max_cells=200)
