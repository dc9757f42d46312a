"""An error in R must never pass for agreement."""

import json
import shutil

import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.gate.verdict import FAILED, UNGATED
from workflow.harness.r import bridge
from workflow.harness.r.answers import r_answers
from workflow.harness.r.recordings import record, recording_path
from workflow.harness.tables import crossvalidation, methods
from workflow.harness.tables.writer import to_markdown

CASE = "small_sample"
LIVE = dict.fromkeys(["base", "diptest", "multimode"], "1")


@pytest.fixture
def broken(sides, sample, monkeypatch):
    """R's side of a live run in which the quantities whose names start so stop with an error."""

    def run(start="modetest"):
        sound = sides(CASE)[1]["answers"]

        def evaluate(x, calls, optional):
            return {
                n: "no such\n luck" if n.startswith(start) else sound[n]["value"] for n in calls
            }

        monkeypatch.setattr(bridge, "evaluate", evaluate)
        return r_answers(sample(CASE), 42, 499, LIVE, None)

    return run


@pytest.mark.parametrize("start", ["modetest", "jitter"])
def test_an_error_is_named_everywhere_and_fails_the_agreement_target(
    broken, sides, judge, cases, start
):
    ours, r = sides(CASE)[0], broken(start)
    verdict = judge(ours, r, case=CASE)
    assert verdict.state == "partial"
    assert "but R failed in" in verdict.headline
    verdict.enforce()
    with pytest.raises(PipelineError, match=r"acr_statistic, .*R failed: no such luck"):
        verdict.enforce(need_a_check=True)
    results = {"ours": {CASE: ours}, "r": {CASE: r}, "checks": {"agreement": verdict.checks}}
    table = crossvalidation.build([cases[CASE]], results)
    assert table.rows[0]["check"] == "agrees where checked"
    assert "R failed: no such luck" in table.notes[0]
    said = to_markdown(methods.build([cases[CASE]], results))
    assert "| not gated: R failed: no such luck |" in said


@pytest.mark.parametrize("message", [True, False])
def test_a_recorded_failure_is_named_but_fails_nothing(
    broken, sides, sample, judge, tmp_path, message
):
    result = broken()
    if not message:
        for answer in result["answers"].values():
            answer.pop("error", None)
    record(tmp_path, {CASE: result})
    r = r_answers(sample(CASE), 42, 499, {}, recording_path(tmp_path, CASE))
    verdict = judge(sides(CASE)[0], r)
    verdict.enforce(need_a_check=True)
    assert verdict.state == "partial"
    assert ("no such luck" if message else "has no value") in verdict.findings()[0]


def test_two_distinct_values_explain_only_a_failure_for_two_modes(broken, sides, judge):
    verdict = judge(sides(CASE)[0], broken(("locmodes2", "modetest_fm_p")) | {"distinct": 2})
    assert [check["quantity"] for check in verdict.having(FAILED)] == ["fm_p"]
    few = [c["quantity"] for c in verdict.having(UNGATED) if "distinct" in c["detail"]]
    assert few == ["lower_mode", "antimode", "upper_mode"]


def test_recording_never_replaces_a_number_by_a_failure(broken, sides, tmp_path):
    path = recording_path(tmp_path, CASE)
    path.parent.mkdir()
    shutil.copy(recording_path(ROOT / "cases", CASE), path)
    before = path.read_bytes()
    with pytest.raises(PipelineError, match=f"{CASE}: modetest_fm_p: no such luck"):
        record(tmp_path, {"sound": sides(CASE)[1], CASE: broken()})
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]
    record(tmp_path, {CASE: broken() | {"sample_sha256": "another"}})
    assert json.loads(path.read_text())["answers"]["modetest_fm_p"]["value"] is None
