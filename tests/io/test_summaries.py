"""Closing summary rows, and totals inside a table."""

import statistics

import numpy as np
import pytest

from critband.io import read_table

from .support import read, with_warnings

TABLE = "k,x\nAsh,1.5\nBirch,2.6\nCedar,3.5\nDamson,4.5\n"
X = [1.5, 2.6, 3.5, 4.5]


@pytest.mark.parametrize(
    "foot",
    [
        "Razem,12.1",
        ",12.1",
        "Moy.,3.025\nEcart,1.279",
        "Mean,3.03\nSkew,9.9\nSD,1.28",
        "Skew,9.9\nMean,3.03\nSD,1.28",
        "Mittel,3.03\nSD,1.28",
        "Mean,3.03\nSD,1.28\nSkew,0.1\nKurt,2",
        "Avg,3.03\n95% CI,2.0\nn,4",
        "Minimum,1.5\nMaximum,4.5\nSpan,3",
        "Anzahl,4\nMittel,3.025\nStabw,1.279",
        "Total,12.1\nSource: survey,\nProvisional,",
        "Flags:,\np,provisional",
        "End time:,2024-01-02 10:01",
    ],
)
@pytest.mark.parametrize("marks", [",.", ";,"])
def test_closing_rows_are_left_out(foot, marks):
    values, (message,) = with_warnings(read, (TABLE + foot).translate(str.maketrans(",.", marks)))
    assert values == X
    assert all(f"row {6 + i}" in message for i in range(foot.count("\n") + 1))


@pytest.mark.parametrize("size", [30, 40_000])
@pytest.mark.parametrize(
    "statistic", [sum, statistics.fmean, statistics.stdev, statistics.pstdev, statistics.variance]
)
def test_an_unknown_label_is_told_by_its_value(statistic, size):
    x = np.random.default_rng(0).normal(20, 3, size).round(2).tolist()
    text = "k,x\n" + "".join(f"s{i},{v}\n" for i, v in enumerate(x)) + f"Wynik,{statistic(x):.4f}"
    values, (message,) = with_warnings(read, text)
    assert values == x
    assert f"row {size + 2} ('Wynik')" in message


@pytest.mark.parametrize(
    ("foot", "words"),
    [
        ("Average,7\nPoor,2", "row 6 'Average' inside"),
        ("Q1,2.3\nMedian,3.2\nQ3,3.8\nElm,9", "row 7 'Median' inside"),
        ("Total,12.1\nElm,3", "row 6 'Total' inside"),
        ("North total,12.1\nElm,3\nFir,4\nSouth total,7\nGum,2", "row 6 'North total', row 9"),
        ("Mean of A,3.03\nElm,8\nMean of B,8\nFir,2\nGum,1", "row 6 'Mean of A', row 8"),
        ("Norte,12.1\nElm,3.2\nFir,4\nSur,7.2\nGum,5", "row 6, row 9 inside"),
    ],
)
def test_totals_inside_are_kept_with_a_warning(foot, words):
    values, (message,) = with_warnings(read, TABLE + foot)
    assert values == X + [float(line.split(",")[1]) for line in foot.split("\n")]
    assert words in message


def test_a_rule_above_the_total_goes_with_it():
    values, (message,) = with_warnings(read, TABLE + "-----,-----\nTotal,12.1\n=====,=====")
    assert values == X
    assert "row 7 ('Total')" in message


def test_a_lone_mean_with_no_more_decimals_earns_a_warning():
    text = "k,x\nAsh,11.5\nBirch,42.6\nCedar,23.5\nDamson,34.8\nKeskiarvo,28.1"
    values, (message,) = with_warnings(read, text)
    assert len(values) == 5
    assert "row 6 ('Keskiarvo') may be a summary (the mean of the others)" in message


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("a,12.1 a,15.3 a,11.0 Ka,12.8 b,22.4 b,29.1 b,25.0 Ka,25.5", "row 5, row 9 inside"),
        ("a,12.1 a,15.3 a,11.0 b,22.4 b,29.1 b,25.0 Ka,12.8 Kb,25.5", "row 8, row 9 inside"),
        ("s1,12 s2,30 Razem,42 s3,17 s4,25 s5,11 s6,19", "row 4 inside"),
        ("s1,17 s2,25 s3,11 s4,12 s5,31 Razem,43 s6,19 s7,22", "row 7 inside"),
    ],
)
def test_group_means_and_short_totals_under_unknown_labels(rows, words):
    rows = rows.replace("a,", "wet,").replace("b,", "dry,").split()
    values, (message,) = with_warnings(read, "\n".join(["k,x", *rows]))
    assert values == [float(row.split(",")[1]) for row in rows]
    assert words in message


@pytest.mark.parametrize(
    "x",
    [
        [0, 12.5, 25, 37.5, 50, 62.5, 75, 87.5],
        [0, 0.5, 1, 0, 0.5, 1, 0, 0.5, 1],
        [1.5, 1.5, 3, 1.5, 3, 3, 1.5, 1.5, 3, 1.5],
        [55, 40, 95, 65, 30, 20],
    ],
)
def test_steps_and_ties_add_up_by_chance(x):
    assert read("x\n" + "\n".join(map(str, x))) == x


def test_a_total_among_row_numbers():
    rows = [f"{i},{i}.5" for i in range(1, 60)]
    rows.insert(40, "Subtotal,7")
    assert "row 42 'Subtotal'" in with_warnings(read, "\n".join(["id,x", *rows]), column="x")[1][0]


def test_a_category_is_no_total():
    rows = "Total cholesterol,5.1\nGlucose,4.4\nTotal cholesterol,6.3\nGlucose,5.7\n"
    assert read("test,x\n" + rows) == [5.1, 4.4, 6.3, 5.7]


def test_ordinary_tables_keep_their_last_rows():
    rng, warned = np.random.default_rng(0), 0
    for _ in range(300):
        x = rng.normal(5, 2, rng.choice([5, 12, 26])).round(rng.integers(4)).tolist()
        text = "k,x\n" + "".join(f"{chr(65 + i)}ville,{v}\n" for i, v in enumerate(x))
        table, messages = with_warnings(read_table, text.encode())
        assert table.columns["x"].tolist() == x
        warned += bool(messages)
    assert warned <= 3


def test_extremes_and_a_median_count_as_evidence_beside_a_mean():
    foot = "Elm,6.15\nMediana,3.5\nMedia,3.65\nMinimo,1.5\nMassimo,6.15"
    values, (message,) = with_warnings(read, TABLE + foot)
    assert values == [*X, 6.15]
    assert "left out" in message


def test_a_total_of_rounded_parts_is_noticed():
    _, (message,) = with_warnings(read, TABLE + "Elm,3.3\nInsgesamt,15.5")
    assert "row 7 ('Insgesamt')" in message


def test_a_total_above_its_parts_earns_a_warning():
    values, (message,) = with_warnings(read, "k,x\nWorld,1234\nAsia,700\nEurope,301\nRest,233")
    assert values == [1234, 700, 301, 233]
    assert "row 2 inside" in message


@pytest.mark.parametrize("labels", ["ABCDE", range(2011, 2016)])
@pytest.mark.parametrize("counts", [[12, 7, 9, 3, 31], [10, 20, 30, 40, 100], [2, 4, 6, 8, 5]])
def test_a_row_in_a_series_may_equal_a_sum_or_mean(labels, counts):
    text = "k,x\n" + "".join(f"{k},{n}\n" for k, n in zip(labels, counts, strict=True))
    assert read(text, column="x") == counts


@pytest.mark.parametrize(
    "rows",
    [
        ["5,4", "3,4", "5,1", "4,4", "4,9", "3,2", "4,5", "4,4", "0,4"],
        ["4,4", "6,0", "2,7", "4,6", "6,7", "4,2", "4,1", "1,2"],
        ["7,1", "3,2", "3,8", "4,3", "1,5"],
    ],
)
def test_a_small_count_under_an_odd_label_is_no_spread(rows):
    labels = [*(f"s{i}" for i in range(1, len(rows))), "control"]
    text = "k,x,y\n" + "".join(f"{k},{row}\n" for k, row in zip(labels, rows, strict=True))
    assert read(text, column="x") == [int(row[0]) for row in rows]
