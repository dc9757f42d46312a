"""`resolution=`, `exclude=` and `min_share=`, in each function that takes them."""

import numpy as np
import pytest

from critband import analyze, analyze_histogram, screen
from critband.exceptions import TiesWarning

RNG = np.random.default_rng(0)
PAIRS = RNG.normal([0, 1, 20, 21], 0.1, (200, 4)).ravel()
UNEQUAL = RNG.normal(
    np.repeat([0, 10, 30], [600, 370, 30]), np.repeat([1, 1, 0.02], [600, 370, 30])
)


@pytest.mark.parametrize(("resolution", "modes"), [(None, 4), (0, 4), (0.2, 4), (2, 2), (40, 1)])
def test_nothing_narrower_than_the_resolution_is_a_mode(resolution, modes):
    assert analyze(PAIRS, resolution=resolution).n_modes == modes
    assert analyze_histogram(*np.histogram(PAIRS, 400), resolution=resolution).n_modes == modes
    third = screen({"x": PAIRS}, mod0=2, resolution=resolution).q_value["x"]
    assert (third < 0.05) == (modes > 2)


def test_a_resolution_of_zero_makes_each_repeated_value_a_mode():
    x = np.repeat([1, 2, 3], [50, 100, 50])
    assert analyze(x).n_modes == analyze(x, resolution=1).n_modes == 1
    assert [mode.position for mode in analyze(x, resolution=0).modes] == [1, 2, 3]


def test_the_resolution_is_in_the_units_of_the_data_on_any_scale():
    result = analyze(PAIRS + 100, resolution=2, transform="log")
    assert (result.n_modes, result.resolution) == (2, 2)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_excluded_values_are_counted_and_get_no_label(dtype):
    x = np.append(PAIRS, [-999.9] * 7 + [99] * 2).astype(dtype)
    result = analyze(x, exclude=[99, -999.9, 5])
    assert result.modes == analyze(x[:800]).modes
    assert (result.n, result.n_excluded) == (800, 9)
    assert "Left out: 9 values equal to -999.9, 5 or 99." in result.notes
    assert (result.assign(x) == -1).tolist() == [False] * 800 + [True] * 9
    row = screen({"x": x}, exclude={99, -999.9}).loc["x"]
    assert (row.n, "9 values equal to" in row.note) == (800, True)


def test_a_code_that_does_not_occur_is_said_so():
    assert "No value equals -999" in " ".join(analyze(np.arange(50.0), exclude=-999).notes)


def test_values_are_excluded_from_a_table_of_counts():
    assert analyze([1, 2, 3, 9], counts=[5, 9**9, 5, 40], exclude=9).n_excluded == 40


@pytest.mark.parametrize(("least", "places"), [(0, [0, 10, 30]), (0.05, [0, 10]), (0.45, [0])])
def test_a_mode_must_hold_the_least_share(least, places):
    result = analyze(UNEQUAL, min_share=least)
    assert [round(mode.position) for mode in result.modes] == places
    assert result.likely_modes == len(places) == len(result.tests)
    assert sum(mode.share for mode in result.modes) == pytest.approx(1)
    assert analyze_histogram(*np.histogram(UNEQUAL, 90), min_share=least).n_modes == len(places)
    assert (screen({"x": UNEQUAL}, min_share=least).q_value["x"] < 0.05) == (len(places) > 1)


def test_a_small_spike_is_not_counted():
    x = np.append(RNG.normal(size=500), [-999] * 10)
    assert analyze(x, min_share=0.01).n_modes == 2
    (mode,) = analyze(x, min_share=0.05).modes
    assert (mode.position, mode.share) == (pytest.approx(0, abs=0.4), 1)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"resolution": -1}, "resolution must be 0 or a positive"),
        ({"resolution": np.nan}, "resolution"),
        ({"min_share": 5}, "0.05 for 5%"),
        ({"exclude": [np.nan]}, "exclude must hold finite"),
        ({"exclude": "none"}, "exclude"),
    ],
)
def test_a_bad_option_is_named(options, said):
    with pytest.raises(ValueError, match=said):
        analyze(PAIRS, **options)
    with pytest.raises(ValueError, match=said):
        screen({"x": PAIRS}, **options)


def test_excluding_everything_is_an_error():
    with pytest.raises(ValueError, match="empty once"):
        analyze([9, 9], exclude=9)


SIZES = np.exp(RNG.normal(0, 0.15, (400, 1)))
COUNTS = RNG.poisson(SIZES * RNG.gamma(1, 1, 40))


@pytest.mark.parametrize(
    "matrix",
    [
        COUNTS / SIZES,
        np.log1p(1e4 * COUNTS / COUNTS.sum(axis=1, keepdims=True)).astype(np.float32),
        np.log2(1 + COUNTS / SIZES).round(3),
    ],
)
def test_screen_warns_of_scaled_counts(matrix):
    with pytest.warns(TiesWarning, match="raw counts"):
        screen(matrix, n_resamples=9, drop_zeros=True)


@pytest.mark.parametrize(
    "matrix",
    [
        COUNTS,
        np.log1p(COUNTS),
        COUNTS / 7,
        RNG.gamma(2, 1, COUNTS.shape).round(1) * (COUNTS > 0),
        SIZES * [1, 2, 3, 4],
    ],
)
@pytest.mark.filterwarnings("error")
def test_screen_is_silent_on_other_matrices(matrix):
    assert not screen(matrix, n_resamples=9).note.str.contains("scaled").any()
