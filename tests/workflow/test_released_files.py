"""The files that each release stored. Never edit those in tests/released/."""

import json

import numpy as np
import pytest
import yaml

from tests.test_released import leaves
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.cases import load_case
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.inputs.settings import load_settings
from workflow.harness.inputs.yamlfile import conform, read_yaml
from workflow.harness.methods.files import load_methods
from workflow.harness.methods.recordings import read_recording
from workflow.harness.r.answers import r_answers
from workflow.harness.r.recordings import recording_path
from workflow.harness.studies.files import load_study
from workflow.harness.studies.populations import load_population

RELEASED = ROOT / "tests/released"


def short_name(path):
    return f"{path.relative_to(RELEASED).parts[0]}-{path.stem}"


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


@pytest.mark.parametrize("release", sorted(RELEASED.glob("0.*")), ids=lambda p: p.name)
def test_the_settings_and_the_studies_open_whole(release):
    settings = load_settings(release / "config.yaml", {})
    assert lost(release / "config.yaml", settings) == {}
    settings["studies_dir"] = release / "studies"
    places = {"coverage": {"places": load_study("places", settings)}}
    for path in release.glob("studies/*.yaml"):
        assert lost(path, load_study(path.stem, settings) | places.get(path.stem, {})) == {}


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/*/populations/*")), ids=short_name)
def test_a_population_opens_whole(path):
    assert lost(path, conform(read_yaml(path), "population", path)) == {}
    assert (population := load_population(path)).modes == population.stated_modes
    assert population.draw(5, np.random.default_rng(0)).size == 5


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/*/methods/*/*.json")), ids=short_name)
def test_a_method_still_has_its_recorded_answers(path):
    method = load_methods(path.parents[2])[path.stem]
    stored = json.loads(path.read_text())["answers"].values()
    assert read_recording(method, [path]).outcomes.keys() == {k for cell in stored for k in cell}


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/cases/*.yaml")), ids=short_name)
def test_a_case_opens_whole_and_draws_the_sample_that_r_answered(path):
    assert lost(path, conform(read_yaml(path), "case", path)) == {}
    recording = recording_path(path.parent, path.stem)
    x = draw_samples(load_case(path), [42])[42]
    opened = r_answers(x, 42, 499, {}, recording)["answers"]
    stored = json.loads(recording.read_text())["answers"]
    assert {k: a["value"] for k, a in opened.items()} == {k: a["value"] for k, a in stored.items()}
