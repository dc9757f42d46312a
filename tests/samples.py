"""The paper's twelve mixtures, and what independent programs computed for them at seed 42.

`reference_values.csv` comes from R 4.2.2 with multimode 1.5 and diptest 0.76, and from a
direct-sum computation that shares no code with them or with critband.
"""

import csv
from pathlib import Path

import numpy as np

# (mean, sd, size) of each component
MIXTURES = {
    "well_separated": [(-2, 0.3, 200), (2, 0.3, 200)],
    "moderate_separation": [(-1, 0.5, 250), (1.5, 0.5, 250)],
    "barely_separated": [(-0.5, 0.4, 300), (0.5, 0.4, 300)],
    "unequal_variance": [(-2, 0.6, 200), (2, 0.2, 200)],
    "unequal_weights": [(-2, 0.3, 100), (2, 0.3, 400)],
    "extreme_separation": [(-5, 0.5, 200), (5, 0.5, 200)],
    "trimodal": [(-3, 0.3, 150), (0, 0.3, 150), (3, 0.3, 150)],
    "skewed_bimodal": [(-1.5, 0.4, 350), (2, 0.6, 150)],
    "wide_component": [(-3, 0.8, 200), (3, 0.8, 200)],
    "near_unimodal": [(0, 0.6, 300), (1.5, 0.6, 300)],
    "small_sample": [(-2, 0.5, 30), (2, 0.5, 30)],
    "overlapping_variances": [(-0.8, 0.7, 250), (0.8, 0.5, 250)],
}

with Path(__file__).with_name("reference_values.csv").open() as file:
    REFERENCE = {
        row.pop("sample"): {key: float(value) for key, value in row.items()}
        for row in csv.DictReader(file)
    }


def draw(name, seed=42, times=1):
    rng = np.random.default_rng(seed)
    return np.concatenate([rng.normal(mean, sd, n * times) for mean, sd, n in MIXTURES[name]])


def lumpy(seed, largest=80):
    """A small sample from a random mixture of one to four normals."""
    rng = np.random.default_rng(seed)
    n, k = rng.integers(6, largest), rng.integers(1, 5)
    which = rng.integers(k, size=n)
    return rng.normal(rng.uniform(-4, 4, k)[which], rng.uniform(0.2, 1.2, k)[which])
