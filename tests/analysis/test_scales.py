"""`transform=`, `cofactor=` and `drop_zeros=`."""

import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import special

from critband import analyze

Z = np.random.default_rng(0).normal([2, 5], 0.5, (150, 2)).ravel()
SCALES = [
    ({"transform": "log"}, np.exp),
    ({"transform": "log1p"}, np.expm1),
    ({"transform": "sqrt"}, np.square),
    ({"transform": "logit"}, special.expit),
    ({"transform": "arcsinh"}, np.sinh),
    ({"transform": "arcsinh", "cofactor": 150}, lambda z: 150 * np.sinh(z)),
]


def places(result):
    return np.array([*(mode.position for mode in result.modes), *result.troughs])


@pytest.mark.parametrize(("options", "back"), SCALES)
def test_the_answer_is_that_of_the_transformed_values_in_the_datas_units(options, back):
    plain, result = analyze(Z, n_resamples=99), analyze(back(Z), n_resamples=99, **options)
    assert places(result) == pytest.approx(back(places(plain)))
    assert result.h_crit == pytest.approx(plain.h_crit)
    assert [test.p_value for test in result.tests] == [test.p_value for test in plain.tests]
    assert result.sample == pytest.approx(np.sort(back(Z)))
    assert f"on the {options['transform']}" in result.verdict


@pytest.mark.parametrize(("options", "back"), SCALES[::2])
def test_the_plot_is_on_the_scale_and_in_the_datas_units(options, back):
    result = analyze(back(Z), n_resamples=99, **options)
    ax = result.plot(Figure().add_subplot())
    (modes,) = (line for line in ax.lines if line.get_label() == "mode")
    assert modes.get_xdata() == pytest.approx(places(result)[:2])
    on_page = ax.transData.transform([(back(z), 0) for z in (2.0, 3.0, 4.0)])[:, 0]
    assert on_page[1] == pytest.approx(on_page.mean())
    assert len(ax.get_xticks()) >= 4


@pytest.mark.parametrize(
    ("x", "transform", "message"),
    [
        ([0, 0, 1, 2], "log", "2 of the 4 are not; pass drop_zeros=True"),
        ([-1, 0, 1, 2], "log", "2 of the 4 are not; transform='arcsinh'"),
        ([-1, 0, 1, 2], "log1p", "above -1, but 1 of the 4 is not"),
        ([-1, 0, 1, 2], "sqrt", "1 of the 4 is not"),
        ([0.5, 20, 70], "logit", "2 of the 3 are not; give proportions"),
        ([0, 0.5, 1], "logit", "2 of the 3 are not; move k of m"),
        ([0, 0, 0], "log", "3 of the 3"),
        ([1, 2], "log10", "transform must be one of"),
    ],
)
def test_values_outside_the_domain_are_counted_with_a_way_out(x, transform, message):
    with pytest.raises(ValueError, match=message):
        analyze(x, transform=transform)


@pytest.mark.parametrize(("transform", "cofactor"), [(None, 5), ("log", 5), ("arcsinh", 0)])
def test_a_cofactor_that_cannot_apply_is_refused(transform, cofactor):
    with pytest.raises(ValueError, match="cofactor"):
        analyze(Z, transform=transform, cofactor=cofactor)


@pytest.mark.parametrize("transform", ["log", "log1p", "sqrt", "arcsinh"])
def test_rounding_is_found_before_the_transform(transform):
    x = np.random.default_rng(0).lognormal(1.5, 0.7, 20_000).round()
    result = analyze(x, transform=transform, drop_zeros=True, n_resamples=99)
    assert result.likely_modes == 1
    assert "rounded to 1." in " ".join(result.notes)


def test_tiny_values_are_not_ties_on_the_log_scale():
    exponents = np.random.default_rng(0).normal([-60, -30, -3, -3], 1, (100, 4)).ravel()
    result = analyze(10**exponents, transform="log", n_resamples=99)
    assert np.log10(places(result)[:3]) == pytest.approx([-60, -30, -3], abs=0.5)


def test_dropped_zeros_are_reported():
    result = analyze(np.r_[Z, np.zeros(100)], drop_zeros=True, n_resamples=99)
    assert (result.n, result.zero_share) == (300, 0.25)
    assert result.modes == analyze(Z, n_resamples=99).modes
    assert "100 zeros, 25.0%" in result.notes[0]
    with pytest.raises(ValueError, match="empty once"):
        analyze([0, 0], drop_zeros=True)


def test_skewed_data_get_the_count_on_the_log_scale():
    x = np.random.default_rng(0).lognormal([0, 3.2], 1, (1000, 2)).ravel()
    result = pickle.loads(pickle.dumps(analyze(x, n_resamples=99)))
    assert result.n_modes == 1
    assert "On the log scale there is evidence of 2 modes" in result.notes[0]
    assert "drop_zeros=True" in analyze([0, *x], n_resamples=99).notes[0]
    assert "arcsinh" in analyze([-1, *x], n_resamples=99).notes[0]
    assert not analyze(x, transform="log", n_resamples=99).notes


def test_the_count_on_the_log_scale_leaves_the_callers_stream_alone():
    first, second = np.random.default_rng(1), np.random.default_rng(1)
    x = np.random.default_rng(0).lognormal(0, 2, 200)
    assert "log scale" in analyze(x, random_state=first, n_resamples=99).notes[0]
    assert not analyze(-x, random_state=second, n_resamples=99).notes
    assert first.random() == second.random()
