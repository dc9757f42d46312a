"""The resolution of heaps, and what evening leaves of a sample."""

import numpy as np
import pytest
from scipy import optimize, stats

from critband._data.sample import Sample
from critband._data.ties.evening import evened, taut_string


@pytest.mark.parametrize("seed", range(5))
def test_the_taut_string_is_the_path_of_least_squared_slope_in_its_tube(seed):
    rng = np.random.default_rng(seed)
    x, middle = np.cumsum(rng.uniform(0.2, 1, 30)), np.cumsum(rng.normal(size=30))
    radius = np.concatenate([[0], rng.uniform(0.01, 1.5, 28), [0]])
    slopes = np.diff(np.eye(30), axis=0) / np.sqrt(np.diff(x))[:, None]
    ends, bounds = middle * (radius == 0), ((middle - radius)[1:-1], (middle + radius)[1:-1])
    best = optimize.lsq_linear(slopes[:, 1:-1], -slopes @ ends, bounds, tol=1e-14).x
    assert taut_string(x, middle - radius, middle + radius)[1:-1] == pytest.approx(best, abs=1e-4)


def test_heaps_one_resolution_apart_become_flat():
    counts = np.tile([9000, 100, 100, 100, 100], 20)
    points = evened(np.arange(100.0), counts, np.full(100, 5.0))
    assert np.diff(points.searchsorted(np.arange(10, 90))) == pytest.approx(9400 / 5, rel=0.01)


def test_an_empty_valley_is_not_bridged():
    x = np.random.default_rng(0).normal([100, 400], 10, (2000, 2)).ravel()
    sample = Sample.of_sorted(np.sort(np.append(5 * np.round(x[:3000] / 5), x[3000:].round())))
    assert sample.ties.heaped
    assert not np.ptp(np.searchsorted(sample.points(), [160, 340]))


@pytest.mark.parametrize("record", [np.asarray, np.log, lambda x: x / 2.54])
def test_evening_restores_the_distribution_in_any_unit_and_on_any_scale(record):
    rng = np.random.default_rng(0)
    x = rng.normal(170, 25, 20_000)
    heaped = record(np.where(rng.random(x.size) < 0.7, x.round(-1), x.round()))
    restored = Sample.of_sorted(np.sort(heaped)).points()
    assert stats.ks_2samp(record(x), restored).statistic < 0.012
    assert stats.ks_2samp(record(x), heaped).statistic > 0.05


def test_plain_rounding_is_seldom_taken_for_heaps():
    rng = np.random.default_rng(0)
    samples = (
        rng.normal(0, sd, n).round() for sd in (2, 10, 50) for n in (100, 5000) for _ in range(30)
    )
    assert sum(Sample.of_sorted(np.sort(x)).ties.heaped for x in samples) <= 5
