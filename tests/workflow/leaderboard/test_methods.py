"""Method files: what they state, and whether the shipped ones are what they say."""

import os
import runpy

import numpy as np
import pytest
from scipy import stats

from workflow.harness.common.errors import PipelineError
from workflow.harness.methods.files import SHIPPED, load_methods
from workflow.harness.methods.guard import Guard
from workflow.harness.methods.host import load
from workflow.harness.methods.needs import source_files
from workflow.harness.methods.trial import Trial

CODE = "def count_modes(x, rng):\n    return 1\n"


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ('"""Mine."""\n#Title:  No. #1: $x$ \n\n# samples: 50\n', ("No. #1: $x$", 50)),
        ("'''Mine.'''\n# Source:\n# samples = 50  # slow\n", ("m", 50)),
        ("import os\n# title: prose\n# level: of nesting\n# samples: 50\n", ("m", 50)),
        (f"# title: {'a' * 99}\n", ("a" * 57 + "...", None)),
    ],
)
def test_statements_are_read_as_people_write_them(method, text, stated):
    found = method("m.py", text + CODE)
    assert (found.title, found.samples) == stated


def test_a_file_as_windows_saves_it_is_the_same_method(method):
    text = "# samples: 5\n" + CODE
    saved = method("a.py", text.replace("\n", " \r\n").encode("utf-8-sig"))
    assert (saved.samples, saved.code_sha256) == (5, method("b.py", CODE).code_sha256)


@pytest.mark.parametrize(
    ("use", "file"),
    [
        ("from ._one import f", "_two.py"),
        ("from .rival import count_modes", "rival.py"),
        ("from . import (\n    a,\n    rival,\n)", "rival.py"),
        ("from .package.inner import f", "package/inner.py"),
        ("source('lib/util.R')", "lib/util.R"),
        ('open("critical values.txt")', "critical values.txt"),
    ],
)
def test_a_file_is_part_of_the_methods_that_use_it(method, tmp_path, use, file):
    def hashes(content):
        (path := tmp_path / "methods" / file).parent.mkdir(exist_ok=True)
        path.write_text(content)
        return np.array([method("m.py", text).code_sha256 for text in (f"{use}\n{CODE}", CODE)])

    method("_one.py", "from ._two import f\n")
    assert list(hashes("f = 1") == hashes("f = 2")) == [False, True]


def test_a_method_depends_on_a_package_under_development(method, tmp_path, monkeypatch):
    (own := tmp_path / "my_package.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    found = method("m.py", "import json, numpy, my_package\n")
    assert source_files(found) == [str(found.path), str(own)]


def test_a_method_depends_on_the_library_only_if_it_imports_it():
    def uses_library(name):
        files = source_files(load_methods("studies")[name])
        return any(path.endswith(os.path.join("kernels", "dip.py")) for path in files)

    assert [uses_library(name) for name in ("sequential_acr", "always_one")] == [True, False]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("m.py", "# samples: many\n" + CODE, "samples"),
        ("m.py", "# timeout: 0\n" + CODE, "timeout"),
        ("m.py", CODE.encode("utf-16"), "save it as UTF-8"),
        ("m{x}.py", CODE, "rename the file"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(method, name, text, message):
    with pytest.raises(PipelineError, match=rf"methods/m.*{message}"):
        method(name, text)


def test_own_methods_join_the_shipped_ones_and_editors_files_do_not(method, tmp_path):
    method("mine.py", CODE)
    for name in ["_shared.py", ".mine.py", "#mine.py", "mine.py~", "notes.txt"]:
        (tmp_path / "methods" / name).write_text(CODE)
    assert load_methods(tmp_path).keys() - load_methods("studies").keys() == {"mine"}
    (tmp_path / "methods/mine.R").touch()
    with pytest.raises(PipelineError, match="name the same method"):
        load_methods(tmp_path)


def count(name, x):
    return load(SHIPPED / f"{name}.py")(x, np.random.default_rng(0))


@pytest.mark.parametrize("modes", [1, 2, 3])
@pytest.mark.parametrize(
    "name",
    [
        *["analyze", "analyze_likely", "sequential_acr", "sequential_silverman"],
        *["mixture_components", "mixture_modes", "rule_of_thumb"],
    ],
)
def test_each_shipped_method_counts_groups_far_apart(name, modes):
    group = stats.norm.ppf((np.arange(60) + 0.5) / 60) + np.random.default_rng(1).normal(
        0, 0.01, 60
    )
    assert count(name, np.add.outer(12 * np.arange(modes), group).ravel()) == modes


def test_a_mixture_s_components_are_not_its_modes():
    x = np.random.default_rng(2).normal(0, [1, 8], (300, 2)).ravel()
    assert (count("mixture_components", x), count("mixture_modes", x)) == (2, 1)


@pytest.mark.parametrize(
    ("text", "gives"),
    [
        ("def p_value(x, mod0, rng): ...\n", (False, True)),
        ("from ._a import count_modes, p_value\n", (True, True)),
        ("from ._a import (\n    other,\n    p_value,\n)\n", (False, True)),
        ("def count_modes(x, rng):\n    p_value = test(x).p_value\n", (True, False)),
        ("def misspelt(x, rng): ...\n", (True, False)),  # so that its error is reported
    ],
)
def test_a_file_says_what_it_gives(method, text, gives):
    found = method("m.py", text)
    assert (found.counts, found.tests) == gives


def groups(count):
    group = stats.norm.ppf((np.arange(60) + 0.5) / 60)
    noise = np.random.default_rng(1).normal(0, 0.01, (count, 60))
    return (np.add.outer(12 * np.arange(count), group) + noise).ravel()


@pytest.mark.parametrize(
    ("name", "mod0"),
    [
        *((name, 1) for name in ("analyze", "dip", "cheng_hall", "hall_york", "folding", "r_dip")),
        *((name, 2) for name in ("valley", "acr", "silverman", "fisher_marron")),
        ("r_acr", 1),
    ],
)
def test_each_shipped_test_rejects_one_group_too_many(name, mod0, request):
    method, samples = load_methods("studies")[name], (groups(mod0), groups(mod0 + 1))
    if method.language == "R":
        request.getfixturevalue("multimode")
        with Guard(method, 60, mod0) as guard:
            null, more = (guard.ask(Trial(x, 0)).answer for x in samples)
    else:
        test = load(method.path, mod0)
        null, more = (np.ravel(test(x, np.random.default_rng(0)))[0] for x in samples)
    assert more <= 0.05 < 0.2 < null


@pytest.mark.parametrize(("law", "expected"), [(stats.uniform, 1), (stats.norm, 4 - 8 / np.pi)])
def test_the_folding_statistic_has_its_closed_forms(law, expected):
    folding = runpy.run_path(str(SHIPPED / "folding.py"))["folding"]
    assert folding(law.ppf((np.arange(10**5) + 0.5) / 10**5)) == pytest.approx(expected, rel=1e-3)
    # Two unequal points fold onto each other only if the pivot is midway, and not at the mean.
    assert folding(np.array([0.0, 0, 0, 1])) == pytest.approx(0, abs=1e-12)
