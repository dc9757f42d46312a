"""What the studies' tables share: rates with their intervals."""

import math
from collections.abc import Iterable, Sequence

from scipy.special import betaincinv

from workflow.harness.common.jobs import Json

INTERVAL_NOTE = (
    "Rates are percentages, with their exact (Clopper-Pearson) 95% binomial interval rounded "
    "outwards. The CSV file has one row for each rate, with more digits and more columns."
)


def interval(count: float, samples: int) -> tuple[float, float]:
    # Quantiles of beta laws: binomtest searches for the same ends, and takes a second to import.
    low = float(betaincinv(count, samples - count + 1, 0.025)) if count else 0.0
    high = float(betaincinv(count + 1, samples - count, 0.975)) if count < samples else 1.0
    return low, high


def rate(name: str, count: int, samples: int) -> Json:
    low, high = interval(count, samples)
    return {name: count / samples, "ci_low": low, "ci_high": high}


def percent(row: Json, name: str) -> str:
    low, high = math.floor(100 * row["ci_low"]), math.ceil(100 * row["ci_high"])
    return f"{100 * row[name]:.1f} ({low}-{high})"


def side_by_side(rows: Iterable[Json], keys: Sequence[str]) -> list[Json]:
    """Merge the rows that agree in `keys`."""
    merged: dict[tuple[object, ...], Json] = {}
    for row in rows:
        merged.setdefault(tuple(row[key] for key in keys), {}).update(row)
    return list(merged.values())
