import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import critband
from critband import critical_bandwidth
from tests import oracle
from tests.samples import MIXTURES, REFERENCE, draw, lumpy

stray_points = pytest.mark.filterwarnings("ignore::critband.OutlierWarning")
seeds = st.integers(0, 10**6)
W = draw("well_separated")


def h_crit(x, **options):
    h, success = critical_bandwidth(x, **options)
    assert success is True
    return h


@stray_points
@pytest.mark.parametrize("method", ["auto", "binary", "brent"])
@pytest.mark.parametrize("name", MIXTURES)
def test_matches_the_reference_direct_sum(name, method):
    x = draw(name)
    assert x.mean() == pytest.approx(REFERENCE[name]["mean"], rel=1e-9)
    for mod0 in (1, 2, 3):
        expected = REFERENCE[name][f"h_crit_mod0_{mod0}"]
        assert h_crit(x, mod0=mod0, method=method) == pytest.approx(expected, rel=1e-8)


@stray_points
@pytest.mark.parametrize("seed", range(4))
def test_matches_the_oracles_bisection(seed):
    x, mod0 = lumpy(seed), 1 + seed % 3
    assert h_crit(x, mod0=mod0) == pytest.approx(oracle.critical_bandwidth(x, mod0), rel=1e-8)


@stray_points
@given(seeds, st.integers(1, 5))
def test_oracle_count_crosses_at_the_answer(seed, mod0):
    x = lumpy(seed)
    h = h_crit(x, mod0=mod0)
    assert oracle.count_modes(x, h * (1 - 1e-8)) > mod0 >= oracle.count_modes(x, h * (1 + 1e-8))
    assert critband.find_modes(x, h).n_modes <= mod0


@stray_points
@given(seeds, st.floats(-1e3, 1e3), st.integers(-250, 250), st.sampled_from([0, 0.05]))
def test_shift_scale_and_reflection(seed, shift, exponent, prominence):
    x, scale = lumpy(seed), 10.0**exponent
    h = h_crit(x, prominence=prominence)
    assert h_crit(x + shift, prominence=prominence) == pytest.approx(h, rel=1e-8)
    assert h_crit(x * scale, prominence=prominence) / scale == pytest.approx(h, rel=1e-8)
    assert h_crit(-x, prominence=prominence) == pytest.approx(h, rel=1e-8)


@stray_points
@given(seeds)
def test_falls_as_k_grows(seed):
    x = lumpy(seed)
    bandwidths = [critical_bandwidth(x, k)[0] for k in range(2, 7)]
    assert np.all(np.diff(bandwidths) < 0)


@pytest.mark.parametrize(
    ("name", "printed"),
    [("well_separated", 1.8650), ("barely_separated", 0.2791), ("unequal_weights", 1.2591)],
)
@pytest.mark.parametrize("method", ["auto", "binary", "brent"])
def test_prominence_gives_the_papers_values(name, printed, method):
    assert h_crit(draw(name), prominence=0.01, method=method) == pytest.approx(printed, rel=1.2e-3)


@pytest.mark.parametrize(
    "options",
    [
        {"prominence": 0.03},
        {"lowsup": -2.0, "uppsup": 2.0},
        {"prominence": 0.02, "uppsup": 1.0},
    ],
)
@pytest.mark.parametrize("seed", range(6))
@stray_points
def test_restricted_answer_is_the_oracles_last_crossing(seed, options):
    x = np.append(lumpy(seed, 40), [-1.5, -0.2, 0.7])
    h = h_crit(x, **options)
    assert oracle.count_restricted(x, h * (1 - 1e-7), **options) > 1
    for above in np.geomspace(h * (1 + 1e-7), np.ptp(x) / 2, 12):
        assert oracle.count_restricted(x, above, **options) <= 1
    for method in ("binary", "brent"):
        assert h_crit(x, method=method, **options) == pytest.approx(h, rel=1e-8)


def test_a_thin_window_inside_the_support_is_found():
    # Two points merge at h = 1; at h = 0.999 their modes have already left this interval.
    assert h_crit([-1, 1], lowsup=-0.05, uppsup=0.05) == pytest.approx(1, rel=1e-8)


def test_a_support_that_never_holds_two_modes_gives_zero():
    assert h_crit([0, 1, 10], lowsup=5) == 0


def test_k_is_one_more_than_mod0():
    x = draw("trimodal")
    assert critical_bandwidth(x, 3) == critical_bandwidth(x, mod0=2)
    assert critical_bandwidth(x, k=3, mod0=2) == critical_bandwidth(x, mod0=2)
    with pytest.warns(critband.ConventionWarning, match="mod0=1"):
        assert critical_bandwidth(x, k=1) == critical_bandwidth(x)
    with pytest.raises(ValueError, match="k=2 means mod0=1"):
        critical_bandwidth(x, k=2, mod0=2)


@pytest.mark.parametrize("method", ["auto", "binary", "brent"])
@pytest.mark.parametrize(
    ("x", "expected", "tolerance"),
    [
        ([-1, 1], 1, 1e-9),
        ([1, 1, 1, 1, 2], 0.33549444, 2e-8),
        (W * 1e-9, 1.961397707e-9, 1e-9),
        (W * 1e9, 1.961397707e9, 1e-9),
        (W + 1.7e9, 1.961398, 3e-7),
        ([7.5] * 20, 0, 0),
        ([3], 0, 0),
    ],
)
def test_awkward_inputs(x, expected, tolerance, method):
    assert h_crit(x, method=method) == pytest.approx(expected, rel=tolerance, abs=0)


def test_no_more_distinct_values_than_modes_gives_zero():
    assert h_crit([1, 1, 2, 2, 5], mod0=3) == 0
    assert h_crit([1, 2], mod0=10**30, prominence=0.1) == 0


def test_a_far_point_decides_the_exact_value_and_says_so():
    x = np.append(W, 1e4)
    with pytest.warns(critband.OutlierWarning, match="1 outlying.*prominence.*lowsup") as caught:
        assert h_crit(x) == pytest.approx(2244.3087, rel=1e-7)
    assert caught[0].filename == __file__
    assert h_crit(x, prominence=0.01) == pytest.approx(1.86, abs=0.01)
    assert h_crit(x, lowsup=-10, uppsup=10) == pytest.approx(1.961397707, rel=1e-8)


@pytest.mark.parametrize("method", ["auto", "binary", "brent"])
def test_a_flat_plateau_is_not_called_a_success(method):
    with pytest.warns(critband.PrecisionWarning, match="flat"):
        assert critical_bandwidth(np.arange(60), method=method)[1] is False


def test_a_bandwidth_too_small_for_a_float_is_not_called_a_success():
    with pytest.warns(critband.PrecisionWarning, match="rescale"):
        assert critical_bandwidth([0, 1e-310, 1], mod0=2)[1] is False


@stray_points
@pytest.mark.parametrize("name", ["well_separated", "barely_separated", "unequal_weights"])
def test_large_samples_match_their_own_repeated_small_sample(name):
    x = draw(name)
    repeated = np.random.default_rng(0).permutation(np.tile(x, 200))
    for mod0 in (1, 3):
        expected = REFERENCE[name][f"h_crit_mod0_{mod0}"]
        assert h_crit(repeated, mod0=mod0) == pytest.approx(expected, rel=1e-8)
    options = {"prominence": 0.01, "lowsup": -1.9}
    assert h_crit(repeated, **options) == pytest.approx(h_crit(x, **options), rel=1e-8)


def test_large_sample_nears_the_population_value():
    x = draw("well_separated", times=500)
    assert h_crit(x) == pytest.approx(np.sqrt(4 - 0.09), rel=5e-3)


def test_large_sample_with_an_outlier_warns():
    with pytest.warns(critband.OutlierWarning, match="1 outlying"):
        critical_bandwidth(np.append(draw("well_separated", times=200), 50))


def test_a_middle_mode_squeezed_from_both_sides_is_not_called_an_outlier():
    half = np.concatenate([np.linspace(0.2, 0.5, 20), np.linspace(2.8, 3.2, 200)])
    x = np.append(-half, half)
    h = h_crit(x, mod0=2)
    assert oracle.count_modes(x, h * (1 - 1e-7)) > 2 >= oracle.count_modes(x, h * (1 + 1e-7))


@pytest.mark.parametrize(
    ("n", "options"),
    [(20, {}), (80, {"prominence": 0.01}), (80, {"lowsup": -100}), (80, {"kernel": "biweight"})],
)
def test_an_outlier_that_still_decides_is_still_warned_of(n, options):
    x = np.append(np.random.default_rng(0).normal(size=n - 1), 50)
    with pytest.warns(critband.OutlierWarning, match=f"prominence .{4 / n:g}, say"):
        assert h_crit(x, **options) > 5
    assert critical_bandwidth(np.append(draw("small_sample"), 50), prominence=4 / 61)[0] < 2


@pytest.mark.parametrize("kernel", ["gaussian", "uniform"])
def test_a_support_beside_the_data_is_refused(kernel):
    with pytest.raises(ValueError, match="outside the range"):
        critical_bandwidth(W, lowsup=10, uppsup=20, kernel=kernel)
