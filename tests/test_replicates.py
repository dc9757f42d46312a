"""The short cuts that resamples take, against the direct sums that they stand for."""

import numpy as np
import pytest
from scipy.special import ndtr

from critband._density import solver
from critband.inference import draws
from critband.kernels.bins import make_bins
from critband.kernels.boundary import mode_may_pass
from critband.kernels.cramer import COARSE, FINE, cramer_von_mises
from critband.kernels.replicates import too_many_restricted
from tests import oracle, stress
from tests.samples import lumpy


@pytest.mark.parametrize("mod0", [1, 2, 3])
def test_a_resamples_bandwidth_is_the_confirmed_one_from_any_start(mod0):
    rule, compared = solver.make_rule(mod0, 0, None, None), 0
    for seed in range(200):
        x = np.sort(stress.sample(seed, 200)[1])
        h, status, _ = solver.solve_sorted(x, rule)
        if h > 0 and status == solver.FOUND:
            found = [solver.solve_rows(x[None], rule, h * start)[0] for start in (0.3, 0.8, 3)]
            assert found == pytest.approx([h] * 3, rel=1.1e-6, abs=0), seed
            compared += 1
    assert compared > 120


def test_a_restricted_resample_gets_the_verdict_of_the_full_search():
    rng, verdicts = np.random.default_rng(0), []
    for seed in range(300):
        x = np.sort(lumpy(seed))
        rule = solver.make_rule(1 + seed % 2, 0, *np.quantile(x, rng.uniform([0, 0.6], [0.4, 1])))
        largest = solver.solve_sorted(x, rule).h
        for h in np.ptp(x) * rng.uniform(0.02, 0.2, 3):
            verdicts.append(too_many_restricted(x[None], h, rule)[0])
            assert verdicts[-1] == (largest > h), seed
    assert 0.2 < np.mean(verdicts) < 0.8


def test_no_mode_passes_a_place_that_is_cleared():
    rng, cleared, passed = np.random.default_rng(1), 0, 0
    for seed in range(200):
        x = np.sort(lumpy(seed, 30))
        place, h = rng.uniform(x[0], x[-1]), np.ptp(x) / 20
        above = np.geomspace(h, np.ptp(x) / 2, 400)
        u = (x - place) / above[:, None]
        slope, curvature = ((p * np.exp(-u * u / 2)).sum(axis=1) for p in (u, u * u - 1))
        passes = ((slope[1:] * slope[:-1] < 0) & (curvature[1:] < 0)).any()
        may = mode_may_pass(x, make_bins(x, np.empty(0), h), place, h)
        assert may or not passes, seed
        cleared, passed = cleared + (not may), passed + passes
    assert cleared > 100
    assert passed > 10


def test_a_mode_that_drifts_into_the_support_is_found():
    x, h = np.array([-1.2, *[0.0] * 4, 2.5, 2.5]), 0.35
    rule = solver.make_rule(1, 0, -0.5, 2.45)
    assert oracle.count_restricted(x, h, 0, -0.5, 2.45) == 1
    assert oracle.count_restricted(x, 0.85, 0, -0.5, 2.45) == 2
    assert too_many_restricted(x[None], h, rule)[0] == 1


@pytest.mark.parametrize("window", [3e-5, 1e-6, 1e-8])
@pytest.mark.parametrize("weight", [2, 3, 4, 5])
def test_a_mode_that_enters_the_support_just_before_it_vanishes_is_found(weight, window):
    x = np.array([*[-2.0] * weight, 0, 1])
    fold = oracle.critical_bandwidth(x)
    end = oracle.extrema(x, fold * (1 - window))[-1]
    assert oracle.count_restricted(x, fold * (1 - 2 * window), 0, -3, end) == 1
    assert oracle.count_restricted(x, fold * (1 - window / 2), 0, -3, end) == 2
    rule = solver.make_rule(1, 0, -3, end)
    assert solver.solve_sorted(x, rule).h == pytest.approx(fold, rel=1e-9)
    assert too_many_restricted(x[None], 0.8 * fold, rule)[0] == 1


@pytest.mark.parametrize("size", [12, 20, 30])
def test_exact_bins_decide_a_resample_that_wide_bins_leave_in_doubt(size):
    x, rule = np.arange(size) + 1e-7 * np.sin(np.arange(size)), solver.make_rule(1, 0, None, None)
    h = solver.solve_rows(x[None], rule, 2.0)[0]
    assert oracle.count_modes(x, h * (1 - 2e-6)) > 1
    assert oracle.count_modes(x, h * (1 + 2e-6)) == 1


def test_a_doubtful_count_in_wide_bins_is_no_upper_bound():
    x = np.arange(100) + 1e-5 * np.random.default_rng(11).normal(size=100)
    h = solver.solve_rows(x[None], solver.make_rule(1, 0, None, None), 10.259)[0]
    assert oracle.count_modes(x, h * (1 - 2e-6)) > oracle.count_modes(x, h * (1 + 2e-6)) == 1


def test_a_resample_far_from_zero_keeps_its_bandwidth():
    x = np.array([0.0, 0, 0, 1, 4, 4, 4, 6, 6, 6, 7, 7, 8, 9, 11])
    h = solver.solve_rows(2.0**52 + 1 + x[None], solver.make_rule(1, 0, None, None), 1.7)[0]
    assert h == pytest.approx(oracle.critical_bandwidth(x), rel=1.1e-6)


@pytest.mark.parametrize(("mesh", "error"), [(FINE, 1e-10), (COARSE, 1e-6)])
def test_cramer_von_mises_matches_the_direct_sum(mesh, error):
    for seed in range(60):
        x = np.sort(lumpy(seed))
        h = np.ptp(x) / (3, 20, 200)[seed % 3]
        misfit = ndtr((x[:, None] - x) / h).mean(axis=1) - (np.arange(x.size) + 0.5) / x.size
        allowed = 2 * error * np.abs(misfit).sum()
        assert abs(cramer_von_mises(x, np.empty(0), h, mesh) - misfit @ misfit) < allowed, seed


def test_smoothed_draws_are_numpys():
    x, rng = np.sort(lumpy(0)), np.random.default_rng(2)
    expected = 0.3 * rng.standard_normal((5, 40)) + x[rng.integers(x.size, size=(5, 40))]
    assert np.array_equal(draws.smoothed(x, 0.3)(np.random.default_rng(2), (5, 40)), expected)
