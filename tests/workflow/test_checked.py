"""The store of checked studies must never answer for files that have changed."""

import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.studies import checked, files
from workflow.harness.studies.checked import checked_studies

POPULATION = "source: mine\nmodes: 1\ncomponents: [{distribution: normal, mean: 0, sd: 1}]\n"


@pytest.fixture
def own(tmp_path, settings):
    for name, text in {
        "leaderboard.yaml": "sizes: [50]\n",
        "populations/mine.yaml": POPULATION,
        "methods/mine.py": "from ._help import count_modes\n",
        "methods/_help.py": "count_modes = min\n",
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    return settings | {"studies_dir": str(tmp_path)}


@pytest.fixture
def store(tmp_path, own):
    checked_studies(own, path := tmp_path / ".snakemake/studies.json")
    return path


def test_a_second_start_checks_nothing_and_gets_the_same_studies(own, store, monkeypatch):
    expected = files.load_studies(own)
    monkeypatch.setattr(files, "load_studies", None)
    assert repr(checked_studies(own, store)) == repr(expected)  # Snakemake compares the text


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("leaderboard.yaml", "sizes: [60]\n"),
        ("populations/mine.yaml", POPULATION.replace("sd: 1", "sd: 2")),
        ("populations/new.YML", POPULATION),
        ("methods/_help.py", "count_modes = max\n"),
    ],
)
def test_an_edit_is_noticed(tmp_path, own, store, name, text):
    before = checked_studies(own, store)
    (tmp_path / name).write_text(text)
    assert before != checked_studies(own, store) == files.load_studies(own)


def test_a_new_limit_on_samples_is_noticed(own, store):
    fewer = own | {"studies": {"max_samples": 3}}
    assert checked_studies(fewer, store)["calibration"]["samples"] == 3


@pytest.mark.parametrize(("name", "value"), [("package_versions", {}), ("digest", "edited")])
def test_other_packages_or_other_code_check_again(own, store, monkeypatch, name, value):
    monkeypatch.setattr(checked, name, lambda *_: value)
    monkeypatch.setattr(files, "load_studies", lambda _: {"checked": "again"})
    assert checked_studies(own, store) == {"checked": "again"}


def test_a_bad_file_is_refused_on_every_start(tmp_path, own, store):
    (tmp_path / "populations/mine.yaml").write_text(POPULATION.replace("normal", "nomral"))
    for _ in range(2):
        with pytest.raises(PipelineError, match=r"mine\.yaml.*got 'nomral'"):
            checked_studies(own, store)


def test_a_file_that_cannot_be_read_is_named(tmp_path, own, store):
    (tmp_path / "counts.yaml").mkdir()
    with pytest.raises(PipelineError, match=r"counts\.yaml: cannot be read"):
        checked_studies(own, store)


def test_a_store_that_is_damaged_or_cannot_be_written_is_no_obstacle(own, store):
    expected = checked_studies(own, store)
    store.write_text('{"cut')
    assert checked_studies(own, store) == checked_studies(own, store / "under a file") == expected
