"""Columns with a unit, durations and times of day, and labels that look like something else."""

import io
from datetime import time, timedelta
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyreadstat
import pytest
import xlwt
from pyarrow import parquet

from critband.io import DataReadError, read_column, read_data, read_table

from .support import read, with_warnings

FOLDER = Path(__file__).parent / "fixtures" / "columns"
LAYOUTS = {
    "beside numbers": lambda cells: "k,x,n\n" + "".join(f'a,"{c}",7\n' for c in cells),
    "beside text": lambda cells: "k;x\n" + "".join(f"a b;{c}\n" for c in cells),
    "tabs": lambda cells: "k\tx\n" + "".join(f"a\t{c}\n" for c in cells),
    "alone": lambda cells: "x\n" + "".join(f"{c}\n" for c in cells),
    "titled": lambda cells: "Results,2024\n\nk,x\n" + "".join(f'a,"{c}"\n' for c in cells),
    "two words": lambda cells: "item name,x\n" + "".join(f"a,{quoted(c)}\n" for c in cells),
    "no header": lambda cells: "".join(f"a|{c}\n" for c in cells),
}
COLUMNS = [
    (["$4,000", "$250.50", "-$75", "$-2"], [4000, 250.5, -75, -2], "$"),
    (["$ 1,234,567.50", "$ (75.00)", "($2.25)", "$ -"], [1234567.5, -75, -2.25, 0], "$"),
    (["1.234,50 €", "-7,25 €", "(3,00 €)", "8 €"], [1234.5, -7.25, -3, 8], "€"),
    (["1\u00a0234,5\u00a0kr", "7,25 kr", "\u22123 kr", "8 kr"], [1234.5, 7.25, -3, 8], "kr"),
    (["CHF 1'234.50", "CHF 7.25", "CHF -3", "CHF 8"], [1234.5, 7.25, -3, 8], "CHF"),
    (["USD 12.50", "USD 7.25", "USD 3", "USD 8"], [12.5, 7.25, 3, 8], "USD"),
    (["R$ 1.234,50", "R$ 7,25", "-R$ 3,00", "R$ 8,00"], [1234.5, 7.25, -3, 8], "R$"),
    (["₹1,00,000", "₹250", "₹7.5", "₹8"], [100000, 250, 7.5, 8], "₹"),
    (["52.88%", "7%", "(0.5%)", "+2 %"], [52.88, 7, -0.5, 2], "%"),
    (["52,88%", "7,5%", "0,5%", "2,0%"], [52.88, 7.5, 0.5, 2], "%"),
    (["12 kg", "13.5 kg", "9kg", "11 kg"], [12, 13.5, 9, 11], "kg"),
    (["1.200 €", "950 €", "12.000 €", "8 €"], [1200, 950, 12000, 8], "€"),
    (["€1,200", "€950", "€12,000", "€8"], [1200, 950, 12000, 8], "€"),
    (["Fr. 1'200.-", "Fr. 7.25", "Fr. 3.-", "Fr. 8.-"], [1200, 7.25, 3, 8], "Fr."),
    (["3:51:10", "27:00:00", "-0:00:05", "0:00:01.25"], [13870, 97200, -5, 1.25], "s"),
    (["12:05 AM", "12:05 PM", "1:30 pm", "9:00 a.m."], [300, 43500, 48600, 32400], "s"),
    (["1:02.5", "0:59.25", "1:10.0", "2:00.0"], [62.5, 59.25, 70, 120], "s"),
    (["0 days 03:51:10", "1 days 00:00:01", "-1 days +23:59:00"], [13870, 86401, -60], "s"),
    (["1h 30m", "45m", "2h 5m 3s", "PT1H"], [5400, 2700, 7503, 3600], "s"),
    (["2h30", "1 hr, 5 min", "3 hours", "45 minutes"], [9000, 3900, 10800, 2700], "s"),
]


def quoted(cell):
    return f'"{cell}"' if "," in cell else cell


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("cells", "values", "unit"), COLUMNS, ids=[c[0][0] for c in COLUMNS])
def test_one_unit_throughout(layout, cells, values, unit):
    options = {"column": "x"} if layout == "beside numbers" else {}
    column = read_column(LAYOUTS[layout](cells).encode(), filename="a.csv", **options)
    assert (column.values.tolist(), column.unit) == (values, unit)


@pytest.mark.parametrize(
    ("file", "name", "start", "chosen"),
    [
        ("dollars.csv", "amount", [4000, 250.5, -75], "year"),
        ("percents.csv", "at risk", [52.88, 7, 0.5], "beds"),
        ("durations.csv", "finish", [13870, 13690], "age"),
        ("mmss.csv", "pace", [351, 288], "age"),
    ],
)
def test_plain_numbers_stay_the_default(file, name, start, chosen):
    column, said = with_warnings(read_column, FOLDER / file)
    assert column.name == chosen
    assert f"other numeric columns are {name!r}" in said[0]
    table, said = with_warnings(read_table, FOLDER / file)
    assert table.columns[name][: len(start)].tolist() == start
    assert list(table.units) == [name]
    assert ["'5:51' was read as minutes and seconds" in s for s in said] == [True] * (
        name == "pace"
    )


@pytest.mark.parametrize(
    ("name", "cells", "first", "how"),
    [
        ("t", "5:51 12:30", 351, "minutes and seconds"),
        ("t", "59:10 1:02:03", 3550, "minutes and seconds"),
        ("t", "08:30 17:45", 30600, "hours and minutes"),
        ("lap", "08:30 17:45", 510, "minutes and seconds"),
        ("arrival", "8:30 17:45", 30600, "hours and minutes"),
        ("sleep (h:mm)", "5:51 7:30", 21060, None),
        ("t (mm:ss)", "08:30 17:45", 510, None),
    ],
)
def test_two_fields_are_ambiguous_unless_the_name_settles_them(name, cells, first, how):
    values, said = with_warnings(read, "\n".join([name, *cells.split()]))
    assert values[0] == first
    assert [f"was read as {how}" in note for note in said] == [True] * bool(how)


@pytest.mark.parametrize(
    "cells",
    [
        ["$5", "$6", "€7"],
        ["0.05", "0.06", "7%"],
        ["$5", "$6", "$7k"],
        ["5 m", "6 m", "7 M"],
        ["5 m", "6 m", "7 ms"],
        ["$5M", "$6M", "$700K"],
        ["1:00:00", "2:00:00", "DNF"],
        ["1:00:00", "2:00:00", "2:75:00"],
        ["$5", "$6", "-($7)"],
    ],
)
def test_mixed_units_are_refused(cells):
    with pytest.raises(DataReadError, match="row 4"):
        read(LAYOUTS["beside numbers"](cells), column="x")
    table, _ = with_warnings(read_table, LAYOUTS["beside numbers"](cells).encode())
    assert (list(table.problems), list(table.columns)) == (["x"], ["n"])


@pytest.mark.parametrize(
    ("cells", "values", "unit"),
    [
        (["12 miles", "1 mile", "3 miles"], [12, 1, 3], "miles"),
        (["12 kWh", "1.5 kWh", "3 kWh"], [12, 1.5, 3], "kWh"),
        (["12s", "10s", "3s"], [12, 10, 3], "s"),
        (["$12/hr", "$14.50/hr", "$9/hr"], [12, 14.5, 9], "$/hr"),
        (["$1.2M", "$3M", "$14M"], [1.2, 3, 14], "$ M"),
        (["$12", "0", "0", "0", "$3.50"], [12, 0, 0, 0, 3.5], "$"),
        (["58.90", "1:00.25", "59.5"], [58.9, 60.25, 59.5], "s"),
    ],
)
def test_the_column_shows_what_one_cell_cannot(cells, values, unit):
    column = read_column(LAYOUTS["beside numbers"](cells).encode(), column="x")
    assert (column.values.tolist(), column.unit) == (values, unit)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("time,count\n12:00:01,57\n12:00:02,8\n12:00:03,31\n", [57, 8, 31]),
        ("12:00:01,57\n12:00:02,8\n12:00:03,31\n", [57, 8, 31]),
        ("pace (m:ss),age\n5:51,20\n4:48,27\n6:01,25\n", [20, 27, 25]),
        ("lap\n1:02,5\n1:10,25\n0:59,0\n", [62.5, 70.25, 59]),
        ("lap, s\n1:02,5\n1:10,25\n0:59,0\n", [62.5, 70.25, 59]),
        ("$6.50,20\n$5,27\n$8,25\n$9,31\n", [20, 27, 25, 31]),
        ("mass,day\n1.5,3 Jan\n7,9 Jan\n9,20 Jan\n4,28 Jan\n", [1.5, 7, 9, 4]),
        ("run;who\n3 miles;a\n1 mile;b\n4 miles;c\n", [3, 1, 4]),
        ("k,run\n#a,3 miles\nb,1 mile\n#c,4 miles\nd,9 miles\n", [3, 1, 4, 9]),
    ],
)
def test_a_comma_or_blank_may_part_cells_or_lie_in_one(text, values):
    assert with_warnings(read, text)[0] == values


@pytest.mark.parametrize("other", [3.299, 3])
def test_three_decimals_in_dollars_stay_in_doubt(other):
    values, said = with_warnings(read, f"k,x\na,$3.459\nb,${other}\n")
    assert (values, "'3.459' is ambiguous" in said[0]) == ([3.459, other], True)


def test_labels_are_no_quantities():
    rows = ["12A,1990s,4th,3 Jan,1.5", "14A,1980s,5th,9 Jan,2.5", "15A,1970s,6th,12 Jan,4"]
    text = "\n".join(["seat,decade,rank,day,x", *rows])
    assert list(with_warnings(read_table, text.encode())[0].columns) == ["x"]


def test_a_total_with_a_unit_is_left_out():
    rows = [f"{k},${v}" for k, v in zip("abcdef", [12.5, 30, 17.25, 9, 44, 21], strict=True)]
    for label in ("Total", "Everything"):
        values, said = with_warnings(read, "\n".join(["k,x", *rows, f"{label},$133.75"]))
        assert (len(values), "left out as a summary" in said[0]) == (6, True)


SPANS = [timedelta(seconds=13870.5), timedelta(hours=27), timedelta(seconds=351)]
TIMES = [time(3, 51, 10), time(23, 59, 59), time(0, 5)]
SECONDS = {"span": [13870.5, 97200, 351], "clock": [13870, 86399, 300]}


def excel(path):
    book = openpyxl.Workbook()
    for row in [list(SECONDS), *zip(SPANS, TIMES, strict=True)]:
        book.active.append(row)
    book.save(path)


def old_excel(path):
    sheet = (book := xlwt.Workbook()).add_sheet("a")
    for j, (name, seconds) in enumerate(SECONDS.items()):
        sheet.write(0, j, name)
        for i, value in enumerate(seconds, 1):
            sheet.write(i, j, value / 86400, xlwt.easyxf(num_format_str="[h]:mm:ss"))
    book.save(path)


WRITERS = {
    "a.xlsx": excel,
    "a.xls": old_excel,
    "pandas.parquet": pd.DataFrame({"span": SPANS, "clock": TIMES}).to_parquet,
    "polars.parquet": pl.DataFrame({"span": SPANS, "clock": TIMES}).write_parquet,
    "polars.feather": pl.DataFrame({"span": SPANS, "clock": TIMES}).write_ipc,
    "a.sav": lambda path: pyreadstat.write_sav(
        pd.DataFrame(SECONDS), path, variable_format=dict.fromkeys(SECONDS, "TIME11.2")
    ),
}


@pytest.mark.parametrize("name", WRITERS)
def test_stored_times_are_seconds(name, tmp_path):
    WRITERS[name](tmp_path / name)
    table = read_table(tmp_path / name)
    assert {key: values.tolist() for key, values in table.columns.items()} == SECONDS
    assert table.units == dict.fromkeys(SECONDS, "s")


def test_nanoseconds_are_kept(tmp_path):
    np.save(tmp_path / "a.npy", np.array([1500, 2, 7], "m8[ns]"))
    assert read_data(tmp_path / "a.npy").tolist() == [1.5e-6, 2e-9, 7e-9]


X = [1.5, 2.5, 4.5]
ODD = {
    "categorical": pl.Series(["a", None, "b"], dtype=pl.Categorical),
    "enum": pl.Series(["a", "b", "a"], dtype=pl.Enum(["a", "b"])),
    "far date": pl.Series([10**7, 2 * 10**7, 1], dtype=pl.Int32).cast(pl.Date),
    "binary": pl.Series([b"\xff", b"a", None]),
    "wide": pl.Series([1, 2, 2**100], dtype=pl.Int128),
    "null": pl.Series([None] * 3),
}


@pytest.mark.parametrize("write", [pl.DataFrame.write_ipc, pl.DataFrame.write_parquet])
@pytest.mark.parametrize("kind", ODD)
def test_an_odd_column_spoils_no_other(kind, write):
    write(pl.DataFrame({"odd": ODD[kind], "x": X}), file := io.BytesIO())
    assert with_warnings(read, file.getvalue(), "a", return_all=True)[0]["x"] == X
    assert kind == "wide" or with_warnings(read, file.getvalue(), "a")[0] == X


@pytest.mark.parametrize("frequency", ["M", "D", "Y", "Q"])
@pytest.mark.parametrize("registered", [True, False])
def test_periods_are_dates(frequency, registered):
    frame = pd.DataFrame({"when": pd.period_range("2020", periods=3, freq=frequency), "x": X})
    frame.to_parquet(file := io.BytesIO())
    kind = parquet.read_schema(file).field("when").type
    if not registered:  # as in a process that has not used pandas with Arrow
        pa.unregister_extension_type("pandas.period")
    try:
        assert read_table(file).skipped == {"when": "dates or booleans"}
    finally:
        if not registered:
            pa.register_extension_type(kind)


def test_a_date_out_of_range_spoils_no_other_column(tmp_path):
    frame = pd.DataFrame({"born": [1.3e10, 9.9e11, 1e18], "x": X})
    pyreadstat.write_sav(frame, tmp_path / "a.sav", variable_format={"born": "DATE11"})
    pyreadstat.write_dta(frame, tmp_path / "a.dta", variable_format={"born": "%td"})
    for name in ("a.sav", "a.dta"):
        table = read_table(tmp_path / name)
        assert (table.columns["x"].tolist(), list(table.skipped)) == (X, ["born"])


@pytest.mark.parametrize("gap", [[], [None]])
@pytest.mark.parametrize("write", [pl.DataFrame.write_parquet, pl.DataFrame.write_csv])
def test_integers_that_lose_digits_get_a_warning(write, gap):
    stamps = [1_700_000_000_000_000_000 + 1001 * i for i in range(400)] + gap
    write(pl.DataFrame({"ns": stamps, "x": 1.5}), file := io.BytesIO())
    assert "lose their last digits" in with_warnings(read, file.getvalue(), "a", column="ns")[1][0]
    assert with_warnings(read, file.getvalue(), "a", column="x")[1] == []


def test_rows_that_begin_with_a_hash_are_data():
    lines = (FOLDER / "hash_names.csv").read_text().splitlines()
    masses = [float(line.split(",")[1]) for line in lines[1:]]
    assert read_data(FOLDER / "hash_names.csv").tolist() == masses
    assert read("\n".join(lines[2:])) == masses[1:]
    assert read("\n".join(["# run,7", *lines[:9], "# a remark, in words", *lines[9:]])) == masses
    assert read("\n".join(lines).replace(",", "\t"), "a.tsv") == masses
    assert read("\n".join([lines[0], *lines[1:] * 1000])) == masses * 1000
    values, said = with_warnings(read, "k,x\na,1.5\n# b,9\nc,2.5\n")
    assert (values, "were read as data" in said[0]) == ([1.5, 9, 2.5], True)


@pytest.mark.parametrize("title", ["Mean Streak", "Total eclipse", "Sum of All Fears"])
def test_a_title_is_no_summary_unless_its_value_is_one(title):
    text = (FOLDER / "titles.csv").read_text()
    assert read(text) == [12, 30, 17, 9, 44, 21]
    assert read(f"{text}{title},35\n")[-1] == 35
    assert title in with_warnings(read, f"{text}{title},133\n")[1][0]
    assert title in with_warnings(read, text.replace("Mean Streak,17", f"{title},21"))[1][0]


@pytest.mark.parametrize(
    ("text", "name", "values"),
    [
        ("week,price\n" + "".join(f"{i},CHF {i * 7 % 5}\n" for i in range(1, 13)), "a.csv", [1, 2]),
        ("at,share\n14:13:10,83.2%\n9:01:00,7%\n", "a.csv", [83.2, 7]),
        ("k;x\na;$6,955\nb;$2,014\n", "a.csv", [6955, 2014]),
        ("a $3,012\nb $7,561\n", "a.txt", [3012, 7561]),
        ("542,20 Jan 2021\n255,27 Jan 2021\n", "a.csv", [542, 255]),
        ("12:47 PM\n7:17 PM\n", "a.txt", [46020, 69420]),
        ("52,88%\n41,17%\n", "a.csv", [52, 41]),
    ],
)
def test_the_default_column_beside_amounts_dates_and_times(text, name, values):
    assert with_warnings(read, text, name)[0][:2] == values


def test_a_comma_that_may_be_a_decimal_mark_is_named():
    assert "ambiguous" in " ".join(with_warnings(read, "52,88%\n41,17%\n")[1])
    assert read("52,88%\n41,17%\n", decimal=",") == [52.88, 41.17]


@pytest.mark.parametrize("text", ["x\n2021-03-02 10:02:00\n", "k\tday\nred\t17 Jan\nblue\t2 Jan\n"])
def test_no_number_is_torn_out_of_a_date(text):
    with pytest.raises(DataReadError, match="no numeric column"):
        read(text, "a.txt")
