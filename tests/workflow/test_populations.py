"""The shipped populations against their densities and R's, and the loader."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from workflow.harness.common.errors import PipelineError
from workflow.harness.studies import calibration
from workflow.harness.studies.files import load_study, read_study
from workflow.harness.studies.populations import find_population, load_populations
from workflow.harness.studies.sampling import stream
from workflow.harness.studies.slices import make_table
from workflow.harness.studies.true_modes import count_modes

POPULATIONS = load_populations()
QUANTILES = pd.read_csv(
    Path(__file__).with_name("population_quantiles.csv"), comment="#", index_col=0
)
MINE = "source: me\nmodes: 1\ncomponents: [{distribution: t, df: 3}]\n"
each = pytest.mark.parametrize("population", POPULATIONS.values(), ids=list(POPULATIONS))


@each
def test_the_stated_number_of_modes_is_the_densitys(population):
    assert count_modes(population.components) == population.stated_modes


@each
def test_samples_follow_the_distribution(population):
    x = population.draw(50_000, stream(population.name))
    assert np.isfinite(x).all()
    # Bins at each component's own quantiles see a narrow spike, which a KS test would miss.
    grid = population.density.grid(20)
    edges = (grid[1:] + grid[:-1]) / 2
    below = population.density.cdf(edges)
    _, kept = np.unique(np.round(below * 2000), return_index=True)
    kept = kept[1:-1]
    counts = np.bincount(np.searchsorted(edges[kept], x), minlength=kept.size + 1)
    assert stats.chisquare(counts, x.size * np.diff(np.r_[0, below[kept], 1])).pvalue > 1e-4


@each
def test_the_density_is_the_slope_of_the_distribution_function(population):
    law = population.density
    grid = law.grid(100)
    mass = np.diff(law.cdf(grid))
    assert mass.sum() == pytest.approx(1)
    x, h = ((grid[1:] + grid[:-1]) / 2)[mass > 1e-5], np.diff(grid)[mass > 1e-5] / 1000
    np.testing.assert_allclose(law.pdf(x), (law.cdf(x + h) - law.cdf(x - h)) / (2 * h), rtol=1e-4)


@pytest.mark.parametrize("name", QUANTILES.index)
def test_the_published_populations_have_rs_quantiles(name):
    found = find_population(name, POPULATIONS).density.cdf(QUANTILES.loc[name].to_numpy())
    np.testing.assert_allclose(found, QUANTILES.columns.astype(float), atol=1e-7, rtol=0)


def test_the_matterhorn_underflows_as_often_as_theory_says():
    # exp(-2 / u) rounds to 0 below half the least double, which is 2 ** -1075.
    x = POPULATIONS["matterhorn"].draw(200_000, stream(1))
    assert stats.binomtest(int(np.sum(x == 0)), x.size, 2 / (1075 * np.log(2))).pvalue > 0.001


def test_no_population_appears_twice():
    x = np.linspace(-3, 12, 61) + 0.013
    shapes = {tuple(p.density.cdf(x).round(9)) for p in POPULATIONS.values()}
    assert len(shapes) == len(POPULATIONS)


def test_a_population_is_found_by_any_of_its_names():
    normal = POPULATIONS["normal"]
    assert normal.collections == {"marron_wand": 1, "berlinet_devroye": 11}
    for name in ("normal", "gaussian", "marron_wand_1", "berlinet_devroye_11"):
        assert find_population(name, POPULATIONS) is normal
    with pytest.raises(PipelineError, match="'clow'; did you mean claw"):
        find_population("clow", POPULATIONS)


def save(folder, files):
    (folder / "populations").mkdir()
    for name, text in files.items():
        (folder / "populations" / name).write_text(text)


def test_own_populations_join_the_shipped_ones_or_replace_them(tmp_path):
    save(tmp_path, {"mine.yml": MINE, "claw.yaml": MINE, "notes.txt": "", "._a.yaml": "\0"})
    found = load_populations(tmp_path)
    assert set(found) == {*POPULATIONS, "mine"}
    assert (found["claw"].modes, found["mine"].title) == (1, "mine")


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.yaml": MINE + "n: 5"}, r"a\.yaml: unknown key 'n'"),
        ({"a.yaml": MINE.replace("source: me", "")}, "missing key 'source'"),
        ({"a.yaml": MINE.replace("modes: 1", "modes: 0")}, "modes: .*minimum of 1"),
        ({"a.yaml": MINE.replace("df", "nu")}, r"a\.yaml: components\[0\]: unknown key 'nu'"),
        ({"a b.yaml": MINE}, "'a b' may hold only"),
        ({"a.yaml": MINE, "a.yml": MINE}, "have the same name"),
        ({"a.yaml": MINE + "aliases: [claw]"}, "both called 'claw'"),
        ({"a.yaml": MINE + "collections: {marron_wand: 6}"}, "both called 'marron_wand_6'"),
    ],
)
def test_a_bad_population_file_names_its_fault(tmp_path, files, message):
    save(tmp_path, files)
    with pytest.raises(PipelineError, match=message):
        load_populations(tmp_path)


def test_a_file_s_modes_are_computed_if_left_out_and_refused_if_wrong(tmp_path):
    wrong = MINE.replace("modes: 1", "modes: 2")
    save(tmp_path, {"a.yaml": MINE.replace("modes: 1", ""), "b.yaml": wrong})
    found = load_populations(tmp_path)
    assert found["a"].modes == 1
    with pytest.raises(PipelineError, match=r"b\.yaml: modes is 2, but the density has 1"):
        _ = found["b"].modes


def test_the_calibration_study_names_populations(tmp_path, settings):
    save(tmp_path, {"mine.yaml": MINE})
    (tmp_path / "calibration.yaml").write_text(
        "samples: 5\nsizes: [200]\ntests: [HH]\npopulations:\n"
        "  mine: {}\n  trapezoid: {}\n  apart: {population: berlinet_devroye_25}\n"
    )
    study = load_study("calibration", settings | {"studies_dir": str(tmp_path)})
    x = calibration.draw_sample(study["populations"]["apart"], 200, stream(1))
    np.testing.assert_array_equal(x, POPULATIONS["caliper"].draw(200, stream(1)))
    table = make_table("calibration", study)
    assert [row["null"] for row in table.rows] == ["true", "true", "false"]
    assert table.rows[-1]["rejection_rate"] == 1
    assert table.notes[-2] == (
        "Populations. mine: t(df=3). trapezoid: sum(uniform(scale=4), uniform()). "
        "apart: [beta(a=3, b=2) then power 3 then plus 0.1 then mirror 0]."
    )


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("clow: {}", "populations.clow: no population is called 'clow'"),
        ("claw: {modes: 4}", "give components, or drop modes"),
        ("a: {components: [{distribution: poisson, mu: 3}]}", "give modes, because poisson is"),
        ("a: {modes: 2, components: [{distribution: uniform}]}", "2, but the density has 1"),
        ("a: {population: claw, modes: 1, components: [{distribution: uniform}]}", "give one"),
    ],
)
def test_a_badly_named_population_is_refused(tmp_path, entry, message):
    (path := tmp_path / "calibration.yaml").write_text(f"populations: {{{entry}}}")
    with pytest.raises(PipelineError, match=message):
        read_study("calibration", path)
