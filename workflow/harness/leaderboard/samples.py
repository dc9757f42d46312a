"""The samples that every method gets."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.mixtures import build_components
from workflow.harness.studies.sampling import draw_iid, stream


@dataclass(frozen=True)
class Trial:
    """A sample, and the seed of the random numbers that a method may use on it."""

    x: np.ndarray
    seed: int

    @property
    def sha(self) -> str:
        """A hash of 24 bits of each value, since CPUs differ in the last bits of exp and power."""
        fractions, exponents = np.frexp(self.x)
        content = fractions.astype("<f4").tobytes() + exponents.astype("<i4").tobytes()
        return hashlib.sha256(content).hexdigest()[:12]


def cells(design: Json) -> list[tuple[str, int]]:
    """Each population and size, ordered so that taking every k-th gives an even share of work."""
    return [(name, n) for n in design["sizes"] for name in design["shapes"]]


def trials(design: Json, population: str, n: int, count: int) -> Iterator[Trial]:
    components = build_components(design["shapes"][population]["components"], population)
    for index in range(count):
        rng = stream(design["seed"], "leaderboard", population, n, index)
        yield Trial(draw_iid(components, n, rng), int(rng.integers(2**31)))


def warm_up(n: int) -> Trial:
    """A sample that counts for nothing, on which a method may load and compile what it needs."""
    return Trial(stream("warm-up").normal([-2, 2], 1, (n // 2, 2)).ravel(), 0)
