"""Durations in memory, and units in the printed answer and the picture."""

import re
from dataclasses import replace
from datetime import time, timedelta
from decimal import ROUND_CEILING, ROUND_FLOOR

import matplotlib as mpl
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

from critband import PrecisionWarning, analyze, plot, screen
from critband._data.units import clock
from critband._valley import comparison

SECONDS = np.random.default_rng(0).normal([10800, 14400], 300, (60, 2)).ravel().round()
SPANS = [timedelta(seconds=value) for value in SECONDS]
TIMES = [time(int(s // 3600), int(s // 60 % 60), int(s % 60)) for s in SECONDS]


@pytest.mark.parametrize("kind", [list, pd.Series, pl.Series, pa.array])
@pytest.mark.parametrize("values", [SPANS, TIMES], ids=["durations", "times of day"])
def test_times_are_seconds(kind, values):
    result = analyze(kind([None, *values]), nan_policy="omit")
    assert (result.unit, result.modes) == ("s", analyze(SECONDS).modes)
    assert re.search(r"cut at 12\d\d\d s ", str(result))
    assert result.assign(kind(values[:2])).tolist() == [0, 1]
    row = screen({"t": kind(values), "x": SECONDS}, n_resamples=99)
    assert (row.cut["t"], row.note["t"], row.note["x"]) == (row.cut["x"], "in seconds", "")


@pytest.mark.parametrize("unit", ["ns", "ms", "s"])
def test_numpy_spans_of_any_unit(unit):
    spans = SECONDS.astype("m8[s]").astype(f"m8[{unit}]")
    for x in (spans, np.fromiter(spans, object)):
        assert analyze(x).modes == analyze(SECONDS).modes


def test_what_is_no_number_of_seconds_is_refused():
    with pytest.raises(ValueError, match="no fixed length"):
        analyze(np.arange(9).astype("m8[M]"))
    with pytest.raises(ValueError, match=r"mixes times.*item 120"):
        analyze([*SPANS, 5.0])
    with pytest.raises(ValueError, match="counts must hold real numbers"):
        analyze(SECONDS, counts=SPANS)


def test_a_128_bit_column_spoils_nothing():
    wide = pl.Series(SECONDS.astype(int), dtype=pl.Int128)
    nested = pl.Series([[1]] * 120, dtype=pl.List(pl.Int128))
    table = pl.DataFrame({"wide": wide, "x": SECONDS, "nested": nested})
    result = screen(table, n_resamples=99, nan_policy="raise")
    assert result.cut["wide"] == result.cut["x"] == pytest.approx(12600, abs=600)
    assert result.note["nested"].startswith("not tested")
    with pytest.warns(PrecisionWarning, match="too large"):
        analyze(pl.Series([2**70 + 2**20 * i for i in wide], dtype=pl.Int128))


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((3599.7, "h:mm:ss", 0), "1:00:00"),
        ((100_000, "h:mm:ss"), "27:46:40"),
        ((3725, "m:ss"), "62:05"),
        ((-65.5, "m:ss"), "-1:05.5"),
        ((30_630, "hh:mm"), "08:30:30"),
        ((30_659, "hh:mm", 2, ROUND_FLOOR), "08:30"),
        ((30_601, "hh:mm", 3, ROUND_CEILING), "08:31"),
        ((0, "h:mm AM/PM"), "12:00 AM"),
        ((43_260, "h:mm:ss AM/PM"), "12:01:00 PM"),
        ((-60, "h:mm AM/PM"), "11:59 PM"),
    ],
)
def test_clock(arguments, text):
    assert clock(*arguments) == text


def test_the_answer_and_the_axis_are_written_as_a_clock():
    result = replace(analyze(SPANS), time_format="h:mm:ss")
    assert re.search(r"cut at 3:[23]\d:\d\d \(3:\d\d:\d\d to 3:\d\d:\d\d\)", str(result))
    for draw, what in ((plot.analysis, result), (plot.groups, {"a": result})):
        ax = draw(what, ax=Figure().add_subplot())
        assert {"3:00:00", "4:00:00"} <= {label.get_text() for label in ax.get_xticklabels()}


def test_tex_is_given_nothing_that_it_would_misread():
    result, name = replace(analyze(SECONDS), unit="$"), r"a_b & 5% \input{x}"
    with mpl.rc_context({"text.usetex": True}):
        figure = Figure()
        plot.analysis(result, xlabel=name, ax=figure.add_subplot(3, 1, 1))
        plot.groups({name: result}, xlabel=name, ax=figure.add_subplot(3, 1, 2))
        plot.critical_densities(SECONDS, ax=figure.add_subplot(3, 1, 3))
        texts = figure.findobj(Text)
    assert sum(text.get_text() == name for text in texts) >= 3
    set_by_tex = [text.get_text() for text in texts if text.get_usetex()]
    assert r"95\% interval" in set_by_tex
    assert not [text for text in set_by_tex if re.search(r"(?<!\\)[%_&]", text)]


def test_comparing_results_runs_no_test_for_comparison(monkeypatch):
    for name in ("_silverman", "_excess_mass", "_against_uniform", "hartigan"):
        monkeypatch.setattr(comparison, name, lambda *_: pytest.fail("a test was run"))
    assert analyze(SECONDS) == analyze(SECONDS) != analyze(SECONDS + 1)
