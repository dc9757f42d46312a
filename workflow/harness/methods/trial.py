"""What a method is given: a sample and a seed."""

import hashlib
from dataclasses import dataclass

import numpy as np

from workflow.harness.studies.sampling import stream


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


def warm_up(n: int) -> Trial:
    """A sample that counts for nothing, on which a method may load and compile what it needs."""
    return Trial(stream("warm-up").normal([-2, 2], 1, (n // 2, 2)).ravel(), 0)
