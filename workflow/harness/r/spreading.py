"""The sample that critband's tests use by default on tied data, so that R can be given it too."""

import hashlib
from importlib import import_module

import numpy as np


def spread_sample(x: np.ndarray, seed: int) -> np.ndarray | None:
    """Return what ``modetest(x, random_state=seed)`` tests in place of `x`; None without ties."""
    # Imported by name, so that R reruns after a change to this package, not to any of the library.
    ties = import_module("critband._data.ties")
    found = ties.find_ties(np.sort(x))
    return None if found is None else ties.spread(found, np.random.default_rng(seed))


def fingerprint(spread: np.ndarray) -> str:
    """Hash in single precision, because the detected step may differ in its last bit by CPU."""
    shares = (spread - spread[0]) / (spread[-1] - spread[0])
    return "the spread sample " + hashlib.sha256(shares.astype("<f4").tobytes()).hexdigest()[:16]
