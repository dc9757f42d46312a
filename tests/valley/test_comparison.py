"""What the statistics for comparison may cost."""

import numpy as np
import pytest

from critband import analyze, critical_bandwidth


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
