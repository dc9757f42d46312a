"""Answers on record stand in for a method that cannot run, and for no other code or sample."""

import json

import numpy as np
import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.methods.files import load_methods
from workflow.harness.methods.notes import mishaps
from workflow.harness.methods.recordings import (
    read_recording,
    record,
    recording_paths,
)
from workflow.harness.methods.trial import Trial
from workflow.harness.studies import trials

RARE = """\
import rare
def count_modes(x, rng):
    if x[0] > x[1] > x[2]:
        raise ValueError("falling: no good")
    return 1 + int(x[0] > x[1])
"""


@pytest.fixture
def recorded(method, small, ask, tmp_path, monkeypatch):
    """A method, its live answers and their recording. Its package is then gone."""
    rival, path = method("rival.py", RARE), tmp_path / "rival.json"
    (tmp_path / "rare.py").touch()
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONPATH", str(tmp_path))
        live = ask(small, rival)
    assert record(path, rival, live, {"sizes": []}) is None
    return rival, live, path


def test_a_recording_gives_the_live_answers_and_failures(recorded, small, ask):
    rival, live, path = recorded
    replayed = ask(small, rival, [path])
    assert {row.get("count") or row["failure"] for row in live} == {1, 2, "raised"}
    marks = {"recorded": True, "lacks": "the Python package rare"}
    assert replayed == [row | marks for row in live]
    assert "not installed" in record(path, rival, replayed, {})


def test_other_samples_and_other_code_are_skipped_with_the_reason(recorded, small, method, ask):
    rival, _, path = recorded

    def run(study, code):
        rows = ask(study, code, [path])
        return " ".join(mishaps([{"rows": rows[i : i + 5], "samples": 5} for i in (0, 5, 10, 15)]))

    assert run(small | {"seed": 1}, rival) == (
        "Skipped: it needs the Python package rare, which is not installed, and it has no "
        "recording of these samples."
    )
    assert run(small | {"sizes": [20, 40]}, rival).startswith("Cut short or skipped in 2 of 4")
    assert "an earlier version" in run(small, method("rival.py", RARE.replace("1 +", "2 +")))


def test_a_small_run_does_not_replace_a_full_recording(recorded):
    rival, live, path = recorded
    before = path.read_bytes()
    assert "10 samples that this run lacks" in record(path, rival, live[:10], {})
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("change", "message"),
    [({"format": 2}, "has format 2"), ({"answers": {"a": {"b": 0}}}, "damaged")],
)
def test_an_unreadable_recording_is_named(recorded, change, message):
    rival, _, path = recorded
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(PipelineError, match=rf"rival\.json: {message}"):
        read_recording(rival, [path])


def test_the_hash_forgives_the_last_bit_and_nothing_more():
    x = np.random.default_rng(0).lognormal(0, 100, 50)
    assert Trial(np.nextafter(x, np.inf), 0).sha == Trial(x, 0).sha
    assert (
        len({Trial(y, 0).sha for y in (x, x[::-1], 2 * x, np.append(x[:-1], x[-1] * 1.0001))}) == 4
    )


@pytest.mark.parametrize("name", ["taut_string", "multiscale_bound"])
def test_the_r_rivals_are_on_record_for_the_shipped_study(shipped, name):
    rival = load_methods("studies")[name]
    known = read_recording(rival, recording_paths(rival, "studies")).outcomes
    cells = [cell for cell in trials.cells(shipped) if cell.labels["method"] == name]
    assert len(known) == sum(cell.samples for cell in cells)
    assert all(trials.drawer(cell)(0).sha in known for cell in cells)
