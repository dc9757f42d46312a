"""A file for each case that changes just when its samples would.

Snakemake forgets a job's params with its `.snakemake` folder, and ignores them under
``--rerun-triggers mtime``. A file's time stamp it always heeds.
"""

import contextlib
from collections.abc import Sequence
from pathlib import Path

from workflow.harness.common.jobs import write_text
from workflow.harness.inputs.cases import Case


def refresh_recipe(path: Path, case: Case, seeds: Sequence[int]) -> None:
    text = f"{case.recipe()} {list(seeds)}\n"
    # In a folder that cannot be written, Snakemake says so itself once a job needs it.
    with contextlib.suppress(OSError):
        if not path.exists() or path.read_bytes() != text.encode():
            write_text(path, text)
