"""A case's samples, one a seed, and the file that carries them between jobs."""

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


def write_samples(path: str, case: Case, samples: Samples) -> None:
    np.savez(path, seeds=list(samples), values=list(samples.values()), recipe=case.recipe())


def check_samples(path: str, case: Case) -> None:
    """Stop unless the file was drawn from the case as it now stands."""
    with np.load(path) as stored:
        if "recipe" not in stored or str(stored["recipe"]) != case.recipe():
            raise PipelineError(
                f"{path} was not drawn from {case.path} as it is now; add `--forcerun sample`"
            )


def read_samples(path: str) -> Samples:
    with np.load(path) as stored:
        return dict(zip(stored["seeds"].tolist(), stored["values"], strict=True))


def first_sample(path: str) -> tuple[int, np.ndarray]:
    """Return the seed and the sample for the stages that use only one."""
    return next(iter(read_samples(path).items()))
