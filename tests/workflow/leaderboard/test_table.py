"""From answers to shares, ranks and limits."""

from itertools import cycle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.density import density
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.leaderboard.guard import Guard, Outcome
from workflow.harness.leaderboard.limit import power_limit
from workflow.harness.leaderboard.recordings import Recording
from workflow.harness.leaderboard.run import run_shard
from workflow.harness.leaderboard.scores import duels, ranking
from workflow.harness.report.figures import save
from workflow.harness.report.heat_map import heat_map
from workflow.harness.report.trade_off import trade_off
from workflow.harness.tables import leaderboard
from workflow.harness.tables.writer import to_markdown

TEXT = r"=$\frac{x$ <b> | &"


def table(study, shards, **stated):
    """The table of some methods' shards."""
    entrant = {"source": None, "samples": None, "level": None} | stated
    entrants = {shard["method"]: {"title": shard["method"]} | entrant for shard in shards}
    results = {"answers": dict(enumerate(shards)), "limits": {"": {}}}
    return leaderboard.build(
        [], results | {"study": {"leaderboard": study | {"entrants": entrants}}}
    )


def answered(name, **by_population):
    cells = [
        {"population": p, "n": 20, "answers": a, "unsteady": False}
        for p, a in by_population.items()
    ]
    return {"method": name, "cells": cells, "lacks": None}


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
    assert "Not ranked, as some cells are missing: some." in built.notes


def test_a_method_with_a_memory_is_pointed_out(method, small):
    text = "import itertools\nc = itertools.count(1)\ndef count_modes(x, rng): return next(c)\n"
    built = table(small, [run_shard(small, method("m.py", text), Recording(), True, 1, 4)])
    assert "two answers to the same sample" in to_markdown(built)


def test_a_method_that_often_hangs_is_given_up_on(small, method, monkeypatch):
    outcomes = cycle([Outcome(1), Outcome("hung")])
    monkeypatch.setattr(Guard, "ask", lambda *_: next(outcomes))
    shard = run_shard(small | {"samples": 99}, method("m.py", ""), Recording(), True, 1, 4)
    assert shard["cells"][0]["answers"] == [1, "hung"] * 10


def test_all_methods_get_the_same_samples_and_a_slow_one_the_first(method, small):
    code = "def count_modes(x, rng):\n    x.sort()\n    return 1\n"
    quick, slow = method("quick.py", code), method("slow.py", "# samples: 2\n" + code)
    many, few = (run_shard(small, m, Recording(), True, 1, 1) for m in (quick, slow))
    assert [cell["hashes"][:2] for cell in many["cells"]] == [c["hashes"] for c in few["cells"]]
    assert len({sha for cell in many["cells"] for sha in cell["hashes"]}) == 20
    built = table(small, [few], samples=2)
    assert {row["samples"] for row in built.rows} == {2}
    assert "It asks for only the first 2 samples." in to_markdown(built)


def test_a_method_that_always_crashes_is_given_up_on(method, small, caplog):
    doomed = method("doomed.py", "import os\ndef count_modes(x, rng): os._exit(7)\n")
    built = table(small, [run_shard(small, doomed, Recording(), True, 1, 4)])
    assert [(row["samples"], row["failed"]) for row in built.rows] == [(3, 1)]
    assert "Given up on in 1 of 1 cells" in to_markdown(built)
    assert "normal, n = 20, sample 3: crashed: the process ended with status 7" in caplog.text


def limit(shipped, name, n):
    law = density(build_components(shipped["shapes"][name]["components"], name))
    return power_limit(law, n, 0.05, np.random.default_rng(0), draws=4000)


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
    assert rows["power_limit"].notna().all()
    above = rows[rows["power_low"] > rows["power_limit"] + 0.01]
    assert {"analyze", "multiscale_bound"}.isdisjoint(above["method"])
    assert "rule_of_thumb" in set(above["method"])


def test_the_committed_taut_string_matches_independent_rates():
    rows = pd.read_csv(ROOT / "results/tables/leaderboard.csv", index_col="population")
    found = rows.query("method == 'taut_string' and n == 500")["exact"]
    # From another run of pmden, on 50 samples each.
    known = {"skewed_bimodal": 0.22, "claw": 0.82, "smooth_comb": 0.06, "sawtooth": 0.92}
    assert dict(found[list(known)]) == pytest.approx(known, abs=0.14)
