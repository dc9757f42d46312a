import numpy as np
import pytest
from scipy import stats

from critband._data.sample import Sample
from critband._valley import mixtures, shapes
from critband._valley.fitting import Bins, normal_below
from critband._valley.tuning import PARAMETER_PRICE


def bins_of(x):
    return Bins.of(Sample.of_sorted(np.sort(x)))


def test_the_normal_distribution_function_is_scipys():
    z = np.linspace(-40, 40, 8001)
    assert normal_below(z) == pytest.approx(stats.norm.cdf(z), abs=1e-7)


def test_one_normal_has_the_mean_and_deviation_of_the_sample():
    x = np.random.default_rng(0).normal(70, 3, 1000)
    bins = bins_of(x)
    (mean,), (sd,), _ = mixtures.unpacked(1, mixtures.of_groups(bins, []).parameters)
    assert bins.center + bins.unit * mean == pytest.approx(x.mean(), abs=0.02)
    assert abs(bins.unit) * sd == pytest.approx(x.std(), rel=0.01)


def test_the_misfit_is_near_anderson_and_darlings_statistic():
    x = np.random.default_rng(0).logistic(size=1000)
    bins = bins_of(x)
    known = stats.goodness_of_fit(stats.norm, x, statistic="ad", n_mc_samples=1).statistic
    assert bins.misfit(mixtures.of_groups(bins, [])) == pytest.approx(known, rel=0.25)


@pytest.mark.parametrize(
    "shape",
    [
        stats.gamma(2),
        stats.lognorm(0.8),
        stats.weibull_min(8),
        stats.t(3),
        stats.skewnorm(4),
        stats.trapezoid(0.2, 0.8),
        stats.uniform(),
    ],
    ids=lambda shape: shape.dist.name,
)
@np.errstate(all="ignore")
def test_some_rival_fits_one_group_about_as_well_as_its_true_density(shape):
    bins = bins_of(shape.rvs(1000, random_state=1))
    below = shape.cdf(bins.center + bins.unit * bins.edges)
    true = bins.log_likelihood(below if bins.unit > 0 else 1 - below)
    assert max(shapes.scores(bins, [], flat_top=True)) > true - 4 * PARAMETER_PRICE - 2


@pytest.mark.parametrize("sign", [1, -1])
def test_a_bins_cell_lies_in_it(sign):
    sample = Sample.of_sorted(np.sort(sign * np.random.default_rng(0).gamma(3, size=700)))
    bins = Bins.of(sample)
    edges = bins.center + bins.unit * bins.edges
    for at in range(edges.size - 1):
        cell = bins.cell_in(at)
        assert min(edges[at : at + 2]) < sample.cells.edges[cell : cell + 2].mean()
        assert max(edges[at : at + 2]) > sample.cells.edges[cell : cell + 2].mean()
        assert bins.bin_of(cell) == at
