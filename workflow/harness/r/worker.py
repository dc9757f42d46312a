"""The process that holds R: one JSON request on standard input, one reply on standard output."""

import json
import os
import sys
from functools import partial
from pathlib import Path
from typing import Any

from workflow.harness.common.jobs import Json
from workflow.harness.timing.clock import median_seconds

# Remembers the value of an expression that draws no random numbers. A process holds one sample.
_ONCE = """
once <- local({
  known <- list()
  function(value) {
    key <- paste(deparse(substitute(value)), collapse = "")
    if (is.null(known[[key]])) known[[key]] <<- value
    known[[key]]
  }
})
"""


def _versions(r: Any, request: Json) -> Json:
    found = {"base": r("as.character(getRversion())")[0]}
    for package in request["packages"]:
        if r["nzchar"](r["system.file"](package=package))[0]:
            found[package] = r["packageDescription"](package, fields="Version")[0]
    return found


def _evaluate(r: Any, request: Json) -> Json:
    given = {name: r(code)[0] for name, code in request["calls"].items()}
    return {name: v if isinstance(v, str) else float(v) for name, v in given.items()}


def _time(r: Any, request: Json) -> Json:
    seconds = {}
    for name, (code, warm_up, timing) in request["calls"].items():
        r("set.seed(1)")
        call = r(f"function() {{ {code}; NULL }}")
        seconds[name] = median_seconds(call, timing, partial(r, warm_up))
    return seconds


def main() -> None:
    # R prints where it likes; keep the real standard output for the reply.
    reply = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    request = json.load(sys.stdin)

    from rpy2 import robjects

    robjects.r("RNGkind('Mersenne-Twister', 'Inversion', 'Rejection')")
    robjects.r(Path(__file__).with_name("modes.R").read_text(encoding="utf-8"))
    robjects.r(_ONCE)
    robjects.globalenv["x"] = robjects.FloatVector(request.get("x", []))
    task = {"versions": _versions, "evaluate": _evaluate, "time": _time}[request["task"]]
    with reply:
        json.dump(task(robjects.r, request), reply)


if __name__ == "__main__":
    main()
