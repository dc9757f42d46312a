import numpy as np
import pytest

from critband import analyze


def claw(rng, n=500):
    tooth = rng.integers(10, size=n)
    return np.where(tooth < 5, rng.normal(tooth / 2 - 1, 0.1), rng.normal(size=n))


def skewed_pair(rng, n=500):
    return np.where(rng.random(n) < 0.75, rng.normal(size=n), rng.normal(1.5, 1 / 3, n))


def results(population, count=40):
    rng = np.random.default_rng(0)
    return [analyze(population(rng), n_resamples=99, workers=1) for _ in range(count)]


@pytest.mark.parametrize(("population", "modes", "least"), [(claw, 5, 0.65), (skewed_pair, 2, 0.3)])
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
