import json

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

from critband import analyze, analyze_histogram

X = np.random.default_rng(0).normal([20, 20, 20, 38], 3, (500, 4)).ravel()
QUICK = {"n_resamples": 99, "workers": 1}


def positions(result):
    return [mode.position for mode in result.modes]


def test_equal_bins_give_the_answer_of_the_rounded_values():
    binned = analyze_histogram(*np.histogram(X, np.arange(-0.5, 60)), **QUICK)
    rounded = analyze(X.round(), **QUICK)
    assert positions(binned) == pytest.approx(positions(rounded))
    assert (binned.n, binned.h_crit) == (2000, pytest.approx(rounded.h_crit))
    assert [test.p_value for test in binned.tests] == [test.p_value for test in rounded.tests]


def test_a_wide_bin_is_no_mode_for_holding_more():
    edges = np.array([0, 1, 2, 3, 8, 9, 10, 30])
    counts = np.rint(1e6 * np.diff(stats.expon(0, 8).cdf(edges)))
    (mode,) = (result := analyze_histogram(counts, edges, **QUICK)).modes
    assert (result.likely_modes, mode.edge) == (1, "lower")
    assert mode.low <= 0 < mode.high


def test_open_bins_count_in_the_shares_but_make_no_mode():
    counts, edges = np.histogram(X, [-np.inf, *range(16, 43, 2), np.inf])
    result = analyze_histogram(counts, edges, **QUICK)
    assert positions(result) == pytest.approx([20, 38], abs=1)
    assert [mode.share for mode in result.modes] == pytest.approx([0.75, 0.25], abs=0.005)
    assert result.modes[0].height == pytest.approx(0.75 * stats.norm(0, 3).pdf(0), rel=0.1)
    assert result.n == 2000
    assert f"{counts[-1]} values" in result.notes[1]
    assert analyze_histogram([900, 300, 100, 30, 800], [0, 1, 2, 3, 4, np.inf]).likely_modes == 1


def test_a_mode_that_may_lie_in_an_open_bin_has_an_interval_without_end():
    result = analyze_histogram(*np.histogram(X, [*range(8, 37, 2), np.inf]), **QUICK)
    assert result.modes[1].high == np.inf
    assert "or more)" in str(result)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["modes"][1]["high"] is None
    assert np.isfinite(result.plot(Figure().add_subplot()).get_xlim()).all()


@pytest.mark.parametrize(
    ("counts", "shown"), [([900, 300, 100, 30, 8], "(0 to "), ([8, 30, 100, 300, 900], " or more)")]
)
def test_an_interval_into_a_bin_that_is_open_on_the_log_scale_prints(counts, shown):
    result = analyze_histogram(counts, [0, 1, 2, 4, 8, np.inf], transform="log", **QUICK)
    assert shown in str(result)


def test_latency_buckets_are_read_on_the_log_scale():
    times = np.random.default_rng(0).lognormal(np.log([20, 20, 400]), 0.8, (2000, 3))
    counts, edges = np.histogram(times, [0, *np.geomspace(2, 4096, 23), np.inf])
    notes = analyze_histogram(counts, edges, **QUICK).notes
    assert "On the log scale there is evidence of 2" in " ".join(notes)
    result = analyze_histogram(counts, edges, transform="log", **QUICK)
    assert positions(result) == pytest.approx([20, 400], rel=0.15)


@pytest.mark.parametrize(("bins", "noted"), [(17, True), (90, True), (np.arange(0, 61, 2), False)])
def test_bins_that_cut_unevenly_through_whole_numbers_are_noted(bins, noted):
    result = analyze_histogram(*np.histogram(X.round(), bins), **QUICK)
    assert any("whole numbers" in note for note in result.notes) == noted


@pytest.mark.parametrize("n", [200, 10**7])
def test_flat_histograms_seldom_get_a_second_mode(n):
    rng, claims = np.random.default_rng(0), []
    for bins in rng.integers(5, 60, 60):
        edges = np.sort(rng.random(bins + 1))
        counts = rng.multinomial(n, np.diff(edges) / np.ptp(edges))
        claims.append(analyze_histogram(counts, edges, **QUICK).n_modes > 1)
    assert np.mean(claims) <= 0.1


@pytest.mark.parametrize("counts", [[0, 50, 0], [1, 0, 0], [3, 1, 0], [10**9, 0, 0]])
def test_a_bin_or_two_are_one_mode_somewhere_in_them(counts):
    result = analyze_histogram(counts, [0, 1, 2, 3], **QUICK)
    (mode,) = result.modes
    assert mode.low <= np.argmax(counts) < np.argmax(counts) + 1 <= mode.high
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["notes"]
    assert result.plot(Figure().add_subplot()).get_title("left")


@pytest.mark.parametrize(
    ("counts", "edges", "options", "message"),
    [
        ([0, 0.5, 1], [5, 6], {}, "one more value than counts"),
        ([5, 6], [0, 2, 1], {}, "1 follows 2"),
        ([5, 6], [0, np.nan, 1], {}, "1 NaN"),
        ([5, -6], [0, 1, 2], {}, "negative"),
        ([0.4, 0.6], [0, 1, 2], {}, "fractional"),
        ([0, 0], [0, 1, 2], {}, "all zero"),
        ([5, 6], [-np.inf, 0, np.inf], {}, "open-ended"),
        ([5, 6, 7], [-1, 0, 1, 2], {"transform": "log"}, "5 of the 18 are not"),
    ],
)
def test_bad_histograms_are_refused(counts, edges, options, message):
    with pytest.raises(ValueError, match=message):
        analyze_histogram(counts, edges, **options)
