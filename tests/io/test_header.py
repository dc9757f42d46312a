"""Preambles, blocks of heading rows, headers of numbers, and `header_row`."""

import json

import pytest

from critband.io import DataReadError, name_or_index, read_column, read_table

from .support import read, with_warnings
from .writers import write_rows

DATA = "a,1.5,30.5\nb,2.5,11.5\nc,4.25,32.5\nd,3.5,17.5\n"
X = [1.5, 2.5, 4.25, 3.5]

# What stands above the data, the second column's name, and other text that selects it
HEADERS = {
    "years under a title": ("Rates by region\nregion,2019,2020\n", "2019", None),
    "falling years": ("Rates,,\n,,\nregion,2020,2019\n", "2020", None),
    "years under a merged cell": (",Rate,\nregion,2019,2020\n", "2019", "Rate 2019"),
    "years beside a merged cell": ("region,Rate,Rate\n,2019,2020\n", "2019", None),
    "years as groups": (",2019,2020\nregion,x,x\n", "2019 x", "2019"),
    "years under metadata": ("Source,Office\nUpdated,2024\nk,2019,2020\n", "2019", None),
    "years under one line": ("Source,Office\nk,2019,2020\n", "2019", None),
    "seasons under a title": ("Exports\ncountry,2019/20,2020/21\n", "2019/20", None),
    "seasons under a group": (",Rate,Rate\ncountry,2019/20,2020/21\n", "2019/20", None),
    "periods with codes": ("k,1990 [YR1990],2000 [YR2000]\n", "1990 [YR1990]", None),
    "numbered columns": ("k,x,y\n1,2,3\n", "x", None),
    "numbered in brackets": ("k,x,y\n(1),(2),(3)\n", "x", "(2)"),
    "a count under a group": ("Yield\n,Year,\nPlot,1,2\n", "1", "Year 1"),
    "printf formats": ("k,x,y\n%s,%5.2f,%5.2f\n", "x", None),
    "types and units": ("k,x,y\nstring,double,double\n,kg,cm\n", "x", "kg"),
    "descriptions above": ("Who it is,How heavy it is,Its length\nk,x,y\n", "x", "how heavy it is"),
    "units after a gap": ("k,x,y\n\n,kg,cm\n", "x", "kg"),
    "all in comments": ("# k,x,y\n# ,kg,cm\n", "x", "kg"),
    "counts above": ("4,2\nk,x,y\n", "x", None),
    "a wider line above": ("logger,site,model,1234,v2\nk,x,y\n", "x", None),
    "a long marked preamble": ("!count,1,1\n" * 400 + "k,x,y\n", "x", None),
}


@pytest.mark.parametrize("mark", ",;\t")
@pytest.mark.parametrize(("top", "name", "alias"), HEADERS.values(), ids=HEADERS)
def test_headers(top, name, alias, mark):
    data = (top + DATA).replace(",", mark).encode()
    for key in (1, name, alias or name):
        column = read_column(data, column=key)
        assert (column.name, column.values.tolist()) == (name, X)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "docx"])
@pytest.mark.parametrize("case", [case for case in HEADERS if case.startswith("years")])
def test_headers_in_other_formats(tmp_path, kind, case):
    top, name, _ = HEADERS[case]
    cells = [[*line.split(","), "", ""][:3] for line in (top + DATA).splitlines()]
    rows = [[json.loads(cell) if cell[-1:].isdigit() else cell for cell in row] for row in cells]
    column = read_column(write_rows(tmp_path / f"a.{kind}", rows), column=1)
    assert (column.name, column.values.tolist()) == (name, X)


@pytest.mark.parametrize("corner", ["", "<>"])
@pytest.mark.parametrize("top", ["Plate 1\n", ",Absorbance\n", "Wavelength:,450\nTemp,25\n\n"])
def test_a_plate(top, corner):
    rows = [[corner, *range(1, 13)]]
    rows += [[row, *(200 + (i + j) ** 2 for j in range(12))] for i, row in enumerate("ABC")]
    text = top + "\n".join(",".join(map(str, row)) for row in rows)
    assert with_warnings(read, text, column="12")[0] == [321, 344, 369]


@pytest.mark.parametrize("top", [",Dose,Dose\nk,5,50\n", "k,a,b\nregion,2019,2020\n"])
def test_a_doubtful_row_of_numbers_is_settled_by_either_option(top):
    values, (message,) = with_warnings(read, top + DATA, column=1)
    assert values[1:] == X
    assert "header_row=2" in message
    assert with_warnings(read, top + DATA, column=1, header=True)[0] == X
    assert read(top + DATA, column=1, header_row=2) == X


@pytest.mark.parametrize(
    ("top", "name"),
    [
        ("Exports\ncountry,5-9,10-14\n", "5-9"),
        (",Rate,Rate\ncountry,5-9,10-14\n", "5-9"),
        ("Plate read\nWell,450,620\n", "450"),
        ("time,a,b\n,41,42\n", "41"),
        ("Assay\nsample,0.5,50\n", "0.5"),
    ],
)
def test_likely_labels_are_the_header_with_a_warning(top, name):
    values, (message,) = with_warnings(read, top + DATA, column=name)
    assert values == X
    assert "header=False" in message


def test_a_narrow_preamble_over_unnamed_columns():
    assert read("@relation fish\n@data\n" + DATA, column=1) == X


def test_header_true_takes_no_row_of_data():
    for top in ("k,x,y\n", "k,x,x\n", "k,x,\n", ",x,y\n", "Title\nk,x,y\n,kg,kg\n"):
        assert read(top + DATA, column=1, header=True) == X
    assert read("Doses given\nk,5,50\n" + DATA, column=1, header=True) == X


@pytest.mark.parametrize("row", ["key,Mass of fish,Length of fish,Age", "key,furlongs,parsecs,1"])
def test_rows_that_might_be_data_earn_a_warning(row):
    text = f"k,x,y,z\n{row}\n" + DATA.replace("\n", ",7\n")
    values, (message,) = with_warnings(read, text, column=row.split(",")[1])
    assert values == X
    assert "row 2" in message
    assert "header_row=" in message


@pytest.mark.parametrize("kind", ["csv", "xlsx", "html"])
def test_header_row(tmp_path, kind):
    rows = [["run", "first", "last"], *(["r", i, i * i] for i in range(400))]
    rows += [["k", "x", "y"], ["key", "Mass", "Length"], ["a", 1.5, 7], ["b", 2.5, 9]]
    path = write_rows(tmp_path / f"a.{kind}", rows)
    column = read_column(path, column="mass", header_row=402)
    assert (column.name, column.values.tolist()) == ("x", [1.5, 2.5])
    assert read_column(path, column="x", header_row=403).name == "Mass"
    with pytest.raises(DataReadError, match="header_row=999"):
        read_column(path, header_row=999)


def test_header_row_counts_every_line_and_may_name_a_comment():
    assert read('5" pipe,"open\n\n# note\nk,x,y\n' + DATA, column="x", header_row=4) == X
    text = "# a b\n# c d\n1.5 2\n2.5 4\n"
    assert read(text, return_all=True, header_row=1) == {"a": [1.5, 2.5], "b": [2, 4]}
    table, (message,) = with_warnings(read_table, text.encode())
    assert table.names == ("column 0", "column 1")
    assert "header_row=" in message


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("x\n1\n", {"header_row": 0}),
        ("x\n1\n", {"header_row": True}),
        ("x\n1\n", {"header_row": 1, "header": False}),
        ("\nx\n1\n", {"header_row": 1}),
        ('[{"x": 1}]', {"header_row": 1}),
        ("x\n1\n", {"column": "y"}),
        ("a,b\n", {}),
    ],
)
def test_errors_name_header_row(text, options):
    with pytest.raises(DataReadError, match="header_row"):
        read(text, **options)


@pytest.mark.parametrize(
    ("comments", "name"),
    [
        ("# Fish survey\n# mass length\n", "mass"),
        ("# mass length\n# g mm\n", "mass"),
        ("# mass length\n# measured by the lab\n", "mass"),
        ("% made today\n% by the lab\n% mass length\n% in grams\n", "mass"),
        ("# in grams\n", "column 0"),
    ],
)
def test_names_in_comments(comments, name):
    assert read_column(f"{comments}1.5 7\n2.5 9\n".encode(), column=0).name == name


def test_rows_that_begin_with_a_comment_mark_can_be_data():
    assert read("%N,1.5\n%C,2.5\nash,4.25\nfat,3.5\n") == X


@pytest.mark.parametrize(
    "text",
    [
        "name,mass\nAnn,1.5,7\nBo,2.5,8\n",
        "trial\tmass\n1\t1.5\t7\n2\t2.5\t8\n",
        '"k","mass"\n"a",1.5,7\n"a",2.5,8\n',
        "x;mass\n0.5;1.5;7\n0.7;2.5;8\n",
        '"x","mass"\n"0.5","1.5","7"\n"0.7","2.5","8"\n',
    ],
)
def test_a_short_header_that_is_not_rs_is_refused(text):
    with pytest.raises(DataReadError, match=r"row 2 has 3 cell.*header_row="):
        read(text, column="mass")


def test_row_names_without_quotes_earn_a_warning():
    values, (message,) = with_warnings(read, "s1\ts2\ngA\t1.5\t7.5\ngB\t2.5\t8.5\n", column="s1")
    assert values == [1.5, 2.5]
    assert "row 2 has more cells than the header" in message


@pytest.mark.parametrize("header", [None, True])
def test_rs_row_names_may_hold_blanks(header):
    text = '"x" "y" "z"\n"Fiat 128" 21 6 2.5\n"Merc 230" 22.5 4 3.5\n"Volvo" 18 8 1.5\n'
    assert read(text, column="x", header=header) == [21, 22.5, 18]
    bare = "x\ty\tz\nFiat 128\t21\t6\t2.5\nMerc 230\t22.5\t4\t3.5\nVolvo\t18\t8\t1.5\n"
    assert with_warnings(read, bare, column="x", header=header)[0] == [21, 22.5, 18]


def test_a_first_row_of_quantities_is_no_row_of_formats():
    with pytest.raises(DataReadError, match="row 2: '5s'"):
        read("well,time\nA1,5s\nA2,7\nA3,6\n")


@pytest.mark.parametrize("between", ["\n", "Second day\n"])
def test_a_repeated_header_does_not_make_a_preamble_of_the_rows_above(between):
    text = f"k,x,y\nz,9.5,1\n{between}k,x,y\n{DATA}"
    assert with_warnings(read, text, column="x")[0] == [9.5, *X]


def test_a_dash_for_a_unit_does_not_excuse_later_dashes():
    with pytest.raises(DataReadError, match="row 4: '-'"):
        read("x\n-\n1.5\n-\n2.5\n3.5\n")


def test_digits_are_a_name_first():
    assert read("k,2,0\na,1.5,7\n", header=True, column=name_or_index("2")) == [1.5]
    assert read("k,2,0\na,1.5,7\n", header=True, column=name_or_index("1")) == [1.5]


@pytest.mark.parametrize(
    "text",
    ['x,y\n"Ash",1.5,7\n"Elm",2.5,8\n', '"x","y"\n"Ash","1.5","7"\n"Elm","2.5","8"\n'],
)
def test_quotes_unlike_rs_do_not_vouch_for_row_names(text):
    values, (message,) = with_warnings(read, text, column="x")
    assert values == [1.5, 2.5]
    assert "row 2 has more cells than the header" in message


@pytest.mark.parametrize("top", ["Growth\nStrain,0,10\n", "Plate\nWell,450,450\n"])
def test_round_or_far_numbers_beside_a_label_are_in_doubt(top):
    rows = "Ash,1.5,3.5\nBirch,2.5,1.5\nCedar,4.25,2.5\nElm,3.5,7.5\n"
    values, (message,) = with_warnings(read, top + rows, column=1)
    assert values[1:] == X
    assert "header_row=2" in message


def test_years_under_a_title_with_a_word_for_each_column():
    text = "Rainfall by year\nsite 2019 2020\n" + DATA.replace(",", " ")
    assert read(text, "a.txt", column="2019") == X


def test_a_repeated_header_of_numbers_is_skipped():
    plate = ",1,2,3\n" + DATA.replace("\n", ",0.5\n")
    assert read(f"{plate}\n{plate}", column="1") == X + X


@pytest.mark.parametrize("top", ["", "Version,3.11\n\nResults\n"])
def test_an_empty_corner_shows_that_a_short_header_lacks_its_last_cell(top):
    text = top + ",1,2,3\n" + DATA.replace("\n", ",0.5,450\n")
    values, messages = with_warnings(read, text, column="1")
    assert values == X
    assert "a cell short" in messages[-1]


def test_a_plate_under_a_wider_preamble():
    text = "Plate:,P1,1.3,Endpoint,Raw,1\n,1,2,3\n" + DATA.replace("\n", ",0.5\n")
    assert read(text, column="1") == X


def test_keys_with_a_value_for_each_column_are_a_preamble():
    top = "Channels,2,\nSamples,4,4\nStep,0.1,0.1\ntime,x,y\n"
    assert read(top + DATA.translate(str.maketrans("abcd", "1357")), column="x") == X


def test_a_word_after_a_gap_in_a_lone_column_is_no_header():
    with pytest.raises(DataReadError, match="row 4: 'lost'"):
        read("x\n1.5\n\nlost\n2.5\n3.5\n4.5\n")


def test_metadata_as_a_table_of_one_row_are_left_out_with_a_warning():
    top = "lat,lon,height\n52.5,13.4,38\n\nk,x,y\n"
    values, (message,) = with_warnings(read, top + DATA, column="x")
    assert values == X
    assert "with numbers above it were left out" in message


def test_years_below_a_table_of_one_row():
    text = "site,lat,lon\nKew,51.4,0.3\n\nsite,2018,2019\ns1,1.5,7\ns2,2.25,9\ns3,30,8\n"
    values, (message,) = with_warnings(read, text, column="2018")
    assert values == [1.5, 2.25, 30]
    assert "row 4 was taken as the header" in message


def test_round_numbers_over_one_column_of_fractions_earn_a_warning():
    rows = "".join(f"{k}ville,{i}.5,{i * i + 3},{9 - i}\n" for i, k in enumerate("ABCDEFG"))
    _, (message,) = with_warnings(read, "kind,0,5,10\n" + rows, column=1)
    assert "row 1 ('kind', '0', '5', '10') was read as data" in message


@pytest.mark.parametrize(
    "text",
    [
        "    mass  x     depth m\ns1  7     1.5   11\ns2  9     2.25  13\ns3  8     30    12",
        "    mass     x a b\nkey\ns1     7   1.5\ns2     9  2.25  13\ns3     8    30  12",
    ],
)
def test_a_name_of_two_words_does_not_make_up_for_an_empty_corner(text):
    assert with_warnings(read, text, "a.txt", column="x")[0] == [1.5, 2.25, 30]


def test_names_that_look_like_units_under_groups():
    table = read_table(b",Start,,End,\nid,t,m,h,g\nab,1.5,2,3,4\ncd,2.5,7,1,9\n")
    assert list(table.columns) == ["t", "m", "h", "g"]


def test_a_first_zero_without_a_label_is_data():
    assert read("k,x\n,0\nP1,12.5\nP2,20\nP3,37.5\nP4,51\n") == [0, 12.5, 20, 37.5, 51]


def test_a_format_does_not_name_a_column():
    assert read_table(b",x,y\n5s,14n,14n\nab,1.5,2\ncd,2.5,7\n").names == ("column 0", "x", "y")


def test_a_word_in_the_first_row_of_numbers_is_no_heading():
    table, _ = with_warnings(read_table, b"x,y\n1.5,lost\n2.25,7\n30,8\n")
    assert table.columns["x"].tolist() == [1.5, 2.25, 30]
