import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from workflow.harness.common.sources import ROOT, sources


def used_by(script):
    return {Path(p).relative_to(ROOT).as_posix() for p in sources(f"workflow.scripts.{script}")}


def test_a_job_depends_on_the_code_that_it_runs_and_no_more():
    kernels = {p.relative_to(ROOT).as_posix() for p in ROOT.glob("critband/kernels/*.py")}
    assert kernels
    assert kernels | {"workflow/harness/solving/population.py"} <= used_by("solve")
    assert "workflow/harness/r/worker.py" in used_by("r")
    assert not kernels & used_by("r")
    assert not kernels & used_by("simulate")  # a study or a method adds them, if it needs them


def test_a_library_module_counts_alone_only_if_it_imports_no_other():
    library = sorted(map(str, ROOT.glob("critband/**/*.py")))
    assert sources("critband._data.wording.percent") == [str(ROOT / "critband/_data/wording.py")]
    for name in ("critband", "critband.analyze", "critband._data.checks", "critband.plot.maps"):
        assert sources(name) == library


def test_every_rule_that_lists_its_code_has_its_digest_too():
    text = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    listed, hashed = (re.findall(rf'={f}\(\s*"(\w+)"', text) for f in ("code", "code_digest"))
    assert "solve" in listed
    assert hashed == listed


def test_the_pins_are_plain_and_cover_what_the_project_declares():
    pins = {}
    for line in (ROOT / "requirements.txt").read_text().splitlines():
        name, version = line.split("==")
        pins[canonicalize_name(name)] = version
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    needs = [*map(Requirement, project["dependencies"] + extras["workflow"] + extras["dev"])]
    for need in needs:
        if need.name == project["name"]:  # one extra that includes others
            needs += [Requirement(line) for extra in need.extras for line in extras[extra]]
            continue
        pin = pins.get(canonicalize_name(need.name))
        assert pin, f"{need} is not pinned: run `make pins`"
        assert pin in need.specifier
    assert "rpy2" not in pins


def test_the_files_that_r_s_job_runs_without_importing_them_exist():
    (pattern,) = re.findall(r'ROOT.glob\("(.+)"\)', (ROOT / "workflow/rules/r.smk").read_text())
    assert "spreading.py" in [path.name for path in ROOT.glob(pattern)]
