"""The speed and memory targets of the benchmarks table: one module a job, each with ``run``."""

GROUPS = (
    "small",
    "large",
    "resampling",
    "density",
    "analysis",
    "screening",
    "reader",
    "startup",
    "command",
)
