import numpy as np
import pytest

from critband import gaussian_kde, gaussian_kde_fft, silverman_bandwidth
from tests import oracle
from tests.samples import draw

X = draw("unequal_weights")


def test_direct_sum_matches_the_oracle_far_into_the_tails():
    grid = np.random.default_rng(0).uniform(-8, 8, (10, 20))
    expected = oracle.density(X, 0.2, grid.ravel()).reshape(grid.shape)
    assert gaussian_kde(X, grid, 0.2) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("x", "grid", "h"),
    [
        (X, np.linspace(-4, 4, 800), 0.1),
        (X, np.linspace(4, -4, 801), 3.0),
        (X, np.linspace(1.9, 2.1, 50), 0.3),
        (X, np.linspace(6, 7, 50), 0.3),
        (X, np.geomspace(1, 4, 50), 0.3),
        (X + 2.0**30, np.arange(-4, 4, 1 / 64) + 2.0**30, 0.3),
        (np.array([0.0, 0, 0, 1]), np.linspace(-1, 2, 512), 0.01),
        (np.random.default_rng(0).normal(0, 0.05, 6000), np.linspace(-100, 100, 101), 0.01),
    ],
)
def test_fft_matches_the_oracle_and_is_never_negative(x, grid, h):
    expected, density = oracle.density(x, h, grid), gaussian_kde_fft(x, grid, h)
    assert np.abs(density - expected).max() < 1e-10 * expected.max()
    assert density.min() >= 0


def test_default_takes_the_fft_only_for_a_large_sample():
    grid, large = np.linspace(-4, 4, 400), draw("unequal_weights", times=11)
    for x, use_fft in ((X, False), (large, True)):
        default = gaussian_kde(x, grid, 0.1)
        assert np.array_equal(default, gaussian_kde(x, grid, 0.1, use_fft=use_fft))
        assert not np.array_equal(default, gaussian_kde(x, grid, 0.1, use_fft=not use_fft))


@pytest.mark.parametrize(
    ("x", "spread"),
    [
        ([1, 2, 3, 4, 50], 2 / 1.34),
        ([0, 0, 1, 1], np.sqrt(1 / 3)),
        ([1, 1, 1, 1, 2], np.sqrt(0.2)),
        ([0, 0, 1e200, 1e200], 1e200 * np.sqrt(1 / 3)),
    ],
)
def test_silverman_bandwidth_follows_its_formula(x, spread):
    assert silverman_bandwidth(x) == pytest.approx(1.06 * spread * len(x) ** -0.2)


def test_silverman_bandwidth_refuses_constant_data():
    with pytest.raises(ValueError, match="constant"):
        silverman_bandwidth([2.0] * 20)
