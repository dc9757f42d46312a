"""Decide where each of R's answers comes from, and get it."""

import logging
import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.r import bridge
from workflow.harness.r.earlier import EARLIER, spoilt_by_units
from workflow.harness.r.quantities import QUANTITIES, Quantity
from workflow.harness.r.recordings import read_recording, sample_hash
from workflow.harness.r.spreading import fingerprint, spread_sample


def r_answers(
    x: np.ndarray,
    seed: int,
    resamples: int,
    live: dict[str, str],
    recording: Path | None,
    *,
    resume: bool = False,
) -> Json:
    """Ask the `live` packages all but the slow quantities that the recording has.

    What they cannot answer comes from the recording too. With `resume` they are asked only what
    it lacks.
    """
    spread = spread_sample(x, seed)
    mark = None if spread is None else fingerprint(spread)
    wanted = [q for q in QUANTITIES if mark or not q.spread]
    # The code names the spread sample, so that no answer outlives a change to the spreading.
    codes = {q.name: q.code(seed, resamples) + f" # x is {mark}" * q.spread for q in wanted}
    answers = _recorded(recording, x, codes, seed, resamples) if recording else {}
    asked = [q for q in wanted if len(x) <= q.max_n]
    stored = {name: answer for name, answer in answers.items() if not answer["earlier"]}
    known = {
        q.name
        for q in asked
        if q.name in stored and (resume or (q.slow and stored[q.name]["value"] is not None))
    }
    pending = [q for q in asked if q.package in live and q.name not in known]
    answers |= _live([q for q in pending if not q.spread], x, codes, live)
    if spread is not None:
        answers |= _live([q for q in pending if q.spread], spread, codes, live)
    return {
        "r_source": _source(answers),
        "sample_sha256": sample_hash(x),
        "n": len(x),
        "distinct": len(np.unique(x)),
        "spread": mark,
        "resamples": resamples,
        "answers": answers,
        "missing": [q.name for q in asked if q.name not in answers],
    }


def _recorded(path: Path, x: np.ndarray, codes: dict[str, str], seed: int, resamples: int) -> Json:
    earlier = {name: quantity.code(seed, resamples) for name, quantity in EARLIER.items()}
    return {
        name: answer | {"live": False, "earlier": True, "spoilt": spoilt_by_units(name, x)}
        for name, answer in read_recording(path, x, earlier).items()
    } | {
        name: answer | {"live": False, "earlier": False}
        for name, answer in read_recording(path, x, codes).items()
    }


def _live(
    quantities: Sequence[Quantity], x: np.ndarray, codes: dict[str, str], live: dict[str, str]
) -> Json:
    optional = [q.name for q in quantities if q.optional]
    given = bridge.evaluate(x, {q.name: codes[q.name] for q in quantities}, optional)
    answers = {}
    for q in quantities:
        outcome = _outcome(given[q.name])
        if "error" in outcome:
            if not q.optional:
                raise PipelineError(f"R gave {given[q.name]} for {q.name}")
            logging.getLogger(__name__).info("No %s from R: %s", q.name, outcome["error"])
        versions = {"R": live["base"]} | {p: live[p] for p in {q.package} - {"base"}}
        answer = outcome | {"code": codes[q.name], "versions": versions}
        answers[q.name] = answer | {"live": True, "earlier": False}
    return answers


def _outcome(given: float | str) -> Json:
    if isinstance(given, str):
        return {"value": None, "error": " ".join(given.split()) or "an error with no message"}
    return (
        {"value": given} if math.isfinite(given) else {"value": None, "error": f"it gave {given}"}
    )


def _source(answers: Json) -> str:
    if "bw_crit" in answers:
        return "multimode" if answers["bw_crit"]["live"] else "recorded"
    return "base-r" if "base_h_crit" in answers else "unavailable"
