"""`counts=` against `np.repeat`, and `weights=` against SciPy."""

import warnings
from dataclasses import astuple
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import stats

import critband
from critband import analyze, critical_bandwidth, find_modes, gaussian_kde
from critband._data.frequencies import WRITTEN_OUT
from critband._data.points import Points

RNG = np.random.default_rng(0)
N = WRITTEN_OUT + 1000  # so that the table is not simply written out
RAW = RNG.normal(np.where(RNG.random(N) < 0.7, 20, 32), 3)
VALUES, COUNTS = np.unique(RAW.round(1), return_counts=True)
GRID = np.linspace(5, 45, 81)
QUICK = {"n_resamples": 19, "random_state": 0, "workers": 1}


def numbers(result):
    if hasattr(result, "__dataclass_fields__"):
        return numbers(astuple(result))
    if isinstance(result, tuple | np.ndarray):
        return [number for part in result for number in numbers(part)]
    return [] if isinstance(result, str) else [float(result)]


@pytest.mark.parametrize(
    "function",
    [
        critband.silverman_bandwidth,
        critband.recording_step,
        critband.dip_statistic,
        critband.excess_mass_statistic,
        partial(critband.excess_mass_statistic, mod0=2),
        critical_bandwidth,
        partial(critical_bandwidth, prominence=0.01, method="brent"),
        partial(critical_bandwidth, kernel="biweight", prominence=0.01),
        partial(gaussian_kde, grid=GRID, h=0.7),
        partial(gaussian_kde, grid=GRID, h=0.7, kernel="epanechnikov"),
        partial(critband.gaussian_kde_fft, grid=GRID, h=0.7),
        partial(find_modes, h=0.05),
        partial(critband.find_trough, h=1),
        partial(critband.trough_ratio, h=1),
        partial(critband.locmodes, mod0=2, prominence=0.01),
        critband.detect_components,
        critband.bimodality_strength,
    ],
)
def test_estimates_equal_those_of_the_repeated_values(function):
    expected = numbers(function(np.repeat(VALUES, COUNTS)))
    found = function(VALUES[::-1], counts=COUNTS[::-1])
    assert numbers(found) == pytest.approx(expected, rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_the_dip_and_the_excess_mass_of_any_table_are_those_of_its_points(seed):
    rng = np.random.default_rng(seed)
    values = np.cumsum(rng.exponential(size=rng.integers(2, 12)))
    counts = rng.choice([1, 2, 50, 3000, 9000], values.size)
    counts[rng.integers(values.size)] = N
    for mod0 in (1, 2, 3):
        statistic = partial(critband.excess_mass_statistic, mod0=mod0)
        assert statistic(values, counts=counts) == pytest.approx(statistic(values.repeat(counts)))


@pytest.mark.filterwarnings("ignore::critband.CritbandWarning")
@pytest.mark.parametrize("method", ["ACR", "SI", "HY", "FM", "HH", "CH"])
def test_each_test_has_the_statistic_of_the_repeated_values_and_takes_any_count(method):
    test = partial(critband.modetest, method=method, **QUICK)
    expected = test(np.repeat(VALUES, COUNTS), ties="keep", n_resamples=1).statistic
    assert test(VALUES, counts=COUNTS, ties="keep").statistic == pytest.approx(expected, rel=1e-7)
    assert test(VALUES, counts=COUNTS * 10**5).p_value == 0.05


@pytest.mark.filterwarnings("ignore::critband.CritbandWarning")
@pytest.mark.parametrize("ties", ["spread", "smooth"])
@pytest.mark.parametrize("test", [critband.dip_test, critband.excess_mass, critband.silverman_test])
def test_a_huge_unimodal_table_is_not_rejected(test, ties):
    counts = np.random.default_rng(0).multinomial(10**9, stats.binom.pmf(np.arange(81), 80, 0.5))
    assert test(np.arange(81), counts=counts, ties=ties, **QUICK).p_value > 0.05


def test_a_small_table_has_even_the_resamples_of_its_points():
    values, counts = np.unique(RAW[:200].round(), return_counts=True)
    test = partial(critband.excess_mass, mod0=2, **QUICK)
    assert test(values, counts=counts) == test(values.repeat(counts))


@pytest.mark.parametrize("ci_method", ["bca", "subsampling"])
def test_the_bootstrap_of_a_table_is_as_wide_as_that_of_its_points(ci_method):
    options = QUICK | {"n_resamples": 99, "ci_method": ci_method}
    table = critband.bootstrap_critical_bandwidth(VALUES, counts=COUNTS, **options)
    points = critband.bootstrap_critical_bandwidth(VALUES.repeat(COUNTS), **options)
    assert table.se == pytest.approx(points.se, rel=0.3)
    assert table.ci_low < points.h_crit < table.ci_high


HEAPED = np.where(RNG.random(N) < 0.5, 5 * (RAW / 5).round(), RAW.round())


@pytest.mark.parametrize(
    ("x", "options"),
    [
        (RAW.round(1), {}),
        (HEAPED, {}),
        (RNG.choice(RAW[:500], N), {}),
        (2 ** np.floor(RAW / 2), {}),
        (np.where(RAW < 18, 0, RAW.round()), {"drop_zeros": True, "transform": "log"}),
    ],
)
@pytest.mark.parametrize("written", [2**20, 0])
def test_analyze_gives_the_answer_of_the_repeated_values(x, options, written, monkeypatch):
    monkeypatch.setattr("critband._data.sample._MOST_WRITTEN", written)
    values, counts = np.unique(x, return_counts=True)
    table, points = (
        analyze(values, counts=counts, **options, **QUICK),
        analyze(x, **options, **QUICK),
    )
    assert (table.n, table.n_modes, table.notes) == (points.n, points.n_modes, points.notes)
    assert table.h_crit == pytest.approx(points.h_crit, rel=1e-9)
    close = partial(pytest.approx, rel=1e-12 if written else 2e-3)
    assert table.troughs == close(points.troughs)
    assert [mode.position for mode in table.modes] == close([m.position for m in points.modes])
    assert table.dip.statistic == pytest.approx(points.dip.statistic, abs=0 if written else 2 / N)
    if written:
        assert (table.modes, table.cuts) == (points.modes, points.cuts)
        assert [test.p_value for test in table.tests] == [test.p_value for test in points.tests]


def test_a_length_frequency_table_has_its_two_groups():
    lengths = np.random.default_rng(0).normal([20, 38], 3, (500, 2)).round()
    values, counts = np.unique(lengths, return_counts=True)
    result = analyze(values, counts=counts)
    assert (result.n, result.n_modes) == (1000, 2)
    assert result.cuts[0].low < 29 < result.cuts[0].high


def test_a_kmer_spectrum_is_never_written_out():
    depth = np.arange(1, 2001)
    chances = 0.5 * stats.geom.pmf(depth, 0.7) + 0.5 * stats.nbinom.pmf(depth, 60, 0.6)
    counts = np.random.default_rng(0).multinomial(10**12, chances / chances.sum())
    result = analyze(depth, counts=counts, **QUICK)
    assert [round(mode.position) for mode in result.modes] == [1, 39]
    assert result.troughs[0] == pytest.approx(depth[np.argmin(chances[:39])], abs=1)
    assert result.to_dict()["n"] == 10**12
    assert np.quantile(result.sample, 0.75) == pytest.approx(40, abs=1)


@pytest.mark.parametrize("seed", range(3))
def test_points_read_like_the_array_that_they_stand_for(seed):
    rng = np.random.default_rng(seed)
    firsts, counts = np.arange(0.0, 80, 10), rng.integers(1, 30, 8)
    lasts = firsts + rng.choice([0, 7.3], 8) * (counts > 1)
    x = np.concatenate([np.linspace(*run) for run in zip(firsts, lasts, counts, strict=True)])
    points, probes = Points.of_runs(firsts, lasts, counts), [*firsts, *rng.uniform(-5, 90, 50)]
    assert points[np.arange(-x.size, x.size)] == pytest.approx([*x, *x])
    assert points[3:-3][np.arange(x.size - 6)] == pytest.approx(x[3:-3])
    for side in ("left", "right"):
        assert points.searchsorted(probes, side).tolist() == x.searchsorted(probes, side).tolist()
    assert np.repeat(points.atoms.values, points.atoms.weights.astype(int)) == pytest.approx(x)


@pytest.mark.parametrize("spread", [1, 6])
def test_weights_match_scipy(spread):
    x, weights = RAW[:300], np.random.default_rng(0).lognormal(0, spread, 300)
    peer = stats.gaussian_kde(x, weights=weights)
    h, fine = peer.covariance.item() ** 0.5, np.linspace(5, 45, 8001)
    for use_fft in (False, True):
        ours = gaussian_kde(x, GRID, h, weights=1e-200 * weights, use_fft=use_fft)
        assert ours == pytest.approx(peer(GRID), rel=1e-9, abs=1e-11)

    def peaks(h):
        peer.set_bandwidth(peer.factor * h / peer.covariance.item() ** 0.5)
        return fine[1:-1][np.diff(np.sign(np.diff(peer(fine)))) < 0]

    modes = find_modes(x, h / 2, weights=weights).modes
    assert [mode.position for mode in modes] == pytest.approx(peaks(h / 2), abs=0.005)
    assert [mode.height for mode in modes] == pytest.approx(peer([m.position for m in modes]))
    with warnings.catch_warnings(action="ignore", category=critband.OutlierWarning):
        critical, _ = critical_bandwidth(x, weights=weights)
    assert (peaks(0.999 * critical).size, peaks(1.001 * critical).size) == (2, 1)


def test_weights_move_the_antimode_of_a_wide_gap():
    (antimode,) = find_modes([0, 40], 1, weights=[1, 1e-6]).antimodes
    # There the two kernels pull equally.
    at = antimode.position
    assert np.log(at) - at**2 / 2 == pytest.approx(np.log(1e-6 * (40 - at)) - (40 - at) ** 2 / 2)


@pytest.mark.parametrize("name", ["counts", "weights"])
@pytest.mark.parametrize(
    ("amounts", "message"),
    [
        ([1, -2, 3], "not be negative.*item 1 is -2"),
        ([1, None, 3], "not be missing"),
        (pa.array([1, None, 3]), "not be missing"),
        ([1, np.inf, 3], "not be infinite"),
        ([1, 2], "same length as x"),
        ([[1, 2, 3]], "1-D"),
        ([0, 0, 0], "all zero"),
        (["a", "b", "c"], "text"),
        (pd.Series([1, 2, 3], index=[2, 1, 0]), "indexes differ"),
    ],
)
def test_bad_counts_and_weights_are_refused(name, amounts, message):
    with pytest.raises(ValueError, match=f"{name}.*{message}"):
        critical_bandwidth(pd.Series([1.0, 2, 5]), **{name: amounts})


def test_what_cannot_be_combined_or_counted_is_refused():
    with pytest.raises(ValueError, match=r"fractional.*weights="):
        analyze([1, 2, 5], counts=[1, 2.5, 3])
    with pytest.raises(ValueError, match="not both"):
        find_modes([1, 2], 1, counts=[1, 1], weights=[1, 1])
    with pytest.raises(ValueError, match="return_ci"):
        critical_bandwidth([1, 2], weights=[1, 1], return_ci=True)
    with pytest.raises(ValueError, match="30,000 of the 30,007 are not"):
        analyze([0, 1, 2], counts=[30_000, 3, 4], transform="log")


def test_a_missing_value_takes_its_count_with_it():
    x, counts = pa.chunked_array([[1, None], [2, 3]]), [5, 7, 9, 4]
    with pytest.raises(ValueError, match="nan_policy"):
        analyze(x, counts=counts)
    result = analyze(x, counts=counts, nan_policy="omit", **QUICK)
    assert (result.n, result.notes[0]) == (18, "Left out: 7 missing values.")


def test_value_counts_are_not_taken_for_values_in_silence():
    lengths = pd.Series(RAW[:500].round())
    table = lengths.value_counts()
    for mistaken in (table, lengths.astype(int).value_counts().sort_index()):
        with pytest.warns(critband.CritbandWarning, match="counts=x"):
            analyze(mistaken, **QUICK)
    assert analyze(table.index, counts=table, **QUICK).modes == analyze(lengths, **QUICK).modes
    assert analyze(lengths.rename("count"), **QUICK).n == 500
