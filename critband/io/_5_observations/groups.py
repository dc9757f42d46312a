"""The rows under each label of a column."""

import math
import re

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.kinds import value_of


def _natural(label: str) -> tuple[float, list[str]]:
    """Numbers come first, by value, and then text, with day 2 before day 10."""
    value = value_of(label)
    parts = re.split(r"([0-9]+)", label.casefold())
    parts[1::2] = [digits.zfill(30) for digits in parts[1::2]]
    return math.inf if math.isnan(value) else value, [*parts, label]


def rows_by_label(labels: list[str | None]) -> dict[str, NDArray[np.intp]]:
    """Give the groups in sorted order. A row without a label is in none."""
    rows: dict[str, list[int]] = {}
    for i, label in enumerate(labels):
        if label is not None:
            rows.setdefault(label, []).append(i)
    return {label: np.array(rows[label], np.intp) for label in sorted(rows, key=_natural)}
