"""A floor, a cap or a code is a spike: it owns its own points, and changes no other mode."""

import json

import numpy as np
import pytest

from critband import analyze, screen
from workflow.harness.studies.random_recordings import RECORDINGS

RNG = np.random.default_rng(0)
ONE = RNG.normal(50, 10, 1000)
TWO = RNG.normal([30, 70], 6, (500, 2)).ravel()
HEAPED = np.where(RNG.random(1000) < 0.6, 5 * np.round(ONE / 5), ONE.round())


def with_a_small_cap(seed, kind="logged"):
    rng = np.random.default_rng(seed)
    x = RECORDINGS[kind](rng.normal(size=5000), 0.15, rng)
    return np.minimum(x, np.quantile(x, 0.99, method="lower"))


def heaped_incomes():
    rng = np.random.default_rng(0)
    x = rng.gamma(2, 15, 5000)
    return np.where(rng.random(x.size) < 0.5, 5 * np.ceil(x / 5), x.round(1))


SPIKED = {
    "a cap": (np.minimum(ONE, 68), [68]),
    "a cap on whole numbers": (np.minimum(ONE.round(), 63), [63]),
    "a cap near the top": (np.minimum((ONE / 2).round(), 27), [27]),
    "a low cap": (np.minimum((np.random.default_rng(1).normal(50, 5, 20_000)).round(), 58), [58]),
    "a floor and a cap": (np.clip(TWO, 22, 78), [22, 78]),
    "zeros": (np.append(RNG.gamma(4, 5, 600).round(1), np.zeros(400)), [0]),
    "nearly all zeros": (np.append(ONE[:60], np.zeros(3000)), [0]),
    "zeros among counts": (np.append(RNG.poisson(6, 700), np.zeros(300)), [0]),
    "zeros beside heaps": (
        np.append(np.where(ONE > 45, (ONE / 2).round(-1), (ONE / 3).round() - 5), np.zeros(3000)),
        [0],
    ),
    "zeros that are less than twice the heap beside them": (
        np.append(heaped_incomes(), np.zeros(520)),
        [0],
    ),
    "a small cap among heaps": (SMALL_CAP := with_a_small_cap(0), [SMALL_CAP.max()]),
    "a small floor among heaps": (-SMALL_CAP, [-SMALL_CAP.max()]),
    "a code": (np.append(ONE.round(), [-999] * 10), [-999]),
    "two codes": (np.append(TWO.round(1), [-999] * 10 + [-99] * 30), [-999, -99]),
    "a code beside heaps": (np.append(HEAPED, [999] * 20), [999]),
    "a code with a rarer one beside it": (np.r_[HEAPED, [998] * 3, [999] * 40], [999]),
    "a code in a five-point item": (np.repeat([1, 2, 3, 4, 5, 99], [9, 40, 90, 50, 20, 12]), [99]),
    "a code between groups": (np.r_[ONE - 150, ONE + 50, np.zeros(50)], [0]),
    "zeros on a slope": (np.append(ONE - 35, np.zeros(300)), [0]),
}


@pytest.mark.parametrize("name", SPIKED)
def test_a_spike_owns_its_points_and_leaves_the_other_modes_alone(name):
    x, values = SPIKED[name]
    result, rest = analyze(x), analyze(x[~np.isin(x, values)])
    assert [mode.position for mode in result.modes if mode.spike] == values
    assert "spike" in result.verdict
    assert [m.position for m in result.modes if not m.spike] == [m.position for m in rest.modes]
    labels = result.assign(x)
    for i, mode in enumerate(result.modes):
        assert mode.share == pytest.approx(np.mean(labels == i))
        assert not mode.spike or np.array_equal(labels == i, x == mode.position)
    assert [test.mod0 for test in result.tests] == list(range(1, result.n_modes + 1))
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["n_modes"] == result.n_modes


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng, n: rng.poisson(0.3, n),
        lambda rng, n: rng.negative_binomial(0.1, 0.02, n),
        lambda rng, n: rng.geometric(0.05, n),
        lambda rng, n: rng.gamma(0.05, 1, n),
        lambda rng, n: rng.choice(5, n, p=[0.6, 0.05, 0.05, 0.1, 0.2]),
        lambda rng, n: np.where(
            rng.random(n) < 0.5, (x := 100 * rng.random(n)).round(-1), x.round()
        ),
    ],
)
@pytest.mark.parametrize("n", [200, 5000])
def test_the_top_of_a_group_is_no_spike(draw, n):
    results = (analyze(draw(np.random.default_rng(seed), n), n_resamples=19) for seed in range(10))
    assert sum(any(mode.spike for mode in result.modes) for result in results) <= 1


def test_an_end_that_is_no_larger_than_the_heaps_is_seldom_a_spike():
    def is_spike(rng):
        x = rng.normal(2.6, 0.7, 700)
        x = np.where(rng.random(x.size) < 0.3, np.round(4 * x) / 4, x.round(2))
        return analyze(np.append(x[x < 3.95], [4] * 10), n_resamples=19).modes[-1].spike

    assert sum(is_spike(np.random.default_rng(seed)) for seed in range(20)) <= 1


@pytest.mark.parametrize("kind", ["heaped", "mixed_steps", "logged", "two_precisions"])
def test_a_small_cap_among_heaps_is_seldom_a_group(kind):
    results = [analyze(with_a_small_cap(seed, kind), n_resamples=99) for seed in range(20)]
    assert sum(result.modes[-1].spike for result in results) >= 5
    assert sum(sum(not mode.spike for mode in result.modes) > 1 for result in results) <= 1


@pytest.mark.parametrize(
    "group", [[90, 55, 25, 12], [120, 100, 100, 0, 0, 0], [30, 12, 3, 1, 3, 8]]
)
def test_a_group_whose_top_lies_at_an_end_stays_a_group(group):
    counts = [*group, 25, 110, 200, 320, 420, 600, 400, 150, 30]
    result = analyze(range(len(counts)), counts=counts)
    assert [mode.spike for mode in result.modes] == [False, False]
    assert result.modes[0].share >= sum(group[:3]) / result.n


def test_a_small_group_of_low_counts_is_mostly_kept_whole():
    """Its top has twice the next bar's points, which is where a spike begins."""

    def modes(rng):
        x = np.append(rng.exponential(1.5, 40), rng.normal(20, 4, 600))
        return analyze(np.floor(x), n_resamples=99).n_modes

    assert sum(modes(np.random.default_rng(seed)) > 2 for seed in range(40)) <= 8


def test_a_weak_spike_does_not_weaken_the_evidence_of_two_groups():
    counts = [52, 22, 25, 60, 200, 400, 200, 60, 30, 60, 200, 400, 200, 60, 10]
    result = analyze(range(15), counts=counts)
    assert [mode.spike for mode in result.modes] == [True, False, False]
    assert result.tests[0].p_value == 0.001 < result.tests[1].p_value <= 0.05


def test_a_mode_at_a_long_repeated_value_is_rounded_and_a_spike_is_not():
    counts = np.random.default_rng(0).geometric(0.1, 2000)
    assert "mode 1 at 3.14159" not in str(analyze(np.pi * counts))
    assert "at 3.14159265" in str(analyze(np.append(ONE, [np.pi] * 50)))


def test_a_code_is_named_with_the_way_to_leave_it_out():
    notes = " ".join(analyze(SPIKED["a code"][0]).notes)
    assert "likely a code for missing" in notes
    assert "exclude=-999" in notes
    assert "likely a code" not in " ".join(analyze(SPIKED["a cap"][0]).notes)


def test_spikes_count_towards_max_modes():
    result = analyze(SPIKED["a floor and a cap"][0], max_modes=2)
    assert result.n_modes == 2
    assert "at least 2 modes" in result.verdict


def test_screen_says_when_a_discovery_is_a_spike():
    found = screen({"capped": np.minimum(ONE, 68), "two": TWO, "one": ONE})
    assert (found.q_value < 0.05).tolist() == [True, True, False]
    assert found.note.str.contains("discovery is a spike").tolist() == [True, False, False]
    assert ONE[ONE < 68].max() < found.cut["capped"] < 68


def test_screen_knows_a_spike_by_the_mode_that_it_makes():
    (row,) = screen({"capped": SMALL_CAP}).itertuples()
    assert "discovery is a spike" in row.note
    assert np.unique(SMALL_CAP)[-2] < row.cut < SMALL_CAP.max()


@pytest.mark.parametrize("seed", range(8))
def test_negating_the_data_leaves_the_tests_of_a_small_floor_and_cap_alone(seed):
    x = with_a_small_cap(seed)
    x = np.maximum(x, np.quantile(x, 0.01, method="higher"))
    assert analyze(-x, n_resamples=199).tests == analyze(x, n_resamples=199).tests
