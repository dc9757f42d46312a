"""Real-data cases."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT, sources
from workflow.harness.inputs.cases import load_case
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.report.figures import case_figure
from workflow.harness.solving.solvers import analysis, h_crit

VALUES = [1.5, 2.25, 1.75, 2.5, 2.0, 7.5, 8.25, 7.0, 8.75, 9.5]
CSV = "weight,length\n" + "".join(f"{2 * v},{v}\n" for v in VALUES)
TABLE = "length,count\n0,5\n1,4\n2,0\n4,7\n"


def load(folder, data, content=CSV, name="fish.csv"):
    (folder / "my data").mkdir(exist_ok=True)
    (folder / "my data" / name).write_text(content)
    (folder / "mine.yaml").write_text(f"data: {data}\n")
    return load_case(folder / "mine.yaml")


@pytest.mark.parametrize(
    ("data", "content"),
    [
        ("{path: my data/fish.csv, column: Length}", CSV),
        ("{path: my data\\fish.csv, column: 1}", CSV),
        ("{path: my data/fish.csv, column: 0, header: true}", CSV.replace("weight,length", "1,0")),
        ("{path: my data/fish.csv, column: length, header_row: 3}", "a,b\n1,2\n" + CSV),
        (
            "{path: my data/fish.csv, column: length, decimal: ',', delimiter: ;}",
            CSV.replace(",", ";").replace(".", ","),
        ),
    ],
)
def test_a_column_is_one_sample_under_the_first_seed(tmp_path, data, content):
    case = load(tmp_path, data, content)
    assert (case.n, case.components, case.data.warnings) == (10, (), ())
    assert {seed: list(x) for seed, x in draw_samples(case, [7, 8]).items()} == {7: VALUES}


@pytest.mark.parametrize("sheet", ["Catch", "1"])
def test_a_sheet_is_chosen_by_name_or_index(tmp_path, sheet):
    with pd.ExcelWriter(tmp_path / "fish.xlsx") as book:
        pd.DataFrame({"length": np.arange(12) / 7}).to_excel(book, sheet_name="Old", index=False)
        pd.DataFrame({"length": VALUES}).to_excel(book, sheet_name="Catch", index=False)
    assert list(load(tmp_path, f"{{path: fish.xlsx, sheet: {sheet}}}").data.values) == VALUES


@pytest.mark.parametrize(
    ("data", "content", "message"),
    [
        ("{path: nowhere.csv}", CSV, "nowhere.csv"),
        ("{path: my data/fish.csv, column: size}", CSV, "'size'.*'weight', 'length'"),
        ("{path: my data/fish.csv, column: length}", CSV + "1,<0.5\n", "'<0.5'"),
        ("{path: my data/fish.csv}", "", "empty"),
        ("{path: my data/fish.csv}", "x\n1.5\n2\n", "gives 2 values; allowed: 10 to 100,000"),
        ("{path: my data/fish.csv}", "x\n" + "1.5\n" * 100_001, "gives 100,001 values"),
        ("{path: my data/fish.csv}", "x\n" + "1.5\n" * 10, "only equal values"),
        ("{path: my data/fish.csv, decimal: x}", CSV, "decimal must be"),
        ("{path: my data/fish.csv, col: 1}", CSV, "unknown key 'col'; allowed: path, column"),
        ("{path: my data/fish.csv, header_row: 0}", CSV, "header_row"),
        ("{path: my data/fish.csv, counts: 1}", TABLE + "5,1e12\n", "gives 1,000,000,000,016"),
        ("{path: my data/fish.csv, counts: 1}", TABLE + "5,0.5\n", "row 6: the count is fract"),
        ("{path: my data/fish.csv, counts: 1}", "x,n\n0-5,7\n5-10,9\n", "holds classes"),
        ("{path: my data/fish.csv, counts: 1, transform: log}", TABLE, "5 of the 16.*drop_zeros: "),
        ("{path: my data/fish.csv, transform: exp}", CSV, "transform"),
        ("{path: my data/fish.csv, cofactor: 5}", CSV, "cofactor is for transform: 'arcsinh'"),
        ("{column: length}", CSV, "missing key 'path'"),
        ("{path: my data/fish.csv}\nn: 10", CSV, "takes the place of n"),
    ],
    ids=lambda value: value[-25:],
)
def test_bad_data_are_refused_with_the_case_file_and_the_cause(tmp_path, data, content, message):
    with pytest.raises(PipelineError, match=rf"mine\.yaml: data.*{message}"):
        load(tmp_path, data, content)


@pytest.mark.parametrize(
    ("keys", "expected", "remarks"),
    [
        ("", [0] * 5 + [1] * 4 + [4] * 7, []),
        (", exclude: [1], drop_zeros: false", [0] * 5 + [4] * 7, ["4 of the 16 values are 1 and"]),
        (", drop_zeros: true", [1] * 4 + [4] * 7, ["5 of the 16"]),
        (", transform: sqrt, drop_zeros: false", [0] * 5 + [1] * 4 + [2] * 7, ["sqrt scale"]),
        (", transform: log, drop_zeros: true", [0] * 4 + [np.log(4)] * 7, ["5 of the", "log"]),
        (
            ", transform: arcsinh, cofactor: 4/3",
            np.log([1] * 5 + [2] * 4 + [3 + 10**0.5] * 7),
            ["x / "],
        ),
    ],
)
def test_counts_zeros_and_a_scale_make_the_sample(tmp_path, keys, expected, remarks):
    case = load(tmp_path, f"{{path: my data/fish.csv, counts: count{keys}}}", TABLE)
    assert draw_samples(case, [0])[0] == pytest.approx(expected, rel=1e-11)
    assert (case.n, case.data.warnings) == (len(expected), ())
    assert all(part in said for part, said in zip(remarks, case.data.remarks, strict=True))


def test_a_frequency_table_without_counts_keeps_its_sample_and_warns(tmp_path):
    rows = "".join(f"{10 + i},{i % 4}\n" for i in range(12))
    data = load(tmp_path, "{path: my data/fish.csv, column: x}", "x,count\n" + rows).data
    assert data.values == tuple(range(10, 22))
    assert "counts='count'" in data.warnings[0]


def test_the_figure_of_a_case_with_a_scale_is_in_the_units_of_the_file(tmp_path):
    case = load(tmp_path, "{path: my data/fish.csv, column: length, transform: log}")
    left, right = case_figure(case, np.array(case.data.values)).axes[:2]
    assert left.get_xlim()[1] > max(VALUES) > right.get_xlim()[1]
    assert "log" in left.get_ylabel()


@pytest.mark.parametrize(
    ("keys", "modes"), [("", 2), (", min_share: 0.3", 1), (", resolution: 50", 1)]
)
def test_analyze_gets_the_case_s_options(tmp_path, keys, modes):
    x = np.random.default_rng(0).normal(np.repeat([0, 10], [400, 100]))
    text = "length\n" + "\n".join(map(str, x))
    case = load(tmp_path, f"{{path: my data/fish.csv{keys}}}", text)
    assert analysis(case, x).n_modes == modes


def test_the_galaxies_differ_from_roeders_by_the_documented_typo(sample):
    x = sample("galaxies")
    assert (len(x), x[77]) == (82, 26690)
    assert h_crit(x) == pytest.approx(3045.920131, rel=1e-8)  # from a slow direct sum


def test_a_change_to_the_library_does_not_rerun_r():
    files = sources("workflow.scripts.r")
    assert not [file for file in files if file.startswith(str(ROOT / "critband"))]


@pytest.mark.slow
def test_the_pipeline_follows_the_data_file(tmp_path):
    (tmp_path / "cases").mkdir()
    (tmp_path / "config.yaml").write_text("resamples: {critband: 99}\n")
    twins = "length\n" + "-1.5\n1.5\n" * 5
    load(tmp_path / "cases", "{path: my data/fish.csv, column: length}", twins)
    table = tmp_path / "results/tables/validation.csv"
    command = [sys.executable, "-m", "snakemake", "-s", ROOT / "Snakefile", "-c2"]

    def run(content):
        (tmp_path / "cases/my data/fish.csv").write_text(content)
        return subprocess.run(
            [*command, table.relative_to(tmp_path)],
            cwd=tmp_path,
            env=os.environ | dict.fromkeys(["R_HOME", "CRITBAND_R_ENV"], str(tmp_path / "no-r")),
            capture_output=True,
            text=True,
        )

    for content, h in [(twins, 1.5), (twins.replace("1.5", "2.5") + "NA\n", 2.5)]:
        done = run(content)
        assert done.returncode == 0, done.stderr
        row = pd.read_csv(table).iloc[0]
        assert (row["n"], row["seeds"], row["h_crit_mean"]) == (10, 1, h)
        assert row[["h_crit_sd", "population_h_crit"]].isna().all()
    notes = table.with_suffix(".md").read_text()
    assert "mine: the reader warned" in notes
    assert str(tmp_path) not in notes

    done = run("")
    assert done.returncode
    assert "mine.yaml: data" in done.stderr
    assert "Traceback" not in done.stderr


def test_tabs_and_no_break_spaces_stay_between_quotes(tmp_path):
    name = "a\N{NO-BREAK SPACE}b.csv"
    data = f"{{path:\t'my data/{name}',\tdelimiter:\N{NO-BREAK SPACE}\"\t\", column: length}}"
    assert list(load(tmp_path, data, CSV.replace(",", "\t"), name).data.values) == VALUES


def test_a_tilde_may_start_a_file_s_name(tmp_path):
    (tmp_path / "~fish.csv").write_text(CSV)
    assert list(load(tmp_path, "{path: ~fish.csv, column: length}").data.values) == VALUES
