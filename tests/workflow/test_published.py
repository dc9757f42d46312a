import warnings

import pytest

from tests.samples import REFERENCE
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.sources import ROOT
from workflow.harness.inputs.cases import load_case
from workflow.harness.solving.case import case_results
from workflow.harness.tables import gmm, published, validation
from workflow.harness.tables.writer import to_markdown

TRUTH = REFERENCE["small_sample"]


def run(folder, printed):
    mixture = (ROOT / "cases/small_sample.yaml").read_text().partition("published:")[0]
    (folder / "mine.yaml").write_text(f"{mixture}published:\n{printed}")
    case = load_case(folder / "mine.yaml")
    with warnings.catch_warnings(record=True):
        results = case_results(case, [42], 99)
    return [case], {stage: {"mine": found} for stage, found in results.items()}


def test_each_value_stands_beside_the_same_quantity_with_its_source(tmp_path):
    rows = published.build(
        *run(
            tmp_path,
            """\
  values:
    - {quantity: h_crit, value: 1.90, source: Table 1}
    - {quantity: h_crit, mod0: 3, value: 0.2, source: Table 2}
    - {quantity: h_crit, prominence: 0.01, value: 1.8608, source: Table 3}
    - {quantity: dip, value: 0.17, source: Table 4}
    - {quantity: p_value, method: HH, value: "<0.05", source: Table 5}
""",
        )
    ).rows
    assert [row["source"] for row in rows] == [f"Table {i}" for i in range(1, 6)]
    assert [row["published"] for row in rows] == ["1.90", "0.2", "1.8608", "0.17", "<0.05"]
    expected = [TRUTH["h_crit_mod0_1"], TRUTH["h_crit_mod0_3"], 1.8608, 0.16612968, 1 / 100]
    assert [row["value"] for row in rows] == pytest.approx(expected, rel=2e-4)
    assert (rows[0]["difference"], rows[4]["difference"]) == (pytest.approx(0.06546), None)


def test_a_user_s_bandwidth_under_a_table_s_name_meets_the_exact_one(tmp_path):
    tables = "  validation: {h_crit_mean: 2}\n  crossvalidation: {h_crit: 2}\n  gmm: {h_crit: 2}"
    made = run(tmp_path, tables)
    values = [row["value"] for row in published.build(*made).rows]
    assert values == pytest.approx([TRUTH["h_crit_mod0_1"]] * 3)
    for builder in (validation, gmm):
        assert "In the paper" not in to_markdown(builder.build(*made))


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("quantity: dip, value: 0.1", "missing key 'source'"),
        ("quantity: dip, mod0: 2, value: 0.1, source: A", "dip takes no mod0"),
        ("quantity: p_value, value: 0.1, source: A", "needs its method"),
        ("quantity: p_value, method: SI, value: 5, source: A", "from 0 to 1"),
        ("quantity: h_crit, value: small, source: A", "got 'small'"),
        ("quantity: p_value, method: HH, mod0: 2, value: 0.1, source: A", "mod0"),
    ],
)
def test_a_bad_entry_is_explained(tmp_path, entry, message):
    with pytest.raises(PipelineError, match=rf"mine.yaml: published.values\[0\].*{message}"):
        run(tmp_path, f"  values: [{{{entry}}}]")
