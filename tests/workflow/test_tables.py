import csv
import io
from dataclasses import replace

import numpy as np
import pytest

import critband
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.solving.gmm import select_components
from workflow.harness.solving.solvers import solve_case
from workflow.harness.tables import crossvalidation, methods, runtime, speed_against_r, validation
from workflow.harness.tables.model import Table, View, bound
from workflow.harness.tables.reading import by_case, duration, plus_minus
from workflow.harness.tables.stale import differences
from workflow.harness.tables.writer import to_csv, to_latex, to_markdown, write_table
from workflow.harness.timing.clock import median_seconds
from workflow.harness.timing.peers import scipy_critical_bandwidth
from workflow.harness.timing.recordings import time_case, write_timings
from workflow.harness.timing.runner import Benchmark, Call, RCall, run_benchmarks

TEXT = "=A1, 5% <b>|_x_ a_b\n[y](z) \\par"
AWKWARD = Table("T", {"title": "", "value": ".1f"}, [{"title": TEXT, "value": -1}], ["1. $x$ & y"])
ONCE = {"repeats": 1, "seconds": 0}
PAPER_ORDER = [
    *["well_separated", "moderate_separation", "barely_separated", "unequal_variance"],
    *["unequal_weights", "extreme_separation", "trimodal", "skewed_bimodal", "wide_component"],
    *["near_unimodal", "small_sample", "overlapping_variances"],
]


def records(table):
    return list(csv.DictReader(io.StringIO(to_csv(table))))


def test_csv_defuses_formulas_but_not_negative_numbers():
    assert records(AWKWARD) == [{"title": r"'=A1, 5% <b>|_x_ a_b [y](z) \par", "value": "-1.0"}]


def test_markdown_keeps_text_as_text():
    lines = to_markdown(AWKWARD).splitlines()
    assert r"| =A1, 5% \<b\>\|\_x\_ a_b \[y\](z) \\par | -1.0 |" in lines
    assert r"- 1\. \$x\$ \& y" in lines


def test_latex_keeps_text_as_text():
    lines = to_latex(AWKWARD).splitlines()
    assert (
        r"=A1, 5\% \textless{}b\textgreater{}\textbar{}\_x\_ a\_b {[}y{]}(z) \textbackslash{}par"
        r" & -1.0 \\"
    ) in lines
    assert r"1. \$x\$ \& y\par" in lines


def test_people_get_headings_and_sections_and_programs_the_plain_columns():
    rows = [{"title": "a", "section": "5% | one"}, {"title": "b", "section": "two"}]
    table = replace(AWKWARD, views=[View("Part #1", {"title": ("A_ & b", "")}, rows)])
    assert to_csv(table) == to_csv(AWKWARD)
    assert to_markdown(table).splitlines()[2:8] == [
        *[r"## Part \#1", "", r"| A\_ \& b |", "| --- |"],
        *[r"| **5% \| one** |", "| a |"],
    ]
    lines = to_latex(table).splitlines()
    assert {r"\caption{T. Part \#1}", r"A\_ \& b \\"} <= set(lines)
    assert r"\multicolumn{1}{l}{\emph{5\% \textbar{} one}} \\" in lines


def test_cases_are_read_in_the_paper_s_order_with_the_others_apart(cases):
    shown = by_case(list(cases.values()), [{"case": name} for name in cases])
    assert [row["case"] for row in shown if row["section"] == "The paper's cases"] == PAPER_ORDER
    assert [row["case"] for row in shown[:12]] == PAPER_ORDER
    sections = {row["case"]: row["section"] for row in shown}
    assert (sections["galaxies"], sections["uniform"]) == (
        "Other cases",
        "Cases for the gate alone",
    )


def test_cases_that_share_a_title_can_be_told_apart(cases):
    twins = [replace(cases[name], title="Fish") for name in ("trimodal", "galaxies")]
    shown = by_case(twins, [{"case": case.name} for case in twins])
    assert [row["label"] for row in shown] == ["Fish (trimodal)", "Fish (galaxies)"]


def test_numbers_are_printed_as_a_manuscript_would():
    assert plus_minus(1.85912, 0.02149) == "1.859 ± 0.021"
    assert plus_minus(1.85912, 0.0996) == "1.86 ± 0.10"
    assert plus_minus(3045.876, float("nan")) == "3045.88"
    assert [duration(s) for s in (3.13e-5, 0.0009996, 12.34)] == ["31.3 µs", "1.00 ms", "12.3 s"]


def test_a_bound_hides_round_off_but_not_a_real_difference():
    assert [bound(d, 1e-8) for d in (0, 3e-13, 9e-9, 2e-8, 0.03)] == [1e-8, 1e-8, 1e-8, 1e-7, 0.1]


def validation_table(case, samples):
    return validation.build([case], {"solve": {case.name: solve_case(case, samples)}})


def test_validation_summarises_known_bandwidths(cases):
    # Two points at -a and a merge at h = a.
    samples = {a: np.array([-a, a], dtype=float) for a in (1, 2, 3)}
    (row,) = records(validation_table(cases["small_sample"], samples))
    assert (row["h_crit_mean"], row["h_crit_sd"], row["cv_percent"]) == ("2.00000", "1.00", "50.00")


def test_tiny_units_change_neither_the_cv_nor_the_mixture(cases, sample):
    samples = {a: np.array([-a, a]) * 1e-170 for a in (1, 2, 3)}
    (row,) = records(validation_table(cases["small_sample"], samples))
    assert (row["h_crit_sd"], row["cv_percent"]) == ("1.00e-170", "50.00")
    x = sample("small_sample")
    tiny, plain = select_components(x * 1e-170, 0), select_components(x, 0)
    assert (tiny["bic_k"], tiny["aic_k"]) == (plain["bic_k"], plain["aic_k"])
    assert tiny["delta_bic"] == pytest.approx(plain["delta_bic"], abs=1e-3)


def test_a_user_s_published_values_are_not_the_paper_s(cases):
    table = validation_table(replace(cases["trimodal"], name="mine"), {1: np.array([-1.0, 1])})
    assert table.rows[0]["group"] == "other"
    assert "not Zhang and Wang's" in table.notes[-1]
    assert "paper" not in to_markdown(table)


def against_r(builder, case, ours, r, judge):
    checks = {"agreement": judge(ours, r, case=case.name).checks}
    return builder.build([case], {"ours": {case.name: ours}, "r": {case.name: r}, "checks": checks})


@pytest.mark.parametrize("builder", [crossvalidation, methods])
def test_a_case_for_the_gate_alone_keeps_its_reader_s_notes(cases, sides, judge, builder):
    data = replace(cases["galaxies"].data, warnings=("3 are missing",), remarks=("on logs",))
    case = replace(cases["galaxies"], title="G", gate_only=True, data=data)
    notes = against_r(builder, case, *sides("galaxies"), judge).notes
    assert {"G: the reader warned: 3 are missing", "G: on logs"} <= set(notes)


def test_crossvalidation_shows_the_pair_that_was_compared_and_marks_any_other(cases, sides, judge):
    ours, r = sides("counts")
    table = against_r(crossvalidation, cases["counts"], ours, r, judge)
    (row,) = records(table)
    mine, theirs = ours["values"]["spread_acr_p"], r["answers"]["spread_modetest_acr_p"]["value"]
    assert (row["modetest_p"], row["r_modetest_p"]) == (f"{mine:.4f}", f"{theirs:.4f}")
    assert (row["ties_spread"], row["not_compared"]) == ("modetest_p r_modetest_p", "r_nmodes")
    assert f"| {mine:.4f} (ties spread) | {theirs:.4f} (ties spread) |" in to_markdown(table)
    del r["answers"]["spread_modetest_acr_p"]
    table = against_r(crossvalidation, cases["counts"], ours, r, judge)
    assert f"| {r['answers']['modetest_acr_p']['value']:.4f} (not compared) |" in to_markdown(table)


@pytest.mark.parametrize("sign", [1, -1])
def test_modes_far_from_zero_keep_their_digits(cases, sides, judge, sign):
    ours, r = sides("small_sample")
    ours["values"]["mode"] = r["answers"]["locmodes_mode"]["value"] = sign * 1700000012.3456
    table = against_r(methods, cases["small_sample"], ours | {"grid_step": 0.02}, r, judge)
    (row,) = (row for row in records(table) if row["method"] == "mode, mod0=1")
    assert row["value"] == row["r_value"] == str(sign * 1700000012.35)


def test_one_failed_solve_is_never_printed_as_a_number(cases, monkeypatch):
    samples = draw_samples(cases["small_sample"], [1, 2])
    monkeypatch.setattr(critband, "critical_bandwidth", lambda x, **_: (1.5, x is samples[1]))
    table = validation_table(cases["small_sample"], samples)
    (row,) = records(table)
    assert row["h_crit_mean"] == row["h_crit_sd"] == row["solver_disagreement"] == "unresolved"
    assert "a solver reported failure" in to_markdown(table)


def test_an_outlier_warning_becomes_a_note(cases, sample, monkeypatch):
    monkeypatch.setattr("warnings.showwarning", lambda *_: None)
    table = validation_table(
        cases["well_separated"], {42: np.append(sample("well_separated"), 1e4)}
    )
    assert float(records(table)[0]["h_crit_mean"]) == pytest.approx(2244.31)
    assert "OutlierWarning" in table.notes[-1]


def test_the_clock_leaves_out_the_warm_up_and_takes_the_median(monkeypatch):
    now, laps = [0], iter([1000, 1, 50, 2])
    monkeypatch.setattr("workflow.harness.timing.clock.perf_counter", lambda: now[0])

    def call():
        now[0] += next(laps)

    assert median_seconds(call, {"repeats": 3, "seconds": 0}) == 2


def test_a_slow_spell_of_the_machine_spoils_no_timing(monkeypatch):
    now = [0]
    monkeypatch.setattr("workflow.harness.timing.clock.perf_counter", lambda: now[0])

    def call():  # the spell is longer than all the timing of one call
        now[0] += 2 if 400 <= now[0] < 440 else 1

    def time_r(x, calls):
        now[0] += 100 * len(calls)
        return dict.fromkeys(calls, 100)

    monkeypatch.setattr("workflow.harness.r.bridge.time_calls", time_r)
    pairs = [Benchmark(Call(name, call), RCall(name, "x")) for name in "abcd"]
    timed = run_benchmarks(pairs, np.ones(3), {"multimode": "1"}, {"repeats": 3, "seconds": 9})
    assert [(row["seconds"], row["peer_seconds"]) for row in timed["rows"]] == [(1, 100)] * 4


def test_a_speedup_needs_both_sides_timed(cases):
    benchmark = Benchmark(Call("ours", lambda: None), RCall("theirs", "x"), target=10)
    timed = run_benchmarks([benchmark], np.zeros(3), {}, ONCE)
    timed["rows"] += [timed["rows"][0] | {"seconds": 2, "peer_seconds": s} for s in (19, 20)]
    table = runtime.build([cases["trimodal"]], {"runtime": {"trimodal": timed}})
    verdicts = [(row["speedup"], row["target_met"]) for row in records(table)]
    assert verdicts == [("", "not timed"), ("9.50", "no"), ("10.00", "yes")]
    assert table.views[0].cells() == [
        ["ours", "theirs", "2.00 s", "19.5 s", "9.75", "9.50 to 10.0", "10", "1 of 2"]
    ]


def test_speed_against_r_keeps_r_s_rows_with_their_machine_and_date(cases, monkeypatch):
    monkeypatch.setattr("workflow.harness.r.bridge.time_calls", lambda x, c: dict.fromkeys(c, 1.0))
    ours = Call("ours", lambda: None)
    peers = [RCall("in R", "x"), RCall("slow", "x", max_n=2), Call("in Python", lambda: None)]
    timed = run_benchmarks(
        [Benchmark(ours, p) for p in peers], np.ones(3), {"multimode": "1"}, ONCE
    )
    results = {"runtime": {"trimodal": timed | {"date": "2026-01-02"}}, "scalability": {}}
    table = speed_against_r.build([cases["trimodal"]], results)
    (row,) = records(table)
    assert (row["peer"], row["date"]) == ("in R", "2026-01-02")
    assert row["machine"].startswith(timed["machine"]["cpu"])
    assert "slow is too slow to time above n = 2." in table.notes


def test_recorded_timings_serve_whole_and_only_their_own_sample(cases, monkeypatch, tmp_path):
    seconds = iter([1.0, 2.0, 3.0])
    monkeypatch.setattr(
        "workflow.harness.r.bridge.time_calls", lambda x, c: c and dict.fromkeys(c, next(seconds))
    )
    pairs, path = [Benchmark(Call("ours", lambda: None), RCall("in R", "x"))], tmp_path / "t.json"

    def shown(x, pairs=pairs):
        timed = time_case(pairs, x, {"multimode": "1"}, ONCE, path)
        results = {"runtime": {"trimodal": timed}, "scalability": {}}
        return timed, speed_against_r.build([cases["trimodal"]], results).rows[0]

    timed, first = shown(np.ones(3))
    write_timings(path, timed | {"date": "2020-01-02"})
    timed, again = shown(np.ones(3))
    assert again == first | {"date": "2020-01-02", "r_source": "recorded"}
    assert timed["rows"][0]["peer_seconds"] is None
    assert shown(np.ones(4))[1]["peer_seconds"] == 2
    assert shown(np.ones(3), [replace(pairs[0], peer=RCall("other", "x"))])[1]["peer_seconds"] == 3


def test_a_live_r_peer_is_timed(live_r):
    benchmark = Benchmark(Call("ours", lambda: None), RCall("sort", "sort(x)", package="base"))
    assert run_benchmarks([benchmark], np.zeros(3), live_r, ONCE)["rows"][0]["peer_seconds"] > 0


def test_the_scipy_peer_does_the_same_job(sample):
    assert scipy_critical_bandwidth(sample("small_sample")) == pytest.approx(1.965456, rel=1e-3)


@pytest.mark.parametrize(
    ("row", "timed", "stale"),
    [
        ({"h": 1.23456 + 1e-13, "r_source": "recorded"}, False, False),
        ({"h": 1.23457, "r_source": "recorded"}, False, True),
        ({"h": 1.23456, "r_source": "unavailable"}, False, True),
        ({"h": 9.0, "r_source": "multimode"}, True, False),
    ],
)
def test_only_a_changed_number_makes_a_table_stale(tmp_path, row, timed, stale):
    for folder, content in [("old", {"h": 1.23456, "r_source": "multimode"}), ("new", row)]:
        for name, table in {
            "same": Table("T", {"h": "g"}, [{"h": 1}]),
            "t": Table("T", {"h": "#.6g", "r_source": ""}, [content], timed=timed),
        }.items():
            root = tmp_path / folder
            write_table(table, root / "tables" / name, root / "work/tables" / f"{name}.json")
    assert bool(differences(tmp_path / "old", tmp_path / "new")) == stale


def test_an_empty_run_does_not_pass_for_fresh(tmp_path):
    assert "no freshly made tables" in differences(tmp_path, tmp_path)[0]
