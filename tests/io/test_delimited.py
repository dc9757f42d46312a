import gzip
import io
from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from critband.io import DataReadError

from .support import read, with_warnings

X = [1.5, -2.25, 30.0]

CLEAN = {
    "no header": "1.5\n-2.25\n30",
    "carriage returns": "x\r1.5\r-2.25\r30\r",
    "CRLF": "id,x\r\n1,1.5\r\n2,-2.25\r\n3,30\r\n",
    "semicolons": "id;x\n1;1,5\n2;-2,25\n3;30\n",
    "semicolons, commas in header": "Name, first;x, kg\na;1,5\nb;-2,25\nc;30,0\n",
    "decimal commas alone": "x\n1,5\n-2,25\n30,0\n",
    "decimal commas, unit": "mass, kg\n1,5\n-2,25\n30,0\n",
    "decimal commas, no header": "1,5\n-2,25\n30\n",
    "quoted decimal commas": 'x\n"1,5"\n"-2,25"\n"30,0"\n',
    "quoted decimal commas, labels": 'k,x\na,"1,5"\nb,"-2,25"\nc,"30,0"\n',
    "tabs and decimal commas": "id\tx\n1\t1,5\n2\t-2,25\n3\t30,0\n",
    "spaces and decimal commas": "id x\n1 1,5\n2 -2,25\n3 30,0\n",
    "pipes": "id|x\n1|1.5\n2|-2.25\n3|30\n",
    "Unicode minus": "x\n1.5\n\u22122.25\n+3e1\n",
    "numbers as text": 'x\n\'1.5\n" -2.25\u00a0"\n="30"\n',
    "padded": "id , x\n1 , 1.5\n2 , -2.25\n3 , 30\n",
    "aligned": "name      body mass\nAnn Lee        1.5\nBo           -2.25\nCy Jo Li        30\n",
    "aligned by tabs": "name\t\tx\nAnn\t\t1.5\nBartholomew\t-2.25\nCy\t\t30\n",
    "sep line": "sep=;\nid;x\n1;1,5\n2;-2,25\n3;30\n",
    "title": "Fish survey 2020\n\nid,x\n1,1.5\n2,-2.25\n3,30\n",
    "title with a comma": "Fish survey, 2020\nid,k,x\n1,a,1.5\n2,b,-2.25\n3,c,30\n",
    "title with a year": "Survey, 2020\nk,x\na,1.5\nb,-2.25\nc,30\n",
    "two index levels": ",,x\n0,0,1.5\n0,1,-2.25\n1,0,30\n",
    "title over one column": "Fish survey, spring 2020\nx\n1.5\n-2.25\n30\n",
    "title over spaces": "Fish survey 2020\nid x\n1 1.5\n2 -2.25\n3 30\n",
    "padded title": "Survey,,\n,,\nid,k,x\n1,a,1.5\n2,b,-2.25\n3,c,30\n,,\n",
    "title, no header": "Fish survey\na,1.5\nb,-2.25\nc,30\n",
    "metadata": "Operator,Bo\nTemp,25\n\nid,k,x\n1,a,1.5\n2,b,-2.25\n3,c,30\n",
    "metadata with colons": "Temp:,25\nRun:,3\nk,x\na,1.5\nb,-2.25\nc,30\n",
    "comments": '# 5" pipe, 3\nx\n1.5\n# halfway\n-2.25\n30\n',
    "units": "id,x\n,kg\n1,1.5\n2,-2.25\n3,30\n",
    "units in brackets": "x\n[furlongs]\n1.5\n-2.25\n30\n",
    "dashes for units": "id,k,x\n-,-,-\n1,a,1.5\n2,b,-2.25\n3,c,30\n",
    "underlines": "k      x\n--  -----\na    1.5\nb   -2.25\nc   30\n--  -----\n",
    "code fence": "```csv\nx\n1.5\n-2.25\n30\n```\n",
    "serial dates": "date,x\n43840,1.5\n43841.5,-2.25\n43850,30\n",
    "serial dates, camel case": "StartDate,x\n43840,1.5\n43841.5,-2.25\n43850,30\n",
    "sodium": "k,Na\na,1.5\nb,-2.25\nc,30\n",
    "blank rows": "\n\nid,x\n\n1,1.5\n,\n2,-2.25\n  \n3,30\n\n",
    "repeated header": "id,x\n1,1.5\nid,x\n2,-2.25\n3,30\n",
    "trailing delimiters": "id,x\n1,1.5,\n2,-2.25,\n3,30,\n",
    "write.csv": '"","x"\n"4",1.5\n"9",-2.25\n"2",30\n',
    "write.csv2": '"";"x"\n"1";1,5\n"2";-2,25\n"3";30\n',
    "write.table": '"x"\n"1" 1.5\n"2" -2.25\n"3" 30\n',
    "write.table, commas": '"x"\n"1",1.5\n"2",-2.25\n"3",30\n',
    "write.table, unquoted": "x\n1\t1.5\n2\t-2.25\n3\t30\n",
    "R print": "      x\n1  1.50\n2 -2.25\n3 30.00\n",
    "pandas index": ",x\n7,1.5\n3,-2.25\n5,30.0\n",
    "pandas default names": ",0\n0,1.5\n1,-2.25\n2,30.0\n",
    "pandas index read back": "Unnamed: 0,x\n0,1.5\n1,-2.25\n2,30.0\n",
    "row numbers, no header": "1\t1.5\n2\t-2.25\n3\t30\n",
    "# column": "#,x\n1,1.5\n2,-2.25\n3,30\n",
    "# labels": "k,x\n#1,1.5\n#2,-2.25\n#3,30\n",
    "IDs": "PatientID,x\n1043,1.5\n77,-2.25\n77,30\n",
    "dates and booleans": "d,ok,x\n2020-01-02,TRUE,1.5\n03.02.2020,FALSE,-2.25\n1/2/20,TRUE,30\n",
    "dates as digits": "date,x\n20200102,1.5\n20200105,-2.25\n20200109,30\n",
    "lines in a cell": 'k,x\n"a\n# b",1.5\n"c, d",-2.25\ne,30\n',
    "semicolons in text": "k,x\na;b,1.5\nc;d,-2.25\ne;f,30\n",
    "one row": "1.5, -2.25, 30\n",
    "one row, trailing comma": "1.5,-2.25,30,\n",
    "R vector": "[1]  1.50 -2.25\n[3] 30.00\n",
    "R print, labels": "              x\nMazda RX4  1.50\nMerc 230  -2.25\nVolvo     30.00\n",
    "one column, blank ends": "x\n\n1.5\n-2.25\n30\n\n\n",
    "reciprocal unit": "id,x\n,1/min\n1,1.5\n2,-2.25\n3,30\n",
    "unit with a power": "x\n10^9/L\n1.5\n-2.25\n30\n",
}


@pytest.mark.parametrize("name", ["data.CSV", "stdin.txt"])
@pytest.mark.parametrize("text", CLEAN.values(), ids=CLEAN)
def test_same_as_a_clean_file(text, name):
    assert read(text, name) == X


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    data = "Größe (µm)\n1.5\n\u20132.25\n30\n".encode(encoding)
    assert read(data, column="GRÖSSE (µm)") == X
    assert read(gzip.compress(data), "data.csv.GZ") == X


def test_named_and_other_encodings():
    data = "Длина тела\n1.5\n-2.25\n30\n".encode("cp1251")
    assert read(data) == X
    assert read(data, encoding="cp1251", column="длина тела") == X
    with pytest.raises(DataReadError, match="not utf-8 text"):
        read(data, encoding="utf-8")


@pytest.mark.parametrize(
    "text",
    [
        'x\n"1,234.5"\n987\n"1,234,567"\n',
        "x\n1,234.5\n987\n1,234,567\n",
        "x\n1.234,5\n987\n1.234.567\n",
        "x\n1 234,5\n987\n1 234 567\n",
        "x\n1\u202f234,5\n987\n1\u00a0234\u00a0567\n",
        "k;x\na;1'234.5\nb;987\nc;1\u2019234\u2019567\n",
        'x\n"1,234.5"\n987\n"12,34,567"\n',
    ],
)
@pytest.mark.parametrize("name", ["data.csv", "data.txt"])
def test_thousands(text, name):
    assert read(text, name) == [1234.5, 987, 1234567]


@pytest.mark.parametrize("text", ["x\n1,234\n5,678\n", 'x\n"1,234"\n"5,678"\n', "1,234\n5,678\n"])
def test_ambiguous_comma(text):
    with pytest.raises(DataReadError, match="decimal="):
        read(text)
    assert read(text, decimal=",") == [1.234, 5.678]
    assert read(text, decimal=".") == [1234, 5678]


def test_decimal_commas_or_two_integer_columns():
    rows = "7,5\n3,2\n9,1\n"
    assert read("a,b\n" + rows, return_all=True) == {"a": [7, 3, 9], "b": [5, 2, 1]}
    assert read("a\n" + rows) == [7.5, 3.2, 9.1]
    with pytest.raises(DataReadError, match="one number or two"):
        read(rows)
    assert read(rows, decimal=",") == [7.5, 3.2, 9.1]
    assert read(rows, delimiter=",", column=1) == [5, 2, 1]
    assert read(rows + "4,05\n") == [7.5, 3.2, 9.1, 4.05]


WARNED = {
    "missing": ("k,x\na,NA\nb,1\nc,\nd,#N/A\ne,null\nf,nan\ng,N/A\nh,5\n", [1, 5], "dropped 6 "),
    "missing first": ("NA\n1.5\n2.5\n", [1.5, 2.5], "dropped 1 "),
    "#N/A is no comment": ("x\n1.5\n#N/A\n2.5\n", [1.5, 2.5], "dropped 1 "),
    "pandas NaN": ('x\n1.5\n""\n2.5\n', [1.5, 2.5], "dropped 1 "),
    "one column, empty cells": ("x\n1.5\n\n# note\n \n2.5\nNA\n", [1.5, 2.5], "dropped 3 "),
    "one row, missing": ("1.5,NA,2.5,4\n", [1.5, 2.5, 4], "dropped 1 "),
    "too wide for its cell": ("x\n1.5\n#####\n2.5\n", [1.5, 2.5], "first row 3"),
    "bare mean": ("x\n1\n5\n2\n4\n9\n4.2\n", [1, 5, 2, 4, 9, 4.2], "mean of the others"),
    "words in the first row": ("x,k\nerr,err\n1.5,a\n2.5,b\n", [1.5, 2.5], "part of the header"),
    "aligned blank": (
        "id     x    k\n 1   1.5    a\n 2          b\n 3   2.5    c\n",
        [1.5, 2.5],
        "dropped 1 ",
    ),
    "several": ("a,b,c\n4,2.5,9\n3,1.5,8\n", [4, 3], "other numeric columns are 'b', 'c'"),
    "years": ("year,x\n2001,2.5\n2002,1.5\n", [2001, 2002], "other numeric columns are 'x'"),
    "total": ("id,x\n1,1.5\n2,2.5\nTotal,4\n", [1.5, 2.5], r"row 4 ('Total')"),
    "mean and SD": ("k,x\na,1.5\nb,2.5\n\nMean:,2\nSD,0.7\n", [1.5, 2.5], "('SD')"),
    "Max is a name": ("k,x\nAnn,2.5\nMax,1.5\n", [2.5, 1.5], "kept as data"),
    "subtotal": ("k,x\na,1\nSubtotal,1\nb,5\n", [1, 1, 5], "'Subtotal' inside"),
    "bare sum": ("x\n1\n5\n2\n4\n3\n15\n", [1, 5, 2, 4, 3, 15], "sum of the others"),
    "footnote": ("x\n1.5\n2.5\nSource: our survey\n", [1.5, 2.5], "Source"),
    "short row": ("x,k\n1.5,a\n2.5\n3.5,c\n", [1.5, 2.5, 3.5], "first row 3"),
    "commented row": ("x,k\n1.5,a\n#9,8\n2.5,c\n", [1.5, 2.5], "left out as comments"),
    "1..n": ("score,x\n1,2.5\n2,1.5\n3,7\n", [2.5, 1.5, 7], "'score' counts up"),
    "percent": ("p,x\n5%,2.5\n7%,1.5\n", [2.5, 1.5], "other numeric columns are 'p'"),
    "Series header": ("0\n1.5\n2.5\n", [0, 1.5, 2.5], "header=True"),
    "semicolons, 1,234": ("k;x\na;1,234\nb;5,678\n", [1.234, 5.678], "decimal="),
    "semicolons, 1.234": ("k;x\na;1.234\nb;5.678\n", [1.234, 5.678], "decimal="),
    "points as thousands": ("x\n987\n1.250\n", [987, 1.25], "decimal="),
    "one typed comma": ("k\tx\na\t1.234\nb\t2,5\n", [1234, 2.5], "decimal="),
    "one-word title": ("Results\nx\n1.5\n2.5\n", [1.5, 2.5], "taken as a title"),
    "total, label last": ("x,k\n1.5,a\n2.5,b\n4,Total\n", [1.5, 2.5], "'Total'"),
    "Mean Creek": ("k,x\nAsh,1\nElm,4\nMean Creek,2.5\n", [1, 4, 2.5], "kept as data"),
    "dose as heading": ("gene,0.5\ng1,1.5\ng2,2.5\n", [0.5, 1.5, 2.5], "header=True"),
    "stray quotes": ('k,x\n"a,1\nb,2\nc",3\nd,5\n', [3, 5], "stray quote"),
    "bare metadata": ("Temp,25\n\nk,x\na,1.5\nb,2.5\nc,4\n", [1.5, 2.5, 4], "above it"),
}


@pytest.mark.parametrize(("text", "expected", "words"), WARNED.values(), ids=WARNED)
def test_reads_with_one_warning(text, expected, words):
    values, messages = with_warnings(read, text)
    assert values == expected
    assert len(messages) == 1
    assert words in messages[0]


REFUSED = {
    "censored": ("x\n1.5\n<0.5\n2.5\n", "row 3: '<0.5'"),
    "censored first": ("x\n<0.5\n1.5\n2.5\n", "row 2: '<0.5'"),
    "censored first, no header": ("<0.5\n1.5\n2.5\n", "row 1: '<0.5'"),
    "censored last": ("x\n1.5\n2.5\n<0.5\n", "row 4: '<0.5'"),
    "censored, decimal commas": ("x\n1,5\n<0,5\n2,5\n", "row 3: '<0,5'"),
    "ND first": ("k,x\na,ND\nb,1.5\nc,2.5\n", "row 2: 'ND'"),
    "unit": ("x\n1.5\n12 kg\n2.5\n", "row 3: '12 kg'"),
    "unit first": ("x\n12 kg\n1.5\n2.5\n", "row 2: '12 kg'"),
    "two units": ("x\n12 kg\n13 lb\n", "row 3: '13 lb'"),
    "two currencies": ("id,x\n1,$5\n2,\u00a36.50\n", "row 3: '\u00a36.50'"),
    "word": ("k,x\na,1.5\nb,lost\nc,2.5\nd,3.5\ne,4.5\n", "row 3: 'lost'"),
    "words first": ("k,x\ns1,lost\ns2,lost\ns3,1.5\ns4,2.5\n", "row 2: 'lost'"),
    "hedged first": ("x\nabout 1.5\n2.5\n3.5\n", "row 2: 'about 1.5'"),
    "word first": ("x\npending\n1.5\n2.5\n", "row 2: 'pending'"),
    "space in a CSV": ("x y\n12 345\n17 346\n", "one number or two"),
    "word last": ("x\n1.5\n2.5\nlost\n", "row 4: 'lost'"),
    "not the next column": ("x,y\n1.5,7\noops,8\n2.5,9\n", "row 3: 'oops'"),
    "inf": ("x\n1.5\n-Inf\n2.5\n", "not a finite number"),
    "overflow": ("x\n1.5\n1e999\n2.5\n", "not a finite number"),
    "underscore": ("x\n1.5\n1_000\n2.5\n", "'1_000'"),
    "date": ("x\n1.5\n2020-01-02\n2.5\n", "is a date"),
    "date first": ("x\n2020-05-01\n1.5\n2.5\n", "row 2: '2020-05-01'"),
    "Spanish error": ("x\n1.5\n#\u00a1DIV/0!\n2.5\n", "row 3: '#"),
    "Italian error": ("x\n1.5\n#N/D\n2.5\n", "row 3: '#N/D'"),
    "two letters, or a unit": ("a, b\n1,5\n2,7\n4,3\n", "one number or two"),
    "mixed marks": ("k;x\na;1.5\nb;2,5\nc;3.5\n", "row 3: '2,5'"),
    "long row": ("k,x\na,1.5\nb,2,5\nc,3.5\n", "row 3 has 3 cell(s)"),
    "unquoted decimal commas": ("k,x\na,1,5\nb,2,5\n", "not quoted"),
    "unplaced blank": ("a b c\n1 2 3\n4 5\n6 7 8\n", "row 3 has 2 cell(s)"),
    "open quote": ('k,x\na,1\n"b,2\nc,3\n', "row 3 is never closed"),
    "two tables": ("x\n1.5\n2.5\n\ny\n3.5\n4.5\n", "row 5: 'y'"),
    "only text": ("k\na\nb\n", "no numeric column"),
    "only IDs": ("id,k\n1,a\n2,b\n", "column="),
    "only booleans": ("k\nTRUE\nFALSE\n", "no numeric column"),
    "only a header": ("a,b\n", "no rows"),
    "only comments": ("# nothing\n", "empty"),
}


@pytest.mark.parametrize(("text", "words"), REFUSED.values(), ids=REFUSED)
def test_refused(text, words):
    with pytest.raises(DataReadError) as caught:
        read(text)
    assert words in str(caught.value)


def test_numbers_as_headings():
    table = "k,2019,2020\na,5,7\nb,6,9\n"
    assert with_warnings(read, table, column="2020")[0] == [7, 9]
    assert read(table, column=2, header=False) == [2020, 7, 9]
    assert read("id,2019\n1,5.5\n2,6.5\n") == [5.5, 6.5]
    assert read("0\n1.5\n2.5\n", header=True) == [1.5, 2.5]
    values, messages = with_warnings(read, "0,1\n1.5,2.5\n3.5,4.5\n", column=1)
    assert values == [2.5, 4.5]
    assert "header=False" in messages[0]


def test_a_lone_column_of_1_to_n_is_data():
    assert read("id\n1\n2\n3\n") == read("1\n2\n3\n") == [1, 2, 3]
    assert read("score,k\n1,a\n2,b\n3,c\n") == [1, 2, 3]


def test_names_from_units_groups_and_comments():
    assert read("mass,length\nkg,cm\n1.5,7\n", return_all=True) == {"mass": [1.5], "length": [7]}
    assert list(read("A,,B,\nx,y,x,y\n5,6,7,8\n", return_all=True)) == ["A x", "A y", "B x", "B y"]
    file = io.StringIO()
    np.savetxt(file, [[1.5, 7], [2.5, 8]], header="mass length")
    assert read(file.getvalue(), "data.txt", column="length") == [7, 8]


@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("style", [{}, {"sep": "\t"}, {"sep": ";", "decimal": ","}, {"sep": " "}])
def test_round_trip_from_pandas(index, style):
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(40, 3)), columns=["a", "b c", "d"])
    text = frame.to_csv(index=index, **style)
    assert read(text, "data.txt", return_all=True) == frame.to_dict("list")


def test_double_spaced_lines_are_not_empty_cells():
    assert read("x\r\r\n1.5\r\r\n2\r\r\n7\r\r\n4\r\r\n") == [1.5, 2, 7, 4]


def test_default_names_over_integers_are_doubted():
    values, messages = with_warnings(read, "0,1\n1.5,70\n3.5,40\n", column=1)
    assert values == [1, 70, 40]
    assert "header=True" in messages[0]
    assert read("0;1\n1;70\n2;40\n") == [1, 70, 40]


@pytest.mark.parametrize("title", ["", "Fish survey 2020\n\n"])
@pytest.mark.parametrize("labels", ["none", "numbers", "words", "named"])
def test_tables_as_pandas_prints_them(labels, title):
    columns = {"k": [43, 59, 75], "x": [1.13, -11.19, 5.76], "body mass": [1215.0, 37.6, 930.2]}
    frame = pd.DataFrame({**columns, "site": ["Lake a", "b", "b"]})
    if labels in ("words", "named"):
        name = "the car" if labels == "named" else None
        frame.index = pd.Index(["ab", "Fiat 128", "c d e"], name=name)
    for order in permutations(frame):
        text = title + frame[list(order)].to_string(index=labels != "none")
        assert read(text, "data.txt", return_all=True) == columns


def test_a_number_joined_to_the_next_column_is_not_missing():
    text = "k      x     note\n43  1.13     a\n59 -1.19     bb\n" + "75  5.76     c d\n" * 2
    with pytest.raises(DataReadError, match="row 3 has 2 cell"):
        read(text, "data.txt", column="k")
