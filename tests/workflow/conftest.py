import copy
import os
import warnings
from functools import cache

import pytest

from workflow.harness.common.sources import ROOT
from workflow.harness.gate.agreement import compare
from workflow.harness.gate.critband_answers import our_answers
from workflow.harness.gate.verdict import Verdict
from workflow.harness.inputs.cases import load_cases
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.inputs.settings import load_settings
from workflow.harness.r.answers import r_answers
from workflow.harness.r.finding import live_packages, offer_rscript
from workflow.harness.r.recordings import recording_path

# A comparison's error is mostly R's, from 499 resamples. The pipeline's 9,999 would cut it by 5%.
RESAMPLES = 2999

offer_rscript()  # as the Snakefile does, for the leaderboard's R methods


@pytest.fixture(scope="session")
def cases():
    return load_cases(ROOT / "cases")


@pytest.fixture(scope="session")
def settings(tmp_path_factory):
    """The defaults, whatever the user has done to config.yaml."""
    empty = tmp_path_factory.mktemp("settings") / "config.yaml"
    empty.touch()
    return load_settings(empty, {})


@pytest.fixture(scope="session")
def sample(cases):
    return lambda name: draw_samples(cases[name], [42])[42]


@pytest.fixture(scope="session")
def sides(cases, settings):
    """critband's answers for a case and R's recorded ones, as copies that a test may spoil."""
    known = cases | load_cases(ROOT / "tests/workflow/cases")

    @cache
    def honest(name):
        case, resamples = known[name], settings["resamples"]
        seed = (case.seeds or settings["seeds"])[0]
        x = draw_samples(case, [seed])[seed]
        with warnings.catch_warnings(record=True):
            ours = our_answers(x, seed, RESAMPLES)
        return ours, r_answers(x, seed, resamples["r"], {}, recording_path(case.path.parent, name))

    return lambda name: copy.deepcopy(honest(name))


@pytest.fixture(scope="session")
def judge(settings):
    """Run the gate on the two sides of one case."""

    def run(ours, r, waivers=None, case="mine"):
        return Verdict(compare(case, ours, r, settings["tolerances"], waivers))

    return run


@pytest.fixture
def multimode():
    """The versions of R and its packages, now active. CI makes their absence a failure."""
    live, status = live_packages("auto")
    if "multimode" not in live:
        give_up = pytest.fail if os.environ.get("CRITBAND_REQUIRE_R") else pytest.skip
        give_up(f"needs multimode, which `make r` installs. {status}")
    return live


@pytest.fixture
def live_r(multimode):
    """Base R and diptest alone."""
    return {name: multimode[name] for name in ("base", "diptest")}
