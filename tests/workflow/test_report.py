from dataclasses import replace

import lxml.html
import pandas as pd
import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.revision import revision
from workflow.harness.common.sources import ROOT
from workflow.harness.gate.verdict import Verdict
from workflow.harness.inputs.cases import load_cases
from workflow.harness.report.answers import errors, paper, speed
from workflow.harness.report.answers.model import Evidence
from workflow.harness.report.charts import CHARTS
from workflow.harness.report.figures import case_figure, save
from workflow.harness.report.page import ANSWERS, render
from workflow.harness.report.provenance import provenance
from workflow.harness.report.stored import StoredTable, find_table
from workflow.harness.tables.model import Table
from workflow.harness.tables.writer import write_table

TEXT = r"""1. $\frac{x$ & <script>alert("1")</script> | a_b \| {{ 7*7 }} www.x.y"""
COMMITTED = ROOT / "results/tables"
NAMES = [path.stem for path in sorted(COMMITTED.glob("*.csv"))]
UNMADE = {name: StoredTable(name, "a run") for name in NAMES}


@pytest.fixture
def page(tmp_path, settings):
    def parse(tables, shown=(), checks=()):
        r = {"a": {"sample_sha256": "0", "r_source": "recorded", "answers": {}}}
        said = {case.name: f"On {case.title}\n\nmore" for case, _ in shown}
        evidence = Evidence(UNMADE | tables, [case for case, _ in shown], Verdict(checks), said)
        images = {case.name: image for case, image in shown}
        made_with = provenance(settings, {"a": 1}, r, checks, revision())
        return lxml.html.fromstring(render(evidence, images, made_with, tmp_path))

    return parse


def store(folder, name):
    rows = [{"a_title": TEXT, "value": -1}, {"value": 2}, {"a_title": "x"}]
    table = Table(TEXT, {"a_title": "", "value": ".1f"}, rows, [TEXT])
    write_table(table, folder / name, folder / f"{name}.json")


def evidence(folder, name, cases=(), notes=(), **columns):
    """A run whose only table has these `columns`."""
    pd.DataFrame(columns).to_csv(folder / f"{name}.csv", index=False)
    table = StoredTable(name, path=folder / f"{name}.md", notes=list(notes))
    return Evidence(UNMADE | {name: table}, cases, Verdict([]))


def test_text_stays_text_and_the_page_fetches_nothing(tmp_path, page, cases, sample, sides, judge):
    store(tmp_path, "t")
    figure = case_figure(replace(cases["small_sample"], title=TEXT), sample("small_sample"))
    save(figure, image := tmp_path / "case.png")  # as mathtext, the title could not be drawn
    assert figure.get_suptitle() == TEXT
    shown = [(replace(cases["small_sample"], title=TEXT), image)]
    checks = judge(*sides("small_sample"), {"dip": TEXT}).checks
    html = page({"t": find_table("t", None, [tmp_path])}, shown, checks)
    section = html.get_element_by_id("t")
    assert [cell.text_content() for cell in section.iter("th", "td")] == [
        *["a_title", "value"],
        *[TEXT, "-1.0", "", "2.0", "x", ""],
    ]
    assert section.findtext(".//li") == section.findtext("h2").strip() == TEXT
    assert html.findtext(".//figcaption") == f"small_sample: {TEXT}"
    assert html.get_element_by_id("answer-agreement").findtext(".//li").endswith(TEXT)
    assert not html.xpath("//script")
    assert {link[:1] if link[0] == "#" else link[:5] for *_, link, _ in html.iterlinks()} == {
        "#",
        "data:",
    }


def test_a_title_that_the_font_lacks_is_not_drawn_as_boxes(tmp_path, cases, sample):
    figure = case_figure(replace(cases["small_sample"], title="双峰"), sample("small_sample"))
    save(figure, tmp_path / "case.png")
    assert figure.get_suptitle() == ""


def test_the_page_leads_with_five_answers_and_no_heading_is_a_column_s_name(
    tmp_path, page, cases, sides, judge
):
    (image := tmp_path / "case.png").touch()
    tables = {name: find_table(name, None, [COMMITTED]) for name in NAMES}
    html = page(tables, [(c, image) for c in cases.values()], judge(*sides("one_normal")).checks)
    leading = html.xpath("//section")[:5]
    assert [section.findtext("h2") for section in leading] == [
        "Does critband reproduce the paper?",
        "Does it agree with R?",
        "How fast is it?",
        "How often is it wrong?",
        "How does it rank?",
    ]
    assert all(section.findtext("p") and section.xpath("figure/img") for section in leading)
    assert all(html.get_element_by_id(table).xpath("figure") for table, _ in CHARTS.values())
    assert html.get_element_by_id("leaderboard").xpath("figure")
    assert [th.text for th in html.xpath("//thead//th") if "_" in th.text] == []
    assert not html.xpath("//*[@role='alert']")


@pytest.mark.parametrize("shipped", [[], ["trimodal", "galaxies"]])
def test_a_user_s_cases_open_the_page_after_its_contents(tmp_path, page, cases, shipped):
    (image := tmp_path / "case.png").touch()
    mine = replace(cases["galaxies"], name="fish", title="Fish")
    html = page({}, [(case, image) for case in [*map(cases.get, shipped), mine]])
    assert [element.tag for element in html.body[:2]] == ["h1", "nav"]
    first = html.xpath("//section")[0]
    assert [heading.text for heading in first.iter("h2", "h3")] == ["Your cases", "Fish"]
    assert first.xpath("p[@class='box']/text()") == ["On Fish"]
    assert first.xpath("figure/img")
    assert ("reproduce the paper" in html.text_content()) == bool(shipped)
    assert {link[1:] for link in html.xpath("//nav/a/@href")} <= set(html.xpath("//@id"))


def test_without_its_table_a_chart_is_written_but_not_shown(tmp_path, page):
    assert not page({}).xpath("//img")
    for name in [*ANSWERS, *CHARTS]:
        assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")


def test_a_disagreement_comes_before_all_else(page, sides, judge):
    ours, r = sides("small_sample")
    ours["values"]["dip"] *= 2
    html = page({}, checks=judge(ours, r).checks)
    assert "disagree in 1 of" in html.xpath("//p")[0].text_content()
    assert html.get_element_by_id("answer-agreement").findtext(".//li").startswith("mine: dip is")


def test_the_paper_is_reproduced_only_within_one_in_the_last_digit(tmp_path, cases):
    names = ["well_separated", "trimodal", "small_sample", "galaxies"]
    means = {
        "paper_h_crit_mean": [1.859, 1.38, 0.5, None],
        "prominent_h_crit_mean": [1.8603, 1.42, "unresolved", 1],
    }
    chosen = [cases[name] for name in names]
    said = paper.answer(
        evidence(tmp_path, "validation", chosen, case=names, h_crit_mean=2, **means)
    )
    assert (said.state, said.sentence[-20:]) == ("partial", "on 1 of its 3 cases.")
    assert said.remarks[0] == "Trimodal: 1.420 against the printed 1.380."
    assert "unresolved" in said.remarks[1]


def test_a_printed_zero_is_a_digit_and_a_user_s_case_is_not_the_paper_s(tmp_path):
    text = (ROOT / "cases/well_separated.yaml").read_text().replace("1.857", "1.870")
    names = ["well_separated", "mine"]
    for name in names:
        (tmp_path / f"{name}.yaml").write_text(text)
    means = {"paper_h_crit_mean": 1.87, "prominent_h_crit_mean": 1.857, "h_crit_mean": 2}
    chosen = list(load_cases(tmp_path).values())
    said = paper.answer(evidence(tmp_path, "validation", chosen, case=names, **means))
    assert said.sentence.endswith("on 0 of its 1 cases.")
    assert said.remarks[0].endswith("1.857 against the printed 1.870.")


def test_the_speed_is_the_median_of_like_for_like_pairs_with_machine_and_date(tmp_path):
    rows = {
        "case": list("abcaba"),
        "function": ["critical_bandwidth"] * 3 + ["modetest FM", "dip_test", "critical_bandwidth"],
        "speedup": [1000, 2000, 9000, 30, 500, 10**6],
        "pairing": ["like for like"] * 5 + ["the paper's"],
        "target_met": ["yes", "yes", "yes", "no", "yes", ""],
    }
    taken = {"machine": "An abacus", "date": "2026-01-02", "target": 100}
    said = speed.answer(evidence(tmp_path, "speed_against_r", **rows, **taken))
    assert "2,000 times as fast" in said.sentence
    assert "30.0 to 500 times" in said.sentence
    assert "An abacus on 2026-01-02" in said.remarks[0]
    assert said.remarks[-1].endswith("modetest FM (1).")


def test_the_error_rate_is_analyze_s_worst_under_a_true_null(tmp_path):
    rows = {
        "population": ["normal", "flat_top", "flat_top", "twins"],
        "null": ["true", "true", "true", "false"],
        "test": ["analyze", "analyze", "SI", "analyze"],
        "rejection_rate": [0.01, 0.04, 0.3, 0.75],
    }
    rest = {"n": 200, "samples": 1000, "ci_low": 0, "ci_high": 1}
    notes = ["Each test is at the 5% level"]
    said = errors.answer(evidence(tmp_path, "calibration", notes=notes, **rows, **rest))
    assert said.sentence == (
        "At the 5% level, analyze claims a mode too many in at most 4.0% of samples, "
        "over the 2 rates of the calibration table."
    )
    assert "Flat top" in said.remarks[0]
    assert "SI 30%" in said.remarks[1]
    assert "misses a real mode in 25%" in said.remarks[2]


def test_the_error_rate_holds_of_counts_too_and_owns_up_to_refusals(tmp_path):
    rest = {"n": 200, "samples": 400, "ci_low": 0, "ci_high": 1}
    row = {"population": ["normal"], "null": "true", "test": "analyze", "rejection_rate": 0.06}
    run = evidence(tmp_path, "calibration", notes=["at the 5% level"], refused=7, **row, **rest)
    rows = {"population": ["step", "lax", "mixed"], "alpha": [0.05, 0.2, 0.05]}
    counts = evidence(tmp_path, "counts", too_many=[0.08, 0.2, None], **rows, **rest)
    said = errors.answer(replace(run, tables=run.tables | {"counts": counts.tables["counts"]}))
    assert "at most 8.0% of samples, over the 2 rates of the calibration and" in said.sentence
    assert "refused 7 of the 400 samples" in said.sentence
    assert "“Step” with n = 200 in counts, from 400 samples" in said.remarks[0]


def test_each_table_says_where_it_came_from(tmp_path, page):
    own, committed = tmp_path / "own", tmp_path / "committed"
    for folder, name in [(own, "fresh"), (own, "kept"), (committed, "kept"), (committed, "lent")]:
        store(folder, name)
    targets = {"fresh": None, "kept": "studies", "lent": "studies", "absent": "studies"}
    html = page({name: find_table(name, by, [own, committed]) for name, by in targets.items()})
    said = [html.get_element_by_id(name).findtext("p", "")[:23] for name in targets]
    assert said == [
        "",
        "Not made by the default",
        "Not made by this run: t",
        "This table has not been",
    ]
    folded = html.xpath("//details[not(@open)]/section/@id")
    assert [name for name in targets if name not in folded] == ["fresh"]


def test_a_damaged_table_is_named(tmp_path):
    (tmp_path / "t.md").write_text("# T\n\n| a | b |\n| --- | --- |\n| 1 |\n")
    with pytest.raises(PipelineError, match=r"t\.md: not a table"):
        find_table("t", None, [tmp_path])
