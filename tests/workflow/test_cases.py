from dataclasses import replace

import numpy as np
import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.inputs.cases import load_case, load_cases
from workflow.harness.inputs.mixtures import Component, component_sizes, draw
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.inputs.settings import load_settings
from workflow.harness.solving.population import population_h_crit

CLEAN = """\
title: Größe
n: 1000
components:
  - {distribution: normal, mean: -2, sd: 0.3, weight: 0.25}
  - distribution: t
    df: 3
"""


def load(tmp_path, content, name="mine.yaml"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_case(path)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("  ", "\t"),
        CLEAN.replace(": ", ":\t").replace("\n", "\t\n"),
        CLEAN.replace(" ", "\N{NO-BREAK SPACE}"),
        CLEAN.replace("1000", "1e3").replace("0.3", "3e-1"),
        CLEAN.replace("1000", "01000"),
        CLEAN.replace("1000", '"1_000"'),
        CLEAN.replace("0.25", "1/4"),
        CLEAN.replace("-2", "\N{MINUS SIGN}2"),
        "---\n# a comment\n" + CLEAN.rstrip(),
    ],
)
def test_a_file_as_people_save_it_equals_the_clean_one(tmp_path, saved):
    case = load(tmp_path, saved)
    assert case == load(tmp_path, CLEAN)
    assert (case.title, case.n) == ("Größe", 1000)
    assert case.components[0] == Component("normal", {"mean": -2, "sd": 0.3}, 0.25)


@pytest.mark.parametrize("title", ["No", "2024", "1.10", "null"])
def test_a_title_stays_text(tmp_path, title):
    assert load(tmp_path, CLEAN.replace("Größe", title)).title == title


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "seed: 1\n", "unknown key 'seed'; allowed: title, n, components, seeds"),
        (CLEAN + "n: 5\n", "line 7.*'n' is given twice"),
        (CLEAN.replace("1000", "10.5"), "n: got 10.5; allowed: a whole number"),
        (CLEAN.replace("1000", "1e9"), "n: .*maximum of 100000"),
        (CLEAN.replace("0.3", "-1"), r"components\[0\].sd: .*minimum of 0"),
        (CLEAN.replace("0.3", ".nan"), r"components\[0\].sd: .*a finite number"),
        (CLEAN.replace("0.25", "1/0"), r"weight: got '1/0'"),
        (CLEAN.replace("df: 3", "df: 2,5"), r"components\[1\].df: got '2,5'"),
        (CLEAN.replace("sd:", "sigma:"), "unknown key 'sigma'.*allowed for normal: mean, sd"),
        (CLEAN.replace("normal", "gauss"), "got 'gauss'; allowed: normal, lognormal"),
        (CLEAN.replace("df: 3", "df: -3"), "scipy.stats.t does not allow"),
        (CLEAN + "seeds: [1, 1]\n", "seeds: .*non-unique"),
        (CLEAN + "published: {gmm: {bic: 2}}\n", "published.gmm: unknown key 'bic'"),
        (CLEAN.replace("}", ""), "line 5: not valid YAML"),
        (CLEAN.encode("cp1252"), "save it as UTF-8"),
        (CLEAN.replace("Größe", "Size").encode("utf-16-le"), "save it as UTF-8"),
        (CLEAN + "# \x1b\n", r"control character U\+001B"),
        (CLEAN.replace("t\n    df: 3", "poisson_binom\n    p: 0.5"), "needs a list"),
        (CLEAN + "#" * 100_000, "larger than the limit"),
        ("", "missing key 'n', 'components'"),
        ("- 1", "must hold keys with values"),
    ],
    ids=lambda value: repr(value[-30:]),
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(tmp_path, content, message):
    with pytest.raises(PipelineError, match=rf"mine\.yaml.*{message}"):
        load(tmp_path, content)


def test_cases_are_found_under_any_ordinary_name(tmp_path):
    for name in ["b.yml", "A (copy 2).YAML", "größe.v2.yaml"]:
        load(tmp_path, CLEAN, name)
    for name in ["._b.yaml", "b.yaml~", "notes.txt"]:
        (tmp_path / name).write_bytes(b"\0")
    assert list(load_cases(tmp_path)) == ["A (copy 2)", "b", "größe.v2"]


@pytest.mark.parametrize("name", ["आयु", "น้ำหนัก", "வயது", "gro\N{COMBINING DIAERESIS}ße"])
def test_a_name_may_have_combining_marks(tmp_path, name):
    assert load(tmp_path, CLEAN, f"{name}.yaml").name == name


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["a.yaml", "a.yml"], "name the same case"),
        (["a{1}.yaml"], "rename the file"),
        (["a.yaml.txt"], "take .txt off"),
    ],
)
def test_a_name_that_cannot_work_is_refused(tmp_path, names, message):
    for name in names:
        (tmp_path / name).write_bytes(CLEAN.encode())
    with pytest.raises(PipelineError, match=message):
        load_cases(tmp_path)


def test_the_command_line_overrides_single_settings(tmp_path):
    path = tmp_path / "config.yaml"
    path.write_text("resamples: {r: 99}\ntolerances: {dip: 1e-9}\n")
    settings = load_settings(path, {"resamples": {"critband": "199"}, "seeds": ["1"]})
    assert settings["resamples"] == {"r": 99, "critband": 199}
    assert settings["seeds"] == [1]
    assert settings["tolerances"] == {"h_crit": 1e-6, "dip": 1e-9, "p_value_alpha": 1e-4}
    with pytest.raises(PipelineError, match="unknown key 'sedes'"):
        load_settings(path, {"sedes": [1]})


@pytest.mark.parametrize(
    ("n", "weights", "sizes"),
    [(500, [0.7, 0.3], [350, 150]), (10, [1, 1, 1], [4, 3, 3]), (10, [14, 27, 59], [1, 3, 6])],
)
def test_sizes_follow_the_largest_remainder(n, weights, sizes):
    assert component_sizes(n, weights) == sizes


def test_components_are_drawn_in_order_from_one_stream():
    mixture = [
        Component("normal", {"mean": 1, "sd": 2}),
        Component("lognormal", {"meanlog": 1.5, "sdlog": 0.3}, 2),
        Component("t", {"df": 3, "loc": 5}),
    ]
    rng = np.random.default_rng(7)
    expected = [*rng.normal(1, 2, 5), *rng.lognormal(1.5, 0.3, 10), *(5 + rng.standard_t(3, 5))]
    np.testing.assert_allclose(draw(mixture, 20, np.random.default_rng(7)), expected, rtol=1e-14)


def test_a_constant_sample_is_refused(tmp_path):
    case = replace(load(tmp_path, CLEAN), components=(Component("bernoulli", {"p": 1}),))
    with pytest.raises(PipelineError, match="only equal values"):
        draw_samples(case, [1])


@pytest.mark.parametrize(
    ("half_gap", "sd"), [(2, 0.3), (0.5, 0.4), (5e-9, 1e-12), (1, 1), (0.5, 1), (0, 1)]
)
def test_population_h_crit_matches_the_closed_form_for_equal_twins(half_gap, sd):
    mixture = [Component("normal", {"mean": m, "sd": sd}) for m in (0, 2 * half_gap)]
    expected = max(half_gap**2 - sd**2, 0) ** 0.5
    assert population_h_crit(mixture) == pytest.approx(expected, rel=1e-6, abs=0)


def test_population_h_crit_matches_robertson_and_fryer_for_unequal_weights(cases):
    # Two normals d sds either side of their midpoint turn unimodal at this weight ratio.
    d = 2 / np.hypot(0.3, population_h_crit(cases["unequal_weights"].components))
    root = np.sqrt(d**2 - 1)
    assert 2 * np.log(d - root) + 2 * d * root == pytest.approx(np.log(0.8 / 0.2), rel=1e-5)


def test_only_normal_mixtures_have_a_population_h_crit():
    assert population_h_crit([Component("t", {"df": 3})]) is None
