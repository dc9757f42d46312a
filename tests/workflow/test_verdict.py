"""What the gate says, and when it fails the run."""

import json
import os
from dataclasses import replace
from types import SimpleNamespace

import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.gate.agreement import compare
from workflow.harness.gate.closing import print_closing_lines
from workflow.harness.gate.verdict import Verdict
from workflow.harness.gate.waivers import check_waivers
from workflow.harness.tables import crossvalidation
from workflow.harness.tables.disputes import dispute_notes


@pytest.fixture
def checks(sides, judge):
    """The checks of one case, in which `wrong` quantities are doubled and R has only `known`."""

    def run(case="a", wrong=(), known=None, waivers=None):
        ours, r = sides("small_sample")
        for name in wrong:
            ours["values"][name] *= 2
        if known is not None:
            r["answers"] = {name: r["answers"][name] for name in known}
        return list(judge(ours, r, waivers, case).checks)

    return run


NONE_LIVE = "None was live: all are against R's recorded answers."


@pytest.mark.parametrize(
    ("live", "state", "said"),
    [
        (0, "partial", NONE_LIVE),
        (3, "good", "R ran live for 3; the other 17 use its recorded answers."),
        (99, "good", "R ran live for all 20."),
    ],
)
def test_full_agreement_takes_one_line_that_counts_the_live_checks(checks, live, state, said):
    verdict = Verdict([check | {"r_live": i < live} for i, check in enumerate(checks())])
    verdict.enforce(need_a_check=True)
    assert verdict.state == state
    assert verdict.lines() == [f"critband agrees with R in all 20 checks, on 1 of 1 cases. {said}"]


def test_cases_that_r_did_not_answer_are_named(checks):
    verdict = Verdict(checks() + checks("b", known=[]) + checks("c", known=["dip"]))
    verdict.enforce(need_a_check=True)
    assert verdict.state == "partial"
    headline, unchecked, partly, advice = verdict.lines()
    assert "all 21 checks, on 2 of 3 cases." in headline
    assert unchecked == "Not checked, for want of answers from R: b."
    assert partly == "Checked only in part, for want of answers from R: c."
    assert "make r" in advice


def test_checking_nothing_fails_only_where_a_check_was_asked_for(checks):
    verdict = Verdict(checks(known=[]))
    verdict.enforce()
    assert verdict.state == "bad"
    with pytest.raises(PipelineError, match="Nothing was checked against R"):
        verdict.enforce(need_a_check=True)


def test_a_disagreement_says_what_to_do(checks):
    with pytest.raises(PipelineError, match=r"(?s)disagree in 1 of 20.*a: dip is.*waive"):
        Verdict(checks(wrong=["dip"])).enforce()


def test_a_waiver_excuses_its_own_check_alone_and_is_always_printed(checks):
    waivers = {"dip": "R is\nwrong", "mode": "so it was"}
    verdict = Verdict(checks(wrong=["dip"], waivers=waivers))
    verdict.enforce()
    assert verdict.state == "partial"
    assert verdict.lines() == [
        f"critband agrees with R in 19 of 20 checks, on 1 of 1 cases; 1 is waived. {NONE_LIVE}",
        "  a: dip disagrees, and is waived: R is wrong",
        "  a: mode has a waiver that this run did not need: so it was",
    ]
    with pytest.raises(PipelineError, match="a: fm_statistic is"):
        Verdict(checks(wrong=["dip", "fm_statistic"], waivers=waivers)).enforce()
    with pytest.raises(PipelineError, match="b: dip is"):
        Verdict(checks(wrong=["dip"], waivers=waivers) + checks("b", wrong=["dip"])).enforce()


@pytest.mark.parametrize(
    ("waivers", "message"),
    [({"hy_p": "why"}, "unknown check 'hy_p'; allowed: h_crit"), ({"dip": " "}, "give the reason")],
)
def test_a_waiver_needs_a_real_check_and_a_reason(cases, waivers, message):
    with pytest.raises(PipelineError, match=f"trimodal.yaml: waive.*{message}"):
        check_waivers([replace(cases["trimodal"], waivers=waivers)])


def test_only_a_loosened_tolerance_is_noted(sides):
    tolerances = {"h_crit": 0.1, "dip": 1e-13, "p_value_alpha": 1e-9}
    made = compare("a", *sides("small_sample"), tolerances)
    assert dispute_notes({"checks": {"agreement": made}}) == [
        "Against R, the limits are loosened: tolerances.h_crit is 0.1, for a default of 1e-06; "
        "tolerances.p_value_alpha is 1e-09, for a default of 0.0001."
    ]


def test_a_p_value_that_the_units_spoilt_has_a_note(sides, cases):
    ours, r = sides("small_sample")
    r["answers"]["modetest_acr_p"]["spoilt"] = True
    results = {"ours": {"small_sample": ours}, "r": {"small_sample": r}}
    table = crossvalidation.build([cases["small_sample"]], results)
    assert "do not rely on R's ACR p-value" in table.notes[-1]


@pytest.mark.parametrize("older", [True, False])
def test_a_report_from_before_the_verdict_is_called_old(checks, tmp_path, capsys, older):
    (stored := tmp_path / "checks.json").write_text(json.dumps(checks(wrong=["dip"])))
    (report := tmp_path / "report.html").touch()
    os.utime(report if older else stored, (0, 0))
    dag = SimpleNamespace(jobs=[SimpleNamespace(rule=SimpleNamespace(name="gate"))])
    dag.needrun_jobs = list
    print_closing_lines(dag, stored, tmp_path, {"gate": "gate"})
    assert ("report.html is older than this verdict" in capsys.readouterr().err) == older
