"""The library under many threads, many processes and an install that cannot be written to."""

import math
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import critband
from tests.samples import MIXTURES, REFERENCE, draw

# Without the garbage collector, compiling takes a quarter less time.
QUICKLY = "import atexit, gc; gc.disable(); atexit.register(gc.freeze); import critband; "
# This call is quick to compile, and its kernel calls one in another file.
PEAK = QUICKLY + "print(critband.gaussian_kde([0], [0], 1)[0])"
pytestmark = pytest.mark.slow
NORMAL_PEAK = pytest.approx(1 / math.sqrt(2 * math.pi), rel=1e-12)


def test_many_threads_get_the_reference_values():
    names = list(MIXTURES) * 40
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda name: critband.critical_bandwidth(draw(name))[0], names))
    assert found == pytest.approx([REFERENCE[name]["h_crit_mod0_1"] for name in names], rel=1e-8)


def test_eight_processes_compile_into_one_cache_at_once(tmp_path):
    options = {"env": {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}, "text": True}
    with ThreadPoolExecutor(8) as pool:
        printed = list(
            pool.map(
                lambda _: subprocess.check_output([sys.executable, "-c", PEAK], **options), range(8)
            )
        )
    printed.append(subprocess.check_output([sys.executable, "-c", PEAK], **options))
    assert list(map(float, printed)) == [NORMAL_PEAK] * 9


@pytest.fixture
def install(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(critband.__file__).parent, tmp_path / "critband", ignore=ignore)
    return tmp_path


def run_in(folder, script, **variables):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("NUMBA_CACHE", "XDG_"))}
    command = [sys.executable, "-c", script]
    return subprocess.check_output(command, cwd=folder, env=inherited | variables, text=True)


def test_works_with_nowhere_to_write_a_cache(install):
    # Files where folders are needed stop even root, whom permissions do not.
    (install / "critband" / "kernels" / "__pycache__").touch()
    (install / "home").touch()
    assert float(run_in(install, PEAK, HOME=str(install / "home"))) == NORMAL_PEAK
    assert not list(install.rglob("*.nbi"))


def test_cached_code_is_not_reused_after_a_kernel_in_another_file_changes(install):
    before = float(run_in(install, PEAK))
    bins = install / "critband" / "kernels" / "bins.py"
    bins.write_text(bins.read_text().replace("return p * np.int64", "return 2 * p * np.int64"))
    assert float(run_in(install, PEAK)) == 2 * before
