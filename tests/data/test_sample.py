import numpy as np
import pytest

from critband._data.cells import MOST_BLOCKS
from critband._data.sample import Sample

RNG = np.random.default_rng(0)
Z = np.sort(RNG.normal(size=300))


def test_raw_values_give_one_cell_a_gap():
    cells = Sample.of_sorted(Z).cells
    assert cells.edges.tolist() == Z.tolist()
    assert cells.lengths.tolist() == np.diff(Z).tolist()
    assert set(cells.counts) == {1}


def test_rounded_values_give_their_bar_chart():
    cells = Sample.of_sorted(np.repeat([1.0, 2, 3], [10, 40, 5])).cells
    assert cells.edges.tolist() == [0.5, 1.5, 2.5, 3.5]
    assert cells.counts.tolist() == [10, 40, 5]


def test_empty_bars_are_one_gap_that_leaves_the_densities_beside_it_alone():
    cells = Sample.of_sorted(np.repeat([1.0, 2, 9], [10, 40, 5])).cells
    assert cells.counts.tolist() == [10, 39.5, 1, 4.5]
    assert (cells.counts / cells.lengths)[[0, 1, 3]] == pytest.approx([10, 40, 5])
    assert cells.lengths.sum() == pytest.approx(9)


def test_a_step_that_was_itself_rounded_gives_equal_bars():
    hours = np.round(np.repeat(np.arange(60), 50) / 60, 3)
    assert Sample.of_sorted(hours).cells.lengths == pytest.approx(1 / 60, rel=2e-3)


def test_values_at_the_limit_of_precision_keep_their_bars():
    near, far = (Sample.of_sorted(np.round(8 * Z) + shift).cells for shift in (0, 1.5 * 2.0**52))
    assert far.lengths == pytest.approx(near.lengths)


def test_spread_points_round_back_to_the_data():
    x = np.round(3 * Z)
    points = Sample.of_sorted(x).points()
    assert np.all(np.diff(points) > 0)
    assert np.round(points).tolist() == x.tolist()


@pytest.mark.parametrize("decimals", [4, 15])
def test_a_large_sample_is_few_cells_that_keep_a_small_group_apart(decimals):
    means = np.repeat([0, 20, 40], [150_000, 30, 150_000])
    x = np.sort(np.random.default_rng(0).normal(means).round(decimals))
    cells = Sample.of_sorted(x).cells
    assert cells.counts.size <= 2 * MOST_BLOCKS
    assert cells.counts.sum() == pytest.approx(x.size, abs=1)
    assert cells.rank(np.array([-1, 10, 30])) == pytest.approx(
        np.searchsorted(x, [-1, 10, 30]), rel=1e-3
    )
    assert np.ptp(cells.rank(np.array([10, 30]))) == pytest.approx(30, abs=1)


def test_copied_rows_count_once_but_a_spike_stays():
    x = np.sort(np.append(np.repeat(Z, 2), [9.0] * 100))
    sample = Sample.of_sorted(x)
    assert (sample.design_effect, sample.n) == (2, 700)
    assert sample.cells.counts.sum() == pytest.approx(300 + 50, abs=1)


@pytest.mark.parametrize(
    "x",
    [
        np.log1p(RNG.negative_binomial(2, 0.05, 2000)),
        RNG.uniform(1000, 1100, 400_000).astype(np.float32),
        np.round(Z, 2),
        1 / (1 + RNG.poisson(5, 2000)),
    ],
)
def test_repeats_on_a_grid_keep_their_evidence(x):
    assert Sample.of_sorted(np.sort(x).astype(float)).design_effect == 1
