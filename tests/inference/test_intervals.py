import numpy as np
import pytest
from scipy import stats

import critband
from critband import bootstrap_critical_bandwidth, critical_bandwidth
from tests.samples import draw

X = draw("unequal_weights")


@pytest.mark.parametrize("method", ["percentile", "basic", "bca"])
def test_classical_intervals_match_scipys_bootstrap(method):
    ours = bootstrap_critical_bandwidth(X, ci_method=method, n_resamples=3999, random_state=0)
    theirs = stats.bootstrap(
        (X,), lambda x: critical_bandwidth(x)[0], method=method, n_resamples=3999, random_state=1
    )
    assert (ours.ci_low, ours.ci_high) == pytest.approx(theirs.confidence_interval, abs=0.006)
    assert ours.se == pytest.approx(theirs.standard_error, rel=0.06)


def test_subsampling_agrees_with_the_bootstrap_where_both_are_valid():
    half, full = (
        bootstrap_critical_bandwidth(X, ci_method=method, random_state=0)
        for method in ("subsampling", "percentile")
    )
    assert (half.ci_low, half.ci_high) == pytest.approx((full.ci_low, full.ci_high), abs=0.012)


def test_default_covers_the_cusp_that_the_percentile_interval_misses():
    rng, truth = np.random.default_rng(0), np.sqrt(4 - 0.09)
    covered = {"widened": 0, "percentile": 0}
    for seed in range(60):
        x = rng.normal(rng.choice([-2, 2], 200), 0.3)
        for method in covered:
            found = bootstrap_critical_bandwidth(
                x, ci_method=method, n_resamples=199, random_state=seed
            )
            covered[method] += found.ci_low <= truth <= found.ci_high
    assert covered["widened"] >= 54
    assert covered["percentile"] <= 30


def test_tuple_and_result_object_hold_the_same_interval():
    found = bootstrap_critical_bandwidth(X, random_state=4, workers=1)
    short = critical_bandwidth(X, k=2, return_ci=True, random_state=4, workers=3)
    assert short == (found.h_crit, True, found.ci_low, found.ci_high, found.se)
    long = critical_bandwidth(X, return_ci=True, return_ci_metadata=True, random_state=4)
    assert long == (*short, "widened", 0)
    assert found.replicates.shape == (999,)


@pytest.mark.filterwarnings("ignore::critband.TiesWarning")
def test_failed_resamples_are_counted_and_warned_of():
    x = [0, 1e-300, 1, 2]  # whenever a resample has three values with both of the first two
    with pytest.warns(critband.ResamplingWarning, match="of 400 resamples had no"):
        found = bootstrap_critical_bandwidth(x, mod0=2, n_resamples=400, random_state=0)
    assert found.n_failed == np.isnan(found.replicates).sum()
    assert found.n_failed / 400 == pytest.approx(2 * 36 / 256, abs=0.07)


def test_too_few_resamples_warn():
    with pytest.warns(critband.ResamplingWarning, match="too few"):
        critical_bandwidth(X, return_ci=True, ci_resamples=10)


@pytest.mark.parametrize(
    "options", [{"prominence": 0.01}, {"kernel": "biweight", "prominence": 0.01}]
)
def test_replicates_use_the_same_definition_as_the_estimate(options):
    x = np.append(draw("small_sample"), draw("small_sample", 1))
    if "kernel" not in options:
        x = np.append(X, 1e4)
    found = bootstrap_critical_bandwidth(x, n_resamples=39, random_state=0, **options)
    assert np.median(found.replicates) == pytest.approx(found.h_crit, rel=0.15)
