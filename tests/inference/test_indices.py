"""`indices_from_r.csv` is what `indices.R` printed for these samples: R 4.2.2, mclust 6.0."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from critband import bimodality_indices
from critband.inference import mixtures
from tests.index_rates import level
from tests.samples import draw

DATA = Path(__file__).parents[2] / "cases" / "data"
R = pd.read_csv(Path(__file__).with_name("indices_from_r.csv"), index_col=0)
INDICES = ["coefficient", "ashman_d", "bimodality_index", "likelihood_ratio"]


def sample(name):
    if name in ("eruptions", "waiting"):
        return pd.read_csv(DATA / "old_faithful.csv")[name]
    if name == "galaxies":
        return pd.read_csv(DATA / "galaxies.csv").iloc[:, 0]
    return draw("overlapping_variances", times=6) if name == "large" else draw(name)


def quick(x, **options):
    return bimodality_indices(x, n_resamples=19, **options)


def numbers(result):
    return [getattr(result, name) for name in INDICES]


@pytest.mark.parametrize("name", R.index)
def test_indices_match_r(name):
    assert numbers(quick(sample(name))) == pytest.approx(R.loc[name, INDICES].tolist(), rel=1e-5)


def test_coefficient_matches_pfisters_examples_and_scipys_moments():
    one = np.repeat(np.arange(11), [3, 5, 5, 10, 17, 20, 17, 10, 5, 5, 3])
    two = np.repeat(np.arange(11), [2, 26, 14, 6, 2, 0, 2, 6, 14, 26, 2])
    assert [round(quick(x).coefficient, 2) for x in (one, two)] == [0.34, 0.79]
    x = [0, 1, 3, 4, 20]
    expected = (stats.skew(x, bias=False) ** 2 + 1) / (stats.kurtosis(x, bias=False) + 8)
    assert quick(x).coefficient == pytest.approx(expected)


@pytest.mark.parametrize("times", [1, 100])
def test_counts_give_what_repeating_gives(times):
    x, counts = np.unique(sample("waiting"), return_counts=True)
    table, repeated = quick(x, counts=times * counts), quick(np.repeat(x, times * counts))
    assert numbers(table) == pytest.approx(numbers(repeated), rel=1e-9)
    assert (table.n, table.notes) == (272 * times, repeated.notes)


def test_the_fits_recover_a_known_mixture_in_the_units_of_the_data():
    rng = np.random.default_rng(0)
    result = quick(np.r_[rng.normal(160, 10, 15_000), rng.normal(100, 20, 5000)])
    found = [value for part in result.unequal_fit for value in (part.mean, part.std, part.weight)]
    assert found == pytest.approx([100, 20, 0.25, 160, 10, 0.75], rel=0.03)
    assert result.ashman_d == pytest.approx(60 / np.sqrt(250), rel=0.03)


@pytest.mark.parametrize(("factor", "shift"), [(1e-200, 0), (-1e200, 0), (1, 1.7e9)])
def test_units_do_not_matter(factor, shift):
    expected = R.loc["small_sample", INDICES].tolist()
    assert numbers(quick(draw("small_sample") * factor + shift)) == pytest.approx(expected, 1e-5)


def test_the_p_value_holds_its_level():
    assert level(30, 200) == pytest.approx(0.05, abs=0.035)


def test_the_null_of_a_large_sample_is_that_of_plain_normal_draws():
    n, rng = 5000, np.random.default_rng(0)
    drawn = [mixtures.normal_cells(n, rng) for _ in range(300)]
    plain = [mixtures.in_cells(rng.normal(size=n), np.ones(n)) for _ in range(300)]
    assert stats.ks_2samp(*(mixtures.gains(np.array(c)) for c in (drawn, plain))).pvalue > 0.01


@pytest.mark.parametrize("name", ["barely_separated", "galaxies", "large"])
def test_the_tested_statistic_is_close_to_rs_likelihood_ratio(name):
    x = np.asarray(sample(name), float)
    (gain,) = mixtures.gains(mixtures.in_cells(x, np.ones(x.size))[None])
    assert 2 * x.size * gain == pytest.approx(R.likelihood_ratio[name], rel=0.02)


def test_p_is_least_on_clear_groups_and_the_same_on_any_number_of_threads():
    assert bimodality_indices(draw("small_sample"), n_resamples=199).mixture_p_value == 1 / 200
    x = np.random.default_rng(0).normal(size=50)
    assert bimodality_indices(x, workers=1) == bimodality_indices(x, workers=3)


def test_what_makes_a_number_doubtful_is_noted():
    x = draw("well_separated")
    assert quick(x).notes == ()
    zeros = quick(np.r_[np.zeros(200), x[200:], np.nan], nan_policy="omit")
    for cause in ("1 missing value", "that of equal variances", "200 of the 400 values equal 0"):
        assert cause in " ".join(zeros.notes)
    assert "only about 1 point" in " ".join(quick(np.append(x, 1e4)).notes)
    # On these, mclust finds D = 1.83 from its own start, and 3.78 from others.
    normal = " ".join(quick(np.random.default_rng(0).normal(size=150)).notes)
    assert "D is unstable" in normal
    assert "does not rule out one normal" in normal
    assert "Small sample" in " ".join(quick(x[::20]).notes)


def test_it_prints_and_becomes_json():
    result = quick(sample("waiting"))
    for text in ("n = 272", "0.621", "4.34", "2.08", "p = 0.05", "Components are not modes"):
        assert text in str(result)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == result.to_dict()
    assert result.to_dict()["equal_fit"][0]["mean"] == pytest.approx(54.6, abs=0.1)


@pytest.mark.parametrize(
    ("x", "cause"),
    [
        ([1, 2, 3], "at least 4"),
        ([0, 1] * 9, "2 of them distinct"),
        ([0, 0.3, 0.1 + 0.2] * 9, "round-off"),
        ([1] * 9, "constant"),
        ([1, 2, 3, 4, np.nan], "nan_policy"),
    ],
)
def test_what_has_no_fit_is_refused(x, cause):
    with pytest.raises(ValueError, match=cause):
        bimodality_indices(x)
