import numpy as np
import pytest
from scipy import stats

from critband import mode_forest, mode_tree, sizer
from tests import oracle
from tests.samples import REFERENCE, draw

X = draw("trimodal")


def test_tree_holds_the_oracles_modes():
    tree = mode_tree(X, bandwidths=[2, 0.1, 0.5])
    for h, modes in zip([0.1, 0.5, 2], tree.positions, strict=True):
        assert modes == pytest.approx(oracle.extrema(X, h)[::2], abs=1e-8)


def test_branches_begin_at_the_critical_bandwidths_and_follow_one_mode():
    tree = mode_tree(X, bandwidths=[0.3, 2], n_bandwidths=600)
    expected = [2, *(REFERENCE["trimodal"][f"h_crit_mod0_{m}"] for m in (1, 2))]
    assert [branch.bandwidths[0] for branch in tree.branches] == pytest.approx(expected, rel=4e-3)
    assert [branch.parent is None for branch in tree.branches] == [True, False, False]
    assert sorted(round(branch.positions[-1]) for branch in tree.branches) == [-3, 0, 3]


def test_an_outlier_does_not_stretch_the_default_view():
    tree = mode_tree(np.append(X[::8], 1e4))
    assert tree.bandwidths[-1] < 5
    assert tree.span[1] == sizer(np.append(X[::8], 1e4), n_positions=9).positions[-1] < 5


def test_rounding_shows_no_significant_modes_by_default():
    found = sizer(np.round(np.random.default_rng(0).normal(0, 2, 1000)), n_bandwidths=20)
    for row in found.classes:
        assert np.count_nonzero(np.diff(row[(row == 1) | (row == 3)]) < 0) == 1


def test_every_tree_of_the_forest_has_each_clear_mode():
    forest = mode_forest(X, bandwidths=[0.3, 0.5], n_bandwidths=3, n_resamples=20, random_state=0)
    for mean in (-3, 0, 3):
        near = np.abs(forest.positions - mean) < 0.3
        assert forest.frequency[:, near].sum(axis=1) == pytest.approx([1, 1, 1])
    assert forest.frequency.sum() == pytest.approx(9)


def test_sizer_limits_match_the_direct_formulas():
    found = sizer(X, method=1, bandwidths=[0.2, 0.7], n_bandwidths=2, n_positions=40)
    for row, h in enumerate([0.2, 0.7]):
        u = (found.positions[:, None] - X) / h
        slopes = -u * stats.norm.pdf(u) / h**2
        upper = slopes.mean(axis=1) + stats.norm.ppf(0.975) * stats.sem(slopes, axis=1)
        assert found.upper[row] == pytest.approx(upper, abs=1e-9)
        assert found.effective_size[row] == pytest.approx(np.exp(-u * u / 2).sum(axis=1))


@pytest.mark.parametrize("method", [2, 3, 4])
def test_sizer_finds_three_peaks_with_wider_limits_than_pointwise(method):
    options = {"bandwidths": [0.3, 0.6], "n_bandwidths": 4, "n_positions": 99, "random_state": 0}
    found = sizer(X, method=method, **options)
    significant = [c for c in found.classes[-1] if c in (1, 3)]
    assert np.count_nonzero(np.diff(significant) < 0) == 3
    assert np.all(found.upper >= sizer(X, method=1, **options).upper)


@pytest.mark.parametrize("bandwidths", [[1], [0, 1], [1, np.nan]])
def test_bad_bandwidths_are_refused(bandwidths):
    with pytest.raises(ValueError, match="bandwidths"):
        mode_tree(X, bandwidths=bandwidths)
