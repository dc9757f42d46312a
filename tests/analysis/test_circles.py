"""With `period=`, values lie on a circle. The truth is that of the von Mises mixtures drawn."""

import json
import pickle
from datetime import timedelta

import numpy as np
import pytest
from matplotlib.figure import Figure

from critband import analyze, analyze_histogram, plot, screen

QUICK = {"n_resamples": 99, "workers": 1, "period": 360}


def directions(rng, means, concentration, n):
    return np.degrees(rng.vonmises(np.radians(rng.choice(means, n)), concentration)) % 360


def apart(a, b):
    return np.abs((np.subtract(a, b) + 180) % 360 - 180)


TWO = directions(np.random.default_rng(0), [355, 140], 8, 600)


@pytest.mark.parametrize("step", [1e-9, 10])
@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: 360 * rng.random(400),
        lambda rng: directions(rng, [0], 2, 400),
        lambda rng: 340 * rng.random(400),
        lambda rng: 360 * rng.random(400) ** 1.5,
    ],
)
def test_one_mode_or_none_is_seldom_called_two(draw, step):
    samples = (step * np.round(draw(np.random.default_rng(seed)) / step) for seed in range(30))
    assert sum(analyze(x, **QUICK).n_modes > 1 for x in samples) <= 3


def test_modes_cuts_intervals_and_labels_wrap_around():
    result = pickle.loads(pickle.dumps(analyze(TWO, **QUICK)))
    assert apart([mode.position for mode in result.modes], [140, 355]).max() < 5
    assert apart(result.troughs, [67.5, 247.5]).max() < 25
    assert [cut.position for cut in result.cuts] == list(result.troughs)
    for point in (*result.modes, *result.cuts):
        assert (point.position - point.low) % 360 <= (point.high - point.low) % 360 < 180
    assert result.assign([350, 10, 370, -10, 140, None]).tolist() == [1, 1, 1, 1, 0, -1]
    assert [m.share for m in result.modes] == (np.bincount(result.assign(TWO)) / 600).tolist()
    assert result.density.heights @ np.diff(result.density.grid) == pytest.approx(1, abs=0.01)
    assert json.loads(json.dumps(result.to_dict()))["settings"]["period"] == 360


@pytest.mark.parametrize("decimals", [9, -1])
@pytest.mark.parametrize("turn", [10, 170, -180])
def test_the_answer_does_not_depend_on_where_zero_lies(decimals, turn):
    x = directions(np.random.default_rng(1), [0, 180], 1.6, 300).round(decimals)
    first, second = analyze(x, **QUICK), analyze(x + turn, **QUICK)
    assert [test.p_value for test in first.tests] == [test.p_value for test in second.tests]
    for mode in first.modes:
        assert apart(mode.position + turn, [m.position for m in second.modes]).min() < 0.5


def test_data_about_zero_get_answers_about_zero():
    result = analyze((TWO + 180) % 360 - 180, **QUICK)
    assert [round(mode.position, -1) for mode in result.modes] == pytest.approx([-5, 140], abs=5)


def test_a_table_a_histogram_and_screen_agree():
    values, counts = np.unique(TWO.round(-1), return_counts=True)
    table = analyze(values, counts=counts, **QUICK)
    assert table.modes == analyze(TWO.round(-1), **QUICK).modes
    binned = analyze_histogram(*np.histogram(TWO, np.arange(0, 361, 15)), **QUICK)
    assert apart([mode.position for mode in binned.modes], [140, 355]).max() < 8
    north = directions(np.random.default_rng(0), [0], 3, 600)
    found = screen({"two": TWO, "north": north}, period=360)
    assert (found.q_value < 0.05).tolist() == [True, False]
    assert apart(found.cut["two"], [67.5, 247.5]).min() < 25


def test_calm_is_a_spike_at_zero():
    x = np.append(directions(np.random.default_rng(0), [120], 1, 900).round(), np.zeros(400))
    result = analyze(x, **QUICK)
    assert [(round(m.position, -2), m.spike) for m in result.modes] == [(0, True), (100, False)]
    assert np.array_equal(result.assign(x) == 0, x % 360 == 0)


def test_times_of_day_take_a_duration_as_their_period():
    seconds = np.random.default_rng(0).normal(0, 7200, 300) % 86400
    (mode,) = analyze(seconds.astype("m8[s]"), period=timedelta(days=1)).modes
    assert min(mode.position, 86400 - mode.position) < 2000


def test_the_pictures_span_one_turn():
    result = analyze(TWO, **QUICK)
    ax = result.plot(Figure().add_subplot())
    assert ax.get_xlim() == pytest.approx((0, 360), abs=12)
    assert ax.patches[0].get_facecolor() == ax.patches[-1].get_facecolor()
    assert plot.groups({"a": result}, ax=Figure().add_subplot()).has_data()


@pytest.mark.parametrize("x", [[0, 360, 720], [10, 200], [0] * 50 + [180] * 50, [1, 2, 359]])
def test_degenerate_circles_get_an_answer(x):
    result = analyze(x, period=360)
    assert "mode 1 at" in str(result)
    assert sum(mode.share for mode in result.modes) == pytest.approx(1)


def test_a_period_that_cannot_be_is_refused():
    with pytest.raises(ValueError, match="period must be a positive"):
        analyze(TWO, period=0)
    with pytest.raises(ValueError, match="cannot be combined"):
        analyze(TWO, period=360, transform="sqrt")
    with pytest.raises(ValueError, match="more than the period"):
        analyze_histogram([1, 2], [0, 200, 400], period=360)
