"""From answers to shares, ranks and limits."""

from itertools import cycle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.density import density
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.leaderboard.limit import power_limit
from workflow.harness.leaderboard.scores import by_set, duels, ranking
from workflow.harness.methods.guard import Guard, Outcome
from workflow.harness.report.figures import save
from workflow.harness.report.heat_map import heat_map
from workflow.harness.report.trade_off import trade_off
from workflow.harness.tables import leaderboard
from workflow.harness.tables.writer import to_markdown

TEXT = r"=$\frac{x$ <b> | &"


def table(study, shards, limits=None, **stated):
    """The table of some methods' rows."""
    entrant = dict.fromkeys(("source", "samples", "level", "timeout", "tests")) | stated
    entrants = {rows[0]["method"]: {"title": rows[0]["method"]} | entrant for rows in shards}
    results = {"rows": dict(enumerate(shards)), "limits": {"": limits or {}}}
    return leaderboard.build(
        [], results | {"study": {"leaderboard": study | {"entrants": entrants}}}
    )


def answered(name, **by_population):
    return [
        {"method": name, "population": population, "n": 20, "sample": i}
        | {"recorded_as": "any" if population.startswith("recorded") else "exact"}
        | {"count" if isinstance(answer, int) else "failure": answer}
        for population, answers in by_population.items()
        for i, answer in enumerate(answers)
    ]


def test_the_shares_and_their_intervals_are_binomial(small):
    answers = [1] * 2 + [2] * 10 + [3, 4, 9] + ["hung"] * 5
    (row,) = table(small | {"samples": 20}, [answered("m", two_blocks=answers)]).rows
    shares = {"too_few": 2, "exact": 10, "too_many": 3, "failed": 5, "power": 13}
    assert {key: round(20 * row[key]) for key in shares} == shares
    for key in ("exact", "too_many", "failed"):
        expected = stats.binomtest(shares[key], 20).proportion_ci()
        assert (row[f"{key}_low"], row[f"{key}_high"]) == pytest.approx(expected)


def test_many_unimodal_populations_do_not_favour_always_one(shipped):
    truth = {name: shape["modes"] for name, shape in shipped["shapes"].items()}
    shards = [
        answered("one", **{name: [1] * 50 for name in truth}),
        answered("oracle", **{name: [modes] * 50 for name, modes in truth.items()}),
    ]
    rows = pd.DataFrame(table(shipped | {"sizes": [20], "samples": 50}, shards).rows)
    assert [(e["method"], round(e["score"], 9)) for e in ranking(rows)] == [
        ("oracle", 1),
        ("one", 0.5),
    ]
    (duel,) = duels(rows, "one")
    assert (duel["won"], duel["lost"]) == (0, sum(modes > 1 for modes in truth.values()))


def test_a_method_that_lacks_cells_is_not_ranked_and_moves_no_other(small):
    shards = [answered("all", normal=[1] * 5, two_blocks=[1] * 5), answered("some", normal=[1] * 5)]
    built = table(small, shards)
    assert [(e["method"], e["score"]) for e in ranking(pd.DataFrame(built.rows))] == [("all", 0.5)]
    assert "Warning, all named populations: not ranked, for want of cells: some." in built.notes


def test_each_set_has_a_ranking_of_its_own(shipped):
    def right_on(kind):
        shapes = shipped["shapes"].items()
        counts = {name: [s["modes"] + (s["set"] != kind)] for name, s in shapes}
        return answered(kind, **counts)

    kinds = ["published", "random", "recorded", "own"]
    sets = by_set(pd.DataFrame(table(shipped | {"sizes": [20]}, [*map(right_on, kinds)]).rows))
    assert [rows["population"].nunique() for rows in sets.values()] == [40, 3, 3, 56]
    for kind, rows in zip(kinds[:3], sets.values(), strict=False):
        scores = {entry["method"]: entry["score"] for entry in ranking(rows)}
        assert scores == pytest.approx(dict.fromkeys(kinds, 0) | {kind: 1})


def test_ten_samples_have_a_margin_and_a_table_no_note_on_a_method_that_it_lacks(small):
    built = table(small, [answered("m", normal=[1] * 10, two_blocks=[1] * 10)])
    # Ten right out of ten leaves the true share anywhere above 69%.
    assert ranking(pd.DataFrame(built.rows))[0]["margin"] > 0.1
    assert "± 0.0" not in to_markdown(built)
    assert "analyze" not in to_markdown(built)


def test_a_test_is_set_beside_the_limit_at_its_own_level(small):
    limits = {"two_blocks": {"20": {"0.05": 0.25, "0.1": 0.5}}}
    built = table(small, [answered("m", two_blocks=[2])], limits, level=0.1)
    assert built.rows[0]["power_limit"] == 0.5
    assert "tests at the 10% level" in to_markdown(built)
    assert "5% level" not in to_markdown(built)


def test_a_method_with_a_memory_is_pointed_out(method, small, ask):
    text = "import itertools\nc = itertools.count(1)\ndef count_modes(x, rng): return next(c)\n"
    built = table(small, [ask(small, method("m.py", text), shards=4)])
    assert "two answers to the same sample" in to_markdown(built)


def test_a_method_that_often_hangs_is_given_up_on(small, method, ask, monkeypatch):
    outcomes = cycle([Outcome(1), Outcome(1), Outcome("hung")])
    monkeypatch.setattr(Guard, "ask", lambda *_: next(outcomes))
    rows = ask(small | {"samples": 99}, method("m.py", ""), shards=4)
    found = [row.get("count") or row.get("failure") or row["skipped"] for row in rows]
    assert found == [1, *["hung", 1, 1] * 9, "hung", *["given up"] * 70]


def test_all_methods_get_the_same_samples_and_a_slow_one_the_first(method, small, ask):
    code = "def count_modes(x, rng):\n    x.sort()\n    return 1\n"
    quick, slow = method("quick.py", code), method("slow.py", "# samples: 2\n" + code)
    many, few = (ask(small, m) for m in (quick, slow))
    assert [row["sha"] for row in many if row["sample"] < 2] == [row["sha"] for row in few]
    assert len({row["sha"] for row in many}) == 20
    built = table(small, [few], samples=2)
    assert {row["samples"] for row in built.rows} == {2}
    assert "It asks for only the first 2 samples." in to_markdown(built)


def test_a_method_that_always_crashes_is_given_up_on(method, small, ask, caplog):
    doomed = method("doomed.py", "import os\ndef count_modes(x, rng): os._exit(7)\n")
    built = table(small, [ask(small, doomed, shards=4)])
    assert [(row["samples"], row["failed"]) for row in built.rows] == [(3, 1)]
    assert "Given up on in 1 of 1 cells" in to_markdown(built)
    assert "normal, n = 20, sample 3: crashed: the process ended with status 7" in caplog.text


def limit(shipped, name, n):
    law = density(build_components(shipped["shapes"][name]["components"], name))
    return power_limit(law, n, [0.05], np.random.default_rng(0), draws=4000)["0.05"]


@pytest.mark.parametrize("n", [1, 4, 8])
def test_the_limit_on_two_blocks_has_its_closed_form(shipped, n):
    # Each nearest unimodal density spreads one block over the gap. At even odds the likelihood
    # ratio is (2^-k + 2^-(n-k)) / 2, for k values in the first block.
    k = np.arange(n + 1)
    chances, ratios = stats.binom.pmf(k, n, 0.5), (0.5**k + 0.5 ** (n - k)) / 2
    order = np.argsort(ratios)
    levels, powers = (np.cumsum([0, *terms[order]]) for terms in (chances * ratios, chances))
    assert limit(shipped, "two_blocks", n) == pytest.approx(
        np.interp(0.05, levels, powers), rel=0.03
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [("barely_separated", 0.10), ("bimodal", 0.39), ("minor_mode_10_far", 0.61)],
)
def test_the_limit_matches_an_independent_computation(shipped, name, expected):
    assert limit(shipped, name, 200) == pytest.approx(expected, abs=0.03)


def test_titles_stay_text_in_the_figures(small, tmp_path):
    shapes = {name: shape | {"title": TEXT} for name, shape in small["shapes"].items()}
    built = table(small, [answered("m", normal=[1] * 5, two_blocks=[2] * 5)], title=TEXT)
    rows = pd.DataFrame(built.rows)
    save(heat := heat_map(rows, shapes), tmp_path / "heat.png")  # mathtext could not draw it
    save(scatter := trade_off(rows), tmp_path / "scatter.png")
    assert heat.axes[0].get_yticklabels()[0].get_text() == f"{TEXT} (1)"
    assert heat.axes[1].get_xticklabels()[0].get_text() == f"1 {TEXT}, 100"
    assert scatter.legends[0].get_texts()[0].get_text() == f"1 {TEXT}"


def test_no_committed_test_that_keeps_its_level_beats_the_limit():
    rows = pd.read_csv(ROOT / "results/tables/leaderboard.csv").query("modes == 2")
    assert rows["power_limit"].notna().equals(rows["set"].isin(["published", "own"]))
    above = rows[rows["power_low"] > rows["power_limit"] + 0.01]
    assert {"analyze", "multiscale_bound"}.isdisjoint(above["method"])
    assert "rule_of_thumb" in set(above["method"])


def test_the_committed_taut_string_matches_independent_rates():
    rows = pd.read_csv(ROOT / "results/tables/leaderboard.csv", index_col="population")
    found = rows.query("method == 'taut_string' and n == 500")["exact"]
    # From another run of pmden, on 50 samples each.
    known = {"skewed_bimodal": 0.22, "claw": 0.82, "smooth_comb": 0.06, "sawtooth": 0.92}
    assert dict(found[list(known)]) == pytest.approx(known, abs=0.14)
