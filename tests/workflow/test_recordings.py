"""The studies of random recordings and of real columns."""

import numpy as np
import pytest

from workflow.harness.common.sources import ROOT
from workflow.harness.studies import real_columns, tuning
from workflow.harness.studies.files import read_study
from workflow.harness.studies.random_recordings import RECORDINGS
from workflow.harness.studies.slices import make_table


@pytest.mark.parametrize("name", RECORDINGS)
def test_a_recording_repeats_values_and_moves_none_by_more_than_its_step(name):
    rng = np.random.default_rng(0)
    x = rng.uniform(-1.7, 1.7, 5000)
    y = RECORDINGS[name](x, 0.1, rng)
    assert np.unique(y).size < 0.9 * y.size
    back = np.polyval(np.polyfit(y - y.mean(), x, 1), y - y.mean())
    assert np.quantile(np.abs(back - x), 0.95) < 0.1


def test_the_table_compares_each_recording_with_the_same_values_unrecorded():
    study = read_study("recordings", ROOT / "studies/recordings.yaml") | {"samples": 12}
    only = [{"recorded_as": kind, "n": 2000} for kind in ("exact", "heaped")]
    table = make_table("recordings", study, only=only)
    rates = {(row["question"], row["recorded_as"]): row["rate"] for row in table.rows}
    assert rates["level", "heaped"] < 0.2 < 0.6 < rates["power", "heaped"]
    assert f"falls by {rates['power', 'exact'] - rates['power', 'heaped']:.1%}" in table.notes[1]


def test_a_method_that_sees_no_groups_fails_both_tests_of_real_columns(monkeypatch):
    x = np.random.default_rng(0).normal([0, 9], 1, (1000, 2)).ravel().round(1)
    monkeypatch.setattr(real_columns, "load_column", lambda name: x)
    study = {"seed": 0, "samples": 2, "columns": ["a/b:c"]}
    (row,) = make_table("real_columns", study).rows
    assert (row["modes"], row["missed"], row["contradicted"]) == (2, 0, 0)

    analyze = real_columns.critband.analyze

    def blind_to_large_samples(x, **options):
        return analyze(x, resolution=1e4 if x.size > 500 else None, **options)

    monkeypatch.setattr(real_columns.critband, "analyze", blind_to_large_samples)
    (row,) = make_table("real_columns", study).rows
    assert (row["modes"], row["missed"], row["contradicted"]) == (1, 2, 2)


def test_the_tuning_study_moves_one_number_and_puts_it_back():
    only = [{"number": tuning.AS_SHIPPED}, {"number": "BOOTSTRAP_BANDWIDTH"}]
    table = make_table("tuning", {"seed": 0, "samples": 8}, only=only)
    assert [(row["value"], row["changed"] > 0) for row in table.rows] == [
        (None, False),
        (0.35, True),
        (1.4, True),
    ]
    assert tuning.tuning.BOOTSTRAP_BANDWIDTH == 0.7
