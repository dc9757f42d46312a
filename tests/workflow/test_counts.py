import numpy as np
import pandas as pd
import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.studies.counts import draw
from workflow.harness.studies.files import load_study
from workflow.harness.studies.random_shapes import random_shape
from workflow.harness.studies.slices import make_table
from workflow.harness.tables.writer import FORMATS

SMALL = """
parts:
  named: {title: Named, populations: [normal, two_blocks], sizes: [200], samples: 5, at_most: 0.5}
  random: {title: Random, random: [2], rounding: random, sizes: [50], samples: 5}
  power: {title: P, power: {barely_separated: 1, distant_bimodal: 1}, sizes: [60], samples: 5}
  screen: {title: Screen, populations: [normal, two_blocks], columns: 3, sizes: [200], samples: 3}
"""


def study_in(folder, text=None):
    if text:
        (folder / "counts.yaml").write_text(text)
    return load_study("counts", {"studies_dir": folder, "studies": {"max_samples": 10**5}})


def table_of(study, shards):
    return make_table("counts", study, shards=shards)


def test_counts_what_is_plain_and_is_the_same_in_shards(tmp_path):
    study = study_in(tmp_path, SMALL)
    whole, sharded = table_of(study, 1), table_of(study, 4)
    assert all(render(whole) == render(sharded) for render in FORMATS.values())
    rows = {(row["part"], row["population"]): row for row in whole.rows}
    assert rows["named", "normal"]["above_one"] == rows["named", "normal"]["too_many"]
    assert rows["named", "two_blocks"]["above_one"] == rows["screen", "mixed"]["above_one"] == 1
    missed = whole.notes[2].partition("Targets missed:")[2]
    assert ("Barely separated" in missed, "Distant" in missed) == (True, False)


def test_a_wrong_number_of_modes_is_reported_as_over_the_target(tmp_path):
    study = study_in(tmp_path, SMALL.replace("at_most: 0.5", "at_most: 0.075"))
    study["parts"]["named"]["shapes"]["two_blocks"]["modes"] = 1
    assert "simulation error: Two blocks, n = 200: 100.0%" in table_of(study, 1).notes[0]


@pytest.mark.parametrize("modes", [1, 2, 3])
def test_random_shapes_have_their_number_of_modes(modes):
    for seed in range(50):
        shape = random_shape(modes, np.random.default_rng(seed))
        heights = np.round(shape.masses / np.diff(shape.edges), 6)
        levels = np.r_[0, heights[np.diff(heights, prepend=-1) != 0], 0]
        assert np.sum((levels[1:-1] > levels[:-2]) & (levels[1:-1] > levels[2:])) == modes
        assert shape.masses.sum() == pytest.approx(1)


def test_random_rounding_makes_ties():
    assert np.unique(draw({"modes": 1}, 2000, "random", np.random.default_rng(0))).size < 1000


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("samples: 3", "give one of"),
        ("random: [1], populations: all", "give one of"),
        ("populations: [nope]", "nope"),
        ("random: [1], alpha: 0.001", "never reject"),
        ("random: [1], columns: 2, at_most: 0.1", "only target"),
    ],
)
def test_a_bad_part_is_refused(tmp_path, keys, cause):
    with pytest.raises(PipelineError, match=cause):
        study_in(tmp_path, f"parts: {{a: {{title: A, sizes: [50], {keys}}}}}")


def test_the_committed_table_is_of_the_whole_shipped_study():
    table = pd.read_csv(ROOT / "results/tables/counts.csv")
    assert list(zip(table["part"], table["n"], table["samples"], strict=True)) == [
        (name, n, part["samples"])
        for name, part in study_in(ROOT / "studies")["parts"].items()
        for n in part["sizes"]
        for _ in ([None] if "columns" in part else part["shapes"])
    ]


def test_a_folded_title_stays_one_heading_and_unused_resamples_are_noted(tmp_path):
    keys = ["title: |", "  Two", "  lines", "populations: [normal]", "columns: 1", "resamples: 19"]
    keys += ["sizes: [50]", "samples: 1"]
    table = table_of(study_in(tmp_path, "parts:\n a:\n  " + "\n  ".join(keys)), 1)
    assert "\n## Two lines\n\n|" in FORMATS["md"](table)
    assert "resamples has no effect" in table.notes[0]
