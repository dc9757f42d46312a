"""What version 0.1.0 stored or could import. Never edit the files in released/."""

import json
from importlib import import_module

import pytest
import yaml

from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.cases import load_case
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.inputs.settings import load_settings
from workflow.harness.inputs.yamlfile import conform, read_yaml
from workflow.harness.r.answers import r_answers
from workflow.harness.r.recordings import recording_path
from workflow.harness.studies.files import load_studies

RELEASED = ROOT / "tests/workflow/released"


def leaves(node, path=()):
    if not isinstance(node, dict | list):
        return {path: node}
    children = node.items() if isinstance(node, dict) else enumerate(node)
    return {k: v for key, child in children for k, v in leaves(child, (*path, key)).items()}


def lost(path, opened):
    """The values that a plain YAML reader finds in the file, and that `opened` lacks."""
    found = leaves(opened)

    def kept(key, text):
        if isinstance(value := found.get(key), int | float):  # perhaps written as 1e-4, or 1/3
            above, _, below = text.partition("/")
            return value == float(above) / float(below or 1)
        return value == text

    stored = leaves(yaml.load(path.read_text("utf-8"), yaml.BaseLoader))
    assert stored
    return {key: value for key, value in stored.items() if not kept(key, value)}


def test_the_settings_and_the_studies_open_whole():
    settings = load_settings(RELEASED / "config.yaml", {})
    assert lost(RELEASED / "config.yaml", settings) == {}
    studies = load_studies(settings | {"studies_dir": RELEASED / "studies"})
    for name in ("applications", "calibration", "coverage"):
        assert lost(RELEASED / f"studies/{name}.yaml", studies[name]) == {}


@pytest.mark.parametrize("path", sorted(RELEASED.glob("cases/*.yaml")), ids=lambda p: p.stem)
def test_a_case_opens_whole_and_draws_the_sample_that_r_answered(path):
    assert lost(path, conform(read_yaml(path), "case", path)) == {}
    recording = recording_path(path.parent, path.stem)
    x = draw_samples(load_case(path), [42])[42]
    opened = r_answers(x, 42, 499, {}, recording)["answers"]
    stored = json.loads(recording.read_text())["answers"]
    assert {k: a["value"] for k, a in opened.items()} == {k: a["value"] for k, a in stored.items()}


@pytest.mark.parametrize("name", (RELEASED / "modules.txt").read_text().split())
def test_every_module_still_imports(name):
    assert import_module(name).__name__ == name
