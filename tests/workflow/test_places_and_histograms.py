"""The studies of the intervals of modes and cuts, and of `analyze_histogram`."""

import numpy as np
import pytest
from scipy import integrate, stats

from critband._data.scales import LOG
from workflow.harness.common.errors import PipelineError
from workflow.harness.studies.files import load_study
from workflow.harness.studies.populations import load_populations
from workflow.harness.studies.random_bins import Law, draw_histogram
from workflow.harness.studies.random_mixtures import random_mixture
from workflow.harness.studies.slices import make_table
from workflow.harness.studies.turning_points import turning_points
from workflow.harness.tables import places
from workflow.harness.tables.writer import FORMATS, to_csv, to_markdown

PLACES = "places: {samples: 4, resamples: 19, sizes: [100, 300], "
HISTOGRAMS = """
parts:
  level: {title: L, random: [1], bins: [5, 30], sizes: [100, 10000000], samples: 4, resamples: 19}
  power: {title: P, populations: [two_blocks], bins: [30], sizes: [1000], samples: 4, show: exact,
          layouts: [equal], at_most: 0.075}
"""


def load(folder):
    settings = {"studies_dir": folder, "studies": {"max_samples": 4}}
    return {name: load_study(name, settings) for name in ("coverage", "places", "histograms")}


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("studies")
    shapes = "populations: [two_blocks], random_mixtures: [1], random_steps: [2]}"
    (folder / "coverage.yaml").write_text(PLACES + shapes)
    (folder / "histograms.yaml").write_text(HISTOGRAMS)
    return load(folder)


def table_of(name, study, shards=1):
    return make_table(name, study, shards=shards)


def places_table(study, **points):
    """The table from the points of each sample, by population."""
    rows = [
        {"method": "analyze", "population": name, "n": 100, "sample": i, "points": found}
        for name, samples in points.items()
        for i, found in enumerate(samples)
    ]
    study = study | {"shapes": {name: {} for name in points}}
    return places.build([], {"study": {"places": study}, "rows": {"": rows}})


@pytest.mark.parametrize("name", ["places", "histograms"])
def test_neither_shards_nor_other_cells_change_a_row(studies, name):
    study = studies[name]
    whole, sharded = table_of(name, study), table_of(name, study, 3)
    assert all(render(whole) == render(sharded) for render in FORMATS.values())
    if name == "places":
        cell = {"shapes": {"random_mixtures_1": study["shapes"]["random_mixtures_1"]}}
        cell["sizes"] = [300]
    else:
        cell = {"parts": {"level": study["parts"]["level"] | {"bins": [30], "sizes": [10**7]}}}
    _, row = to_csv(table_of(name, study | cell)).splitlines()
    assert row in to_csv(whole).splitlines()


def test_too_many_modes_in_a_histogram_are_reported_as_over_the_target(studies):
    part = studies["histograms"]["parts"]["power"]
    part = part | {"shapes": {"two_blocks": part["shapes"]["two_blocks"] | {"modes": 1}}}
    table = table_of("histograms", {"seed": 0, "parts": {"power": part}})
    assert "simulation error: Two blocks, 30 equal bins, n = 1,000: 100.0%" in table.notes[0]


def test_coverage_is_of_the_samples_with_the_right_count(studies):
    study = studies["places"] | {"samples": 100, "at_least": 0.9}
    right = [[{"held": i < 32, "length": i, "error": 0}] for i in range(40)]
    table = places_table(study, a=right + [[]] * 60, b=[[]] * 100)
    assert [row.get("coverage") for row in table.rows] == [0.8, None]
    assert table.rows[0]["median_length"] == 19.5
    assert "under the target of 90%: A, mode 1, n = 100: 80.0% of 40" in table.notes[0]


def test_no_rate_is_shown_if_every_cell_has_too_few_samples(studies):
    table = places_table(studies["places"], a=[[{"held": True, "length": 1, "error": 0}]])
    assert to_markdown(table).splitlines()[6] == "| A |  |  |"


def test_a_histogram_may_have_over_ten_modes(studies):
    comb = [{"distribution": "normal", "mean": 10 * i, "sd": 1} for i in range(12)]
    part = studies["histograms"]["parts"]["power"] | {"bins": [200], "sizes": [10**4], "samples": 1}
    part["shapes"] = {"comb": {"modes": 12, "components": comb}}
    (row,) = table_of("histograms", {"seed": 0, "parts": {"power": part}}).rows
    assert row["exact"] == 1


def test_a_part_of_histograms_is_offered_only_its_own_keys(tmp_path):
    (tmp_path / "histograms.yaml").write_text("parts: {a: {title: A, bins: [5], sizes: [100]}}")
    with pytest.raises(PipelineError, match=r"give one of populations and random$"):
        load(tmp_path)


def test_the_section_of_places_is_optional_and_no_part_of_the_coverage_study(studies, tmp_path):
    (tmp_path / "coverage.yaml").write_text("seed: 0")
    without = load(tmp_path)
    assert without["coverage"] == studies["coverage"]
    assert (without["places"]["samples"], without["places"]["at_least"]) == (4, 0.9)
    (tmp_path / "coverage.yaml").write_text(PLACES + "populations: [normel]}")
    with pytest.raises(PipelineError, match=r"places\.populations.*did you mean normal"):
        load(tmp_path)


@pytest.mark.parametrize(
    ("name", "scale", "expected"),
    [
        ("lognormal", None, [(np.exp(-1), np.exp(-1))]),
        ("lognormal", LOG, [(1, 1)]),
        ("two_blocks", None, [(0, 1), (1, 2), (2, 3)]),
        ("distant_bimodal", None, [(-2.5, -2.5), (0, 0), (2.5, 2.5)]),
    ],
)
def test_turning_points_match_theory(name, scale, expected):
    found = turning_points(load_populations()[name].density, scale)
    assert np.array(found) == pytest.approx(np.array(expected), abs=0.02)  # a step of its grid


def test_a_random_mixture_is_drawn_from_its_density():
    groups = random_mixture(3, rng := np.random.default_rng(0))
    grid = np.linspace(-100, 200, 30_000)
    below = integrate.cumulative_trapezoid(groups.pdf(grid), grid, initial=0)
    assert stats.kstest(groups.draw(5000, rng), lambda x: np.interp(x, grid, below)).pvalue > 0.01


@pytest.mark.parametrize("layout", ["equal", "unequal", "open"])
def test_random_bins_hold_the_populations_shares(layout):
    law = Law.of(load_populations()["normal"].density)
    counts, edges = draw_histogram(law, 10**7, 20, layout, np.random.default_rng(0))
    assert counts / 10**7 == pytest.approx(np.diff(stats.norm.cdf(edges)), abs=1e-3)
    assert np.isinf(edges).any() == (layout == "open")
    assert (np.ptp(np.diff(edges[1:-1])) < 1e-9) == (layout == "equal")
