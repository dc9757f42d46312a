"""Run a small project through Slurm and locally, and compare. See docs/cluster.md."""

import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from workflow.harness.common.jobs import write_text
from workflow.harness.common.sources import ROOT
from workflow.trials.project import compare_tables, jobs_done, run, small_project

TARGETS = ("all", "studies", "leaderboard")
_BOARD = "populations: [normal, two_blocks]\nmethods: [analyze, taut_string]\n"
PROFILE = ("--profile", str(ROOT / "workflow/profiles/slurm"))
# The private Slurm keeps no accounts, and its jobs take seconds.
_PRIVATE = (
    "--show-failed-logs",
    "--slurm-no-account",
    "--slurm-status-command=squeue",
    "--slurm-init-seconds-before-status-checks=2",
    "--seconds-between-status-checks=2",
)


def main() -> None:
    with TemporaryDirectory() as scratch:
        local, cluster = (small_project(Path(scratch, name)) for name in ("local", "cluster"))
        for folder in (local, cluster):
            write_text(folder / "studies/leaderboard.yaml", _BOARD)
        said = run(cluster, *TARGETS, *PROFILE, *_PRIVATE, "--config", "studies={shards: 1}")
        queue = ["squeue", "--states=all", "--noheader", "--format=%T %C %m %l %h %k"]
        jobs = subprocess.check_output(queue, text=True).splitlines()
        print("state, cores, memory, time limit, sharing, rule", *jobs, sep="\n")
        if not jobs or not all(job.startswith("COMPLET") for job in jobs):
            raise RuntimeError(f"Slurm did not complete every job:\n{said}")
        print(f"Slurm ran {len(jobs)} of the {jobs_done(said)} jobs; the rest are local rules.")
        run(local, "untimed", *TARGETS[1:])
        print(compare_tables(local, cluster))


if __name__ == "__main__":
    main()
