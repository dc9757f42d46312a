import numpy as np
import pytest

from critband import silverman_test
from critband.inference.engine import Plan
from tests.samples import draw


def uniforms(rng, rows):
    return rng.random(rows)


def plan(count, seed=0, **options):
    return Plan(count, np.random.default_rng(seed), **options)


def test_chunks_have_their_own_streams_whatever_the_threads():
    one, many = (plan(5000, workers=w).run(uniforms, 1000) for w in (1, 5))
    assert np.array_equal(one, many)
    assert np.unique(one).size == 5000


def test_p_value_counts_the_upper_tail_and_adds_one():
    p, null = plan(999).test(uniforms, 10, 0.9)
    assert p == (1 + np.sum(null >= 0.9)) / 1000
    assert p == pytest.approx(0.1, abs=0.03)


def test_early_stopping_gives_valid_p_values():
    observed = np.random.default_rng(1).random(1500)
    runs = [plan(199, i, stop_after=5).test(uniforms, 10, u) for i, u in enumerate(observed)]
    p = np.array([run[0] for run in runs])
    for level in (0.01, 0.05, 0.25):
        assert np.mean(p <= level) == pytest.approx(level, abs=3 * np.sqrt(level / 1500))
    assert np.median([run[1].size for run in runs]) < 15


def test_an_interrupt_stops_the_remaining_chunks():
    started = []

    def interrupted(rng, rows):
        started.append(rows)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        plan(10**9, workers=2).run(interrupted, 1000)
    assert len(started) < 20


def test_progress_shows_only_when_asked_or_watched(capsys):
    silverman_test(draw("small_sample"))
    assert capsys.readouterr().err == ""
    silverman_test(draw("small_sample"), progress=True)
    assert "999/999" in capsys.readouterr().err
