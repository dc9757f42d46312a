"""Repeatable trials of the pipeline itself: on Slurm, after a kill, and with many cases."""
