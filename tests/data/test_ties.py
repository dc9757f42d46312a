import numpy as np
import pytest
from scipy import stats

import critband
from critband import dip_test, excess_mass, modetest, recording_step
from critband._data.ties import find_ties, spread
from tests.samples import draw

Z = np.random.default_rng(0).normal(size=1000)


@pytest.mark.parametrize(
    ("x", "step"),
    [
        (np.round(3 * Z), 1),
        (np.round(Z, 1), 0.1),
        (np.round(Z[:60], 2), 0.01),
        (np.round(Z, 2).astype(np.float32), 0.01),
        (np.round(4 * Z) * 25 + 1.7e9, 25),
        (np.round(5 * Z) * 2.54 + 0.3, 2.54),
        (np.round(np.round(20 * Z) / 60, 3), 1 / 60),
        (np.round(Z + 100, 1) - np.round(Z[::-1] + 100, 1), 0.1),
        ([1, 1, 5, 5], 1),
        (Z, 0),
        (np.maximum(Z, 0), 0),
    ],
)
def test_recording_step_is_found(x, step):
    assert recording_step(x) == pytest.approx(step, rel=0.01)


def test_rounded_normal_fools_the_plain_dip_test_which_says_so():
    x = np.round(3 * Z)
    with pytest.warns(critband.TiesWarning, match="rounding to 1 may decide.*spread"):
        assert dip_test(x, n_resamples=999, random_state=0).p_value == 0.001
    assert dip_test(x, n_resamples=999, ties="spread", random_state=0).p_value > 0.5


@pytest.mark.parametrize("method", ["ACR", "CH", "FM"])
@pytest.mark.filterwarnings("ignore::critband.OutlierWarning")
def test_other_tests_warn_when_kept_ties_decide_them(method):
    with pytest.warns(critband.TiesWarning, match="may decide"):
        modetest(np.round(3 * Z), method=method, ties="keep", B=99, random_state=0)


@pytest.mark.parametrize("record", [np.round, lambda x: np.log2(1 + np.round(np.exp(x / 5 + 2)))])
def test_spreading_restores_the_level(record):
    rng = np.random.default_rng(0)
    samples = (record(rng.normal(0, 3, 1000)) for _ in range(40))
    p = [excess_mass(x, n_boot=99, stop_after=6, random_state=rng).p_value for x in samples]
    assert np.mean(np.array(p) <= 0.05) <= 0.15


def test_rounded_bimodal_data_rejects_without_a_warning():
    assert dip_test(np.round(draw("well_separated"), 1), n_boot=999).p_value == 0.001


def test_spreading_follows_the_seed():
    x = np.round(3 * Z)
    a, b, c = (modetest(x, B=9, random_state=seed).statistic for seed in (1, 1, 2))
    assert a == b != c


@pytest.mark.parametrize("test", [dip_test, excess_mass, modetest])
@pytest.mark.parametrize(
    ("x", "meaning"),
    [
        (np.where(Z < -0.5, 0, Z + 5), "zero-inflated: 3.. of 1000"),
        (np.where(Z < -0.5, 0, np.round(3 * Z + 9)), "zero-inflated"),
        (np.minimum(Z, 1), "heaped on one value"),
        (np.clip(np.round(Z + 3), 1, 5), "only 5 distinct values"),
    ],
)
def test_spiked_and_discrete_data_get_their_meaning_explained(test, x, meaning):
    with pytest.warns(critband.TiesWarning, match=meaning):
        test(x, n_resamples=19, random_state=0)


@pytest.mark.parametrize("digits", [1, 2])
def test_rounding_to_significant_digits_is_undone_in_every_decade(digits):
    exact = np.random.default_rng(0).lognormal(2, 1.5, 5000)
    x = np.array([float(f"{value:.{digits}g}") for value in exact])
    ties = find_ties(np.sort(x))
    assert (ties.rounding[:19], recording_step(x)) == (f"{digits} significant digit", 0)
    undone = spread(ties, np.random.default_rng(0))
    assert stats.ks_2samp(undone, exact).statistic < 0.01
    assert critband.analyze(x, n_resamples=199).n_modes == 1


@pytest.mark.parametrize("x", [np.arange(101), np.arange(0, 300, 10), np.arange(2000) / 10])
def test_a_common_step_is_not_mistaken_for_significant_digits(x):
    assert recording_step(np.repeat(x, 2)) == x[1]


def heaped(x, step, share):
    return np.where(np.arange(x.size) < share * x.size, step * np.round(x / step), np.round(x))


RECORDED = {
    "one stray half": np.append(np.round(50 + 2 * Z), 50.5),
    "one imputed mean": np.append(np.round(50 + 2 * Z[:500]), 50.11),
    "a few unrounded": np.append(np.round(50 + 2 * Z[5:]), 50 + 2 * Z[:5]),
    "inches as centimetres": np.round(np.round(67 + 3 * Z) * 2.54),
    "doubling dilutions": 10 * 2.0 ** np.random.default_rng(0).binomial(8, 0.5, 600),
    "three levels": np.repeat([0, 0.5, 1], [250, 500, 250]),
    "two levels": np.repeat([1, 2], [700, 300]),
    "single precision": np.float32(np.round(Z + 30, 1)) - np.float32(np.round(Z[::-1] + 20, 1)),
    "heaped on tens": heaped(120 + 15 * Z, 10, 0.5),
    "heaped on fives": heaped(120 + 15 * Z, 5, 0.7),
    "small counts": np.random.default_rng(0).poisson(0.5, 1500),
}


@pytest.mark.parametrize("name", RECORDED)
def test_the_way_of_recording_makes_no_modes(name):
    counts = [critband.analyze(RECORDED[name], n_resamples=199, random_state=s) for s in range(5)]
    assert sum(result.n_modes for result in counts) <= 6
    assert ("Ties:" in " ".join(counts[0].notes)) == (name != "single precision")  # that is fine
    with pytest.warns(critband.TiesWarning):
        dip_test(RECORDED[name], n_boot=199, random_state=0)


@pytest.mark.parametrize(
    "x",
    [
        np.repeat([1, 2, 3, 4, 5], [120, 30, 20, 30, 100]),
        np.round(np.append(Z[:500] / 2, Z[500:] / 2 + 20)),
        heaped(np.append(Z[:500] * 10 + 100, Z[500:] * 10 + 160), 10, 0.5),
    ],
)
def test_real_modes_survive_the_undoing(x):
    assert critband.analyze(x, n_resamples=199).n_modes == 2


def test_a_flat_topped_staircase_is_warned_of():
    x = np.random.default_rng(0).poisson(2, 4000)
    with pytest.warns(critband.TiesWarning, match="ties='smooth'"):
        _ = [modetest(x, B=99, random_state=seed) for seed in range(10)]


def test_silverman_on_logarithms_of_counts_warns():
    with pytest.warns(critband.TiesWarning, match="may decide"):
        critband.silverman_test(np.log1p(np.random.default_rng(0).poisson(3, 3000)), random_state=0)


@pytest.mark.parametrize(
    "describe", [critband.bimodality_strength, critband.bootstrap_critical_bandwidth]
)
def test_a_bandwidth_that_measures_the_rounding_is_warned_of(describe):
    with pytest.warns(critband.TiesWarning, match="measures the rounding"):
        describe(np.round(Z))


def bucketed(starts):
    t = np.random.default_rng(0).lognormal(5, 1.2, 2000)
    return np.sort(starts[np.searchsorted(starts, t) - 1])


@pytest.mark.parametrize(
    ("starts", "growth"),
    [
        (2.0 ** np.arange(-5, 20), "double"),
        (np.append(0, 2.0 ** np.arange(5, 20)), "double"),
        (1.5 * 2.0 ** np.arange(-5, 20), "double"),
        (10.0 ** np.arange(-2, 8), "grow by a factor of 10"),
        (1.02 ** np.arange(900), "grow by a factor of 1.02"),
        (np.round(1.5 ** np.arange(30), 2), "grow by a factor of 1.5"),
        (np.outer(10.0 ** np.arange(-1, 6), [1, 2, 5]).ravel(), "grow by a factor of about 2.1"),
    ],
)
def test_buckets_that_grow_are_named_and_make_no_modes(starts, growth):
    x = bucketed(starts)
    assert find_ties(x).rounding.startswith(f"buckets that {growth}")
    assert recording_step(x) == 0
    assert critband.analyze(x, n_resamples=199).n_modes == 1


def test_whole_numbers_are_not_taken_for_growing_buckets():
    assert not find_ties(np.repeat([1.0, 2, 3, 9, 13], [38, 9, 1, 1, 1])).growing
    assert not find_ties(np.repeat([0.0, 1, 2, 4, 7], [60, 25, 8, 1, 1])).growing
    rng = np.random.default_rng(0)
    for n in rng.integers(8, 300, 300):
        for x in (rng.geometric(0.3, n), rng.poisson(12, n), np.round(rng.lognormal(1, 0.8, n))):
            ties = find_ties(np.sort(x).astype(float))
            assert not (ties and ties.growing), np.unique(x)
