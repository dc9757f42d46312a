"""The modules that each release had, and results that it pickled before they were first read."""

import json
import pickle
from importlib import import_module
from pathlib import Path

import pytest
from matplotlib.figure import Figure

import critband

RELEASES = sorted(Path(__file__).with_name("released").glob("0.*"))
MODULES = {name for release in RELEASES for name in (release / "modules.txt").read_text().split()}


def leaves(node, path=()):
    if not isinstance(node, dict | list):
        return {path: node}
    children = node.items() if isinstance(node, dict) else enumerate(node)
    return {k: v for key, child in children for k, v in leaves(child, (*path, key)).items()}


@pytest.mark.parametrize("name", sorted(MODULES))
def test_every_module_still_imports(name):
    assert import_module(name).__name__ == name


def test_a_former_module_holds_the_same_objects():
    from critband.analysis.places import Peak
    from critband.ties.rounding import recording_step

    from critband import kde

    assert kde.gaussian_kde is critband.gaussian_kde
    assert Peak is critband.Peak
    assert recording_step is critband.recording_step
    with pytest.raises(ModuleNotFoundError):
        import_module("critband.ties.never_released")


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_pickled_results_say_what_they_said(release):
    results = pickle.loads((release / "results.pickle").read_bytes())
    for name, said in json.loads((release / "results.json").read_text()).items():
        if isinstance(said, str):
            assert repr(results[name]) == said
            continue
        now, then = leaves(results[name].to_dict()), leaves(said)
        assert {key: now[key] for key in then} == pytest.approx(then), name
        assert results[name].verdict in " ".join(str(results[name]).split())
        assert results[name].plot(Figure().add_subplot()).has_data()
