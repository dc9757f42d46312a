"""Studies of method files: from the file to size, power and critical values."""

import re
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tests.test_docs import blocks
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.report.curves import null_p_values, power_curves
from workflow.harness.report.figures import save
from workflow.harness.studies import runner, trials
from workflow.harness.studies.adjusting import adjusted_power, critical_value
from workflow.harness.studies.files import load_study
from workflow.harness.studies.random_curves import random_curve
from workflow.harness.studies.slices import make_table
from workflow.harness.tables.writer import FORMATS, to_markdown
from workflow.trials.project import attempt, run

PAGE = ROOT / "docs/studying-a-test.md"
PAIR = """
  - name: pair
    grid: {gap: [1.9, 2, 2.1], n: [1]}
    components:
      - {distribution: normal, mean: 0, sd: $n}
      - {distribution: normal, mean: $gap, sd: 1}
"""
# A z test of the mean, which takes the standard error for half of what it is. The second group is
# too far and too light to be drawn, and only makes the null false.
LIBERAL = """\
import math
def p_value(x, mod0, rng):
    z = x.sum() / len(x) ** 0.5
    return math.erfc(2 * z / 2**0.5) / 2, z
"""
SHIFTED = """\
samples: 2000
sizes: 16
alpha: [0.05, 0.2]
methods: [liberal, always_one]
adjust_to: normal
populations:
  - normal
  - uniform
  - name: shifted
    components:
      - {distribution: normal, mean: 0.5, sd: 1}
      - {distribution: normal, mean: 50, sd: 1, weight: 1e-9}
"""


@pytest.fixture
def design(tmp_path, settings):
    def load(text, **methods):
        for name, content in ({"designs/d.yaml": text} | methods).items():
            path = tmp_path / (name if "/" in name else f"methods/{name}.py")
            path.parent.mkdir(exist_ok=True)
            path.write_text(content)
        return load_study("d", settings | {"studies_dir": tmp_path})

    return load


def test_size_power_and_adjusted_power_are_those_of_theory(design, tmp_path):
    table = make_table("d", design(SHIFTED, liberal=LIBERAL), studies_dir=tmp_path, shards=2)
    rows = {(row["method"], row["population"], row["alpha"]): row for row in table.rows}
    for alpha in (0.05, 0.2):
        z = stats.norm.isf(alpha)
        for population, name, expected in [
            ("normal", "rejects", stats.norm.sf(z / 2)),
            ("normal", "critical_value", z),
            ("shifted", "rejects", stats.norm.sf(z / 2 - 2)),
            ("shifted", "adjusted", stats.norm.sf(z - 2)),
        ]:
            row = rows["liberal", population, alpha]
            low, high = row[f"{name}_low"], row[f"{name}_high"]
            assert high - low < 0.25 * expected
            assert row[name] == pytest.approx(expected, abs=0.8 * (high - low))  # 3 errors
    assert rows["always_one", "shifted", None]["rejects"] == 0
    assert "in these samples, on Normal," in to_markdown(table)


def test_the_interval_of_adjusted_power_covers():
    rng, truth = np.random.default_rng(0), stats.norm.sf(stats.norm.isf(0.05) - 2)
    found = [
        adjusted_power(stats.norm.sf(rng.normal(2, 1, 200)), [rng.random(200)], 0.05)
        for _ in range(400)
    ]
    assert 0.93 < np.mean([low <= truth <= high for _, low, high in found]) < 0.995


def test_ties_are_split_the_worst_null_decides_and_a_failure_never_rejects():
    tied, mild = np.repeat([0.01, 0.5], [10, 90]), np.linspace(0.3, 1, 100)
    assert adjusted_power(np.full(50, 0.01), [mild, tied], 0.05)[0] == pytest.approx(0.5)
    assert adjusted_power(np.array([0.9, np.inf]), [np.full(100, np.inf)], 0.05)[0] == 0.5
    assert critical_value(range(101), 0.1)[0] == pytest.approx(90)


def test_a_failure_is_counted_and_shards_change_no_byte(design, tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "BLOCK", 7)
    frail = "def p_value(x, mod0, rng):\n    return 0.0 if x[0] > 0.5 else 1 / 0\n"
    study = design("samples: 30\nsizes: 10\nmethods: frail\npopulations: uniform", frail=frail)
    whole, split = (make_table("d", study, studies_dir=tmp_path, shards=k) for k in (1, 3))
    assert all(render(whole) == render(split) for render in FORMATS.values())
    (row,) = whole.rows
    assert 0 < row["failed"] == pytest.approx(1 - row["rejects"])
    assert f"frail: Of 30 samples, it raised an error on {round(30 * row['failed'])}" in str(whole)


def test_a_grid_s_true_modes_come_from_its_densities(design):
    # Equal normals have two modes only if they are over two standard deviations apart.
    study = design(f"samples: 1\nsizes: 10\nmethods: always_one\npopulations:{PAIR}")
    table = make_table("d", study)
    assert [(row["gap"], row["modes"]) for row in table.rows] == [(1.9, 1), (2, 1), (2.1, 2)]
    assert list(table.columns)[:6] == ["method", "population", "gap", "grid_n", "modes", "n"]
    assert len(study["adjust_to"]) == 2


def test_every_way_of_recording_starts_from_the_same_values(design):
    ways = ["exact", *trials.recordings(), "any"]
    text = f"sizes: 500\nmethods: dip\npopulations: normal\nstep: 0.3\nrecorded_as: {ways}"
    exact, *others = (trials.drawer(cell)(0).x for cell in trials.cells(design(text)))
    assert len(others) == 12
    for x in others:
        assert np.unique(x).size < np.unique(exact).size == 500
        assert np.corrcoef(x, exact)[0, 1] > 0.95


@pytest.mark.parametrize("modes", [1, 2, 3, 5])
def test_random_curves_have_their_number_of_modes(modes):
    for seed in range(10):
        heights = np.pad(random_curve(modes, np.random.default_rng(seed)).masses, 1)
        assert np.sum((heights[1:-1] > heights[:-2]) & (heights[1:-1] > heights[2:])) == modes


def test_collections_and_random_densities_are_named_like_populations(design):
    study = design("sizes: 10\nmethods: dip\npopulations: [marron_wand, normal, random_2]")
    assert len(study["shapes"]) == 17
    assert study["shapes"]["random_2"]["modes"] == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            f"populations:{PAIR}    modes: 2",
            "with gap = 1.9, n = 1: modes is 2, but the density has 1",
        ),
        (
            f"populations:{PAIR.replace('$gap', '$gaps')}",
            r"populations\[0\]: grid: gap is not used",
        ),
        ("populations: [{components: []}]", "give the name of a population, or a name and"),
        ("populations: [[normal]]", "give the name of a population"),
        ("populations: [normel]", "did you mean normal"),
        ("populations: [claw, {name: claw, components: [{distribution: uniform}]}]", "rename one"),
        ("populations: normal\nrecorded_as: heapd", "did you mean heaped"),
        ("populations: [normal, claw]\nadjust_to: claw", "under the null is called 'claw'"),
        ("populations: normal\nalpha: 5", r"alpha\[0\]: 5"),
    ],
)
def test_a_bad_design_names_its_fault(design, text, message):
    with pytest.raises(PipelineError, match=rf"d\.yaml: .*{message}"):
        design(f"sizes: 10\nmethods: dip\n{text}")


def test_a_long_run_says_how_far_it_is(monkeypatch, capsys):
    clock = iter(range(0, 1000, 20))
    monkeypatch.setattr(runner, "monotonic", lambda: next(clock))
    runner.run_shard("s", [runner.Cell({"method": "m"}, 11, {}, 1)], lambda _: lambda _: {}, 1, 1)
    assert capsys.readouterr().err.startswith("s, m, shard 1 of 1: 2 of 11 samples, about 3 min")


def test_the_figures_show_the_rows_and_keep_names_as_text(design, tmp_path):
    name = r"_$\frac{x$"
    study = design(f"samples: 4\nsizes: 10\nmethods: dip\npopulations:{PAIR}")
    study["entrants"]["dip"]["title"] = name
    for shape in study["shapes"].values():
        shape["title"] = name + shape["title"]
    rows = [
        cell.labels | {"sample": i, "p_value": 0.01 if i <= rejected else 0.5}
        for rejected, cell in enumerate(trials.cells(study))
        for i in range(4)
    ]
    cells = runner.gathered(trials.cells(study), {"": rows})
    curves, nulls = power_curves(study, cells), null_p_values(study, cells)
    for figure in (curves, nulls):
        save(figure, tmp_path / "figure.png")  # mathtext could not draw it
    assert curves.axes[0].lines[0].get_xydata().tolist() == [[1.9, 25], [2, 50], [2.1, 75]]
    assert [text.get_text() for text in curves.legends[0].get_texts()] == [name]
    assert [line.get_ydata()[1] for line in nulls.axes[0].lines] == [0.5, 0.01]


def test_the_committed_critical_values_of_the_dip_are_r_s(multimode):
    rows = pd.read_csv(ROOT / "results/tables/dip_table.csv")
    code = 'data(qDiptab, package = "diptest"); write.csv(qDiptab)'
    with subprocess.Popen(["Rscript", "-e", code], stdout=subprocess.PIPE) as r:
        tabled = pd.read_csv(r.stdout, index_col=0).rename(columns=float)
    theirs = [tabled.loc[row.n, round(1 - row.alpha, 9)] for row in rows.itertuples()]
    width = rows["critical_value_high"] - rows["critical_value_low"]
    assert len(rows) == 12
    assert (abs(rows["critical_value"] - theirs) < 0.8 * width).all()  # 3 standard errors
    assert (width / theirs).max() < 0.04


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """The page's files, in a project that has no cases."""
    folder = tmp_path_factory.mktemp("designs")
    for name, language in {
        "methods/widest_gap.py": "python",
        "methods/r_gap.R": "r",
        "designs/gaps.yaml": "yaml",
    }.items():
        (path := folder / "studies" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(*blocks(PAGE, language))
    (folder / "config.yaml").write_text("studies: {shards: 1}\n")
    return folder, run(folder, "gaps")


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished[0], tmp_path / "my project")


@pytest.mark.slow
def test_the_page_leads_from_a_test_to_its_size_and_power(finished):
    folder, said = finished
    rows = pd.read_csv(folder / "results/tables/gaps.csv").query("alpha == 0.05 and n == 100")
    own = rows[rows["method"] == "widest_gap"]
    # Its p-value is exact for the uniform.
    (null,) = own[own["population"] == "uniform"].itertuples()
    assert stats.binomtest(round(null.rejects * 200), 200, 0.05).pvalue > 0.001
    assert own["rejects"].iloc[-1] > 0.9
    if shutil.which("Rscript"):
        assert rows[rows["method"] == "r_gap"]["rejects"].tolist() == own["rejects"].tolist()
    assert re.search(r"^Widest gap +\d", said, re.MULTILINE)
    for end in ("power", "null"):
        assert f"Figure: {folder / f'results/figures/gaps_{end}.png'}" in said
    stored = pd.read_json(folder / "results/work/rows/gaps/widest_gap.1-of-1.json")
    assert len(stored) == stored["p_value"].count() == 200 * len(own)


@pytest.mark.slow
def test_a_new_level_reruns_nothing_and_a_new_method_only_itself(folder):
    path = folder / "studies/designs/gaps.yaml"
    path.write_text(path.read_text().replace("[0.01,", "[0.02,").replace("dip]", "dip, folding]"))
    said = run(folder, "gaps", "--dry-run")
    assert re.findall(r"Simulating [^:]+: (.+)", said) == ["folding"]
    assert "Writing the gaps table" in said


@pytest.mark.slow
def test_only_a_target_that_needs_cases_or_a_faulty_study_fails_for_them(folder):
    (folder / "studies/counts.yaml").write_text("parts: 3\n")
    assert "Writing the places table" in run(folder, "places", "--dry-run")
    (folder / "studies/designs/gmm.yaml").touch()
    assert "already uses the name gmm" in attempt(folder, "gaps")[1]
    (folder / "studies/designs/gmm.yaml").unlink()
    for target, message in [("untimed", "no case files"), ("counts", "counts.yaml: parts: got")]:
        code, said = attempt(folder, target)
        assert (code, message in said, "Traceback" in said) == (1, True, False)
