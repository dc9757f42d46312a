import numpy as np
import pytest

from critband import analyze, analyze_histogram
from critband._data.sample import Sample
from critband._valley.estimate import fitted_valley


def claw(rng, n=500):
    tooth = rng.integers(10, size=n)
    return np.where(tooth < 5, rng.normal(tooth / 2 - 1, 0.1), rng.normal(size=n))


def skewed_pair(rng, n=500):
    return np.where(rng.random(n) < 0.75, rng.normal(size=n), rng.normal(1.5, 1 / 3, n))


def minor_group(rng, n=500):
    return rng.normal(4.0 * (rng.random(n) < 0.1))


def results(population, count=40):
    rng = np.random.default_rng(0)
    return [analyze(population(rng), n_resamples=99, workers=1) for _ in range(count)]


@pytest.mark.parametrize(
    ("population", "modes", "least"),
    [(claw, 5, 0.65), (skewed_pair, 2, 0.7), (minor_group, 2, 0.85)],
)
def test_finds_modes_that_the_test_cannot_prove(population, modes, least):
    found = results(population)
    assert all(r.likely_modes == r.n_modes + len(r.unproved) for r in found)
    likely = np.mean([r.likely_modes == modes for r in found])
    assert likely >= max(least, np.mean([r.n_modes == modes for r in found]) + 0.15)


@pytest.mark.parametrize(
    "population",
    [
        lambda rng: rng.normal(size=500),
        lambda rng: rng.normal(size=20_000),
        lambda rng: rng.standard_cauchy(500),
        lambda rng: rng.random(500),
        lambda rng: 4 * rng.random(500) + rng.random(500),
        lambda rng: rng.poisson(6, 500),
        lambda rng: np.append(rng.normal(size=200), [9, 10.5]),
    ],
)
def test_is_mostly_one_where_there_is_one(population):
    assert np.mean([r.likely_modes == 1 for r in results(population)]) >= 0.85


def test_the_text_gives_both_numbers_and_the_unproved_places():
    result = next(r for r in results(claw, 10) if r.n_modes < r.likely_modes == 5)
    everywhere = sorted(mode.position for mode in (*result.modes, *result.unproved))
    assert everywhere == pytest.approx([-1, -0.5, 0, 0.5, 1], abs=0.15)
    assert sum(mode.share for mode in result.modes) == pytest.approx(1)
    assert f"best estimate is 5 modes, but {5 - result.n_modes} of them" in str(result)
    assert str(result).count("perhaps a mode") == len(result.to_dict()["unproved"]) > 0


def test_a_strict_level_lowers_the_count_but_not_the_estimate():
    samples = np.random.default_rng(0).normal([0, 3.5], 1, (15, 60, 2)).reshape(15, -1)
    usual, strict = ([analyze(x, alpha=a, n_resamples=999) for x in samples] for a in (0.05, 0.002))
    assert sum(r.n_modes for r in strict) < sum(r.n_modes for r in usual)
    assert all(s.likely_modes >= u.n_modes for s, u in zip(strict, usual, strict=True))


def test_stays_within_max_modes():
    assert analyze(claw(np.random.default_rng(0)), max_modes=3).likely_modes == 3


def unproved_pair():
    """10% of the values lie 4 standard deviations out, where the density has a slight mode."""
    x = minor_group(np.random.default_rng(1))
    result = analyze(x, random_state=0)
    assert (result.n_modes, result.likely_modes) == (1, 2)
    return x, result.unproved[0]


def test_a_fitted_mode_lies_in_its_group():
    _, mode = unproved_pair()
    assert mode.position == pytest.approx(4, abs=0.6)
    assert mode.share == pytest.approx(0.1, abs=0.04)


@pytest.mark.parametrize(("factor", "shift"), [(-1, 0), (1e-9, 0), (-3e12, 1e14)])
def test_a_fitted_valley_does_not_depend_on_direction_or_units(factor, shift):
    def place(x):
        sample = Sample.of_sorted(np.sort(x))
        (cell,) = fitted_valley(sample)
        return sample.cells.edges[cell : cell + 2].mean()

    x, _ = unproved_pair()
    assert (place(factor * x + shift) - shift) / factor == pytest.approx(place(x))


def test_a_fitted_mode_is_found_in_rounded_and_in_binned_data():
    rounded = results(lambda rng: np.round(2 * minor_group(rng)) / 2, 20)
    rng = np.random.default_rng(0)
    tables = [np.histogram(minor_group(rng), 20) for _ in range(20)]
    binned = [analyze_histogram(*table, n_resamples=99, workers=1) for table in tables]
    for found in (rounded, binned):
        assert np.mean([r.likely_modes == 2 for r in found]) >= 0.8


def test_a_fitted_mode_must_hold_the_least_share():
    x, _ = unproved_pair()
    assert analyze(x, min_share=0.2, random_state=0).likely_modes == 1
