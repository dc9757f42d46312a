import numpy as np
import pytest

import critband
from critband import dip_statistic, dip_test
from tests import oracle
from tests.samples import MIXTURES, REFERENCE, draw, lumpy


@pytest.mark.parametrize("name", MIXTURES)
def test_statistic_matches_r(name):
    assert dip_statistic(draw(name)) == pytest.approx(REFERENCE[name]["r_dip"], rel=1e-9)


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        ([1, 1, 2, 2], 0.25),
        ([0, 1, 3, 6], 0.125),
        ([0, 2, 3, 5, 6], 2 / 15),
        (range(1, 11), 0.05),
        ([3] * 20, 0.025),
        ([3], 0.5),
    ],
)
def test_small_samples_match_r(x, expected):
    assert dip_statistic(x) == pytest.approx(expected, abs=1e-15)


@pytest.mark.parametrize("seed", range(30))
def test_statistic_is_half_the_brute_force_excess_mass(seed):
    x = np.round(lumpy(seed, 25), 9 if seed % 2 else 0)
    assert dip_statistic(x) == pytest.approx(oracle.excess_mass(x) / 2, abs=1e-12)


@pytest.mark.parametrize(
    ("name", "low", "high"),
    # diptest::dip(x, full.result = TRUE) in R: xl and xu
    [
        ("well_separated", -2.518196127, -1.469621026),
        ("barely_separated", -0.694523164, -0.296324798),
        ("trimodal", -3.441241888, -2.661308312),
        ("small_sample", -2.651089753, -1.388729331),
    ],
)
def test_modal_interval_matches_r(name, low, high):
    result = dip_test(draw(name), n_resamples=9)
    assert result.modal_interval == pytest.approx((low, high), abs=1e-8)
    assert result.dip == result.statistic == dip_statistic(draw(name))


def test_null_of_a_large_sample_is_scaled_to_match_rs_table():
    x = np.random.default_rng(0).random(72_000)
    null = dip_test(x, n_boot=600, random_state=0).null_distribution
    # diptest::qDiptab["72000", c("0.5", "0.95")]
    assert np.quantile(null, [0.5, 0.95]) == pytest.approx([0.00141, 0.002032], rel=0.04)


def test_default_count_on_a_large_sample_warns_and_a_chosen_one_does_not():
    x = np.random.default_rng(0).normal(size=5001)
    with pytest.warns(critband.LargeSampleWarning, match="n_resamples"):
        dip_test(x, stop_after=3, random_state=0)
    assert dip_test(x, n_resamples=9999, stop_after=3, random_state=0).p_value > 0.5


def test_the_least_possible_dip_is_never_significant():
    assert dip_test([1, 2, 3, 4], random_state=0).p_value == 1


def test_two_names_for_the_count_must_agree():
    with pytest.raises(ValueError, match="another name"):
        dip_test([1, 2, 4], n_resamples=10, n_boot=20)
