import csv
import io
import warnings

import numpy as np
import pytest

import critband
from workflow.harness.common.errors import PipelineError
from workflow.harness.gate.critband_answers import our_answers
from workflow.harness.gate.verdict import AGREES, DISAGREES, UNANSWERED, UNGATED
from workflow.harness.r import answers, bridge
from workflow.harness.r.answers import r_answers
from workflow.harness.r.guards import EMPTY_GAP
from workflow.harness.r.quantities import QUANTITIES, SPREAD, Quantity
from workflow.harness.r.recordings import write_recording
from workflow.harness.tables import methods
from workflow.harness.tables.writer import to_csv

CASE = "barely_separated"
GATED = {q.ours: q for q in QUANTITIES if q.ours}
# R is asked for these on small samples only, or on tied ones.
ELSEWHERE = {"hy2_p": "small_sample", "excess_mass_2": "small_sample"} | {
    name: "counts" for name in GATED if name.startswith(SPREAD)
}


def quiet_answers(x, resamples):
    with warnings.catch_warnings(record=True):
        return our_answers(x, 42, resamples)


@pytest.fixture(scope="module")
def gate(sides, judge):
    """Return the checks that pass on a real case, after one of our values goes through `change`."""

    def run(name, change, case=CASE):
        ours, r = sides(case)
        ours["values"][name] = change(ours["values"][name])
        verdict = judge(ours, r, case=case)
        verdict.enforce()
        return verdict.having(AGREES)

    return run


@pytest.mark.parametrize(
    ("name", "change"), [("h_crit", lambda h: h * (1 + 5e-7)), ("dip", lambda d: d + 5e-13)]
)
def test_values_within_tolerance_pass_every_check(gate, name, change):
    checked = [check["r_quantity"] for check in gate(name, change)]
    assert checked == [q.name for q in QUANTITIES if q.ours and q.ours not in ELSEWHERE]


# Each is just past the tolerance, allowing for R's own error.
PERTURBED = {
    "relative": lambda value: value * (1 + 2.5e-5),
    "absolute": lambda value: value + 2e-12,
    "equal": lambda count: count + 1,
    "location": lambda place: place + 5e-4,
    "monte_carlo": lambda p: p + 0.13,
    "nested": lambda p: p + 0.35,
}


@pytest.mark.parametrize("name", GATED)
def test_every_gated_value_fails_when_perturbed_or_unsolved(gate, name):
    case = ELSEWHERE.get(name, CASE)
    assert name in [check["quantity"] for check in gate(name, lambda value: value, case)]
    for change in (PERTURBED[GATED[name].comparison], lambda _: None, lambda _: float("nan")):
        with pytest.raises(PipelineError, match=f"{case}: {name} is"):
            gate(name, change, case)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("h_crit", lambda h: h * (1 + 1.1e-6)),
        ("h_crit", lambda h: h * (1 - 1.2e-6)),
        ("silverman_unscaled_p", lambda p: 1 - p),
        ("silverman_unscaled_p", lambda p: p + 0.1),
        ("silverman_unscaled_p", lambda p: p / 10),
    ],
)
def test_a_perturbed_value_fails_with_case_and_quantity(gate, name, change):
    with pytest.raises(PipelineError, match=f"{CASE}: {name} is"):
        gate(name, change)


@pytest.mark.parametrize(
    ("version", "span", "off", "passes"),
    [
        ("4.5.3", 16, 1.5e-5, False),
        ("4.2.2", 16, 1.5e-5, True),
        ("4.2.2", 16, 1.1e-4, False),
        ("4.5.3", 200, 1.5e-5, True),
        ("4.5.3", 10**5, 1.1e-4, False),
    ],
)
def test_only_an_old_r_or_a_coarse_grid_widens_the_limit(sides, judge, version, span, off, passes):
    ours, r = sides(CASE)
    r["answers"]["bw_crit"] |= {"value": ours["values"]["h_crit"] * (1 - off)}
    r["answers"]["bw_crit"]["versions"]["R"], r["answers"]["span"]["value"] = version, span
    assert (not judge(ours, r).having(DISAGREES)) == passes


@pytest.fixture(scope="module")
def verdicts(cases, judge):
    def build(case, ours, r):
        checks = judge(ours, r, case=case).checks
        results = {"ours": {case: ours}, "r": {case: r}, "checks": {"agreement": checks}}
        text = to_csv(methods.build([cases[case]], results))
        return {row["method"]: row for row in csv.DictReader(io.StringIO(text))}

    return build


def test_tied_data_lose_only_the_statistics_that_r_jitters(sides, verdicts):
    rows = verdicts("galaxies", *sides("galaxies"))
    ungated = {method for method, row in rows.items() if row["value_check"] != "agrees"}
    assert ungated == {"ACR", "HH", "CH", "excess mass, mod0=2"}
    assert rows["ACR"]["value_check"] == "not gated: R jitters ties"
    assert {row["p_value_check"] for row in rows.values()} == {"agrees", ""}


def test_an_empty_gap_loses_only_the_locations_for_two_modes(sides, verdicts):
    rows = verdicts("extreme_separation", *sides("extreme_separation"))
    ungated = [row for row in rows.values() if row["value_check"] != "agrees"]
    places = ["lower mode", "antimode", "upper mode"]
    assert [row["method"] for row in ungated] == [f"{place}, mod0=2" for place in places]
    assert ungated[0]["value_check"] == "not gated: R counts round-off in the gap"


def test_the_table_never_says_agrees_without_a_passed_check(sides, verdicts):
    ours, r = sides(CASE)
    ours["values"]["fm_statistic"] *= 2
    r["answers"]["hy_later_modes"]["value"] = 2
    r["answers"]["jitter"]["value"] = 0.01
    r["answers"]["locmodes_antimode"]["value"] = None
    rows = verdicts(CASE, ours, r)
    assert rows["FM"]["value_check"] == "disagrees"
    assert rows["HY submethod 1"]["p_value_check"] == "not gated: R stops at an earlier crossing"
    assert rows["CH"]["p_value_check"] == "not gated: R's jitter moves the statistic"
    assert rows["antimode, mod0=2"]["value_check"].startswith("not gated: R failed")
    r["answers"]["hy_later_modes"]["value"], r["answers"]["hy_modeless"]["value"] = 1, 0.1
    row = verdicts(CASE, ours, r)["HY submethod 1"]
    assert row["value_check"] == "agrees"
    assert row["p_value_check"] == "not gated: a mode lies at the support's edge"
    rows = verdicts(CASE, ours, r | {"answers": {}})
    assert {(row["value_check"], row["r_source"]) for row in rows.values()} == {
        ("not gated: R did not run", "unavailable")
    }


def test_the_default_handling_of_ties_is_held_to_r_in_every_method(sides, verdicts):
    rows = verdicts("counts", *sides("counts"))
    spread = [row for method, row in rows.items() if method.endswith("ties spread")]
    assert len(spread) == 6
    assert {(row["value_check"], row["p_value_check"]) for row in spread} == {(AGREES, AGREES)}


def test_a_test_that_spreads_ties_in_its_own_way_fails(sides, judge, sample, monkeypatch):
    honest = critband.modetest

    def other_noise(x, random_state, **options):
        return honest(x, random_state=random_state + 1, **options)

    monkeypatch.setattr(critband, "modetest", other_noise)
    verdict = judge(quiet_answers(sample("counts"), 99), sides("counts")[1])
    failed = {check["quantity"] for check in verdict.having(DISAGREES)}
    assert {name for name in GATED if name.startswith(SPREAD) and "statistic" in name} <= failed


@pytest.mark.parametrize(
    ("n", "capped"),
    [
        (2000, set()),
        (2001, {"fm_p"}),
        (5001, {"fm_p", "fm_statistic"}),
        (50_000, {"fm_p", "fm_statistic", "acr_p", "hy1_p", "silverman_unscaled_p"}),
    ],
)
def test_r_is_not_asked_what_takes_it_too_long(sides, judge, verdicts, monkeypatch, n, capped):
    ours, recorded = sides(CASE)
    asked = []

    def evaluate(x, calls, optional):
        asked.extend(calls)
        return {name: recorded["answers"][name]["value"] for name in calls}

    monkeypatch.setattr(bridge, "evaluate", evaluate)
    live = dict.fromkeys(["base", "diptest", "multimode"], "1")
    r = r_answers(np.random.default_rng(0).normal(size=n), 42, 499, live, None)
    slow = {"fm_p", "fm_statistic", "acr_p", "hy1_p", "silverman_unscaled_p"}
    assert {name for name in slow if GATED[name].name not in asked} == capped
    verdict = judge(ours, r)
    assert capped <= {check["quantity"] for check in verdict.having(UNGATED)}
    assert not verdict.having(UNANSWERED)
    said = "not gated: too slow in R above n = 2,000" if capped else AGREES
    assert verdicts(CASE, ours, r)["FM"]["p_value_check"] == said
    assert ("base_h_crit" in asked) == ("base_nmodes" in asked) == (n <= 20_000)


def test_where_r_may_fail_its_failure_is_recorded_as_no_answer(live_r, monkeypatch, tmp_path):
    calls = {"stops": "stop('too few values')", "empty": "c(1)[3]", "fine": "sum(x)"}
    quantities = [Quantity(name, "base", call, guards=(EMPTY_GAP,)) for name, call in calls.items()]
    monkeypatch.setattr(answers, "QUANTITIES", quantities)
    result = r_answers(np.arange(3.0), 42, 499, live_r, None)
    write_recording(tmp_path / "r.json", result["sample_sha256"], result["answers"])
    again = r_answers(np.arange(3.0), 42, 499, {}, tmp_path / "r.json")["answers"]
    assert {n: a["value"] for n, a in again.items()} == {"stops": None, "empty": None, "fine": 3}
    assert (again["stops"]["error"], again["empty"]["error"]) == ("too few values", "it gave nan")


def test_two_distinct_values_have_no_locations_for_two_modes():
    values = quiet_answers(np.repeat([0.0, 1.0], [38, 2]), 19)["values"]
    assert 0 < values["mode"] < 0.5
    assert not {"antimode", "hy_statistic"} & set(values)


def test_a_failed_solve_leaves_no_test_result(sample, monkeypatch):
    monkeypatch.setattr(critband, "critical_bandwidth", lambda x, **_: (1.5, False))
    values = quiet_answers(sample(CASE), 19)["values"]
    assert values["h_crit"] is values["acr_p"] is values["mode"] is None


def test_missing_the_ties_fails_the_checks_on_the_spread_sample(sample, judge, monkeypatch):
    monkeypatch.setattr("critband._data.ties.find_ties", lambda *_: None)
    x = sample("old_faithful")
    verdict = judge(quiet_answers(x, 19), r_answers(x, 42, 499, {}, None))
    failed = {check["quantity"] for check in verdict.having(DISAGREES)}
    assert failed == {name for name in GATED if name.startswith(SPREAD)}


def test_a_failed_solve_fails_the_gate_without_r(sides, judge):
    ours, r = sides(CASE)
    ours["values"]["h_crit"] = None
    with pytest.raises(PipelineError, match=r"h_crit is missing.*solver did not succeed"):
        judge(ours, r | {"answers": {}}).enforce()
