import json
import pickle
from dataclasses import astuple

import numpy as np
import pytest
from scipy import stats

from critband import analyze, analyze_histogram

SENTENCE = "Two overlapping groups fit, with no valley shown between them."
# The mean, deviation and weight of each: log durations of short and long bursts, with no valley.
BURSTS = np.array([[-0.2, 0.85, 0.2], [1.55, 0.5, 0.8]])


def draw(groups, n, rng):
    means, sds, _ = groups[rng.choice(len(groups), n, p=groups[:, 2])].T
    return rng.normal(means, sds)


def bursts(n=2000):
    return draw(BURSTS, n, np.random.default_rng(0))


def answer(x, **options):
    return analyze(x, n_resamples=39, random_state=0, workers=1, **options)


def table(result):
    return np.array([astuple(component) for component in result.components])


def test_overlapping_groups_are_given_and_named():
    result = answer(bursts())
    assert result.n_modes == 1
    assert table(result) == pytest.approx(BURSTS, abs=0.25)
    assert SENTENCE in str(result)
    written = json.loads(json.dumps(result.to_dict()))["components"]
    assert [[row["mean"], row["std"], row["weight"]] for row in written] == table(result).tolist()


def test_a_large_sample_gives_the_true_components_however_it_was_recorded():
    x = bursts(200_000)
    edges = np.concatenate([[-np.inf], np.linspace(-1.5, 2.5, 21), [np.inf]])
    binned = analyze_histogram(np.histogram(x, edges)[0], edges, n_resamples=39)
    for result in (answer(x), answer(np.round(4 * x) / 4), binned):
        assert table(result) == pytest.approx(BURSTS, abs=0.04)


def test_the_components_follow_direction_units_and_scale():
    x = bursts()
    usual = table(answer(x))
    moved = table(answer(7 - 1e6 * x))[::-1]
    assert (moved - [7, 0, 0]) / [-1e6, 1e6, 1] == pytest.approx(usual, abs=1e-4)
    assert table(answer(np.exp(x), transform="log")) == pytest.approx(usual, abs=1e-4)


def test_a_spike_is_no_component_and_keeps_its_share():
    result = answer(np.append(bursts(), [-99] * 500))
    assert table(result) == pytest.approx(table(answer(bursts())) * [1, 1, 0.8], abs=1e-3)
    assert SENTENCE in str(result)


def test_groups_with_valleys_have_components_and_no_sentence():
    groups = np.array([[0, 1, 0.5], [8, 2, 0.3], [16, 0.5, 0.2]])
    result = answer(draw(groups, 1500, np.random.default_rng(0)))
    assert table(result) == pytest.approx(groups, abs=0.25)
    assert "overlapping" not in str(result)


@pytest.mark.parametrize(
    "shape",
    [stats.gamma(6), stats.lognorm(0.3), stats.weibull_min(2), stats.skewnorm(4), stats.t(5)],
    ids=lambda shape: shape.dist.name,
)
def test_one_skewed_or_heavy_group_seldom_has_components(shape):
    rng, step = np.random.default_rng(0), shape.std() / 3
    samples = [shape.rvs(n, random_state=rng) for n in [100, 300, 1000, 30_000] * 3]
    samples += [step * np.round(x / step) for x in samples[:8]]
    assert np.mean([bool(answer(x).components) for x in samples]) <= 0.1


def test_outliers_and_few_values_are_no_groups():
    assert answer(np.append(np.random.default_rng(0).normal(size=300), [9, 10.5])).components == ()
    assert answer([1, 2, 3, 4, 5], counts=[50, 50, 100, 300, 500]).components == ()
    assert answer([3.0] * 20).components == ()


def test_a_circle_has_no_components():
    assert answer(bursts() % 24, period=24).components == ()


def test_components_that_were_not_read_survive_a_pickle():
    result = answer(bursts())
    assert pickle.loads(pickle.dumps(result)).components == result.components != ()
