import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from critband import screen
from critband.analysis.sparse import SparseColumns

FORMATS = ["csr", "csc", "coo", "bsr", "lil", "dok", "dia"]


def counts(dtype=np.float64):
    rng = np.random.default_rng(0)
    table = rng.poisson(30, (60, 40)) * (rng.random((60, 40)) < np.linspace(0.9, 0, 40))
    table[:, 0] = rng.poisson(np.repeat([20, 200], 30))
    return table.astype(dtype)


def as_format(table, kind, family="array"):
    options = {"blocksize": (3, 2)} if kind == "bsr" else {}
    return getattr(sparse, f"{kind}_{family}")(table, **options)


def read(matrix, order=None):
    column = SparseColumns(matrix)
    return np.column_stack([column(i) for i in order or range(matrix.shape[1])])


@pytest.mark.parametrize("family", ["array", "matrix"])
@pytest.mark.parametrize("kind", FORMATS)
def test_columns_are_those_of_the_dense_twin_and_the_matrix_is_unchanged(kind, family):
    order = np.random.default_rng(0).permutation(40).tolist()
    for table in (counts(np.float32), counts(np.uint8), np.zeros((6, 40))):
        before = pickle.dumps(matrix := as_format(table, kind, family))
        np.testing.assert_array_equal(read(matrix, order), table[:, order])
        assert pickle.dumps(matrix) == before


def test_repeated_unsorted_and_stored_zero_entries():
    data, places = np.array([1.0, 2, 4, 0, 8]), np.array([1, 0, 1, 0, 1])
    for matrix, expected in [
        (sparse.csr_array((data, places, [0, 3, 5])), [[2, 5], [0, 8]]),
        (sparse.csc_array((data, places, [0, 3, 5])), [[2, 0], [5, 8]]),
        (sparse.coo_array((data, ([0, 0, 0, 1, 1], places))), [[2, 5], [0, 8]]),
    ]:
        assert read(matrix).tolist() == expected
        assert matrix.data.tolist() == [1, 2, 4, 0, 8]


@pytest.mark.parametrize("options", [{}, {"drop_zeros": True, "by": [0, 1] * 30}])
def test_screen_gives_the_answers_of_the_dense_twin(options):
    table = counts(np.float32)[:, ::13]
    table[0, 1] = np.nan
    expected = screen(table, **options)
    assert expected.cut.notna().any()
    matrix = sparse.csr_matrix(table)
    for twin in (
        matrix,
        sparse.dok_array(table),
        matrix.todense(),
        pd.DataFrame(table).astype(pd.SparseDtype(np.float32, 0)),
        {i: matrix[:, i] for i in range(4)},
    ):
        pd.testing.assert_frame_equal(screen(twin, workers=2, **options), expected)
    with pytest.raises(ValueError, match="column 1 holds 1 NaN"):
        screen(matrix, nan_policy="raise")


@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "bsr"])
def test_reading_takes_less_memory_than_the_matrix_holds(kind):
    table = (np.random.default_rng(0).random((3000, 400)) < 0.1).astype(np.int8)
    matrix = as_format(table, kind)
    own = len(pickle.dumps(matrix))
    tracemalloc.start()
    try:
        column = SparseColumns(matrix)
        total = sum(int(column(i).sum()) for i in range(400))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert total == table.sum()
    assert peak < own / 2
