"""Read a SciPy sparse matrix a column at a time, without changing it or copying it whole.

Formats that are stored by row would take a pass over all entries for each column, or a second copy
of the matrix. So a band of neighbouring columns, with a small share of the entries, is taken out
in one pass and kept until a column outside it is asked for.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

_BANDS = 16
_PIECES = 64


def _pieces(values: NDArray[Any]) -> Iterator[tuple[int, NDArray[Any]]]:
    """Each piece with its start: NumPy's temporaries for the whole could outweigh the matrix."""
    size = values.size // _PIECES + 1
    return ((start, values[start : start + size]) for start in range(0, values.size, size))


class SparseColumns:
    """Call it with a column's position for its dense values. In order is fastest."""

    def __init__(self, matrix: Any) -> None:
        # These two hold Python objects, beside which a compressed copy is small.
        self._matrix = matrix.tocsr() if matrix.format in ("lil", "dok") else matrix
        self._band: tuple[int, Any] = (-1, None)
        if self._matrix.format in ("csc", "dia"):
            return
        # In BSR, `_places` and `_edges` count blocks of `_width` columns.
        self._width = matrix.blocksize[1] if matrix.format == "bsr" else 1
        self._places = matrix.col if matrix.format == "coo" else self._matrix.indices
        across = matrix.shape[1] // self._width
        entries = np.zeros(across, np.int64)
        for _, piece in _pieces(self._places):
            entries += np.bincount(piece, minlength=across)
        inner = np.searchsorted(entries.cumsum(), np.arange(1, _BANDS) * entries.sum() / _BANDS)
        self._edges = np.unique([0, *inner, across])

    def __call__(self, i: int) -> NDArray[Any]:
        matrix = self._matrix
        column = np.zeros(matrix.shape[0], matrix.dtype)
        if matrix.format == "dia":
            if i < matrix.data.shape[1]:
                rows = i - matrix.offsets
                inside = (rows >= 0) & (rows < column.size)
                column[rows[inside]] = matrix.data[inside, i]
            return column
        if matrix.format != "csc":
            band = int(np.searchsorted(self._edges, i // self._width, "right")) - 1
            low, high = map(int, self._edges[band : band + 2])
            if band != self._band[0]:
                self._band = (-1, None)  # freed before the next is made
                self._band = (band, self._take(low, high).tocsc())
            matrix, i = self._band[1], i - low * self._width
        stored = slice(*matrix.indptr[i : i + 2])
        np.add.at(column, matrix.indices[stored], matrix.data[stored])  # repeated entries add up
        return column

    def _take(self, low: int, high: int) -> Any:
        matrix = self._matrix
        if matrix.format == "csr":
            return matrix[:, low:high]
        found = [at + np.flatnonzero((p >= low) & (p < high)) for at, p in _pieces(self._places)]
        kept = np.concatenate([np.empty(0, np.intp), *found])
        del found
        shape = (matrix.shape[0], (high - low) * self._width)
        data, places = matrix.data[kept], self._places[kept] - low
        if matrix.format == "coo":
            return sparse.coo_array((data, (matrix.row[kept], places)), shape)
        starts = np.searchsorted(kept, matrix.indptr).astype(places.dtype)
        return sparse.bsr_array((data, places, starts), shape, blocksize=matrix.blocksize)
