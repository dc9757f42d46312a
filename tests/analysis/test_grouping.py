import numpy as np
import pandas as pd
import pytest
from scipy.stats import false_discovery_control

from critband import excess_mass_statistic, screen


@pytest.fixture
def table():
    """`pooled` has two modes only if the sites are pooled; `split` has two at site b alone."""
    rng, site = np.random.default_rng(0), np.array(["b", "a"] * 80)
    pooled = rng.normal(8 * (site == "a"))
    split = rng.normal(8 * (site == "b") * (np.arange(160) < 80))
    return pd.DataFrame({"pooled": pooled, "site": site, "split": split})


def test_one_row_a_group_and_column_with_q_values_over_all(table):
    result = screen(table, by="site")
    assert result.index.names == ["group", "column"]
    assert result.index.tolist() == [(g, c) for g in "ab" for c in ("pooled", "split")]
    assert result.index[result.q_value < 0.05].tolist() == [("b", "split")]
    assert result.cut.dropna().to_dict() == {("b", "split"): pytest.approx(4, abs=1)}
    assert result.q_value.tolist() == pytest.approx(false_discovery_control(result.p_value))
    for (site, name), row in result.iterrows():
        x = table[name][table.site == site]
        assert row.statistic == pytest.approx(excess_mass_statistic(x))


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series, pd.Index])
def test_labels_do_what_a_name_does(table, kind):
    result = screen(table.drop(columns="site"), by=kind(table.site), workers=2)
    pd.testing.assert_frame_equal(result, screen(table, by="site", workers=1))


def test_groups_keep_the_order_of_their_categories_and_the_type_of_their_labels(table):
    x = {"x": table.pooled}
    ordered = pd.Categorical(table.site, ["unused", "b", "a"])
    assert screen(x, by=ordered).index.tolist() == [("b", "x"), ("a", "x")]
    assert repr(screen(x, by=[10, 9, None, 9] * 40).index.tolist()) == "[(9, 'x'), (10, 'x')]"
    assert screen(np.c_[table.site == "a", table.pooled], by=0).index.tolist() == [(0, 1), (1, 1)]


def test_missing_labels_and_tiny_groups_are_said(table):
    table.loc[:4, "site"] = [None, np.nan, "c", "c", "c"]
    result = screen(table, by="site").xs("split", level="column")
    assert result.n.to_dict() == {"a": 78, "b": 77, "c": 3}
    assert result.note.str.contains("2 rows of the table left out for lack of a label").all()
    assert result.note["c"].startswith("not tested: fewer than 4 values")
    assert result.q_value.isna().tolist() == [False, False, True]
    with pytest.raises(ValueError, match="no label for 2 rows"):
        screen(table, by="site", nan_policy="raise")


@pytest.mark.parametrize(
    ("by", "cause"),
    [
        ("Site", "not a column; they are 'pooled', 'site', 'split'"),
        (["site", "split"], "2 labels, but column 'pooled' has 160 values"),
        ([None] * 160, "all of them are missing"),
        (np.zeros((160, 2)), "1-D array of labels"),
        ([[1]] * 160, "can be sorted"),
        (pd.Series([0, 1] * 80)[::-1], "different indexes"),
    ],
)
def test_labels_that_do_not_fit_are_refused(table, by, cause):
    with pytest.raises(ValueError, match=cause):
        screen(table, by=by)


def test_a_name_must_pick_one_column_and_leave_another(table):
    with pytest.raises(ValueError, match="2 columns have that name"):
        screen(table[["site", "site", "split"]], by="site")
    with pytest.raises(ValueError, match="no columns but that of the labels"):
        screen(table[["site"]], by="site")
