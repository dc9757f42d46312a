"""Ways of recording data that must not make modes. The truth is that of the population drawn."""

import numpy as np
import pytest

from critband import analyze, dip_test, recording_step, screen
from critband._data.ties import find_ties
from critband.exceptions import TiesWarning


def counts(draw, samples=10, **options):
    draws = (draw(np.random.default_rng([3, seed])) for seed in range(samples))
    return np.array([analyze(x, n_resamples=99, workers=1, **options).n_modes for x in draws])


def whole(rng, n):
    return rng.normal(70, 10, n).round()


def heaped(x, step, rng):
    return np.where(rng.random(x.size) < 0.6, step * np.round(x / step), np.round(x, 2))


def to_fives(x, rng):
    return np.where(rng.random(x.size) < 0.6, 5 * np.round(x / 5), x.round())


ONE_MODE = {
    "a group of three heaps": lambda rng: to_fives(rng.normal(170, 4.5, 5000), rng),
    "an outlier above": lambda rng: np.append(whole(rng, 500), 999),
    "an outlier below": lambda rng: np.append(rng.normal(70, 10, 500).round(1), -999),
    "a score of 75 in percent": lambda rng: (rng.binomial(75, rng.beta(14, 6, 400)) / 0.75).round(),
    "converted to coarser steps": lambda rng: (whole(rng, 5000) / 18).round(1),
    "converted to finer steps": lambda rng: (whole(rng, 3000) * 1.3).round(),
    "Celsius in Fahrenheit": lambda rng: (rng.normal(20, 1.5, 20_000).round() * 1.8 + 32).round(),
    "converted by nearly three": lambda rng: (rng.normal(20, 3, 20_000).round() * 2.93).round(),
    "one value in fifty a half": lambda rng: np.append(
        rng.normal(70, 2, 2000).round(), [70.5] * 40
    ),
    "finer below 70": lambda rng: np.where(
        (x := rng.normal(68, 4, 30_000)) < 70, x.round(1), x.round()
    ),
    "logarithms of round wages": lambda rng: np.log(heaped(rng.lognormal(2, 0.5, 2000), 1, rng)),
    "heaps in three years' money": lambda rng: (
        heaped(rng.normal(60, 12, 9000) * (prices := np.repeat([1, 1.07, 1.18], 3000)), 10, rng)
        / prices
    ),
    "means of a few grades": lambda rng: (
        rng.binomial(8 * (k := rng.integers(8, 12, 9000)), 0.7) / k
    ),
    "rows copied unequally": lambda rng: np.repeat(rng.normal(size=150), rng.geometric(0.1, 150)),
    "rounded rows, copied": lambda rng: np.repeat(whole(rng, 150), 3),
    "few rows, copied": lambda rng: np.repeat(rng.normal(size=20), 10),
    "a short dilution series": lambda rng: 2 ** rng.normal(3, 0.7, 30).round(),
    "logarithms of rare counts": lambda rng: np.log1p(rng.poisson(0.01, 1000)),
    "logarithms of small counts": lambda rng: np.log1p(rng.poisson(0.1, 2000)),
}


@pytest.mark.parametrize("name", ONE_MODE)
def test_recording_makes_no_mode(name):
    assert (counts(ONE_MODE[name]) > 1).sum() <= 1


def on_fives(rng):
    x = rng.normal([150, 270], 15, (500, 2)).ravel()
    return np.where(rng.random(1000) < 0.7, 5 * np.round(x / 5), x.round())


def two_precisions(rng):
    x = rng.normal([16, 25], [1.5, 5], (9000, 2)).ravel()
    return np.where(rng.random(x.size) < 0.5, x.round(1), x.round(2))


def single_precision(rng):
    return rng.normal([0, 1e6], 1, (15_000, 2)).ravel().astype(np.float32)


def logged_heaps(rng):
    return np.log(heaped(rng.lognormal([2, 4], 0.3, (1000, 2)).ravel(), 1, rng))


@pytest.mark.parametrize("draw", [on_fives, two_precisions, single_precision, logged_heaps])
def test_recording_hides_no_group(draw):
    found = counts(draw)
    assert found.min() == 2
    assert (found > 2).sum() <= 1


@pytest.mark.parametrize("n", [300, 3000])
def test_the_valleys_about_a_middle_group_are_not_its_resolution(n):
    found = counts(lambda rng: to_fives(rng.normal([100, 135, 170, 205], 6, (n, 4)).ravel(), rng))
    assert (found == 4).sum() >= 9


def test_the_cut_between_heaped_groups_lies_in_the_wide_gap():
    values = [19, 39, 49, 50, 57, 59, 65, 67, 68, 69, 79, 81, 84, 87, 88, 89, 99]
    x = np.repeat(
        values, [1, 570, 190, 140, 20, 580, 20, 320, 90, 750, 700, 15, 1160, 600, 15, 1590, 80]
    )
    result = analyze(np.append(x, x + 225), n_resamples=99)
    assert any(x.max() < cut < x.min() + 225 for cut in result.troughs)


def test_the_resolution_that_was_found_is_stated():
    result = analyze(on_fives(np.random.default_rng(0)))
    assert result.resolution == result.to_dict()["resolution"] == 5
    assert "The resolution is about 5," in " ".join(result.notes)


def test_uneven_steps_still_show_two_groups():
    assert all(counts(lambda rng: (rng.normal([80, 125] * 1000, 10).round() * 1.2).round()) == 2)


@pytest.mark.parametrize("factor", [1.15, 1.33, 1.609, 1.8, 1.95, 2.54])
@pytest.mark.parametrize("n", [1000, 100_000])
def test_converted_data_have_the_step_and_the_modes_that_were_first_recorded(factor, n):
    x = (np.random.default_rng(0).normal([20, 38] * (n // 2), 3).round() * factor).round()
    assert recording_step(x) == pytest.approx(factor, rel=0.03)
    found = [mode.position / factor for mode in analyze(x, n_resamples=99).modes]
    assert found == pytest.approx([20, 38], abs=1.5)


def test_the_chance_holes_of_copied_rows_are_no_conversion():
    rows = (whole(np.random.default_rng(seed), 200) for seed in range(100))
    assert not any(find_ties(np.repeat(np.sort(x), 3)).converted for x in rows)


def test_skipped_steps_get_a_note_and_a_warning():
    x = (whole(np.random.default_rng(0), 1000) * 1.1).round()
    assert any("taken as rounded to about 1.1" in note for note in analyze(x).notes)
    with pytest.warns(TiesWarning, match="each gap can pass for a valley"):
        dip_test(x, n_resamples=9)


def test_a_valley_of_one_step_among_few_values_is_named():
    result = analyze(np.arange(9), counts=[4, 90, 1150, 6200, 4600, 6200, 1150, 90, 4])
    assert "rest on 4, which is far rarer" in " ".join(result.notes)


@pytest.mark.parametrize("width", [0.6, 1, 2])
def test_narrow_groups_are_no_heaps_in_a_large_sample(width):
    centres = np.repeat([100, 150, 230, 300], 3000)
    result = analyze(np.random.default_rng(0).normal(centres, width).round(), n_resamples=99)
    assert [round(mode.position) for mode in result.modes] == [100, 150, 230, 300]


@pytest.mark.parametrize(
    ("values", "modes"),
    [
        ((9, 10), 1),
        ((3.33, 3.7), 1),
        ((120, 130), 1),
        ((0, np.log(2)), 1),
        ((1, 5), 2),
        ((0, 5), 2),
    ],
)
def test_two_values_are_neighbours_unless_their_digits_part_them(values, modes):
    assert analyze(values, counts=[50, 50]).n_modes == modes


@pytest.mark.parametrize("values", [(4, 8, 16), (10, 100, 1000), (0.125, 0.25, 0.5)])
def test_three_dilutions_are_neighbours(values):
    assert analyze(values, counts=[25, 50, 25]).n_modes == 1


def test_one_two_four_are_counts_unless_logarithms_are_asked_for():
    assert analyze([1, 2, 4], counts=[25, 50, 25]).n_modes == 2
    assert analyze([1, 2, 4], counts=[25, 50, 25], transform="log").n_modes == 1


def test_rare_counts_are_no_discoveries_on_any_scale():
    table = np.log1p(np.random.default_rng(0).poisson(0.002, (1000, 30)))
    assert not (screen(table).q_value < 0.05).any()


def test_uneven_steps_get_a_note_and_a_warning():
    x = (whole(np.random.default_rng(0), 1000) * 1.06).round()
    assert any("jump from one value" in note for note in analyze(x).notes)
    with pytest.warns(TiesWarning, match="jump from one value"):
        dip_test(x, n_resamples=9)


@pytest.mark.parametrize("options", [{"exclude": 3}, {"drop_zeros": True}])
def test_a_hole_of_one_step_is_no_valley(options):
    x = np.random.default_rng(0).normal(1, 5, 2000).round()
    result = analyze(x, **options)
    assert result.n_modes == 1
    assert "jump from one value" in " ".join(result.notes)
    assert screen({"x": x}, **options).q_value.iloc[0] > 0.05


def test_a_mode_of_a_few_values_is_named():
    x = np.append(np.random.default_rng(0).normal(70, 10, 500), [998.5, 998.7, 999])
    assert any("Mode 2 holds only 3 values" in note for note in analyze(x).notes)


def test_tiny_values_are_not_said_to_be_equal():
    notes = " ".join(analyze(np.random.default_rng(0).gamma(0.05, 1, 2000)).notes)
    assert "values are all but 0" in notes


def test_one_bar_is_not_called_flat():
    assert "flat" not in " ".join(analyze([0, 5], counts=[999, 1]).notes)


def test_screen_says_when_its_resamples_hold_a_discovery_back():
    table = np.random.default_rng(0).normal(size=(100, 12))
    table[:50, 0] += 20
    first = screen(table, n_resamples=99).iloc[0]
    assert first.q_value > 0.05
    assert "least that n_resamples allows" in first.note
