"""The calls in the listings of Zhang and Wang (2026), against the values printed beside them."""

import numpy as np
import pytest

import critband
from tests.samples import draw


@pytest.fixture(scope="module")
def applications():
    rng = np.random.RandomState(42)
    ecology = np.concatenate([rng.lognormal(1.5, 0.3, 180), rng.lognormal(3.0, 0.4, 120)])
    galaxies = np.concatenate([rng.normal(0.8, 0.15, 275), rng.normal(0.3, 0.12, 225)])
    genes = np.concatenate([rng.normal(4.0, 0.4, 140), np.maximum(0.0, rng.normal(0.5, 0.3, 60))])
    return ecology, galaxies, genes


def test_typical_workflow(tmp_path):
    path = tmp_path / "measurements.csv"
    np.savetxt(path, draw("well_separated"), header="value", comments="")
    data = critband.io.read_data(str(path), column="value")
    assert critband.silverman_bandwidth(data) == pytest.approx(1.06 * data.std(ddof=1) / 400**0.2)
    assert critband.critical_bandwidth(data, k=2) == (pytest.approx(1.961397707), True)
    h_crit, success, ci_low, ci_high, se = critband.critical_bandwidth(
        data, k=2, return_ci=True, ci_resamples=999
    )
    assert success
    assert 1.5 < ci_low < h_crit < ci_high < h_crit + 4 * se
    result = critband.silverman_test(data, n_resamples=999, mod0=1)
    assert (result.h_crit, result.p_value) == (h_crit, 0.001)
    parts = critband.detect_components(data)
    for part, mean in ((parts.component1, -2), (parts.component2, 2)):
        assert (part.mean, part.std, part.weight) == pytest.approx((mean, 0.3, 0.5), abs=0.04)
    assert parts.separation_point == pytest.approx(0, abs=0.1)


def test_ecology(applications):
    data = applications[0]
    with pytest.warns(critband.OutlierWarning):
        result = critband.silverman_test(data, n_resamples=999, mod0=1)
    assert result.h_crit == pytest.approx(14.7186, abs=5e-5)
    assert critband.critical_bandwidth(data, prominence=0.01)[0] == pytest.approx(2.64, abs=0.01)
    parts = critband.detect_components(data)
    assert (parts.component1.mean, parts.component2.mean) == pytest.approx((4.9, 23.2), abs=0.05)


def test_astronomy(applications):
    data = applications[1]
    h_crit, ok, low, high, _ = critband.critical_bandwidth(
        data, k=2, return_ci=True, ci_resamples=999
    )
    assert ok
    assert low < h_crit < high
    assert h_crit == pytest.approx(0.181739, abs=5e-7)
    # The printed 2.1 is the exact h_crit's ratio; the default prominence lowers h_crit by 5%.
    exact = critband.bimodality_strength(data, prominence=0).strength_score
    assert exact == pytest.approx(2.1, abs=0.05)
    assert critband.bimodality_strength(data).strength_score < exact


def test_genomics(applications):
    data = applications[2]
    result = critband.silverman_test(data, n_resamples=999, mod0=1)
    assert result.h_crit == pytest.approx(1.275289, abs=5e-7)
    assert result.p_value < 0.05
    parts = critband.detect_components(data)
    assert (parts.component1.mean, parts.component2.mean) == pytest.approx((0.5, 4.0), abs=0.1)
    assert parts.component1.weight == 0.3
