import numpy as np
import pytest

import critband
from critband import bimodality_strength, detect_components
from tests import oracle
from tests.samples import draw


def test_separate_groups_are_recovered_exactly():
    x = draw("unequal_weights")
    found = detect_components(x[::-1])
    for part, group in ((found.component1, x[:100]), (found.component2, x[100:])):
        expected = (group.mean(), group.std(ddof=1), group.size / 500)
        assert (part.mean, part.std, part.weight) == pytest.approx(expected)


def test_split_is_the_oracles_trough_at_85_percent_of_h_crit():
    x = draw("barely_separated")
    h = 0.85 * critband.critical_bandwidth(x, prominence=0.01)[0]
    where = oracle.extrema(x, h)
    heights, found = oracle.density(x, h, where), detect_components(x)
    assert found.separation_point == pytest.approx(where[1])
    assert found.dip_ratio == pytest.approx(heights[1] / heights.max())


@pytest.mark.parametrize("name", ["well_separated", "small_sample"])
def test_a_far_point_is_left_out_with_a_warning(name):
    with pytest.warns(critband.OutlierWarning, match="1 far outlier"):
        found = detect_components(np.append(draw(name), 1e4))
    assert (found.component1.mean, found.component2.mean) == pytest.approx((-2, 2), abs=0.1)


@pytest.mark.parametrize("n", [30, 60, 100, 1000])
@pytest.mark.parametrize("outlier", [6, 1e4])
def test_a_normal_sample_with_one_outlier_is_never_strong(n, outlier):
    for x in np.random.default_rng(n).normal(size=(50, n)):
        assert bimodality_strength(np.append(x, outlier)).strength != "strong"


def test_strength_orders_the_cases():
    normal = np.random.default_rng(1).normal(size=2000)
    samples = (normal, draw("barely_separated"), draw("well_separated"))
    assert [bimodality_strength(x).strength for x in samples] == ["weak", "moderate", "strong"]
    x = samples[2]
    expected = 1.8650 / critband.silverman_bandwidth(x)  # the paper's h_crit
    assert bimodality_strength(x).strength_score == pytest.approx(expected, rel=1.2e-3)


def test_a_lone_spike_has_no_components():
    with pytest.raises(ValueError, match="no second mode"):
        detect_components([0] * 500 + [1])


def test_two_stray_points_are_no_component():
    z = np.random.default_rng(0).normal(size=40)
    assert bimodality_strength(np.append(z[:30], [50, 51])).strength != "strong"
    with pytest.warns(critband.OutlierWarning, match="2 far outliers"):
        found = detect_components(np.concatenate([z[:30] - 3, z[30:] + 3, [500, 501]]))
    assert found.component2.mean == pytest.approx(z[30:].mean() + 3)
