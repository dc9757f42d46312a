"""Kill a run midway, resume it, and compare: ``python -m workflow.trials.resume``."""

import os
import signal
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from workflow.trials.project import compare_tables, jobs_done, run, small_project, start

TARGETS = ("untimed", "studies")


def kill_midway(folder: Path) -> int:
    """Kill Snakemake and its jobs inside a calibration shard; return how many jobs had ended."""
    with start(folder, *TARGETS) as process:
        try:
            # A shard logs each cell as it ends, and writes its result only after the last.
            while not any(
                "Done" in log.read_text() for log in folder.glob("results/logs/calibration/*/*.log")
            ):
                if process.poll() is not None:
                    raise RuntimeError(f"The run ended too soon:\n{process.communicate()[0]}")
                time.sleep(0.02)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
        return jobs_done(process.communicate()[0])


def main() -> None:
    with TemporaryDirectory() as scratch:
        whole, killed = (small_project(Path(scratch, name)) for name in ("whole", "killed"))
        total = jobs_done(run(whole, *TARGETS))
        before = kill_midway(killed)
        run(killed, "--unlock")
        after = jobs_done(run(killed, *TARGETS, "--rerun-incomplete"))
        print(f"Killed after {before} of {total} jobs; resuming ran {after}.")
        print(compare_tables(whole, killed))


if __name__ == "__main__":
    main()
