from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import critband

CALLS = {
    "silverman_bandwidth": (),
    "gaussian_kde": ([0.0], 1.0),
    "gaussian_kde_fft": ([0.0], 1.0),
    "find_modes": (1.0,),
    "find_trough": (1.0,),
    "trough_ratio": (1.0,),
    "critical_bandwidth": (),
    "silverman_test": (),
    "dip_statistic": (),
    "dip_test": (),
    "excess_mass": (),
    "excess_mass_statistic": (),
    "modetest": (),
    "bootstrap_critical_bandwidth": (),
    "detect_components": (),
    "bimodality_strength": (),
    "analyze": (),
    "locmodes": (),
    "mode_tree": (),
    "mode_forest": (),
    "sizer": (),
    "recording_step": (),
}


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize(
    ("x", "cause"),
    [
        ([], "empty"),
        ([1, np.nan, 2, np.nan], "2 NaN.*nan_policy"),
        ([1, None, 2], "1 NaN"),
        (np.ma.array([1, 2, 3], mask=[0, 1, 0]), "1 NaN"),
        (np.append(np.zeros(60_000), np.nan), "1 NaN"),
        ([1, 2, -np.inf], "infinite"),
        ([1, 2, 1e308], "rescale"),
        (["1", "2"], "text"),
        (pd.Series([1, "two"]), "item 1 is text"),
        ([True, False], "booleans"),
        ([1j, 2], "complex"),
        (np.array(["2020-01-01"], "datetime64[D]"), "dates"),
        (np.ones((3, 2)), "1-D.*2-D"),
        (3.0, "1-D"),
        ([[1], [2, 3]], "ragged"),
    ],
)
def test_bad_samples_are_refused_with_their_cause(name, x, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(critband, name)(x, *CALLS[name])


@pytest.mark.parametrize("h", [0, -1, np.nan, np.inf, "1", None, 1e-320])
def test_bad_bandwidths_are_refused(h):
    with pytest.raises(ValueError, match="h must"):
        critband.find_modes([1, 2], h)
    with pytest.raises(ValueError, match="h must"):
        critband.gaussian_kde([1, 2], [0], h)


@pytest.mark.parametrize(
    "options",
    [
        {"k": 0},
        {"k": 2.5},
        {"mod0": 0},
        {"method": "newton"},
        {"prominence": 1},
        {"prominence": -0.1},
        {"lowsup": 2, "uppsup": 1},
        {"lowsup": np.nan},
        {"nan_policy": "drop"},
    ],
)
def test_bad_options_are_refused_by_name(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        critband.critical_bandwidth([1, 2, 4], **options)


@pytest.mark.parametrize(
    "x",
    [
        (3, -3),
        np.array([3, -3], np.int8),
        np.array([3, 0, -3], np.float32)[::2],
        np.array([3, -3], ">f8"),
        [Decimal(3), Decimal(-3), None],
        pd.Series([3, pd.NA, -3], dtype="Int64", index=[7, 8, 9]),
        np.ma.array([3, 99, -3], mask=[0, 1, 0]),
    ],
)
def test_any_array_like_gives_the_same_answer(x):
    assert critband.critical_bandwidth(x, nan_policy="omit")[0] == pytest.approx(3)


def test_the_callers_array_is_left_alone():
    x = np.array([3.0, 1.0, 2.5])
    critband.critical_bandwidth(x)
    assert x.tolist() == [3.0, 1.0, 2.5]


def test_integers_that_a_float_blurs_warn():
    with pytest.warns(critband.PrecisionWarning, match="subtract"):
        critband.dip_statistic(np.array([0, 1, 5, 700]) + 17 * 10**17)
