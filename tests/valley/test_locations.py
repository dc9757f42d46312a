"""Modes and cuts lie where the population has them."""

import numpy as np
import pytest
from scipy import stats

from critband import analyze, detect_components
from critband._data.sample import Sample
from critband._density.adaptive import adaptive_density

seeds = pytest.mark.parametrize("seed", range(4))


def positions(result):
    return [mode.position for mode in result.modes]


@seeds
@pytest.mark.parametrize("sign", [1, -1])
def test_a_narrow_and_a_wide_group_are_cut_in_their_gap(seed, sign):
    rng = np.random.default_rng(seed)
    dim, bright = rng.normal(50, 25, 300), rng.lognormal(np.log(4000), 0.5, 700)
    x = sign * np.r_[dim, bright]
    result, parts = analyze(x, n_resamples=199), detect_components(x)
    assert positions(result)[::sign] == pytest.approx(sign * np.array([50, 3115]), rel=0.15)
    for cut in (*result.troughs, parts.separation_point):
        assert dim.max() < sign * cut < bright.min()
    assert [parts.component1.weight, parts.component2.weight][::sign] == [0.3, 0.7]


@seeds
def test_blocks_of_unlike_density_are_cut_in_a_narrow_gap(seed):
    rng = np.random.default_rng(seed)
    (cut,) = analyze(np.r_[rng.uniform(0, 1, 4000), rng.uniform(1.1, 3, 1000)]).troughs
    assert 0.999 < cut < 1.11


def test_overlapping_groups_are_cut_at_the_antimode():
    x = np.random.default_rng(0).normal(np.repeat([0, 4], [14_000, 6000]))
    grid = np.linspace(0, 4, 4001)
    antimode = grid[np.argmin(0.7 * stats.norm.pdf(grid) + 0.3 * stats.norm.pdf(grid, 4))]
    assert analyze(x, n_resamples=99).troughs == pytest.approx([antimode], abs=0.1)


def test_heaps_are_named_and_a_stray_point_is_no_mode():
    rng = np.random.default_rng(8)
    x = np.r_[rng.normal(1.9, 0.2, 80), rng.normal(4.35, 0.4, 140), [2.0] * 23, [4.0] * 53, 0.8]
    result = analyze(x)
    assert positions(result) == pytest.approx([1.95, 4.15], abs=0.2)
    assert result.likely_modes == 2
    assert "53 of 297 values equal 4, 23 equal 2" in " ".join(result.notes)


@pytest.mark.parametrize(
    ("factor", "name"), [(2, "double"), (1.5, "factor of 1.5"), (1.1, "factor of 1.1")]
)
def test_growing_buckets_are_recognised(factor, name):
    rng = np.random.default_rng(0)
    t = np.r_[rng.lognormal(np.log(150), 0.4, 120), rng.lognormal(np.log(2200), 0.4, 30)]
    x = factor ** np.floor(np.log(t) / np.log(factor))
    result = analyze(x)
    assert np.log(positions(result)) == pytest.approx(np.log([150, 2200]), abs=0.3)
    assert 300 < result.troughs[0] < 1000
    assert [mode.share for mode in result.modes] == pytest.approx([0.8, 0.2], abs=0.01)
    assert name in " ".join(result.notes)
    assert np.median(result.sample) == pytest.approx(np.median(x), rel=0.3)


@seeds
def test_a_skewed_mode_is_not_dragged_into_the_tail(seed):
    (mode,) = analyze(np.random.default_rng(seed).lognormal(0, 1.5, 5000)).modes
    assert (mode.position, mode.edge) == (pytest.approx(np.exp(-2.25), abs=0.04), None)


@seeds
@pytest.mark.parametrize(("sign", "edge"), [(1, "lower"), (-1, "upper")])
def test_a_falling_density_has_its_mode_at_the_boundary(seed, sign, edge):
    x = np.random.default_rng(seed).exponential(size=5000)
    result = analyze(sign * x)
    assert (result.modes[0].position, result.modes[0].edge) == (sign * x.min(), edge)
    assert f"near the {edge} boundary" in str(result)


@pytest.mark.parametrize("ceiling", [12, 13])
def test_censored_data_keep_their_main_mode(ceiling):
    result = analyze(np.minimum(np.random.default_rng(0).normal(10, 2, 500), ceiling))
    assert result.modes[0].position == pytest.approx(10, abs=0.5)
    assert [mode.position for mode in (*result.modes, *result.unproved)][1:] == [ceiling]


def test_excess_zeros_are_a_mode_that_is_cut_off_in_the_gap():
    x = np.r_[np.zeros(200), np.random.default_rng(0).lognormal(2, 0.5, 300)]
    result = analyze(x)
    assert (result.modes[0].position, result.modes[0].share) == (0, 0.4)
    assert 0 <= result.sample[0] < result.troughs[0] < x[200:].min()


def test_among_few_values_a_mode_is_one_of_them():
    result = analyze(np.repeat([1, 2, 3, 4, 5], [60, 200, 40, 90, 150]))
    assert positions(result) == [2, 5]
    assert [mode.height for mode in result.modes] == pytest.approx([200 / 540, 150 / 540])


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_the_answer_follows_the_units(scale):
    x = np.random.default_rng(0).normal([-2, 2], 0.5, (100, 2)).ravel()
    plain, scaled = analyze(x).modes, analyze(scale * x).modes
    assert [m.position / scale for m in scaled] == pytest.approx([m.position for m in plain])
    assert [m.height * scale for m in scaled] == pytest.approx([m.height for m in plain])


@pytest.mark.parametrize(
    "groups",
    [
        [stats.norm()],
        [stats.expon()],
        [stats.uniform()],
        [stats.lognorm(1)],
        [stats.norm(0, 0.01), stats.norm(50, 10)],
    ],
)
def test_the_adaptive_density_is_close_to_the_true_one(groups):
    x = np.sort(np.concatenate([group.rvs(5000, random_state=0) for group in groups]))
    density = adaptive_density(Sample.of_sorted(x), [1.0] * (len(groups) - 1))
    masses = np.mean([np.diff(group.cdf(density.grid)) for group in groups], axis=0)
    assert np.abs(density.heights * np.diff(density.grid) - masses).sum() < 0.06
    assert density.grid[0] >= 0 or x[0] < 0
