"""Properties of the printed answer and its picture, on seeded random data and recordings."""

import re
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from critband import analyze
from workflow.harness.studies.random_recordings import RECORDINGS

NUMBER = r"(-?[\d.]+(?:e[-+]?\d+)?)"
seeds = pytest.mark.parametrize("seed", range(60))


@cache
def random_data(seed):
    rng = np.random.default_rng([22, seed])
    n, groups = int(rng.choice([60, 400, 3000])), rng.integers(1, 4)
    if seed % 6 == 0:
        return rng.choice(5 + seed % 7, n, p=rng.dirichlet(np.ones(5 + seed % 7))) + 1.0
    which = rng.choice(groups, n, p=rng.dirichlet(np.full(groups, 3)))
    x = rng.normal(
        np.cumsum(rng.uniform(3, 9, groups))[which], rng.uniform(0.5, 1.5, groups)[which]
    )
    if seed % 6 > 1:
        x = rng.choice(list(RECORDINGS.values()))(x, rng.uniform(0.05, 0.7), rng)
    if seed % 4 == 1:
        x = np.minimum(x, np.quantile(x, 0.93, method="lower"))
    if seed % 5 == 1:
        x = np.append(x, [-999] * (n // 40 + 5))
    return x * 10.0 ** rng.integers(-3, 4)


@cache
def answer(seed):
    return analyze(random_data(seed), n_resamples=199, workers=1)


@seeds
def test_the_printed_cuts_part_the_printed_modes_and_label_as_assign_does(seed):
    x, result = random_data(seed), answer(seed)
    modes = [float(found) for found in re.findall(rf"mode \d+ at {NUMBER}", str(result))]
    cuts = [float(found) for found in re.findall(rf"cut at {NUMBER}", str(result))]
    assert len(modes) == result.n_modes
    assert all(low < cut < high for cut, (low, high) in zip(cuts, pairwise(modes), strict=True))
    assert np.mean(np.searchsorted(cuts, x, "right") != result.assign(x)) <= 0.005


@seeds
def test_no_mode_lies_on_a_cut_or_on_a_slope(seed):
    x, result = random_data(seed), answer(seed)
    bounds = pairwise([-np.inf, *result.troughs, np.inf])
    for mode, (low, high) in zip(result.modes, bounds, strict=True):
        assert low < mode.position < high
        if np.unique(x).size <= 7:
            beside = [np.sum(np.isclose(x, v)) for v in np.unique(x[(x > low) & (x < high)])]
            assert np.sum(np.isclose(x, mode.position)) == max(beside)
        elif not (mode.spike or mode.edge):
            near = result.density.middles[
                (result.density.middles > low) & (result.density.middles < high)
            ]
            near = near[np.abs(near - mode.position) < result.density.bandwidth(mode.position)]
            assert result.density.heights_at(near).max() < 1.25 * result.density.height(
                mode.position
            )


@seeds
def test_notes_are_whole_short_sentences_that_agree_with_the_count(seed):
    result = answer(seed)
    for note in result.notes:
        assert re.fullmatch(r"[A-Z].*\.", note)
        assert max(len(sentence.split()) for sentence in note.split(". ")) <= 30
    said = " ".join(result.notes)
    assert all(int(number) <= result.n_modes for number in re.findall(r"Mode (\d+)", said))
    assert result.n_modes > 1 or not re.search("other modes|a mode may rest", said)
    assert result.n_modes == 1 or "may be flat" not in said


@seeds
def test_negating_the_data_leaves_the_statistic_alone(seed):
    result, mirrored = answer(seed), analyze(-random_data(seed), n_resamples=199, workers=1)
    for test, other in zip(result.tests, mirrored.tests, strict=False):
        assert (other.depth, other.p_value) == pytest.approx((test.depth, test.p_value))


@pytest.mark.parametrize("seed", range(0, 60, 3))
def test_the_picture_has_a_histogram_whose_bars_and_labels_do_not_overlap(seed):
    canvas = FigureCanvasAgg(figure := Figure(figsize=(3, 2)))
    ax = answer(seed).plot(figure.add_subplot())
    canvas.draw()
    bars = sorted((bar.get_x(), bar.get_width(), bar.get_height()) for bar in ax.patches)
    assert all(x + 0.999 * width <= after for (x, width, _), (after, *_) in pairwise(bars))
    spikes = sum(mode.share for mode in answer(seed).modes if mode.spike)
    assert 0.97 - spikes < sum(width * height for _, width, height in bars) < 1.001
    low, high = ax.get_xlim()
    shown = [label for label in ax.get_xticklabels() if low <= label.get_position()[0] <= high]
    boxes = [label.get_window_extent() for label in shown]
    assert not any(left.overlaps(right) for left, right in pairwise(boxes))


def test_the_curve_shows_two_humps_that_the_test_cannot_prove():
    rng = np.random.default_rng(1)
    result = analyze(
        rng.normal(np.repeat([38.8, 48], [150, 190]), 2.9).round(1), alpha=1e-3, n_resamples=999
    )
    low, middle, high = result.density.heights_at(np.array([38.8, 43.2, 48]))
    assert middle < min(low, high)


def test_the_modes_of_the_best_estimate_are_printed_apart_and_in_order():
    x = np.repeat(np.arange(570.0), np.random.default_rng(37).integers(5, 30, 570))
    places = [float(found) for found in re.findall(rf"a mode at {NUMBER}", str(analyze(x)))]
    assert len(places) > 1
    assert all(low < high for low, high in pairwise(places))
