from itertools import product

import pytest
from scipy.stats import fisher_exact

from workflow.harness.gate.fisher import fisher_p_value


@pytest.mark.parametrize("trials", [(1, 1), (6, 6), (19, 499), (499, 499), (9999, 499)])
def test_the_p_value_is_scipys(trials):
    m, n = trials
    shares = [0, 0.002, 0.05, 0.2, 0.45, 0.5, 0.8, 1]
    for a, b in product(*({round(share * size) for share in shares} for size in trials)):
        expected = fisher_exact([[a, m - a], [b, n - b]]).pvalue
        assert fisher_p_value(a, m, b, n) == pytest.approx(expected, rel=1e-9, abs=1e-250)
