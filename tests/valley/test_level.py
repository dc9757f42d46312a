"""The valley test keeps its level on the shapes that are hardest for it."""

import numpy as np
import pytest

from critband._data.sample import Sample
from critband._valley.significance import valley_tests
from critband.inference.engine import Plan


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: rng.random(200),
        lambda rng: np.r_[rng.uniform(0, 1, 120), rng.uniform(1, 4, 80)],
        lambda rng: np.r_[rng.normal(5, 0.5, 100), rng.uniform(0, 10, 100)],
    ],
)
def test_the_level_is_five_percent_and_not_ten(draw):
    # A test at 10% passes this limit with a chance of 0.4%, and one at 5% fails it with 0.03%.
    rng = np.random.default_rng(0)
    samples = (Sample.of_sorted(np.sort(draw(rng))) for _ in range(1000))
    steps = (next(valley_tests(s.cells, Plan(39, rng, stop_after=2))) for s in samples)
    assert 15 <= sum(step.p_value <= 0.05 for step in steps) <= 75
