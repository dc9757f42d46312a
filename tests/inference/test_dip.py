import numpy as np
import pytest

from critband import dip_statistic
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
