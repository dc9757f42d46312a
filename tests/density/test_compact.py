import numpy as np
import pytest

import critband
from critband import critical_bandwidth, gaussian_kde
from tests import oracle
from tests.samples import draw, lumpy

kernels = pytest.mark.parametrize("kernel", oracle.COMPACT)


@kernels
def test_kernel_has_unit_mass_and_variance(kernel):
    grid = np.linspace(-3, 3, 60_001)
    mass = gaussian_kde([0], grid, 1, kernel=kernel) * 1e-4
    assert (mass.sum(), mass @ grid**2) == pytest.approx((1, 1), abs=2e-4)


@kernels
def test_density_matches_the_oracle(kernel):
    x, grid = lumpy(1), np.linspace(-7, 7, 300)
    expected = oracle.compact_density(x, 0.4, grid, kernel)
    assert gaussian_kde(x, grid, 0.4, kernel=kernel) == pytest.approx(expected, abs=1e-14)


@kernels
@pytest.mark.parametrize("prominence", [0, 0.11])
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.filterwarnings("ignore::critband.OutlierWarning")
def test_critical_bandwidth_is_the_oracles_last_crossing(kernel, prominence, seed):
    x, mod0 = lumpy(seed, 25), 1 + seed % 2
    h, success = critical_bandwidth(x, mod0=mod0, kernel=kernel, prominence=prominence)
    assert success
    assert oracle.compact_count(x, h * (1 - 2e-4), kernel, prominence) > mod0
    for above in np.geomspace(h * (1 + 1e-5), np.ptp(x), 15):
        assert oracle.compact_count(x, above, kernel, prominence) <= mod0


@pytest.mark.parametrize(
    ("kernel", "expected"),
    # Each point keeps its own peak until the other's kernel reaches it; boxes merge on touching.
    [("biweight", 2 / np.sqrt(7)), ("uniform", 1 / np.sqrt(3)), ("triangular", 2 / np.sqrt(6))],
)
def test_two_points_merge_where_theory_says(kernel, expected):
    assert critical_bandwidth([-1, 1], kernel=kernel)[0] == pytest.approx(expected, rel=1e-6)


def test_every_mode_of_a_large_sample_is_not_called_a_success():
    with pytest.warns(critband.PrecisionWarning, match="prominence"):
        assert not critical_bandwidth(draw("well_separated", times=13), kernel="triangular")[1]
