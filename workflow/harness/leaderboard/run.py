"""Get one method's answers on its share of the samples, live or from its recording."""

import logging
from collections.abc import Callable
from contextlib import ExitStack

from workflow.harness.common.jobs import Json
from workflow.harness.leaderboard.guard import BROKEN, FAILURES, LOST, Guard, Outcome, Unavailable
from workflow.harness.leaderboard.methods import Method
from workflow.harness.leaderboard.recordings import Recording
from workflow.harness.leaderboard.samples import Trial, cells, trials

# A method that crashes or hangs on so many first samples of a cell is spared the rest of them.
PATIENCE = 3
MOST_TIMEOUTS = 10  # and so is one that has hung so often in the cell


def run_shard(
    design: Json, method: Method, recording: Recording, live_first: bool, shard: int, shards: int
) -> Json:
    """A shard has whole cells, so that giving up on one cannot depend on the number of shards.

    Without `live_first`, the method is run only on the samples that its recording lacks.
    """
    with ExitStack() as stack:
        source = _Source(method, design, recording, live_first, stack)
        found = [
            _cell(design, method, source.ask, population, n)
            for population, n in cells(design)[shard - 1 :: shards]
        ]
    return {
        "method": method.name,
        "cells": found,
        "recorded": source.used_recording,
        "lacks": source.lacks,
        "outdated": recording.outdated,
    }


class _Source:
    """Where the outcomes come from. The method is started only when it is first needed."""

    def __init__(
        self, method: Method, design: Json, recording: Recording, live_first: bool, stack: ExitStack
    ) -> None:
        self._start = lambda: stack.enter_context(Guard(method, timeout(design, method)))
        self._recorded, self._live_first = recording.outcomes, live_first
        self._guard: Guard | None = None
        self.lacks: str | None = None
        self.used_recording = False

    def ask(self, trial: Trial) -> Outcome | None:
        recorded = self._recorded.get(trial.sha)
        guard = self._started() if self._live_first or not recorded else None
        if guard and (guard.loaded or not recorded):
            return guard.ask(trial)
        self.used_recording |= recorded is not None
        return recorded

    def _started(self) -> Guard | None:
        if self._guard is None and self.lacks is None:
            try:
                self._guard = self._start()
            except Unavailable as error:
                self.lacks = str(error)
                logging.info("The method needs %s, which is not installed.", error)
        return self._guard


def timeout(design: Json, method: Method) -> float:
    return float(method.timeout or design["timeout"])


def wanted_samples(design: Json, stated: int | None) -> int:
    return int(min(design["samples"], stated or design["samples"]))


def _cell(
    design: Json, method: Method, ask: Callable[[Trial], Outcome | None], population: str, n: int
) -> Json:
    found: list[tuple[Trial, Outcome]] = []
    for trial in trials(design, population, n, wanted_samples(design, method.samples)):
        if (outcome := ask(trial)) is None:
            break
        found.append((trial, outcome))
        if outcome.answer in FAILURES and not (outcome.answer in BROKEN and found[1:]):
            where = f"{population}, n = {n}, sample {len(found)}"
            logging.warning("%s: %s: %s", where, FAILURES[str(outcome.answer)], outcome.message)
        if outcome.answer in LOST and _hopeless([outcome.answer for _, outcome in found]):
            break
    return {
        "population": population,
        "n": n,
        "hashes": [trial.sha for trial, _ in found],
        "answers": [outcome.answer for _, outcome in found],
        "messages": [outcome.message for _, outcome in found if outcome.answer in FAILURES],
        "unsteady": any(_differs(ask, trial, outcome) for trial, outcome in found[:1]),
    }


def _hopeless(answers: list[int | str]) -> bool:
    at_once = len(answers) == PATIENCE and all(answer in LOST for answer in answers)
    return at_once or answers.count("hung") == MOST_TIMEOUTS


def _differs(ask: Callable[[Trial], Outcome | None], trial: Trial, first: Outcome) -> bool:
    """Ask again, to catch a method with a memory or a generator of its own."""
    again = None if first.answer in FAILURES else ask(trial)
    return again is not None and again.answer not in (first.answer, *FAILURES)
