import json

import numpy as np
import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.gate.agreement import compare
from workflow.harness.gate.verdict import AGREES, DISAGREES, UNANSWERED, UNGATED, Verdict
from workflow.harness.inputs.settings import load_settings
from workflow.harness.r import answers, bridge, spreading
from workflow.harness.r.answers import r_answers
from workflow.harness.r.finding import live_packages
from workflow.harness.r.recordings import recording_path, sample_hash, write_recording

RECORDING = recording_path(ROOT / "cases", "small_sample")
RELEASED = ROOT / "tests/released/0.1.0/cases/recorded"


@pytest.fixture
def x(sample):
    return sample("small_sample")


def test_a_recording_answers_without_r(x):
    result = r_answers(x, 42, 499, {}, RECORDING)
    assert (result["r_source"], result["missing"]) == ("recorded", [])
    assert result["answers"]["bw_crit"]["value"] == pytest.approx(1.965456, rel=1e-6)


def test_every_shipped_case_is_recorded_in_full_with_the_present_calls(cases, sample):
    for name in cases:
        result = r_answers(sample(name), 42, 499, {}, recording_path(ROOT / "cases", name))
        assert result["missing"] == [], f"{name}: run `make record`"
        assert not any(answer["earlier"] for answer in result["answers"].values())


@pytest.mark.parametrize("name", ["small_sample", "galaxies", "unequal_weights"])
def test_a_released_recording_opens_whole_and_still_gates(sides, judge, sample, name):
    path = RELEASED / f"{name}.json"
    stored, r = json.loads(path.read_text())["answers"], r_answers(sample(name), 42, 499, {}, path)
    assert {key: answer["value"] for key, answer in r["answers"].items()} == {
        key: answer["value"] for key, answer in stored.items()
    }
    ours, fresh = sides(name)

    def passed(side):
        return {check["quantity"] for check in judge(ours, side).having(AGREES)}

    # In km/s, the galaxies made the released call's tolerance too coarse for HY submethod 2.
    assert passed(fresh) - passed(r) == ({"hy2_p"} if name == "galaxies" else set())
    assert not judge(ours, r).having(DISAGREES)
    ours["values"]["fm_statistic"] *= 1.001
    assert [check["quantity"] for check in judge(ours, r).having(DISAGREES)] == ["fm_statistic"]


@pytest.mark.parametrize("name", ["small_sample", "counts"])
def test_a_recording_from_r_4_2_passes_with_its_settings_and_today_s(sides, judge, sample, name):
    release = ROOT / "tests/released/0.2.0"
    ours, r = (
        sides(name)[0],
        r_answers(sample(name), 42, 499, {}, recording_path(release / "cases", name)),
    )
    assert r["answers"]["bw_crit"]["versions"]["R"] == "4.2.2"
    old = load_settings(release / "config.yaml", {})["tolerances"]
    for verdict in (Verdict(compare(name, ours, r, old)), judge(ours, r)):
        assert len(verdict.having(AGREES)) >= 20
        assert not verdict.having(DISAGREES, UNANSWERED)


def test_a_recording_from_before_the_other_methods_still_gates(x, sides, judge, tmp_path):
    stored = json.loads((RELEASED / "small_sample.json").read_text())["answers"]
    old = ["bw_crit", "base_h_crit", "dip", "bw_nrd0", "base_nmodes", "modetest_si2_p"]
    kept = {name: stored[name] for name in [*old, "nmodes", "modetest_acr_p"]}
    write_recording(tmp_path / "old.json", sample_hash(x), kept)
    verdict = judge(sides("small_sample")[0], r_answers(x, 42, 499, {}, tmp_path / "old.json"))
    assert [check["r_quantity"] for check in verdict.having(AGREES)] == old
    assert not verdict.having(DISAGREES, UNGATED)
    assert verdict.having(UNANSWERED)


def test_answers_on_a_spread_sample_do_not_outlive_a_change_to_the_spreading(sample, monkeypatch):
    x, recording = sample("counts"), recording_path(ROOT / "cases", "counts")
    monkeypatch.setattr(answers, "spread_sample", lambda x, _: spreading.spread_sample(x, 1))
    result = r_answers(x, 42, 499, {}, recording)
    assert "spread_modetest_acr_p" in result["missing"]
    assert not [name for name in result["answers"] if name.startswith("spread_")]
    assert "modetest_acr_p" in result["answers"]


def test_a_sample_changed_in_one_bit_matches_no_recording(x):
    x[17] = np.nextafter(x[17], np.inf)
    result = r_answers(x, 42, 499, {}, RECORDING)
    assert (result["r_source"], result["answers"]) == ("unavailable", {})


def test_another_resample_count_loses_only_the_p_values(x):
    result = r_answers(x, 42, 99, {}, RECORDING)
    assert result["r_source"] == "recorded"
    assert "modetest_si2_p" in result["missing"]
    assert "dip" in result["answers"]


def test_recording_again_gives_the_same_file(x, tmp_path):
    result = r_answers(x, 42, 499, {}, RECORDING)
    write_recording(tmp_path / "again.json", result["sample_sha256"], result["answers"])
    assert (tmp_path / "again.json").read_text() == RECORDING.read_text()


@pytest.mark.parametrize(
    ("content", "message"), [("{", "damaged"), ("[]", "damaged"), ('{"format": 2}', "has format 2")]
)
def test_an_unreadable_recording_is_refused(x, tmp_path, content, message):
    (tmp_path / "bad.json").write_text(content)
    with pytest.raises(PipelineError, match=f"bad.json: {message}"):
        r_answers(x, 42, 499, {}, tmp_path / "bad.json")


def test_r_source_decides_whether_multimode_runs(monkeypatch):
    monkeypatch.setattr(bridge, "versions", lambda _: {"base": "4.2.2", "multimode": "1.5"})
    sources = ["auto", "multimode", "recorded", "base-r"]
    assert ["multimode" in live_packages(s)[0] for s in sources] == [True, True, False, False]
    monkeypatch.setattr(bridge, "versions", lambda _: {"base": "4.2.2"})
    with pytest.raises(PipelineError, match="r_source is multimode"):
        live_packages("multimode")


def test_without_r_only_the_sources_that_need_it_stop(monkeypatch, tmp_path):
    monkeypatch.setenv("R_HOME", str(tmp_path))
    monkeypatch.setenv("CRITBAND_R_ENV", str(tmp_path))
    assert live_packages("auto")[0] == {}
    for source in ["multimode", "base-r"]:
        with pytest.raises(PipelineError, match="needs R"):
            live_packages(source)


def test_only_the_p_values_that_a_recording_has_are_not_live(x, monkeypatch, tmp_path):
    stored = json.loads(RECORDING.read_text())["answers"]
    monkeypatch.setattr(bridge, "evaluate", lambda x, calls, _: dict.fromkeys(calls, 0.5))
    live = dict.fromkeys(["base", "diptest", "multimode"], "9")

    def not_live(recording):
        found = r_answers(x, 42, 499, live, recording)["answers"]
        return {name: answer["value"] for name, answer in found.items() if not answer["live"]}

    p_values = {name: answer["value"] for name, answer in stored.items() if name.endswith("_p")}
    assert len(p_values) == 7
    assert not_live(RECORDING) == p_values
    assert not_live(None) == not_live(tmp_path / "none.json") == {}
    stored["modetest_fm_p"]["value"] = None
    write_recording(tmp_path / "failed.json", sample_hash(x), stored)
    assert p_values.keys() - not_live(tmp_path / "failed.json").keys() == {"modetest_fm_p"}


@pytest.mark.slow
def test_live_multimode_passes_the_gate(x, multimode, sides, judge):
    r = r_answers(x, 42, 499, multimode, RECORDING)
    verdict = judge(sides("small_sample")[0], r)
    assert (r["r_source"], verdict.state) == ("multimode", "good")
    assert verdict.liveness == "R ran live for 13; the other 7 use its recorded answers."


def test_live_r_repeats_the_recording(x, live_r):
    result = r_answers(x, 42, 499, live_r, None)
    stored = json.loads(RECORDING.read_text())["answers"]
    assert result["r_source"] == "base-r"
    assert {"base_h_crit", "base_nmodes", "dip"} <= set(result["answers"])
    for name, answer in result["answers"].items():
        assert answer["value"] == pytest.approx(stored[name]["value"], rel=1e-9)


@pytest.mark.usefixtures("live_r")
def test_the_base_r_script_matches_known_values():
    given = bridge.evaluate(
        np.array([-1.0, 1.0]),
        {
            "twins": "print('noise'); critical_bandwidth(x)",
            "tiny": "critical_bandwidth(x * 1e-9) * 1e9",
            "ties": "critical_bandwidth(c(1, 1, 1, 1, 2))",
            "far": "count_modes(c(x, 1e6), 0.5)",
        },
    )
    assert given == pytest.approx({"twins": 1, "tiny": 1, "ties": 0.33549444, "far": 3}, rel=1e-5)


@pytest.mark.usefixtures("live_r")
def test_an_r_error_keeps_its_message():
    with pytest.raises(PipelineError, match=r"R failed: .*no such luck"):
        bridge.evaluate(np.zeros(1), {"bad": "stop('no such luck')"})
