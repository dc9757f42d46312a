import numpy as np
import pytest

from critband import excess_mass, excess_mass_statistic
from tests import oracle
from tests.samples import MIXTURES, REFERENCE, draw, lumpy


@pytest.mark.parametrize("name", MIXTURES)
@pytest.mark.parametrize("mod0", [1, 2, 3])
def test_statistic_matches_the_reference(name, mod0):
    expected = REFERENCE[name][f"excess_mass_mod0_{mod0}"]
    assert excess_mass_statistic(draw(name), mod0=mod0) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("mod0", [2, 3, 4])
def test_statistic_matches_brute_force(mod0):
    for seed in range(60):
        x = np.round(lumpy(seed, 25), 9 if seed % 2 else 1)
        expected = oracle.excess_mass(x, mod0)
        assert excess_mass_statistic(x, mod0=mod0) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("mod0", [1, 2])
def test_curves_are_convex_and_farthest_apart_by_the_statistic(mod0):
    result = excess_mass(draw("trimodal"), mod0=mod0, n_boot=19, random_state=0)
    apart = result.curve[1] - result.curve[0]
    assert apart.max() == pytest.approx(REFERENCE["trimodal"][f"excess_mass_mod0_{mod0}"])
    assert result.levels[apart.argmax()] == result.level
    assert result.curve[:, 0].tolist() == [1, 1]
    assert np.diff(np.diff(result.curve) / np.diff(result.levels)).min() > -1e-6


def test_three_modes_reject_two_but_not_three():
    p = [excess_mass(draw("trimodal"), mod0=m, n_boot=199, random_state=0).p_value for m in (2, 3)]
    assert p[0] == 0.005
    assert p[1] > 0.1
