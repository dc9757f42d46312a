"""A quick slice of `python -m tests.stress`."""

import os

import pytest

from tests import stress


@pytest.mark.parametrize("kind", stress.KINDS)
def test_solver_is_confirmed_by_the_oracle(kind):
    seeds = range(list(stress.KINDS).index(kind), 300, len(stress.KINDS))
    outcomes = [stress.check_solver(seed, largest=500)[1] for seed in seeds]
    assert "WRONG" not in outcomes
    assert kind == "evenly spaced" or "undecided" not in outcomes


def test_excess_mass_matches_brute_force():
    assert all(stress.excess_mass_error(seed) < 1e-12 for seed in range(300))


@pytest.mark.skipif(not (stress.has_r() or os.environ.get("CRITBAND_REQUIRE_R")), reason="needs R")
def test_dip_matches_r():
    assert stress.dip_errors(range(300)).max() < 1e-12
