import numpy as np
import pytest

import critband
from critband import silverman_test
from tests import oracle
from tests.samples import REFERENCE, draw


def test_clear_bimodality_gives_the_least_p_value_not_zero():
    result = silverman_test(draw("well_separated"), n_resamples=199, random_state=1)
    assert result.p_value == 1 / 200
    assert result.h_crit == pytest.approx(REFERENCE["well_separated"]["h_crit_mod0_1"], rel=1e-8)
    assert (result.statistic, result.n_resamples) == (result.h_crit, 199)


@pytest.mark.parametrize(
    ("name", "r_p_value"), [("barely_separated", 0.037), ("overlapping_variances", 0.054)]
)
def test_unscaled_p_value_matches_multimode_submethod_2(name, r_p_value):
    p = silverman_test(draw(name), n_resamples=4000, rescale=False, random_state=1).p_value
    assert p == pytest.approx(r_p_value, abs=3.5 * np.sqrt(r_p_value * (1 / 2000 + 1 / 4000)))


def test_rescaled_p_value_matches_silvermans_recipe_run_on_the_oracle():
    x = np.random.default_rng(3).uniform(size=12)
    result = silverman_test(x, n_resamples=4000, random_state=1)
    rng, h = np.random.default_rng(0), result.h_crit
    resamples = rng.choice(x, (300, x.size)) + h * rng.standard_normal((300, x.size))
    resamples /= np.sqrt(1 + h**2 / x.var(ddof=1))
    expected = np.mean([oracle.count_modes(row, h) > 1 for row in resamples])
    assert result.p_value == pytest.approx(expected, abs=0.08)
    unscaled = silverman_test(x, n_resamples=4000, rescale=False, random_state=1)
    assert unscaled.p_value > expected + 0.08


def test_three_modes_reject_two_but_not_three():
    x = draw("trimodal")
    p = [silverman_test(x, mod0=m, prominence=0.01, random_state=0).p_value for m in (2, 3)]
    assert p[0] < 0.01
    assert p[1] > 0.2


@pytest.mark.parametrize("options", [{}, {"prominence": 0.01}, {"lowsup": -1, "uppsup": 1}])
def test_one_seed_gives_one_answer_on_any_number_of_threads(options):
    x = draw("overlapping_variances")
    results = {silverman_test(x, random_state=5, workers=w, **options).p_value for w in (1, 2, 7)}
    assert len(results) == 1


def test_offsets_and_scales_leave_the_p_value_alone():
    x = draw("barely_separated")
    p = [silverman_test(y, random_state=2).p_value for y in (x, x + 1.7e9, x * 1e-200, x * 1e200)]
    assert len(set(p)) == 1


def test_constant_data_is_refused():
    with pytest.raises(ValueError, match="constant"):
        silverman_test([4.0] * 20)


@pytest.mark.parametrize(
    "options",
    [{}, {"prominence": 0.01}, {"lowsup": -1, "uppsup": 1, "calibration": "hall_york"}],
)
def test_one_count_a_resample_decides_as_a_full_solve_does(options):
    x = draw("overlapping_variances")
    counted = silverman_test(x, rescale=False, random_state=3, **options)
    solved = silverman_test(x, rescale=False, random_state=3, return_null=True, **options)
    assert counted.p_value == solved.p_value > 0.002
    assert (1 + np.sum(solved.null_distribution > solved.h_crit)) / 1000 == solved.p_value


def test_hall_york_says_what_it_assumes():
    with pytest.warns(critband.ResamplingWarning, match="lowsup"):
        silverman_test(draw("small_sample"), calibration="hall_york")
    with pytest.raises(ValueError, match="mod0=1"):
        silverman_test(draw("small_sample"), calibration="hall_york", mod0=2)
