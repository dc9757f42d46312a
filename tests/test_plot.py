import io

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure

import critband
from critband import plot
from tests import oracle
from tests.samples import REFERENCE, draw

X = draw("small_sample")
PLOTS = {
    "analysis": lambda ax: critband.analyze(X).plot(ax),
    "constant": lambda ax: critband.analyze([1, 1]).plot(ax),
    "density": lambda ax: plot.density(X, components=critband.detect_components(X), ax=ax),
    "critical": lambda ax: plot.critical_densities(X, ax=ax),
    "tree": lambda ax: critband.mode_tree(X).plot(ax),
    "forest": lambda ax: critband.mode_forest(X, n_resamples=3).plot(ax),
    "sizer": lambda ax: critband.sizer(X, n_positions=50).plot(ax),
    "null": lambda ax: plot.null_distribution(critband.modetest(X), ax=ax),
}


@pytest.fixture
def ax():
    return Figure().add_subplot()


@pytest.mark.parametrize("name", PLOTS)
def test_draws_on_the_given_axes_and_labels_them(name, ax):
    assert PLOTS[name](ax) is ax
    assert ax.has_data()
    assert "" not in (ax.get_xlabel(), ax.get_ylabel())
    ax.figure.savefig(io.BytesIO(), format="png", dpi=30)


def test_makes_its_own_axes():
    plt.switch_backend("agg")
    figure = plot.density(X).figure
    assert figure is plt.gcf()
    plt.close(figure)


def test_curve_and_markers_are_the_oracles(ax):
    curve, modes, trough = plot.density(X, 0.8, ax=ax).lines
    assert curve.get_ydata() == pytest.approx(oracle.density(X, 0.8, curve.get_xdata()))
    where = oracle.extrema(X, 0.8)
    assert [*modes.get_xdata(), trough.get_xdata()[0]] == pytest.approx(where[[0, 2, 1]])


def test_middle_curve_is_at_the_critical_bandwidth(ax):
    curve = plot.critical_densities(X, ax=ax).lines[1]
    h = REFERENCE["small_sample"]["h_crit_mod0_1"]
    assert curve.get_ydata() == pytest.approx(oracle.density(X, h, curve.get_xdata()))


def test_a_far_point_is_mentioned_and_does_not_squash_the_picture(ax):
    critband.analyze(np.append(X, 1e4)).plot(ax)
    assert ax.get_xlim()[1] < 10
    assert ax.get_title("right") == "1 far point not shown"


def test_a_test_without_its_null_says_how_to_get_one(ax):
    with pytest.raises(ValueError, match="return_null"):
        plot.null_distribution(critband.silverman_test(X), ax=ax)
