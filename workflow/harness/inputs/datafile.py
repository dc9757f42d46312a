"""The values of a real-data case, read through `critband.io`."""

import contextlib
import re
import warnings
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json

# The limits that the schema sets on a mixture's n.
LEAST_VALUES, MOST_VALUES = 10, 100_000


@dataclass(frozen=True)
class Data:
    """A case's sample, and whatever the reader warned of.

    `values` are those `recorded`, put on the scale whose options are in `scale`. `remarks` say how
    they differ from the file's column. `counting` has the other options of `analyze`.
    """

    values: tuple[float, ...]
    warnings: tuple[str, ...]
    recorded: tuple[float, ...]
    scale: Json
    remarks: tuple[str, ...]
    counting: Json


def read_case_data(keys: Json, case_file: Path) -> Data:
    """Read what a case's ``data`` entry names, or stop with the case file's name and the cause."""
    options = dict(keys)
    written = options.pop("path")
    path = Path(written.replace("\\", "/"))
    with contextlib.suppress(RuntimeError):  # no such user, so the ~ is part of a file's name
        path = path.expanduser()
    path = case_file.parent / path
    if "header" in options:
        options["header"] = options["header"].lower() == "true"
    drop_zeros = options.pop("drop_zeros", "").lower() == "true"
    scale: Json = {key: options.pop(key) for key in ("transform", "cofactor") if key in options}
    counting: Json = {k: options.pop(k) for k in ("resolution", "min_share") if k in options}
    excluded = [*options.pop("exclude", ()), *[0] * drop_zeros]
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            values, counts = _read(path, options)
        recorded, remarks = _sample(values, counts, excluded, written)
        scaled, on_scale = _scaled(recorded, scale)
        if scaled.min() == scaled.max():
            raise ValueError(f"{written} gives only equal values")
    except ValueError as error:
        raise PipelineError(f"{case_file}: data: {_as_keys(str(error))}") from None
    # The notes are committed, so they name the file as the case does, wherever it is.
    said = dict.fromkeys(str(w.message).replace(str(path), written) for w in caught)
    told = (*remarks, *on_scale, *(f"analyze has {k}={v:.15g}." for k, v in counting.items()))
    sample, as_recorded = tuple(scaled.tolist()), tuple(recorded.tolist())
    return Data(sample, tuple(said), as_recorded, scale, told, counting)


def _as_keys(message: str) -> str:
    return re.sub(r"\b(counts|transform|cofactor|drop_zeros)=", r"\1: ", message)


def _library(module: str) -> Any:
    """Import by name, so that a change to the library reruns R only if it changes the values."""
    return import_module(f"critband.{module}")


def _read(path: Path, options: Json) -> tuple[np.ndarray, np.ndarray]:
    """Return the values that are present, and how often each occurred."""
    named = _library("io").name_or_index
    keys = options | {key: named(options.get(key)) for key in ("sheet", "column", "counts")}
    extract = partial(_library("io._5_observations.rows").read_rows, counts=keys.pop("counts"))
    rows = _library("io._api").read_with(extract, path, **keys)
    if rows.bins:
        raise ValueError(
            f"column {rows.name!r} holds classes, but a case needs values to give to R; "
            "`critband analyze` reads classes"
        )
    present = ~np.isnan(rows.values)
    counts = np.ones(present.size) if rows.counts is None else rows.counts
    return rows.values[present], counts[present]


def _sample(
    values: np.ndarray, counts: np.ndarray, excluded: list[float], written: str
) -> tuple[np.ndarray, list[str]]:
    kept = ~_library("_data.leaving").is_excluded(values, tuple(excluded))
    n, gone = int(counts[kept].sum()), int(counts[~kept].sum())
    if not LEAST_VALUES <= n <= MOST_VALUES:
        raise ValueError(
            f"{written} gives {n:,} values; allowed: {LEAST_VALUES} to {MOST_VALUES:,}"
        )
    codes = " or ".join(f"{value:.15g}" for value in dict.fromkeys(excluded))
    remarks = [f"{gone:,} of the {n + gone:,} values are {codes} and were left out."] * bool(gone)
    return np.repeat(values[kept], counts[kept].astype(np.intp)), remarks


def _scaled(x: np.ndarray, options: Json) -> tuple[np.ndarray, list[str]]:
    if not options:
        return x, []
    scale = _library("scales").make_scale(options.get("transform"), options.get("cofactor"))
    scale.check(np.sort(x))
    # A logarithm's last bits depend on the machine, and R's recordings go by the sample's hash.
    exact = scale.forward(x)
    rounded = np.array([float(f"{value:.12g}") for value in exact.tolist()])
    scaled = rounded if np.unique(rounded).size == np.unique(exact).size else exact
    return scaled, [f"its figures in all tables are on the {scale} scale."]
