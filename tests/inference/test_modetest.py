import numpy as np
import pytest
from scipy import stats

from critband import modetest
from critband.inference.cheng_hall import matching_family
from tests.samples import draw

# multimode 1.5: method, options, its resamples, statistic and p-value
MULTIMODE = {
    "barely_separated": [
        ("ACR", {}, 4000, 0.0361744, 0.0270),
        ("HH", {}, 4000, 0.0180872, 0.2122),
        ("CH", {}, 4000, 0.0361744, 0.0013),
        ("SI", {"submethod": 2}, 2000, 0.303436, 0.0370),
        ("HY", {"lowsup": -1, "uppsup": 1}, 2000, 0.303436, 0.0065),
        ("FM", {}, 1000, 0.289837, 0.0060),
    ],
    "overlapping_variances": [
        ("ACR", {}, 4000, 0.0331197, 0.1470),
        ("ACR", {"lowsup": -1.5, "uppsup": 1.5}, 500, 0.0331197, 0.138),
        ("HH", {}, 4000, 0.0165599, 0.4970),
        ("CH", {}, 4000, 0.0331197, 0.0073),
        ("SI", {"submethod": 2}, 2000, 0.498451, 0.0540),
        ("HY", {"lowsup": -1.5, "uppsup": 1.5}, 2000, 0.498451, 0.0090),
        ("FM", {}, 1000, 0.363397, 0.0000),
    ],
}


@pytest.mark.parametrize(
    ("name", "method", "options", "r_resamples", "statistic", "p_value"),
    [(name, *row) for name, rows in MULTIMODE.items() for row in rows],
)
def test_matches_multimode(name, method, options, r_resamples, statistic, p_value):
    result = modetest(draw(name), method=method, B=4000, random_state=0, **options)
    on_a_coarse_grid = method in ("SI", "HY", "FM")
    assert result.statistic == pytest.approx(statistic, rel=2e-3 if on_a_coarse_grid else 3e-6)
    ours, theirs = round(result.p_value * 4001) - 1, round(p_value * r_resamples)
    assert stats.fisher_exact([[ours, 4000 - ours], [theirs, r_resamples - theirs]])[1] > 0.001


@pytest.mark.filterwarnings("ignore::critband.OutlierWarning")
def test_fisher_marron_statistic_matches_scipys_cramer_von_mises():
    x = np.append(draw("small_sample"), [40, 41, 42.5] * np.arange(1, 4))
    result = modetest(x, mod0=5, method="FM", B=9)
    textbook = stats.cramervonmises(
        x, lambda t: stats.norm.cdf((t[:, None] - x) / result.h_crit).mean(axis=1)
    )
    assert result.statistic == pytest.approx(textbook.statistic + (1 - 1 / x.size) / 12, abs=1e-9)


def test_hall_york_monte_carlo_is_about_uniform_on_normal_samples():
    options = {"method": "HY", "submethod": 2, "lowsup": -1.5, "uppsup": 1.5, "nMC": 39, "BMC": 39}
    samples = np.random.default_rng(0).normal(size=(60, 50))
    p = [modetest(x, B=39, random_state=i, **options).p_value for i, x in enumerate(samples)]
    assert 0.42 < np.mean(p) < 0.62
    assert modetest(draw("barely_separated"), random_state=0, **options).p_value <= 0.05


@pytest.mark.parametrize(
    ("d", "law"), [(12 / 1.5**3, stats.beta(2, 2)), (2 * np.pi**2, stats.t(1))]
)
def test_cheng_hall_family_has_the_peakedness_asked_for(d, law):
    # |f''| / f^3 at the mode is 12 / 1.5^3 for Beta(2, 2) and 2 pi^2 for the Cauchy.
    sample = matching_family(d)(np.random.default_rng(0), (1, 20_000))[0]
    assert stats.kstest(sample, law.cdf).pvalue > 0.01


def test_acr_support_keeps_heavy_tails_out_of_the_null():
    x = np.random.default_rng(5).standard_t(3, 200)
    result = modetest(x, lowsup=-1.5, uppsup=1.5, B=4000, random_state=0)
    assert result.h_crit == pytest.approx(0.2123642, rel=2e-3)  # multimode, on its coarse grid
    assert result.p_value == pytest.approx(0.134, abs=0.045)  # multimode, 500 resamples


@pytest.mark.parametrize("method", ["ACR", "SI", "FM", "HH", "CH"])
def test_clear_bimodality_gives_the_least_p_value_and_constant_data_is_refused(method):
    assert modetest(draw("well_separated"), method=method, B=99, random_state=0).p_value == 0.01
    with pytest.raises(ValueError, match="constant"):
        modetest([1.0] * 20, method=method)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "XY"}, "method must be one of"),
        ({"method": "HH", "mod0": 2}, "mod0=1"),
        ({"method": "CH", "lowsup": 0}, "lowsup"),
        ({"method": "FM", "submethod": 2}, "submethod"),
        ({"B": 0}, "B must"),
        ({"workers": 0}, "workers"),
        ({"random_state": 1.5}, "random_state"),
        ({"ties": "drop"}, "ties"),
        ({"lowsup": 50}, "lowsup"),
    ],
)
def test_bad_options_are_refused_by_name(options, cause):
    with pytest.raises(ValueError, match=cause):
        modetest(draw("small_sample"), **options)


@pytest.mark.parametrize("options", [{"mod0": 2}, {"lowsup": -5, "uppsup": 5}])
def test_a_fill_value_gives_the_p_value_of_any_far_point(options):
    z = np.random.default_rng(0).normal(size=200)
    far, fill = (modetest(np.append(z, v), random_state=0, **options).p_value for v in (1e6, 1e20))
    assert fill == pytest.approx(far, abs=0.05)
