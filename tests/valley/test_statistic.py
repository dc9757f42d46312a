import itertools

import numpy as np
import pytest
from scipy import signal, special, stats
from scipy.optimize import isotonic_regression

from critband._data.cells import Cells
from critband._data.sample import Sample
from critband._valley import null as null_fit
from critband._valley.significance import valley_tests
from critband._valley.statistic import deepest, grid_widths, scales_of
from critband.inference.engine import Plan
from critband.kernels import valleys
from critband.kernels.isotonic import merge_steps, monotone


def cells_of(x):
    return Sample.of_sorted(np.sort(x)).cells


def mixture(seed, n=60):
    rng = np.random.default_rng(seed)
    return cells_of(rng.normal(rng.choice([0, 3, 7], n), rng.choice([0.3, 1], n)))


def smoothed(cells, width):
    curve = np.empty(valleys.room_for(cells.counts.size))
    cell = np.empty(curve.size, np.int64)
    return curve[: valleys.smooth(cells.lengths, cells.counts, width, curve, cell)], cell


def count_modes(heights):
    signs = np.sign(np.diff(heights, prepend=0, append=0))
    return np.count_nonzero(np.diff(signs[signs != 0]) < 0)


@pytest.mark.parametrize("seed", range(5))
def test_smoothing_matches_a_histogram_convolved_by_numpy(seed):
    cells, weights = mixture(seed), special.binom(8, np.arange(9)) / 256
    counts = np.diff(cells.rank(np.arange(cells.edges[0], cells.edges[-1] + 0.6, 0.6)))
    expected = np.convolve(counts, weights / (weights**2).sum())
    assert smoothed(cells, 0.6)[0] == pytest.approx(np.sqrt(2 * (expected + valleys.OFFSET)))


def test_differences_of_the_smoothed_roots_are_in_standard_errors():
    flat = Cells(None, np.random.default_rng(0).exponential(0.1, 100_000), np.ones(100_000))
    curve = smoothed(flat, 1.0)[0][8:-8]
    assert np.std(curve[20:] - curve[:-20]) == pytest.approx(1, abs=0.07)


@pytest.mark.parametrize("seed", range(10))
def test_smoothed_valleys_are_scipys_prominent_peaks_less_one(seed):
    curve, cell = smoothed(mixture(seed, 200), 0.15)
    for depth in (0.3, 1, 2):
        # The highest peak has no valley of its own.
        peaks = signal.find_peaks(np.pad(curve, 1, constant_values=-99), prominence=depth)[0]
        found = valleys.smooth_valleys(curve, curve.size, cell, depth, np.empty(1, np.int64))
        assert found == peaks.size - 1


def test_run_bounds_are_gamma_quantiles():
    scales = scales_of(mixture(0, 300))
    bounds, large = np.empty((scales.sizes.size, 2)), scales.sizes >= 16
    valleys.run_bounds(scales, 1.0, bounds)
    below, above = stats.norm.sf(0.5 + np.array([scales.peak_penalties, scales.valley_penalties]))
    assert bounds[large, 0] == pytest.approx(stats.gamma.ppf(below, scales.sizes)[large], rel=0.04)
    assert bounds[large, 1] == pytest.approx(stats.gamma.isf(above, scales.sizes)[large], rel=0.04)


def test_a_valley_of_runs_is_found_just_when_brute_force_finds_one():
    outcomes = []
    for seed, depth in itertools.product(range(25), (-3, -1.5, 0)):
        cells = mixture(seed, 30)
        scales = scales_of(cells)
        start, end = scales.runs[:, :2].T
        bounds, sums = np.empty((start.size, 2)), np.empty(start.size)
        valleys.run_bounds(scales, depth, bounds)
        valleys.run_sums(cells.lengths, scales.runs, sums)
        assert sums == pytest.approx(cells.edges[end] - cells.edges[start])
        low, high = bounds.T / sums
        above = low > high[:, None]
        flanked = (above & (end <= start[:, None])).any(1) & (above & (start >= end[:, None])).any(
            1
        )
        found = valleys.run_valleys(sums, scales.runs, bounds, np.empty(99), np.empty(1, np.int64))
        assert (found > 0) == flanked.any()
        outcomes.append(found > 0)
    assert 0.1 < np.mean(outcomes) < 0.9


@pytest.mark.parametrize("seed", range(20))
def test_no_view_adds_a_valley_to_a_density_without_noise(seed):
    rng = np.random.default_rng(seed)
    rising, falling = (np.sort(rng.lognormal(0, 2, size)) for size in rng.integers(3, 20, 2))
    heights = np.concatenate([rising, falling[::-1]] * (1 + seed % 3))
    counts = rng.integers(50, 10_000, heights.size).astype(float)
    cells = Cells(None, counts / heights, counts)
    scales, found = scales_of(cells), np.empty(count_modes(heights), np.int64)
    assert not valleys.have_valleys(cells.lengths[None], counts, scales, -20.0, found)[0]


def test_bandwidths_span_the_data_as_often_as_asked():
    cells, spans = cells_of(np.random.default_rng(0).standard_cauchy(400)), np.array([4.0, 20, 90])
    h = 1.44 * grid_widths(cells, spans)
    assert np.minimum(cells.lengths / h[:, None], 0.5).sum(1) == pytest.approx(spans)


def test_depth_ignores_units_and_a_far_outlier_changes_it_little():
    x = np.random.default_rng(0).normal([0, 5], 1, (100, 2)).ravel()
    samples = map(cells_of, (x, 1e-150 * x, 1e6 + x, np.append(x, -1e300)))
    plain, *same, strayed = (deepest(cells, scales_of(cells), 1).depth for cells in samples)
    assert same == pytest.approx([plain] * 2, rel=0.005)
    assert strayed == pytest.approx(plain, rel=0.1)


@pytest.mark.parametrize("sign", [1.0, -1.0])
def test_monotone_fit_matches_scipys_isotonic_regression(sign):
    rng = np.random.default_rng(0)
    lengths, counts = rng.exponential(size=40), rng.integers(1, 9, 40).astype(float)
    spacings, likelihoods = monotone(lengths, counts, sign)
    for m in (1, 7, 40):
        fit = isotonic_regression(
            counts[:m] / lengths[:m], weights=lengths[:m], increasing=sign > 0
        )
        assert likelihoods[m] == pytest.approx(counts[:m] @ np.log(fit.x))
    assert 1 / spacings == pytest.approx(fit.x)


def test_only_slight_steps_are_levelled():
    spacings = np.repeat([1.0, 1.1, 3.0], 50)
    merge_steps(spacings, np.ones(150), 1.0)
    assert spacings == pytest.approx(np.repeat([1.05, 1.05, 3.0], 50))


@pytest.mark.parametrize("seed", range(10))
def test_each_null_keeps_the_length_and_has_no_more_modes_than_it_may(seed):
    cells = mixture(seed, 300)
    for step in itertools.islice(valley_tests(cells, Plan(9, np.random.default_rng(0))), 5):
        assert count_modes(1 / step.spacings) <= step.mod0
        assert step.spacings @ cells.counts == pytest.approx(cells.lengths.sum())


def test_resampled_lengths_are_those_between_order_statistics():
    counts = np.array([1.0, 7, 2])
    lengths = null_fit.draw_lengths(np.ones(3), counts, np.random.default_rng(0), 2000)
    assert stats.kstest(lengths[:, 1] / lengths.sum(1), stats.beta(7, 3).cdf).pvalue > 0.001
