"""Whatever a method does on one sample, it is scored and then asked about the next."""

import numpy as np
import psutil
import pytest

from workflow.harness.methods.guard import Guard, Unavailable
from workflow.harness.methods.trial import Trial

# What the method does, and the answer and message that this earns.
PYTHON = [
    ("return 2", 2, ""),
    ("return np.int64(3)", 3, ""),
    ("return 2.0", 2, ""),
    ("print('number 0 9'); return np.array(4)", 4, ""),
    ("raise KeyError('two\\nlines')", "raised", "KeyError: 'two"),
    ("sys.exit(0)", "raised", "SystemExit"),
    ("return input()", "raised", "EOFError"),
    ("import no_such_package", "raised", "the Python package no_such_package"),
    ("return 0", "nonsense", "returned 0,"),
    ("return 1.5", "nonsense", "returned 1.5"),
    ("return 11", "nonsense", "from 1 to n"),
    ("return np.nan", "nonsense", "nan"),
    ("return True", "nonsense", "True"),
    ("return '2'", "nonsense", "'2'"),
    ("return [2]", "nonsense", "[2]"),
    ("return 2, 3", "nonsense", "2 3"),
    ("pass", "nonsense", "None"),
    ("os._exit(3)", "crashed", "status 3"),
    ("os.kill(os.getpid(), 9)", "crashed", "Killed"),
    ("os.fork() and os._exit(4); time.sleep(5); os._exit(0)", "crashed", "status 4"),
    ("return np.ones(0).max()", "raised", "(m.py, line"),
    ("time.sleep(600)", "hung", "no answer in 3 seconds"),
    ("return 1", 1, ""),
]
R = [
    ("2L", 2, ""),
    ("{ cat('number 0 9\\n'); warning('careful'); c(modes = 3) }", 3, ""),
    ("stop('two\\nlines')", "raised", "two lines"),
    ("no.such.package::f()", "raised", "the R package no.such.package"),
    ("NA_integer_", "nonsense", "NA"),
    ("NULL", "nonsense", "NULL"),
    ("TRUE", "nonsense", "TRUE"),
    ("1:2", "nonsense", "1:2"),
    ("Inf", "nonsense", "Inf"),
    ("quit(status = 3)", "crashed", "status 3"),
    ("repeat Sys.sleep(1)", "hung", "no answer in 3 seconds"),
    ("1", 1, ""),
]
FILES = {
    "m.py": (
        "import os, sys, time\nimport numpy as np\ndef count_modes(x, rng):\n"
        + "".join(f"    if x[0] == {i}: {code}\n" for i, (code, *_) in enumerate(PYTHON)),
        PYTHON,
    ),
    "m.R": (
        "count_modes <- function(x) {\n"
        + "".join(f"  if (x[1] == {i}) return({code})\n" for i, (code, *_) in enumerate(R))
        + "}\n",
        R,
    ),
}


def trial(first=0.0, seed=0, n=10):
    return Trial(np.full(n, float(first)), seed)


@pytest.mark.parametrize("name", FILES)
def test_each_misdeed_costs_one_sample(method, name):
    text, expected = FILES[name]
    with Guard(method(name, text), timeout=3) as guard:
        for i, (code, answer, message) in enumerate(expected):
            outcome = guard.ask(trial(i))
            assert (outcome.answer, message in outcome.message) == (answer, True), (code, outcome)


@pytest.mark.parametrize(
    ("name", "text", "pair"),
    [
        ("m.py", "def p_value(x, mod0, rng):\n    return [%s][int(x[0])]\n", "(0.5, 7)"),
        ("m.R", "p_value <- function(x, mod0) list(%s)[[x[1] + 1]]\n", "c(0.5, 7)"),
    ],
)
def test_a_p_value_is_from_0_to_1_and_may_bring_its_statistic(method, name, text, pair):
    with Guard(method(name, text % f"0, 1, mod0 / 8, {pair}, 1.5, -0.1, 'a'"), 20, 2) as guard:
        found = [guard.ask(trial(i)) for i in range(7)]
    assert [outcome.answer for outcome in found] == [0, 1, 0.25, 0.5, *["nonsense"] * 3]
    assert [outcome.statistic for outcome in found[2:4]] == [None, 7]
    assert found[4].message == "returned 1.5, not a p-value from 0 to 1"


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("m.py", "def count_modes(x, rng:\n", "SyntaxError"),
        ("m.py", "def count(x, rng): return 1\n", "defines no function count_modes(x, rng)"),
        ("m.R", "count_modes <- function(x) {\n", "unexpected end"),
        ("m.py", "import _shared\n", "write: from ._shared import"),
        ("m.R", "count_modes <- 2\n", "defines no function count_modes(x)"),
    ],
)
def test_a_file_that_does_not_load_fails_on_every_sample(method, name, text, message):
    method("_shared.py", "")
    with Guard(method(name, text), timeout=20) as guard:
        outcomes = [guard.ask(trial()), guard.ask(trial())]
    assert [(o.answer, message in o.message) for o in outcomes] == [("unloadable", True)] * 2


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("m.py", "import nowhere.inner\n"),
        ("m.py", "def count_modes(x, rng):\n    import nowhere\n"),
        ("m.R", "library(nowhere)\n"),
        ("m.R", "require(nowhere)\ncount_modes <- function(x) its_function(x)\n"),
        ("m.R", "count_modes <- function(x) nowhere::f(x)\n"),
    ],
)
def test_a_missing_package_is_no_fault_of_the_method(method, name, text):
    with pytest.raises(Unavailable, match=r"package nowhere$"), Guard(method(name, text), 20):
        pass


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("m.py", "def count_modes(x, rng): return 1 + rng.integers(len(x))\n"),
        (
            "m.py",
            "import numpy\ndef count_modes(x, rng): return 1 + numpy.random.randint(len(x))\n",
        ),
        ("m.R", "count_modes <- function(x) sample(length(x), 1)\n"),
    ],
)
def test_random_numbers_depend_on_the_sample_alone(method, name, text):
    with Guard(method(name, text), 20) as guard:
        # The sample is larger than a pipe holds at once.
        first, other, again = (guard.ask(trial(seed=s, n=50_000)).answer for s in (1, 2, 1))
    assert first == again != other


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("m.py", "import random\nk = random.randint(1, 9999)\ndef count_modes(x, rng): return k\n"),
        ("m.R", "k <- sample(9999, 1)\ncount_modes <- function(x) k\n"),
    ],
)
def test_what_a_file_simulates_as_it_loads_is_the_same_in_each_process(method, name, text):
    with Guard(method(name, text), 20) as one, Guard(method(name, text), 20) as other:
        assert one.ask(trial(n=9999)).answer == other.ask(trial(n=9999)).answer > 0


def test_a_method_that_never_answers_is_not_waited_for_on_each_sample(method):
    text = "import time\ndef count_modes(x, rng): time.sleep(600)\n"
    with Guard(method("m.py", text), 0.1) as guard:
        assert {guard.ask(trial()).answer for _ in range(1000)} == {"stuck"}


def test_r_gets_every_bit_of_the_sample_from_a_file_with_any_name(method):
    text = "\ufeff# title: é\r\ncount_modes <- function(x) 1 + (x[2] == 1 + 2^-52)\r\n"
    with Guard(method("my method (2), e.R", text), 20) as guard:
        assert guard.ask(Trial(np.array([1, 1 + 2**-52]), 0)).answer == 2


def test_a_file_may_have_the_name_of_the_package_that_it_wraps(method):
    method("_shared.py", "MODES = 2\n")
    text = "import fractions\nfrom ._shared import MODES\n"
    text += "def count_modes(x, rng): return fractions.Fraction(MODES).numerator\n"
    with Guard(method("fractions.py", text), 20) as guard:
        assert guard.ask(trial()).answer == 2


def test_nothing_that_a_method_started_outlives_it(method, tmp_path):
    text = (
        "import pathlib, subprocess\nchild = subprocess.Popen(['sleep', '600'])\n"
        f"pathlib.Path({str(tmp_path / 'pid')!r}).write_text(str(child.pid))\n"
        "def count_modes(x, rng): return 1\n"
    )
    with Guard(method("m.py", text), 20):
        child = psutil.Process(int((tmp_path / "pid").read_text()))
    _, alive = psutil.wait_procs([child], timeout=5)
    assert [p for p in alive if p.status() != psutil.STATUS_ZOMBIE] == []
