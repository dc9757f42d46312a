import numpy as np
import pandas as pd
import pytest

from critband import analyze, screen
from tests.samples import REFERENCE, draw


def genes(columns, bimodal):
    table = np.random.default_rng(0).normal(size=(120, columns))
    table[:60, :bimodal] += 6
    return table


def test_finds_the_bimodal_columns_with_benjamini_hochberg_q_values():
    result = screen(genes(150, 3))
    assert " ".join(result.columns) == "n statistic p_value q_value h_crit note cut"
    assert result.index[result.q_value <= 0.05].tolist() == [0, 1, 2]
    assert result.q_value[0] <= 0.01
    ranked = result.sort_values("p_value")
    expected = np.minimum.accumulate((ranked.p_value * 150 / np.arange(1, 151)).to_numpy()[::-1])
    assert ranked.q_value.to_numpy() == pytest.approx(expected[::-1])


def test_statistic_and_bandwidth_match_the_reference():
    row = screen({"a": draw("well_separated")}).loc["a"]
    assert row.statistic == pytest.approx(REFERENCE["well_separated"]["excess_mass_mod0_1"])
    assert row.h_crit == pytest.approx(REFERENCE["well_separated"]["h_crit_mod0_1"])


def test_one_answer_on_any_number_of_threads():
    pd.testing.assert_frame_equal(screen(genes(20, 2), workers=1), screen(genes(20, 2), workers=3))


def test_odd_columns_get_notes_and_leave_the_others_alone():
    table = pd.DataFrame(genes(2, 2), columns=["good", "holes"])
    table.loc[:4, "holes"] = np.nan
    table = table.assign(constant=1.0, empty=np.nan, words="a", infinite=np.inf)
    result = screen(table)
    causes = ["", "5 missing", "constant", "empty", "text", "infinite"]
    assert all(cause in note for cause, note in zip(causes, result.note, strict=True))
    assert result.p_value.notna().tolist() == [True, True, False, False, False, False]
    assert result.n.tolist()[:4] == [120, 115, 120, 0]
    with pytest.raises(ValueError, match="'holes' holds 5 NaN"):
        screen(table, nan_policy="raise")


def test_repeated_names_keep_their_own_rows():
    result = screen(pd.DataFrame(genes(2, 1), columns=["a", "a"]))
    assert (result.q_value < 0.05).tolist() == [True, False]


@pytest.mark.parametrize(("table", "cause"), [([1, 2, 3], "1-D"), ({}, "no columns")])
def test_what_is_not_a_table_is_refused(table, cause):
    with pytest.raises(ValueError, match=cause):
        screen(table)


def test_flat_and_skewed_columns_are_not_discoveries():
    rng = np.random.default_rng(0)
    floors = np.r_[rng.normal(5, 0.5, (150, 50)), rng.uniform(0, 10, (150, 50))]
    steps = np.r_[rng.uniform(0, 1, (180, 50)), rng.uniform(1, 4, (120, 50))]
    pairs = rng.normal(np.repeat([0, 5], 150)[:, None], 1, (300, 10))
    found = screen(np.c_[pairs, floors, steps, rng.lognormal(size=(300, 50))]).q_value <= 0.05
    assert found[:10].all()
    assert found[10:].sum() <= 2


def test_a_higher_null_allows_that_many_modes():
    result = screen({"two": draw("well_separated"), "three": draw("trimodal")}, mod0=2)
    assert (result.q_value < 0.05).tolist() == [False, True]


def test_a_run_in_several_rounds_gives_the_p_values_of_a_single_long_one():
    table = np.random.default_rng(0).normal(np.repeat([0, 3.6], 60)[:, None], 1, (120, 40))
    rounds, once = screen(table, alpha=0.005).p_value, screen(table, n_resamples=1500).p_value
    assert np.median(rounds / once) == pytest.approx(1, abs=0.25)
    assert rounds.min() < 1 / 200


def test_seeded_p_values_are_those_of_the_first_release():
    table = np.random.default_rng(0).normal(size=(120, 150))[:, :8]
    table[:60] += [6, 6, 6, 3.6, 3.6, 3.6, 3.6, 3.6]
    expected = [1 / 572, 1 / 572, 1 / 572, 6 / 572, 3 / 572, 9 / 86, 1 / 572, 1 / 572]
    assert screen(table, alpha=0.01).p_value.tolist() == expected


def test_only_discoveries_get_a_cut_and_it_is_that_of_analyze():
    table = genes(4, 2)
    cuts = screen(table).cut
    assert cuts[:2].tolist() == pytest.approx([3, 3], abs=0.8)
    assert cuts[:2].tolist() == pytest.approx([analyze(x).troughs[0] for x in table.T[:2]])
    assert cuts[2:].isna().all()


@pytest.mark.parametrize("mod0", [1, 2])
def test_of_two_valleys_the_cut_is_in_the_deeper(mod0):
    x = np.random.default_rng(0).normal([0, 4, 16], 1, (300, 3)).ravel()
    assert ((screen({"x": x, "mirrored": 16 - x}, mod0=mod0).cut - [10, 6]).abs() < 3).all()


def test_dropping_zeros_equals_leaving_them_out_beforehand():
    x = genes(1, 0)[:, 0] + 10
    table = {"x": np.r_[x, np.zeros(360), np.nan], "none": x, "all": np.zeros(9), "few": [0, 1, 2]}
    assert screen(table).q_value["x"] < 0.05
    result = screen(table, drop_zeros=True)
    kept = ["n", "statistic", "p_value", "h_crit"]
    assert result.loc["x", kept].tolist() == screen({"x": x}).loc["x", kept].tolist()
    assert result.columns[-3:].tolist() == ["note", "zero_share", "cut"]
    assert result.zero_share.tolist() == [0.75, 0, 1, 1 / 3]
    assert result.note.tolist() == [
        "1 missing value left out; 360 zeros left out (75.0%)",
        "",
        "not tested: all zeros",
        "not tested: fewer than 4 values",
    ]


@pytest.mark.parametrize(
    ("options", "back"),
    [
        ({"transform": "log"}, np.exp),
        ({"transform": "arcsinh", "cofactor": 150}, lambda y: 150 * np.sinh(y)),
    ],
)
def test_a_transform_tests_on_its_scale_and_cuts_in_the_units_of_the_data(options, back):
    table = genes(2, 1)
    result, expected = screen(back(table), **options), screen(table)
    expected["cut"] = back(expected.cut)
    pd.testing.assert_frame_equal(result, expected)


def test_the_rounding_of_counts_is_found_before_their_logarithms_are_taken():
    table = np.random.default_rng(0).poisson(np.linspace(2, 12, 20), (500, 20))
    assert screen(table, transform="log1p").q_value.min() > 0.05


def test_values_outside_the_domain_are_counted_with_a_way_out():
    x = np.exp(genes(1, 1)[:, 0])
    table = {"zeros": np.r_[x, 0, 0], "fine": x}
    result = screen(table, transform="log")
    assert result.p_value.isna().tolist() == [True, False]
    assert "2 of the 122 are not; pass drop_zeros=True" in result.note["zeros"]
    assert screen(table, transform="log", drop_zeros=True).cut.nunique() == 1
    with pytest.raises(ValueError, match=r"column 'zeros' is not tested.*2 of the 122"):
        screen({"zeros": table["zeros"]}, transform="log")
    with pytest.raises(ValueError, match="transform must be one of"):
        screen(table, transform="ln")
