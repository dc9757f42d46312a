"""What every job needs: a log, and JSON files to hand results on."""

import atexit
import gc
import json
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from workflow.harness.common.errors import PipelineError

Json = dict[str, Any]

# Most jobs are mostly imports, and a third of that is the collector searching live objects.
gc.set_threshold(1_000_000)
atexit.register(gc.freeze)


def read_json(path: str | Path) -> Any:
    return json.loads(Path(path).read_bytes())


def read_stage(paths: Iterable[str]) -> dict[str, Json]:
    """Return a stage's results by file stem, which is the case's name."""
    return {Path(path).stem: read_json(path) for path in paths}


def read_batches(paths: Iterable[str]) -> dict[str, Json]:
    """Return the results of a stage whose jobs each take several cases, by case."""
    return {case: result for path in paths for case, result in read_json(path).items()}


def write_text(path: str | Path, text: str) -> None:
    """Write the same bytes on every platform."""
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, encoding="utf-8", newline="\n")


def write_json(path: str | Path, value: Any) -> None:
    write_text(path, json.dumps(value, indent=2, allow_nan=False) + "\n")


@contextmanager
def logged(path: str) -> Iterator[None]:
    """Send warnings to the job's log, and a failure to both the log and the terminal."""
    logging.basicConfig(filename=path, filemode="w", encoding="utf-8", level=logging.INFO)
    logging.captureWarnings(True)
    try:
        yield
    except PipelineError as error:
        logging.error("%s", error)
        raise SystemExit(f"\n{error}\n") from None
    except Exception:
        logging.exception("The job failed.")
        raise


@contextmanager
def also_logged(path: Path) -> Iterator[None]:
    """Copy a stretch of the job's log to a file of its own."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handler = logging.FileHandler(path, "w", encoding="utf-8")
    logging.root.addHandler(handler)
    try:
        yield
    finally:
        logging.root.removeHandler(handler)
        handler.close()
