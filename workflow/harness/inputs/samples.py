"""A case's samples, one a seed. Each job draws those that it needs."""

from collections.abc import Sequence

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.mixtures import draw

Samples = dict[int, np.ndarray]


def draw_samples(case: Case, seeds: Sequence[int]) -> Samples:
    """A real-data case has one sample; the first seed is that of its resampling."""
    if case.data:
        return {seeds[0]: np.array(case.data.values)}
    samples = {seed: draw(case.components, case.n, np.random.default_rng(seed)) for seed in seeds}
    for seed, x in samples.items():
        if not np.isfinite(x).all():
            raise PipelineError(f"{case.path}: components: seed {seed} draws an infinite value")
        if x.min() == x.max():
            raise PipelineError(f"{case.path}: components: seed {seed} draws only equal values")
    return samples


def first_sample(case: Case, seeds: Sequence[int]) -> tuple[int, np.ndarray]:
    """Return the seed and the sample for the stages that use only one."""
    return seeds[0], draw_samples(case, seeds[:1])[seeds[0]]
