import copy

import pytest

from workflow.harness.agreement import compare, enforce
from workflow.harness.errors import PipelineError
from workflow.harness.ours import our_answers
from workflow.harness.r.answers import r_answers
from workflow.harness.r.quantities import QUANTITIES
from workflow.harness.r.recordings import recording_path
from workflow.harness.sources import ROOT

CASE = "barely_separated"


@pytest.fixture(scope="module")
def gate(sample, settings):
    """Run the gate on a real case, after passing one of our values through `change`."""
    x = sample(CASE)
    honest = our_answers(x, 42, 1999)
    r = r_answers(x, 42, 499, {}, recording_path(ROOT / "cases", CASE))

    def run(name, change):
        ours = copy.deepcopy(honest)
        ours["values"][name] = change(ours["values"][name])
        checks = compare(CASE, ours, r, settings["tolerances"])
        enforce(checks)
        return checks

    return run


@pytest.mark.parametrize(
    ("name", "change"), [("h_crit", lambda h: h * (1 + 5e-5)), ("dip", lambda d: d + 5e-13)]
)
def test_values_within_tolerance_pass_every_check(gate, name, change):
    checked = [check["r_quantity"] for check in gate(name, change)]
    assert checked == [q.name for q in QUANTITIES if q.ours]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("h_crit", lambda h: h * (1 + 1.1e-4)),
        ("h_crit", lambda h: h * (1 - 1.1e-4)),
        ("h_crit", lambda h: None),
        ("h_crit", lambda h: float("nan")),
        ("dip", lambda d: d + 2e-12),
        ("nmodes", lambda k: k + 1),
        ("silverman_unscaled_p", lambda p: 1 - p),
        ("silverman_unscaled_p", lambda p: p + 0.1),
        ("silverman_unscaled_p", lambda p: p / 10),
    ],
)
def test_a_perturbed_value_fails_with_case_and_quantity(gate, name, change):
    with pytest.raises(PipelineError, match=f"{CASE}: {name} is"):
        gate(name, change)
