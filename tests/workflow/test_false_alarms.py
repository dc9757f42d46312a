"""Samples on which the gate must not blame critband. Their files are in `cases/`, beside this."""

import pytest

from workflow.harness.gate.verdict import AGREES, DISAGREES, FAILED, UNANSWERED, UNGATED

HY = ("hy_statistic", "hy1_p")


@pytest.fixture
def outcomes(sides, judge):
    """Each check of a case: "agrees", or why R is no yardstick. None may fail or lack an answer."""

    def run(case):
        verdict = judge(*sides(case))
        assert not verdict.having(DISAGREES, FAILED, UNANSWERED), verdict.lines()
        return {
            c["quantity"]: c["detail"] if c["status"] == UNGATED else AGREES for c in verdict.checks
        }

    return run


def test_r_gets_a_grid_that_is_fine_enough_for_a_long_tail(outcomes, sides):
    assert outcomes("cauchy")["hy_statistic"] == AGREES
    # multimode gives 0.293879 on 2^15 points, and 0.295274 on 2^18.
    found = sides("cauchy")[1]["answers"]["modetest_hy_statistic"]["value"]
    assert found == pytest.approx(0.29528, abs=2e-5)


def test_the_units_change_none_of_r_s_answers(outcomes, sides):
    assert outcomes("galaxies_in_metres") == outcomes("galaxies")
    assert outcomes("galaxies_in_metres")["hy2_p"] == AGREES
    metres, kilometres = (sides(case)[1]["answers"] for case in ("galaxies_in_metres", "galaxies"))
    for name, factor in [("modetest_hy2_p", 1), ("modetest_hy1_p", 1), ("bw_crit", 1000)]:
        assert metres[name]["value"] == pytest.approx(factor * kilometres[name]["value"], rel=1e-6)


def test_an_empty_support_is_not_a_failed_solve(outcomes):
    found = outcomes("mostly_zeros")
    assert [found[name] for name in HY] == ["the support is empty"] * 2
    assert found["h_crit"] == found["si_statistic"] == AGREES


def test_a_mode_that_returns_only_briefly_is_noticed(outcomes):
    found = outcomes("brief_return")
    assert [found[name] for name in HY] == ["R stops at an earlier crossing"] * 2
    assert found["h_crit"] == AGREES


@pytest.mark.parametrize(("case", "prefix"), [("pareto", ""), ("tied_tails", "spread_")])
def test_modes_that_drift_into_resamples_cost_only_hy_s_p_value(outcomes, case, prefix):
    found = outcomes(case)
    assert found[f"{prefix}hy1_p"] == "modes drift into the support of resamples"
    assert found[f"{prefix}hy_statistic"] == found[f"{prefix}silverman_unscaled_p"] == AGREES
