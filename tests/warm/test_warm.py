"""The stand-in must hide no failure, so the real `python` is its oracle."""

import os
import signal
import subprocess
import sys
from itertools import product

import pytest

from tests.warm import COLD

pytestmark = pytest.mark.skipif(COLD, reason="the stand-in is not in use")

PYTHON = sys.executable
SCRIPTS = {
    "ends": "print('out', end=''); print('err', end='', file=sys.stderr)",
    "exits with a code": "sys.exit(3)",
    "exits with a message": "sys.exit('why')",
    "raises": "1 / 0",
    "has a last word": "import atexit; atexit.register(print, 'bye'); sys.exit(1)",
    "inherits": "print(sys.argv[1:], os.getcwd(), os.environ['WORD'], input(), __name__)",
    "imports": "import beside, on_the_path",
    "imports what is absent": "import absent",
    "has none of our code yet": "print({'critband', 'workflow', 'tests'} & set(sys.modules))",
}
SOME = ["exits with a code", "inherits", "imports"]
FORMS = {
    "script": ["job.py"],
    "module": ["-m", "job"],
    "command": ["-c", "exec(open('job.py').read())"],
}


def outcome(python, folder, *args):
    done = subprocess.run(
        [python, *args, "a b", "$HOME"],
        cwd=folder,
        env=os.environ | {"WORD": "mode", "PYTHONPATH": str(folder / "library")},
        input="typed",
        capture_output=True,
        text=True,
    )
    return done.returncode, done.stdout, done.stderr.splitlines()[-1:]


@pytest.mark.parametrize(
    ("name", "form"), [*product(SCRIPTS, ["script"]), *product(SOME, ["module", "command"])]
)
def test_a_program_does_what_it_does_in_python(warm, tmp_path, name, form):
    (tmp_path / "library").mkdir()
    (tmp_path / "library/on_the_path.py").touch()
    (tmp_path / "beside.py").touch()
    (tmp_path / "job.py").write_text(f"import os, sys\n{SCRIPTS[name]}\n")
    args = FORMS[form]
    assert outcome(sys.executable, tmp_path, *args) == outcome(PYTHON, tmp_path, *args)


def test_numba_gets_the_caller_s_settings(warm, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", "mine")
    script = "import numba; print(numba.config.CACHE_DIR)"
    assert subprocess.check_output([sys.executable, "-c", script]) == b"mine\n"


def test_a_crash_is_a_failure(warm, tmp_path):
    (tmp_path / "job.py").write_text("import os; os.kill(os.getpid(), 9)")
    assert outcome(sys.executable, tmp_path, "job.py")[0]


def test_a_kill_of_the_group_ends_the_program(warm, tmp_path):
    (tmp_path / "job.py").write_text("print('on', flush=True); input(); print('still on')")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, tmp_path / "job.py"], process_group=0, **pipes) as job:
        assert job.stdout.readline() == b"on\n"
        os.killpg(job.pid, signal.SIGKILL)
        assert job.communicate(b"go\n")[0] == b""


def test_the_first_run_and_the_later_ones_order_sets_differently(first_run, later_run, tmp_path):
    (tmp_path / "job.py").write_text("print(list({str(i) for i in range(50)}))")
    said = []
    for start in (first_run, later_run):
        with start:
            said.append(subprocess.check_output([sys.executable, tmp_path / "job.py"]))
    assert said[0] != said[1]
