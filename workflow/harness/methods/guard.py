"""Run a method in a process of its own, so that nothing it does can end the run.

The process, `host.py` or `host.R`, gets two pipes; what the method prints goes to the job's log.
A request is n and a seed as 32-bit integers, then n doubles. A reply is one line: a kind, the
seconds that the call took, and text. The first reply says whether the file loaded. A test may reply
with two numbers: its p-value, and its statistic.
"""

import contextlib
import logging
import math
import os
import select
import signal
import struct
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import psutil

from workflow.harness.common.sources import ROOT
from workflow.harness.methods import host
from workflow.harness.methods.files import Method
from workflow.harness.methods.needs import absent_r_packages
from workflow.harness.methods.trial import Trial, warm_up
from workflow.harness.studies.runner import LOST

R_HOST = Path(host.__file__).with_suffix(".R")
# The kinds of failure, as the table words them. After those in LOST the process is gone.
FAILURES = {
    "raised": "raised an error",
    "nonsense": "returned no valid answer",
    "crashed": "crashed",
    "hung": "ran out of time",
    "unloadable": "could not be loaded",
    "stuck": "had run out of time in every warm-up",
}
_SECONDS_TO_LOAD = 120
_TIMEOUTS_TO_WARM_UP = 3
_WARM_UP_SIZES = (100, 30, 10)  # each is tried if the one before ended the process
_SETTINGS = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1"
) | {"PYTHONHASHSEED": "0", "PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"}


@dataclass(frozen=True)
class Outcome:
    """`answer` is a count or a p-value, or a key of `FAILURES`, which `message` then explains."""

    answer: int | float | str
    message: str = ""
    seconds: float = 0
    statistic: float | None = None


class Unavailable(Exception):
    """The method needs something that this machine lacks. The message names it."""


class Guard:
    """A context in which `ask` gives the method's outcome on a sample, whatever the method does.

    With `mod0` it is asked for the p-value of so many modes, and otherwise for their number.
    """

    def __init__(self, method: Method, timeout: float, mod0: int | None = None) -> None:
        self._method, self._timeout, self._mod0 = method, timeout, mod0
        self._process: subprocess.Popen[bytes] | None = None
        self._broken: Outcome | None = None
        self._lost_warm_ups: list[str] = []

    def __enter__(self) -> "Guard":
        try:
            self._start()
        except BaseException:
            self._stop()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    @property
    def loaded(self) -> bool:
        return self._broken is None

    def ask(self, trial: Trial) -> Outcome:
        while self._process is None and self.loaded:
            self._start()
        if self._broken:
            return self._broken
        kind, seconds, text = self._exchange(trial, self._timeout)
        first, *rest = map(_number, text.split()) if kind == "number" else [math.nan]
        if self._mod0 and 0 <= first <= 1:
            return Outcome(first, "", seconds, next(filter(math.isfinite, rest), None))
        if not (self._mod0 or rest) and first.is_integer() and 1 <= first <= trial.x.size:
            return Outcome(int(first), seconds=seconds)
        if kind in ("number", "other"):
            wanted = "p-value from 0 to 1" if self._mod0 else "whole number from 1 to n"
            return Outcome("nonsense", f"returned {text}, not a {wanted}")
        if kind == "missing":
            return Outcome("raised", f"needs {self._package(text)}")
        return Outcome(kind, text)

    def _package(self, name: str) -> str:
        return f"the {self._method.language} package {name}"

    def _start(self) -> None:
        self._launch()
        kind, _, text = self._reply(_SECONDS_TO_LOAD + self._timeout)
        if kind != "ready":
            self._stop()
            self._broken = Outcome("unloadable", text)
        elif untried := _WARM_UP_SIZES[len(self._lost_warm_ups) :]:
            limit = self._timeout * (1 if self._lost_warm_ups else _TIMEOUTS_TO_WARM_UP)
            kind, _, text = self._exchange(warm_up(untried[0]), limit)
            self._lost_warm_ups += [kind] * (kind in LOST)
            if self._lost_warm_ups.count("hung") == len(_WARM_UP_SIZES):
                self._broken = Outcome("stuck", f"{text}, even for {untried[0]} values")
        if kind == "missing":
            raise Unavailable(self._package(text))
        # R's require() only warns, and the error comes later.
        if kind == "raised" and (absent := absent_r_packages(self._method)):
            raise Unavailable(self._package(absent[0]))

    def _launch(self) -> None:
        (theirs_in, self._requests), (self._replies, theirs_out) = os.pipe(), os.pipe()
        path, pipes = str(self._method.path.resolve()), [str(theirs_in), str(theirs_out)]
        pipes.append(str(self._mod0 or 0))
        command = [sys.executable, "-P", "-m", host.__name__, path, *pipes]
        if self._method.language == "R":
            command = ["Rscript", "--no-save", "--no-restore", str(R_HOST), *pipes]
        imports = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
        try:
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=_log_file(),
                stderr=subprocess.STDOUT,
                pass_fds=(theirs_in, theirs_out),
                env=os.environ | _SETTINGS | {"PYTHONPATH": imports, "CRITBAND_METHOD": path},
            )
        except FileNotFoundError:
            os.close(self._requests)
            os.close(self._replies)
            raise Unavailable(self._method.language) from None
        finally:
            os.close(theirs_in)
            os.close(theirs_out)

    def _exchange(self, trial: Trial, limit: float) -> tuple[str, float, str]:
        request = struct.pack("=ii", trial.x.size, trial.seed) + trial.x.tobytes()
        # A process that has died is found out when no reply comes.
        with (
            contextlib.suppress(BrokenPipeError),
            open(self._requests, "wb", closefd=False) as pipe,
        ):
            pipe.write(request)
        return self._reply(limit)

    def _reply(self, limit: float) -> tuple[str, float, str]:
        line, deadline = b"", time.monotonic() + limit
        while not line.endswith(b"\n"):
            # A child of the process may hold the pipe open after the process has ended.
            ended = self._process is None or self._process.poll() is not None
            readable = select.select([self._replies], [], [], 0 if ended else 0.1)[0]
            if more := os.read(self._replies, 4096) if readable else b"":
                line += more
            elif readable or ended:
                return "crashed", 0, _ending(self._stop(grace=2))
            elif time.monotonic() > deadline:
                self._stop()
                return "hung", 0, f"no answer in {limit:g} seconds"
        kind, seconds, text = line[:-1].decode(errors="replace").split(" ", 2)
        return kind, float(seconds), text

    def _stop(self, grace: float = 0) -> int:
        """End the process and all that it started; return its exit status."""
        if (process := self._process) is None:
            return 0
        self._process = None
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(grace)
        if process.returncode is None:
            for child in psutil.Process(process.pid).children(recursive=True):
                with contextlib.suppress(psutil.NoSuchProcess):
                    child.kill()
            process.kill()
        os.close(self._requests)
        os.close(self._replies)
        return process.wait()


def _log_file() -> IO[str] | None:
    """The stream of the job's log; outside a job, the terminal."""
    files = [h for h in logging.getLogger().handlers if isinstance(h, logging.FileHandler)]
    return files[0].stream if files else None


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:  # R's NA
        return math.nan


def _ending(status: int) -> str:
    if status < 0:
        return f"the process ended: {signal.strsignal(-status)}"
    return f"the process ended with status {status}"
