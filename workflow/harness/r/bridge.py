"""Talk to R, which runs in a process of its own so that it shares nothing with critband."""

import json
import logging
import subprocess
from collections.abc import Iterable
from importlib.util import find_spec
from typing import Any

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.common.sources import ROOT
from workflow.harness.r import environment, worker


def versions(packages: Iterable[str]) -> dict[str, str]:
    """Return the versions of R (as "base") and of those `packages` that are installed."""
    if not environment.is_pinned() and find_spec("rpy2") is None:
        raise PipelineError("R with rpy2 is not installed (`make r` installs both)")
    return _ask("versions", packages=sorted(set(packages)))


def evaluate(
    x: np.ndarray, calls: dict[str, str], optional: Iterable[str] = ()
) -> dict[str, float | str]:
    """Return the number that each piece of R code gives; R's message if an `optional` one fails."""
    forgiving = "tryCatch({{ as.numeric({{ {}\n}})[1] }}, error = conditionMessage)"
    calls = calls | {name: forgiving.format(calls[name]) for name in optional if name in calls}
    return _ask("evaluate", x=x.tolist(), calls=calls) if calls else {}


def time_calls(x: np.ndarray, calls: dict[str, tuple[str, str, Json]]) -> dict[str, float]:
    """Return the median seconds of each (code, warm-up code, timing), taken in R's process."""
    return _ask("time", x=x.tolist(), calls=calls) if calls else {}


def _ask(task: str, **request: Any) -> Json:
    python, variables = environment.worker_python()
    done = subprocess.run(
        [python, "-m", worker.__name__],
        input=json.dumps({"task": task, **request}),
        cwd=ROOT,
        env=variables,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if said := done.stderr.strip():
        logging.getLogger(__name__).info("R said:\n%s", said)
    if done.returncode:
        # The last exception of the traceback, which for an R error runs over several lines.
        last = said.rpartition("\n    ")[2].partition("\n")[2] or said
        raise PipelineError(f"R failed: {' '.join(last.split()) or f'status {done.returncode}'}")
    return json.loads(done.stdout)
