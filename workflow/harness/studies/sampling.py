"""Samples whose random streams depend on what they are, never on the shard that draws them."""

import hashlib
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.mixtures import Component


def stream(*key: object) -> np.random.Generator:
    """Return the stream named by `key`, so adding a population or a test moves no other."""
    name = "\0".join(map(str, key)).encode()
    return np.random.default_rng(int.from_bytes(hashlib.sha256(name).digest()))


def shard_indices(samples: int, shard: int, shards: int) -> range:
    """Return the samples of a shard, counted from 1. Each gets an even share of every cell."""
    return range(shard - 1, samples, shards)


def run_parts(
    cells: Callable[[int, str, Json, range], Iterable[Json]], study: Json, shard: int, shards: int
) -> Json:
    """Run a shard of each part. `cells` gets the seed, the part's name, the part and indices."""
    found: list[Json] = []
    for name, part in study["parts"].items():
        found += cells(study["seed"], name, part, shard_indices(part["samples"], shard, shards))
    return {"study": study, "cells": found}


def draw_iid(components: Sequence[Component], n: int, rng: np.random.Generator) -> np.ndarray:
    """Draw independent values: the components' sizes vary from sample to sample."""
    weights = np.array([component.weight for component in components], dtype=float)
    sizes = rng.multinomial(n, weights / weights.sum())
    parts = [c.draw(size, rng) for c, size in zip(components, sizes, strict=True)]
    return rng.permutation(np.concatenate(parts, dtype=np.float64))
