"""Turn one method's answers into rows, whether it gives them live or has them on record."""

import logging
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.methods.files import Method
from workflow.harness.methods.guard import FAILURES, Guard, Outcome, Unavailable
from workflow.harness.methods.recordings import read_recording
from workflow.harness.methods.trial import Trial
from workflow.harness.studies.runner import Cell, Measure


class Asker(ExitStack):
    """Asks for the p-value of `mod0` modes, or with None for the count, which may be on record.

    The method is started only when it is first needed. Without `live_first`, that is on a sample
    that its recording lacks.
    """

    def __init__(
        self,
        method: Method,
        timeout: float,
        mod0: int | None,
        recordings: Sequence[Path],
        live_first: bool,
    ) -> None:
        super().__init__()
        self._method, self._timeout, self._mod0 = method, timeout, mod0
        self._recording = read_recording(method, () if mod0 else recordings)
        self._live_first, self._lacks = live_first, ""
        self._guard: Guard | None = None

    def measure(self, cell: Cell, draw: Callable[[int], Trial]) -> Measure:
        def row(index: int) -> Json:
            found = self._row(trial := draw(index))
            if kind := found.get("failure"):
                where = f"{cell.labels['population']}, n = {trial.x.size}, sample {index + 1}"
                logging.warning("%s: %s: %s", where, FAILURES[kind], found["message"])
            # Ask again, to catch a method with a memory or a generator of its own.
            elif not index and (again := self._row(trial)) != found and "failure" not in again:
                found["unsteady"] = True
            return found

        return row

    def _row(self, trial: Trial) -> Json:
        recorded = self._recording.outcomes.get(trial.sha)
        guard = self._started() if self._live_first or not recorded else None
        if guard and (guard.loaded or not recorded):
            return {"sha": trial.sha} | self._fields(guard.ask(trial))
        lacks = {"lacks": self._lacks} if self._lacks else {}
        if recorded:
            return {"sha": trial.sha, "recorded": True} | self._fields(recorded) | lacks
        return {"skipped": "outdated" if self._recording.outdated else "unrecorded"} | lacks

    def _fields(self, outcome: Outcome) -> Json:
        if outcome.answer == "unloadable":
            raise PipelineError(
                f"{self._method.path} could not be loaded: {outcome.message}\n"
                "Mend the file, or take it out of the study."
            )
        if isinstance(outcome.answer, str):
            return {"failure": outcome.answer, "message": outcome.message}
        if self._mod0:
            return {"p_value": outcome.answer, "statistic": outcome.statistic}
        return {"count": outcome.answer}

    def _started(self) -> Guard | None:
        if self._guard is None and not self._lacks:
            try:
                self._guard = self.enter_context(Guard(self._method, self._timeout, self._mod0))
            except Unavailable as error:
                self._lacks = str(error)
                logging.info("The method needs %s, which is not installed.", error)
        return self._guard
