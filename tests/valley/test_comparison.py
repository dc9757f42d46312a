"""What the statistics for comparison may cost."""

import numpy as np
import pytest

from critband import analyze, critical_bandwidth
from critband._valley import comparison
from critband.inference.engine import Plan
from critband.inference.excess import excess_test


@pytest.mark.parametrize(
    ("alpha", "drawn"),
    [(0.05, [999, 249, 111, 62, 39, 39]), (0.01, [1999, 499, 222, 199, 199, 199])],
)
def test_later_steps_draw_fewer_resamples_and_can_still_reject(alpha, drawn):
    x = np.random.default_rng(0).normal(12 * np.arange(7), 1, (30, 7)).ravel()
    result = analyze(x, alpha=alpha)
    tests = [test["excess_mass"] for test in result.to_dict()["tests"][:6]]
    assert [test["n_resamples"] for test in tests] == drawn
    assert max(test["p_value"] for test in tests[1:]) <= alpha / 2
    assert result.h_crit == pytest.approx(critical_bandwidth(x)[0], rel=1e-12)


@pytest.mark.parametrize(("n", "mod0"), [(200, 1), (200, 2), (200, 5), (6000, 3)])
def test_bounding_by_the_dip_leaves_the_uniform_p_value_as_it_is(n, mod0):
    x = np.sort(np.random.default_rng(1).random(n))
    plans = [Plan(99, np.random.default_rng(0), 1, False, None) for _ in range(2)]
    full = excess_test(x, mod0, lambda rng, shape: rng.random(shape), plans[0], min(n, 5000))[1]
    assert comparison._against_uniform(x, mod0, plans[1]) == full
    assert 0.01 < full < 1
