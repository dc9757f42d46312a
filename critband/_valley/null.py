"""The null of `analyze`: the step density that fits best with a given number of modes.

It fills the disputed valley flat and keeps every floor, step and plateau, so its resamples show the
chance bumps that flat stretches make. A smoothed null does not, and finds false modes on them.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from .._data.cells import Cells
from .._data.checks import Array
from ..inference.draws import Draw
from ..kernels.isotonic import merge_steps, monotone
from . import tuning


def _one_turn(lengths: Array, counts: Array, sign: float) -> Array:
    """The spacings of the best density with one peak (`sign` 1) or one valley (-1)."""
    backwards = lengths[::-1].copy(), counts[::-1].copy()
    likelihoods = monotone(lengths, counts, sign)[1] + monotone(*backwards, sign)[1][::-1]
    turn = int(np.argmax(likelihoods))
    rest = lengths.size - turn
    first = monotone(lengths[:turn], counts[:turn], sign)[0]
    return np.append(first, monotone(backwards[0][:rest], backwards[1][:rest], sign)[0][::-1])


def fit_spacings(cells: Cells, valleys: Sequence[int]) -> Array:
    """Each cell's length a point, under the best density with a valley near each of `valleys`.

    Each peak is fitted between two valleys, and then each valley anew between two peaks.
    """
    _, lengths, counts = cells
    spacings, peaks = np.empty(lengths.size), []
    for start, end in pairwise(sorted({0, *valleys, lengths.size})):
        spacings[start:end] = _one_turn(lengths[start:end], counts[start:end], 1.0)
        top = start + np.flatnonzero(spacings[start:end] == spacings[start:end].min())
        peaks.append((top[0], top[-1] + 1))
    for (_, start), (end, _) in pairwise(peaks):
        if start < end:
            spacings[start:end] = _one_turn(lengths[start:end], counts[start:end], -1.0)
    merge_steps(spacings, counts, tuning.LEAST_STEP)
    return spacings


def draw_lengths(spacings: Array, counts: Array, rng: np.random.Generator, rows: int) -> Array:
    """The cells' lengths in `rows` samples from the fit. Gaps are exponential: no sorting."""
    shape = (rows, counts.size)
    single = bool((counts == 1).all())
    lengths = rng.standard_exponential(shape) if single else rng.standard_gamma(counts, shape)
    lengths *= spacings
    return lengths


def sampler(spacings: Array, cells: Cells) -> Draw:
    """Draws whole samples from the fit, about its densest cell, where precision matters most."""
    lengths, top = spacings * cells.counts, int(np.argmin(spacings))
    edges = np.concatenate([-np.cumsum(lengths[:top][::-1])[::-1], [0], np.cumsum(lengths[top:])])
    shares = cells.ranks / cells.ranks[-1]
    return lambda rng, shape: np.interp(np.sort(rng.random(shape)), shares, edges)
