"""Polars and Arrow give what pandas gives."""

import subprocess
import sys

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from critband import analyze, bimodality_indices, screen

X = np.random.default_rng(0).normal([100, 200], 10, (40, 2)).ravel()
COLUMNS = {
    "site": [None, *[7] * 39, *[3] * 40],
    "float": [*X[1:].tolist(), None],
    "whole": [None, *X[1:].astype(int).tolist()],
    "text": ["a", "b"] * 40,
    "void": [None] * 80,
}


def chunked(columns):
    table = pa.table(columns)
    return pa.concat_tables([table[:33], table[33:]])


def encoded(columns):
    table = chunked(columns)
    return table.set_column(2, "whole", table["whole"].dictionary_encode())


KINDS = pytest.mark.parametrize("kind", [pl.DataFrame, pa.record_batch, chunked, encoded])


@KINDS
@pytest.mark.parametrize("by", [None, "site"])
def test_tables(kind, by):
    found, expected = (
        screen(make(COLUMNS), by=by, n_resamples=19) for make in (kind, pd.DataFrame)
    )
    assert found.index.tolist() == expected.index.tolist()
    assert found.p_value.count() > 2
    np.testing.assert_array_equal(found.drop(columns="note"), expected.drop(columns="note"))


@KINDS
@pytest.mark.parametrize("name", ["float", "whole"])
def test_columns_with_nulls(kind, name):
    column, plain = kind(COLUMNS)[name], np.array(COLUMNS[name], float)
    options = {"nan_policy": "omit", "n_resamples": 19}
    result = analyze(column, **options)
    assert result.to_dict() == analyze(plain, **options).to_dict()
    assert result.assign(column).tolist() == result.assign(plain).tolist()
    assert bimodality_indices(column, **options).n == 79


def test_a_lazy_table_is_refused_with_the_way_out():
    with pytest.raises(ValueError, match="collect"):
        screen(pl.LazyFrame(COLUMNS))


def test_neither_is_needed():
    script = (
        "import sys; sys.modules.update(polars=None, pyarrow=None); import critband\n"
        "critband.screen({'x': [1, 1], 'g': ['a', 'a']}, by='g')"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
