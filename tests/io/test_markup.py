"""JSON, Markdown and HTML."""

import numpy as np
import pandas as pd
import pytest

from critband.io import DataReadError

from .support import read, with_warnings

FRAME = pd.DataFrame({"k": ["a", "b", "c"], "x": [1.5, 2.25, 30.0]})
X = FRAME["x"].tolist()


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "table", "values"])
@pytest.mark.parametrize("wrap", ["{}", '{{"version": 2, "result": {{"rows": {}}}}}'])
def test_json_from_pandas(orient, wrap):
    assert read(wrap.format(FRAME.to_json(orient=orient)), "a.json") == X


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("[1.5, 2.25, 30]", "a.json"),
        ('["1.5", "2.25", "30"]', "a.json"),
        ('{"n": 3, "x": [1.5, 2.25, 30]}', "a.json"),
        ('{"k": ["a", "b", "c"], "x": [1.5, 2.25, 30]}', "a.json"),
        ('{"tags": ["fish"], "x": [1.5, 2.25, 30]}', "a.json"),
        ('[["k", "x"], ["a", 1.5], ["b", 2.25], ["c", 30]]', "a.json"),
        ('[{"m": {"x": 1.5}, "ok": true}, {"m": {"x": 2.25}}, {"m": {"x": 30}}]', "a.json"),
        (FRAME["x"].to_json(), "a.json"),
        (FRAME.to_json(orient="records", lines=True), "a.jsonl"),
        (FRAME.to_json(orient="records", lines=True), "a.json"),
        ("1.5\r\n2.25\r\n\r\n30", "a.ndjson"),
    ],
)
def test_json_shapes(text, name):
    assert read(text, name) == X


def test_json_details():
    values, messages = with_warnings(read, "[null, 1.5, NaN]", "a.json")
    assert (values, messages) == ([1.5], ["a.json: dropped 2 missing value(s) from 'column 0'"])
    assert read('{"a": [1, 5], "b": [2, 4, 7]}', "a.json", column="a") == [1, 5]
    assert read('{"a": {"x": [1.5]}, "b": {"x": [2.5]}}', "a.json", sheet="b") == [2.5]
    assert read('{"2020": [5, 7]}', "a.json", column="2020") == [5, 7]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[1.5, true, 2.5]", "row 2: 'True'"),
        ('["abc", 1.5, 2.5]', "row 1: 'abc'"),
        ("[1.5, [2], 2.5]", "row 2"),
        ("[1.5, Infinity]", "finite"),
        ('{"x": [1], "x": [2]}', "repeated"),
        ("[[1.5, 2], [3, 4, 5]]", "row 2 has 3"),
        ("[]", "no table"),
        ("// note\n[1.5, 2]", "not valid JSON"),
        ("[1] 2", "not valid JSON"),
    ],
)
def test_json_refused(text, words):
    with pytest.raises(DataReadError, match=words):
        read(text, "a.json")


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_markdown(),
        "k | x\n--|--:\na \\| b | **1.5**\nb | `2.25`\nc | 30\n\nMeasured in 2020.",
        "```\n|x|\n|-|\n|9|\n```\n<!--\n|x|\n|-|\n|8|\n-->\n|x|\n|-|\n|1.5|\n|2.25|\n\n|30|",
        "> |k|2020|\n> |-|-|\n> |a|1.5|\n> |b|2.25|\n> |c|30|",
    ],
)
def test_markdown(text):
    assert read(text, "a.md") == X


def test_markdown_tables_and_faults():
    text = "# One\n|x|\n|-|\n|1.5|\n\n## Two\n|y|\n|-|\n|2.5|\n"
    assert read(text, "a.md", sheet="two") == read(text, "a.md", column="y") == [2.5]
    assert with_warnings(read, "|1.5|\n|-|\n|2.5|", "a.md")[0] == [1.5, 2.5]
    with pytest.raises(DataReadError, match="row 4 has 3"):
        read("|k|x|\n|-|-|\n|a|1|\n|b|7|2|", "a.md")


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_html(),
        FRAME.set_index("k").to_html(),
        pd.DataFrame(X).to_html(index=False),
        "<TABLE><TR><TD>x<TR><TD><b>1</b>.5<TR><TD>&nbsp;2.25<TR><TD><p>30</p></TABLE>",
        "<table><tr><th colspan=3>Survey 2020<tr><th>g<th>k<th>x<tr><td rowspan=2>A<td>a<td>1.5"
        "<tr><td>b<td>2.25<tr><td colspan=2>B<td>30</table>",
        "<table><tr><td>Menu<td><table><tr><td>1.5<tr><td>2.25<tr><td>"
        "<span style='display: none'>0007</span>30<script>1</script></table></table>",
    ],
)
def test_html(text):
    assert read(text, "a.html") == X


def test_html_groups_and_footers():
    text = (
        "<table><thead><tr><th rowspan=2>k<th colspan=2>A<th colspan=2>B<tr><th>x<th>y<th>x<th>y"
        "<tfoot><tr><td>Mean<td>3<td>4<td>5<td>6</tfoot><tbody><tr><td>a<td>5<td>6<td>7<td>8</table>"
    )
    values, messages = with_warnings(read, text, "a.html", column="B x")
    assert values == [7]
    assert "'Mean'" in messages[0]


@pytest.mark.parametrize("cell", ["12<sup>1</sup>", "1<br>234", "<p>1</p><p>2</p>"])
def test_html_does_not_join_digits(cell):
    with pytest.raises(DataReadError, match="row 3"):
        read(f"<table><tr><th>x<tr><td>5<tr><td>{cell}<tr><td>7</table>", "a.html")


def test_json_index_and_dates_from_pandas():
    frame = FRAME.set_axis([3, 9, 11])
    assert read(frame.to_json(orient="table"), "a.json") == X
    assert read(frame["x"].to_json(orient="split"), "a.json", column="x") == X
    days = [1577836800000, 1577923200000, 1578268800000]
    assert read(f'{{"when": {days}, "x": {X}}}', "a.json") == X


def test_empty_cell_in_one_html_column():
    page = pd.DataFrame({"x": [1.5, None, 2.5]}).to_html(index=False, na_rep="")
    assert with_warnings(read, page, "a.html") == (
        [1.5, 2.5],
        ["a.html: dropped 1 missing value(s) from 'x'"],
    )


@pytest.mark.parametrize("shape", [(3, 8), (8, 3), (4, 4), (1, 5)])
@pytest.mark.parametrize("index", ["s{}", "{}", "1{}"])
def test_default_json_keeps_its_columns_whatever_its_shape(shape, index):
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=shape).round(6)).add_prefix("gene")
    frame.index = frame.index.map(index.format)
    found, messages = with_warnings(read, frame.to_json(), "a.json", return_all=True)
    assert found == frame.to_dict("list")
    # Such a file is also what orient="index" gives for the transposed table.
    assert bool(messages) == (index == "s{}")


@pytest.mark.parametrize("shape", [(3, 8), (4, 4), (8, 3)])
@pytest.mark.parametrize("scale", [1, 10])
def test_json_by_index_is_not_transposed_silently(shape, scale):
    values = np.random.default_rng(0).normal(5, 1, shape) * scale ** np.arange(shape[1])
    frame = pd.DataFrame(values, columns=list("abcdefgh")[: shape[1]]).add_prefix("s", axis=0)
    _, (message,) = with_warnings(read, frame.to_json(orient="index"), "a.json", return_all=True)
    assert "the outer keys ('s0', 's1', 's2'" in message


@pytest.mark.parametrize(
    ("index", "scale"),
    [([f"s{i}" for i in range(6)], 1), (list("uvwxyz"), 10)],
)
def test_default_json_with_labels_stays_quiet(index, scale):
    values = np.random.default_rng(0).normal(5, 1, (6, 3)) * scale ** np.arange(3)
    frame = pd.DataFrame(values.round(3), index, ["mass", "length", "age"])
    assert read(frame.to_json(), "a.json", return_all=True) == frame.to_dict("list")


@pytest.mark.parametrize(
    "text",
    [
        '{"fields": ["id", "x"], "data": ROWS}',
        '{"results": 3, "columns": ["id", "x"], "data": ROWS}',
        '{"data": ROWS, "fields": [{"id": "id", "type": "int"}, {"id": "x", "type": "float"}]}',
        '{"result": {"meta": {"columnNames": ["id", "x"]}, "rows": ROWS}}',
        '{"schema": {"fields": [{"name": "id"}, {"name": "x"}]}, "data": ROWS}',
    ],
)
def test_json_names_beside_the_rows(text):
    text = text.replace("ROWS", "[[7, 1.5], [3, 2.25], [9, 30]]")
    assert read(text, "a.json") == read(text, "a.json", column="x") == X


def test_json_names_that_do_not_fit_the_rows():
    with pytest.raises(DataReadError, match="row 1 has 2 cell"):
        read('{"fields": ["x"], "data": [[7, 1.5], [3, 2.25]]}', "a.json")


@pytest.mark.parametrize(
    "columns",
    [
        "<col><col span=2 style='visibility: collapse'><col>",
        "<style>.off {visibility: collapse}</style><col><colgroup class=off span=2></colgroup>",
        "<colgroup><col></colgroup><colgroup style='visibility:collapse'><col><col></colgroup>",
    ],
)
def test_html_collapsed_columns_are_left_out(columns):
    rows = "<tr><td>a<td>7<td>8<td>1.5<tr><td>b<td colspan=3>2.25<tr><td>c<td>5<td>6<td>30"
    page = f"<table>{columns}<tr><th>k<th>old<th>older<th>x{rows}</table>"
    values, (message,) = with_warnings(read, page, "a.html", return_all=True)
    assert values == {"x": X}
    assert "4 hidden or struck-out number(s) were left out, first 7" in message


def test_markdown_heading_that_is_a_row_of_data():
    text = "| s1 | 1.5 |\n|-|-|\n| s2 | 2.25 |\n| s3 | 30 |"
    values, (message,) = with_warnings(read, text, "a.md")
    assert values == X
    assert "row 1 ('s1', '1.5') was read as data" in message


def test_a_named_column_settles_which_json_keys_are_rows():
    text = '{"s1": {"x": 1.5, "y": 7}, "s2": {"x": 2.5, "y": 9}, "s3": {"x": 3.5, "y": 8}}'
    assert read(text, "a.json", column="x") == [1.5, 2.5, 3.5]


STYLES = (
    "<style>.off, #gone {display: none} td .mark {vertical-align: super}"
    ".old {text-decoration: line-through red} @media print {td {display: none}}</style>"
)


@pytest.mark.parametrize(
    "row",
    [
        "<td>b<td>2.25<span class=off>9</span>",
        "<td>b<td><span style='position:absolute; clip:rect(0, 0, 0, 0)'>10</span>2.25",
        "<td>b<td>2.25<span style='color: rgba(0, 0, 0, 0)'>9</span>",
        "<td>b<td>2.25<svg><title>9</title></svg>",
        "<td>b<td><span>2.2</span><b>5</b>",
        "<td>b<td id=gone>9<td>2.25",
        "<td>b<td hidden>9<td>2.25",
        "<td>b<td class=off>9<td>2.25",
        "<td>b<td><s>9</s>2.25",
        "<td>b<td><span class=old>9</span> 2.25",
        "<td>b<td><span style='visibility:hidden'>10</span>2.25",
        "<td>b<td><span style='font-size:0'>10</span>2.25",
        "<td>b<td><span class=off style='display:inline'>2</span>.25",
    ],
)
def test_html_reads_what_is_shown(row):
    assert (
        read(f"{STYLES}<table><tr><th>k<th>x<tr><td>a<td>1.5<tr>{row}<tr><td>c<td>30</table>") == X
    )


@pytest.mark.parametrize(
    "row", ["<tr hidden>", "<tr class=off>", "<tbody style='display:none'><tr>"]
)
def test_html_hidden_rows_are_left_out_with_a_warning(row):
    page = f"{STYLES}<table><tr><th>x<tr><td>1.5<tr><td>2.25<tr><td>30{row}<td>99</table>"
    values, messages = with_warnings(read, page, "a.html")
    assert values == X
    assert "hidden or struck-out number(s) were left out, first 99" in messages[0]


@pytest.mark.parametrize(
    "cell",
    [
        "12<span class=mark>1</span>",
        "12<a style='position:relative; top:-0.5em'>1</a>",
        "<h4>12</h4>1",
        "<figure>12</figure>1",
        "<ul><li>1<li>2</ul>",
        "1<span style='display:block'>2</span>",
    ],
)
def test_html_styles_that_part_digits(cell):
    with pytest.raises(DataReadError, match="row 3"):
        read(f"{STYLES}<table><tr><th>x<tr><td>5<tr><td>{cell}<tr><td>7</table>", "a.html")


@pytest.mark.parametrize(
    "mark", ["<a href='#note'>1</a>", "<small>1</small>", "<span class=styled-elsewhere>1</span>"]
)
def test_html_digits_in_another_style_earn_a_warning(mark):
    values, (message,) = with_warnings(read, f"<table><tr><th>x<tr><td>5<tr><td>12{mark}</table>")
    assert values == [5, 121]
    assert "different styles, which may be footnote marks, first 121" in message


def test_an_invisible_html_table_gives_way():
    page = "<table style='visibility:hidden'><tr><td>9<tr><td>8</table><table><tr><td>1.5</table>"
    assert with_warnings(read, page, "a.html")[0] == [1.5]


@pytest.mark.parametrize("top", ["Report<br>", "<font>Report</font>", '<?xml version="1.0"?>'])
def test_any_html_table_is_read_under_xls(top):
    assert read(top + "\n" + FRAME.to_html(), "a.xls") == X


def test_json_rows_after_a_record_about_them():
    assert read(f'[{{"page": 1}}, {FRAME.to_json(orient="records")}]', "a.json", column="x") == X


def test_json_columns_without_their_missing_values():
    text = '{"x": {"0": 1.5, "1": 2.25, "2": 30}, "y": {"1": 7}}'
    assert read(text, "a.json", column="x") == X
