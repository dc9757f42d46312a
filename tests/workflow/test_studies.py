import copy
import re
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import critband
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.mixtures import Component
from workflow.harness.studies import calibration, coverage
from workflow.harness.studies.applications import run_applications
from workflow.harness.studies.files import load_study, read_study
from workflow.harness.studies.sampling import draw_iid, stream
from workflow.harness.studies.slices import make_table
from workflow.harness.tables import applications as applications_table
from workflow.harness.tables import calibration as calibration_table
from workflow.harness.tables import coverage as coverage_table
from workflow.harness.tables.rates import percent, rate
from workflow.harness.tables.writer import FORMATS, to_csv, to_markdown

NORMAL = "components: [{distribution: normal, mean: 0, sd: 1}]"


def shipped(name, **changes):
    return read_study(name, ROOT / f"studies/{name}.yaml") | changes


def calibration_of(*names, **changes):
    study = shipped("calibration", **changes)
    study["populations"] = {name: study["populations"][name] | {"sizes": [200]} for name in names}
    return study


def calibrate(study, shards=1):
    return make_table("calibration", study, shards=shards)


def cover(study, cases, shards=1):
    return make_table("coverage", study, cases, shards=shards)


def tallied(study, samples, outcome, counts):
    """The table of one population, where each test has `outcome` on so many samples."""
    cell = {"population": next(iter(study["populations"])), "n": 200}
    rows = [
        cell | {"method": test, "sample": i, outcome: i < count}
        for test, count in counts.items()
        for i in range(samples)
    ]
    return calibration_table.build([], {"study": {"calibration": study}, "rows": {"": rows}})


@pytest.fixture(scope="module")
def unsharded(cases):
    """For two studies, what builds the table from so many shards, and the table from one."""
    rejections = calibration_of("uniform", "rounded_normal", samples=7)
    intervals, chosen = shipped("coverage", samples=7), [cases["small_sample"]]
    builders = partial(calibrate, rejections), partial(cover, intervals, chosen)
    return [(build, build(1)) for build in builders]


@pytest.mark.parametrize("shards", [2, 3, 9])
def test_the_number_of_shards_changes_no_byte(unsharded, shards, monkeypatch):
    monkeypatch.setattr("workflow.harness.studies.runner.BLOCK", 2)
    for build, whole in unsharded:
        split = build(shards)
        for render in FORMATS.values():
            assert render(split) == render(whole)


def test_every_test_gets_the_same_samples_whatever_else_is_studied(monkeypatch):
    seen = {}

    def spy(test, x, given, rng):
        if "outlier" in given:
            seen.setdefault(test, []).append(tuple(x))
        return {"rejected": False}

    monkeypatch.setattr(calibration, "outcome", spy)
    calibrate(calibration_of("far_outlier", samples=3, tests=["ACR", "SI"]))
    calibrate(calibration_of("normal", "far_outlier", samples=3, tests=["FM"]))
    assert seen["ACR"] == seen["SI"] == seen["FM"]
    assert len(set(seen["ACR"])) == 3
    assert all(x.count(50) == 1 for x in seen["ACR"])


def test_iid_component_sizes_are_binomial():
    parts = [Component("normal", {"mean": m, "sd": 1}, w) for m, w in ((-50, 3), (50, 1))]
    sizes = [np.sum(draw_iid(parts, 100, stream(i)) > 0) for i in range(1000)]
    assert np.mean(sizes) == pytest.approx(25, abs=0.5)
    assert np.var(sizes) == pytest.approx(100 * 0.25 * 0.75, rel=0.15)


def test_the_dip_has_its_exact_level_on_the_uniform_and_fails_on_rounded_data():
    (row,) = calibrate(calibration_of("uniform", samples=1000, tests=["HH"])).rows
    assert stats.binomtest(row["rejected"], 1000, 0.05).pvalue > 0.001
    (row,) = calibrate(calibration_of("rounded_normal", samples=20, tests=["dip_ties_kept"])).rows
    assert row["rejection_rate"] >= 0.9
    assert row["warned"] >= 18


def test_the_committed_calibration_is_of_the_whole_shipped_study():
    study, table = shipped("calibration"), pd.read_csv(ROOT / "results/tables/calibration.csv")
    assert list(zip(table["population"], table["n"], table["test"], strict=True)) == [
        (name, n, test)
        for name, population in study["populations"].items()
        for n in population["sizes"]
        for test in study["tests"]
        if calibration.applies(test, population)
    ]
    assert set(table["samples"]) == {study["samples"]}


# multimode 1.5 (ACR, HH, CH) and a textbook Silverman test, each on 300 samples of 200 values.
@pytest.mark.parametrize(
    ("population", "rates"),
    [
        ("normal", [0.04, 0.00, 0.04, 0.01]),
        ("t3", [0.03, 0.00, 0.02, 0.46]),
        ("lognormal", [0.04, 0.00, 0.03, 0.18]),
        ("flat_topped", [0.03, 0.00, 0.06, 0.04]),
        ("uniform", [0.22, 0.05, 0.45, 0.27]),
        ("barely_separated", [0.11, 0.02, 0.31, 0.23]),
        ("minor_mode_10", [0.07, 0.00, 0.04, 0.39]),
    ],
)
def test_the_committed_calibration_matches_independent_rates(population, rates):
    table = pd.read_csv(ROOT / "results/tables/calibration.csv", index_col=[0, 1, 4])
    for test, theirs in zip(["ACR", "HH", "CH", "SI"], rates, strict=True):
        row = table.loc[population, 200, test]
        counts = [(row["rejection_rate"], row["samples"]), (theirs, 300)]
        both = [[round(share * total), round((1 - share) * total)] for share, total in counts]
        assert stats.fisher_exact(both).pvalue > 0.001, test


def test_a_table_has_no_note_on_a_test_that_it_lacks():
    study = calibration_of("flat_topped", samples=1, tests=["SI"])
    assert "analyze" not in to_markdown(calibrate(study))


def test_a_refused_sample_is_counted_and_said():
    study = calibration_of("rounded_normal", samples=2, tests=["ACR"])
    study["populations"]["rounded_normal"]["rounded_to"] = 1000
    assert "2 tests refused their sample" in calibrate(study).notes[-2]


@pytest.mark.parametrize(
    ("name", "ours", "acr", "verdict"),
    [
        ("uniform", 75, 0, "meets"),
        ("uniform", 76, 0, "misses"),
        ("barely_separated", 110, 110, "meets"),
        ("barely_separated", 109, 0, "misses"),
        ("barely_separated", 150, 151, "misses"),
    ],
)
def test_the_verdict_on_analyze_follows_the_counts(name, ours, acr, verdict):
    study = calibration_of(name, tests=["analyze", "ACR"])
    power = {"n": 200, "at_least": 0.11, "as_often_as": "ACR"}
    study["populations"][name].setdefault("target", power)
    table = tallied(study, 1000, "rejected", {"analyze": ours, "ACR": acr})
    (said,) = (note for note in table.notes if "targets" in note)
    assert said.startswith(f"analyze {verdict} 1 of its 1 targets: {name}, n = 200: {ours / 10}%")
    # One row a test for programs, and the tests side by side for people.
    assert to_csv(table).count(f"\n{name},") == 2
    assert to_markdown(table).count(f"\n| {name.replace('_', ' ').capitalize()} |") == 1


@pytest.mark.parametrize(
    ("target", "refused", "said"),
    [
        ({"at_most": 0.075}, {"analyze": 100}, "cannot be held to .*100 of 100 samples refused"),
        ({"at_most": 0.075}, {"analyze": 8}, "cannot be held to"),
        ({"at_most": 0.075}, {"analyze": 7}, "meets .*7 of 100 samples refused"),
        ({"at_least": 0.5}, {"analyze": 100}, "misses"),
        ({"as_often_as": "HY"}, {"analyze": 0}, "cannot be held to .*HY, which did not run"),
        ({"as_often_as": "HY"}, {"analyze": 0, "HY": 100}, "cannot be held to"),
        ({"at_most": 0.075}, {"ACR": 0}, "cannot be held to .*it did not run"),
    ],
)
def test_a_target_that_was_not_measured_is_neither_met_nor_dropped(target, refused, said):
    study = calibration_of("uniform", tests=list(refused))
    study["populations"]["uniform"]["target"] = {"n": 200} | target
    table = tallied(study, 100, "refused", refused)
    assert re.match(f"analyze {said}", table.notes[2])


def test_the_binomial_interval_of_no_successes_is_the_textbook_one():
    row = rate("rate", 0, 1000)
    assert (row["ci_low"], row["ci_high"]) == pytest.approx((0, 1 - 0.025 ** (1 / 1000)))
    assert percent(row, "rate") == "0.0 (0-1)"


@pytest.mark.parametrize("method", ["widened", "percentile", "basic", "bca"])
def test_shared_replicates_give_the_intervals_that_users_get(sample, method):
    x = sample("small_sample")
    theirs = critband.bootstrap_critical_bandwidth(
        x, n_resamples=199, ci_method=method, random_state=stream(1)
    )
    ours = coverage.intervals(x, 199, 0.95, stream(1))[method]
    assert ours == pytest.approx((theirs.ci_low, theirs.ci_high), rel=1e-9)


def test_coverage_counts_misses_on_each_side_and_failures(cases, monkeypatch):
    monkeypatch.setattr(coverage_table, "population_h_crit", lambda _: 1)
    ends = [{"basic": pair} for pair in ([0, 1], [0, 0.5], [1.5, 2.5], [1, 2], [2, 3])] + [{}] * 3
    cell = {"method": "bootstrap", "case": "trimodal", "sampling": "iid"}
    results = {"rows": {"": [cell | {"sample": i, "ends": e} for i, e in enumerate(ends)]}}
    results["study"] = {"coverage": shipped("coverage", samples=8, sampling=["iid"])}
    rows = coverage_table.build([cases["trimodal"]], results).rows
    (row,) = (row for row in rows if row["interval"] == "basic")
    found = [row[key] for key in ("coverage", "mean_length", "too_low", "too_high", "failed")]
    assert found == [0.25, 0.9, 1, 2, 3]


@pytest.mark.parametrize("components", [(), (Component("t", {"df": 3}),)])
def test_a_case_with_no_known_answer_is_left_out_by_name(cases, components):
    case = replace(cases["small_sample"], components=components)
    table = cover(shipped("coverage", samples=1), [case])
    assert not table.rows
    assert case.title in table.notes[-2]


def test_the_applications_give_the_printed_values(monkeypatch):
    monkeypatch.setattr("warnings.showwarning", lambda *_: None)
    results = {"applications": {"": run_applications(shipped("applications", resamples=99))}}
    table = applications_table.build([], results)
    rows = {(row["application"], row["quantity"]): row for row in table.rows}
    exact = [rows[name, "h_crit"]["exact"] for name in ("ecology", "galaxies", "genes")]
    assert exact == pytest.approx([14.7186, 0.181739, 1.275289], rel=3e-6)
    for quantity in ("h_crit", "lower_mean", "upper_mean"):
        row = rows["ecology", quantity]
        assert row["prominent"] == pytest.approx(row["paper"], rel=0.005)
    assert rows["ecology", "silverman_rejects"]["prominent"] == "no"
    strength = rows["galaxies", "strength"]
    assert (round(strength["exact"], 1), round(strength["prominent"], 1)) == (2.1, 2.0)
    assert "Ecology, every local maximum: critband gave OutlierWarning." in table.notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"populations: {{a: {{modes: 1, {NORMAL}, size: 3}}}}", "a: unknown key 'size'"),
        (
            "populations: {a: {modes: 1, components: [{distribution: normal}]}}",
            "missing key 'mean'",
        ),
        ("populations: {a: {modes: 1, components: []}}", "populations.a: components"),
        (f"populations: {{a: {{modes: 1, {NORMAL}, support: [1, 0]}}}}", "lower end first"),
        (f"populations: {{a: {{modes: 1, {NORMAL}, target: {{n: 7}}}}}}", "one of the sizes"),
        (f"alpha: 0.001\npopulations: {{a: {{modes: 1, {NORMAL}}}}}", "can never reject"),
        (f"tests: [dip]\npopulations: {{a: {{modes: 1, {NORMAL}}}}}", "'dip' is not one of"),
    ],
)
def test_a_bad_study_file_names_its_fault(tmp_path, text, message):
    (path := tmp_path / "calibration.yaml").write_text(text)
    with pytest.raises(PipelineError, match=message):
        read_study("calibration", path)


def test_a_folder_needs_only_the_studies_that_it_changes(tmp_path, settings):
    (tmp_path / "coverage.yml").write_text("samples: 3")
    own = copy.deepcopy(settings) | {"studies_dir": str(tmp_path)}
    own["studies"]["max_samples"] = 10
    assert [load_study(name, own)["samples"] for name in ("coverage", "calibration")] == [3, 10]
    with pytest.raises(PipelineError, match="typo is not a folder"):
        load_study("counts", own | {"studies_dir": str(tmp_path / "typo")})
