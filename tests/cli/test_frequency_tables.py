from functools import cache

import numpy as np
import pytest

from critband import analyze, analyze_histogram, bimodality_indices
from tests.cli.support import COUNTS, answer, refusal, run, table
from tests.io.writers import write_rows

INF = np.inf
LENGTHS, TENS = list(range(10, 19)), list(range(0, 100, 10))
INCLUSIVE = [edge - 0.5 for edge in TENS]


def each(form, starts=TENS[:-1], width=10):
    return [form.format(low, low + width) for low in starts]


@cache
def of_histogram(*edges):
    """Many tables spell the same classes, and `to_dict` runs every test for comparison."""
    return analyze_histogram(COUNTS, edges).to_dict()


@pytest.mark.parametrize(
    ("values", "header"),
    [
        (LENGTHS, "length,count"),
        (LENGTHS[::-1], "length,Frequency"),
        (range(1, 10), "k,n"),
        (range(9), "Number of eggs,No. of nests"),
    ],
)
def test_a_frequency_table_is_found_and_that_is_said(capsys, tmp_path, values, header):
    found, err = answer(capsys, table(tmp_path, values, header))
    assert found == analyze(np.repeat(values, COUNTS)).to_dict()
    assert err.startswith("critband: read as a frequency table")
    assert "warning" not in err


@pytest.mark.parametrize(
    ("values", "header", "flags"),
    [
        (LENGTHS, "length,count", ["--column", "length"]),
        (LENGTHS, "length,count", ["--column", "count"]),
        (LENGTHS, "length,fish", []),
        ([1, 2, 3, 4, 5, 1, 2, 3, 4], "length,count", []),
        (each("{}-{}"), "class,fish", ["--column", "fish"]),
        (range(1, 10), "", ["--delimiter", ","]),
    ],
)
def test_a_table_read_row_by_row_gets_a_warning(capsys, tmp_path, values, header, flags):
    found, err = answer(capsys, table(tmp_path, values, header), *flags)
    assert found["n"] == 9
    assert "--counts" in err


@pytest.mark.parametrize(
    ("values", "header"),
    [
        (range(1, 10), "id,count"),
        ([3.5, 1.2, 4.1, 1.5, 5.9, 2.6, 5.3, 0.8, 9.7], "mass,count"),
        ([f"2020-0{month}" for month in range(1, 10)], "month,count"),
    ],
)
def test_counts_that_are_measurements_are_left_alone(capsys, tmp_path, values, header):
    found, err = answer(capsys, table(tmp_path, values, header))
    assert (found["n"], "frequency" in err) == (9, False)


@pytest.mark.parametrize(
    ("classes", "edges"),
    [
        (each("{}-{}"), TENS),
        (each("{} \u2013 {} cm"), TENS),
        (each("{} to <{}"), TENS),
        (each('"[{}, {})"'), TENS),
        (each("[{}, {})"), TENS),
        (each('"({},{}]"'), TENS),
        (each("{}-{}", range(-50, 40, 10)), range(-50, 50, 10)),
        (each("{} to {}", range(-50, 40, 10), 9), np.arange(-50.5, 40, 10)),
        (each("{}-{}", width=9), INCLUSIVE),
        (each("{0}.0-{0}.9", range(9)), np.arange(-5, 900, 100) / 100),
        (each('"${:,}-${:,}"', range(0, 4500, 500), 499), np.arange(-0.5, 4500, 500)),
        (["<10", *each("{}-{}", TENS[1:8], 9), "80+"], [-INF, *INCLUSIVE[1:-1], INF]),
        (["under 10", *each("{}-{}", TENS[1:8]), "80 or more"], [-INF, *TENS[1:-1], INF]),
        (['"(-Inf,10]"', *each('"({},{}]"', TENS[1:8]), '"(80, Inf]"'], [-INF, *TENS[1:-1], INF]),
        ([*range(8), "8+"], [*np.arange(-0.5, 8), INF]),
        ([*range(6), "6-7", "8-11", ">11"], [*np.arange(-0.5, 6), 7.5, 11.5, INF]),
    ],
    ids=lambda value: str(value[-2]),
)
def test_classes_are_the_bins_of_a_histogram(capsys, tmp_path, classes, edges):
    found, err = answer(capsys, table(tmp_path, classes))
    assert found == of_histogram(*edges) | {"unit": "$" if "$" in str(classes[0]) else None}
    assert "warning" not in err


@pytest.mark.parametrize(
    ("classes", "header", "mark"),
    [
        (each("{0},5-{1},5", range(9), 1), "L\u00e4nge;Anzahl", ";"),
        (each("[{0},5; {1},5)", range(9), 1), "x\tcount", "\t"),
        (each("[{0}.5, {1}.5)", range(9), 1), "x count", " "),
        (each("{0}.5,{1}.5", range(9), 1), "a,b,count", ","),
    ],
)
def test_other_marks_and_two_columns_of_bounds(capsys, tmp_path, classes, header, mark):
    found, _ = answer(capsys, table(tmp_path, classes, header, mark))
    assert found == of_histogram(*np.arange(0.5, 10))


def test_a_class_that_is_not_listed_is_empty_in_any_order(capsys, tmp_path):
    classes = each("{}-{}", [0, 10, 20, 30, 40, 60, 70, 80, 90], 9)
    found, err = answer(capsys, table(tmp_path, classes[::-1], counts=COUNTS[::-1]))
    held = [*COUNTS[:5], 0, *COUNTS[5:]]
    assert found == analyze_histogram(held, np.arange(-0.5, 100, 10)).to_dict()
    assert "1 gap(s)" in err


def test_classes_that_all_stand_far_apart_get_a_warning(capsys, tmp_path):
    assert "5 apart" in answer(capsys, table(tmp_path, each("{}-{}", width=5)))[1]


def test_a_class_from_zero_suits_the_log_scale(capsys, tmp_path):
    found, _ = answer(capsys, table(tmp_path, each("{}-{}", width=9)), "--transform", "log")
    assert found == analyze_histogram(COUNTS, [0, *INCLUSIVE[1:]], transform="log").to_dict()


def test_a_class_a_row_is_tallied(capsys, tmp_path):
    rows = [["age", "mass"], *([c, 1.5] for c in np.repeat(each("{} to {}"), COUNTS).tolist())]
    found, _ = answer(capsys, write_rows(tmp_path / "a.csv", rows), "--column", "age")
    assert found == of_histogram(*TENS)


@pytest.mark.parametrize(
    ("third", "count", "flags", "cause"),
    [
        ("21-30", 5, [], "'10-20' and '21-30' do not meet"),
        ("15-30", 5, [], "overlap"),
        ("30-20", 5, [], "row 4: '30-20' runs backwards"),
        ("Oct-20", 5, [], "is a date"),
        ("big", 5, [], "row 4: 'big' is not a class"),
        ("20 mm-30 cm", 5, [], "units 'cm', 'mm'"),
        ("20-30", -5, ["--counts", "count"], "row 4: the count is negative"),
        ("20-30", 0.5, ["--counts", "count"], "row 4: the count is fractional"),
        ("20-30", "", [], "row 4: the count is missing"),
        ("20-30", 5, ["--column", "length"], "--counts"),
        ("20-30", 5, ["--column", "1", "--counts", "count"], "different columns"),
        ("20-30", 5, ["--drop-zeros"], "holds classes"),
        ("20-30", 5, ["--indices"], "holds classes"),
    ],
)
def test_a_bad_table_is_refused_with_the_cause(capsys, tmp_path, third, count, flags, cause):
    classes, counts = each("{}-{}"), list(COUNTS)
    classes[2], counts[2] = third, count
    assert cause in refusal(capsys, "analyze", table(tmp_path, classes, counts=counts), *flags)


def test_cumulative_counts_get_a_warning(capsys, tmp_path):
    assert "cumulative" in answer(capsys, table(tmp_path, LENGTHS, counts=np.cumsum(COUNTS)))[1]


def test_indices_are_of_the_counted_values_on_their_scale(capsys, tmp_path):
    path, flags = table(tmp_path, range(9)), ["--indices", "--transform", "sqrt", "--drop-zeros"]
    found = answer(capsys, path, *flags)[0]["indices"]
    expected = bimodality_indices(np.sqrt(np.repeat(range(1, 9), COUNTS[1:])), n_resamples=19)
    for name in ("n", "coefficient", "ashman_d", "bimodality_index"):
        assert found[name] == pytest.approx(getattr(expected, name))
    assert f"{expected.coefficient:.3f}" in run(capsys, "analyze", path, *flags)[1]
