"""Samples whose random streams depend on what they are, never on the shard that draws them."""

import hashlib
from collections.abc import Sequence

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.mixtures import Component, build_components


def stream(*key: object) -> np.random.Generator:
    """Return the stream named by `key`, so adding a population or a test moves no other."""
    name = "\0".join(map(str, key)).encode()
    return np.random.default_rng(int.from_bytes(hashlib.sha256(name).digest()))


def components(mixture: Json) -> tuple[Component, ...]:
    return build_components(mixture["components"], "")


def draw_iid(components: Sequence[Component], n: int, rng: np.random.Generator) -> np.ndarray:
    """Draw independent values: the components' sizes vary from sample to sample."""
    weights = np.array([component.weight for component in components], dtype=float)
    sizes = rng.multinomial(n, weights / weights.sum())
    parts = [c.draw(size, rng) for c, size in zip(components, sizes, strict=True)]
    return rng.permutation(np.concatenate(parts, dtype=np.float64))
