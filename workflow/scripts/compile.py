"""Call every kernel that the other jobs use."""

from typing import TYPE_CHECKING

import numpy as np

from workflow.harness.jobs import logged
from workflow.harness.ours import our_answers
from workflow.harness.solve import solve

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    x = np.random.default_rng(0).normal([-2, 2], size=(50, 2)).ravel()
    solve(x)
    our_answers(x, seed=0, resamples=19)
