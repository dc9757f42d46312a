import numpy as np
import pytest
from scipy.signal import find_peaks

import critband
from critband import find_modes, find_trough, trough_ratio
from tests import oracle
from tests.samples import MIXTURES, REFERENCE, draw, lumpy


@pytest.mark.parametrize("name", MIXTURES)
def test_count_at_rs_default_bandwidth_matches_the_reference(name):
    x = draw(name)
    nrd0 = critband.silverman_bandwidth(x) * 0.9 / 1.06
    assert find_modes(x, nrd0).n_modes == REFERENCE[name]["true_modes_nrd0"]


@pytest.mark.parametrize("seed", range(12))
def test_positions_and_heights_match_the_oracle(seed):
    x, h = lumpy(seed), 0.15
    result, expected = find_modes(x, h), oracle.extrema(x, h)
    for found, where in ((result.modes, expected[::2]), (result.antimodes, expected[1::2])):
        assert [point.position for point in found] == pytest.approx(where, abs=1e-9)
        heights = oracle.density(x, h, where)
        assert [point.height for point in found] == pytest.approx(heights, rel=1e-9, abs=0)


@pytest.mark.parametrize("seed", range(8))
def test_prominence_and_width_match_scipy_on_a_fine_grid(seed):
    x, h = lumpy(seed), 0.25
    grid = np.linspace(x.min() - 3, x.max() + 3, 20001)
    density = oracle.density(x, h, grid)
    _, peaks = find_peaks(density, prominence=0.02 * density.max(), width=0)
    modes = find_modes(x, h, prominence=0.02).modes
    assert [mode.prominence for mode in modes] == pytest.approx(peaks["prominences"], rel=1e-4)
    widths = peaks["widths"] * (grid[1] - grid[0])
    assert [mode.width for mode in modes] == pytest.approx(widths, rel=1e-4)


def test_two_modes_a_hair_apart_are_both_found():
    result = find_modes([-1, 1], 1 - 1e-8)
    assert result.n_modes == 2
    assert result.modes[1].position == pytest.approx(np.sqrt(6e-8), rel=1e-3)


def test_trough_in_a_gap_where_the_density_underflows():
    # 3 y exp(-y^2 / 2) = (200 - y) exp(-(200 - y)^2 / 2), solved to first order
    assert find_trough([0, 0, 0, 200], 1) == pytest.approx(100 + np.log(3) / 200, abs=1e-5)
    assert trough_ratio([0, 0, 0, 200], 1) == 0


def test_trough_lies_between_the_two_highest_modes():
    x = [-6] + [0] * 5 + [3] + [10] * 4
    where = oracle.extrema(x, 0.5)
    assert find_trough(x, 0.5) == pytest.approx(where[5])
    lowest, highest = oracle.density(x, 0.5, where[[5, 2]])
    assert trough_ratio(x, 0.5) == pytest.approx(lowest / highest, rel=1e-9, abs=0)


def test_one_mode_has_no_trough():
    assert find_trough([0, 1], 2) is None
    assert trough_ratio([0, 1], 2) == 1


def test_support_keeps_the_modes_inside_it():
    result = find_modes(draw("trimodal"), 0.4, lowsup=-1)
    assert [round(mode.position) for mode in result.modes] == [0, 3]
    assert len(result.antimodes) == 1
    assert find_modes(draw("trimodal"), 0.4, lowsup=50).n_modes == 0


def test_equal_values_have_one_mode_of_the_kernels_shape():
    (mode,) = find_modes([7.5] * 20, 2).modes
    assert mode.position == 7.5
    assert mode.width == pytest.approx(2 * np.sqrt(8 * np.log(2)))


@pytest.mark.parametrize(("h", "expected"), [(1e-280, 400), (1e-9, 400), (1e280, 1)])
def test_extreme_bandwidths(h, expected):
    assert find_modes(draw("well_separated"), h).n_modes == expected


def test_modes_of_a_million_skewed_values_lie_inside_their_range():
    x = np.random.default_rng(0).lognormal(0, 2.5, 10**6)
    where = [mode.position for mode in find_modes(x, critband.silverman_bandwidth(x)).modes]
    assert x.min() < where[0] < 1
    assert where[-1] == pytest.approx(x.max())
    assert np.all(np.diff(where) > 0)


def test_a_flat_plateau_warns():
    with pytest.warns(critband.PrecisionWarning, match="lower limit"):
        find_modes(np.arange(100), 2)


def test_round_off_never_chooses_between_twin_peaks():
    for h in np.linspace(0.22, 0.23, 50):
        left, right = find_modes([5.13428599, 5.62680693], h).modes
        assert left.prominence > right.prominence


def test_locations_at_the_critical_bandwidth_match_multimodes_locmodes():
    x = draw("barely_separated")
    two, one = critband.locmodes(x, mod0=2), critband.locmodes(x, lowsup=-1, uppsup=1)
    found = [point.position for point in (two.modes[0], *two.antimodes, two.modes[1], *one.modes)]
    # R's grid has a spacing of 1e-4.
    assert found == pytest.approx([-0.4089405, -0.0043938, 0.6201060, -0.3791422], abs=1e-4)
