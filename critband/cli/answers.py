"""Run `analyze` on the rows that were read: on all of them, or on each group's."""

from argparse import Namespace
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

import critband

from .._data import frequencies
from .._data.checks import Array
from .._data.leaving import is_kept
from .._data.scales import make_scale
from .._data.wording import counted
from .._valley.deferred import amended
from ..analysis.result import Analysis
from ..io._5_observations.classes import Bins
from ..io._5_observations.rows import Rows
from .amounts import number_or_duration
from .messages import as_flags

if TYPE_CHECKING:  # it imports SciPy
    from ..inference.indices import BimodalityIndices


@dataclass(frozen=True)
class Answer:
    """The answer for the `values` in some `rows`. A group with no data has no `result`."""

    rows: NDArray[np.intp]
    values: Array
    result: Analysis | None = None
    indices: "BimodalityIndices | None" = None
    remark: str | None = None  # on what is absent

    def __str__(self) -> str:
        parts: list[object] = [self.indices, self.remark]
        if self.result:
            parts.insert(0, amended(self.result, notes=tuple(map(as_flags, self.result.notes))))
        return "\n\n".join(str(part) for part in parts if part)

    def to_dict(self, with_indices: bool) -> dict[str, Any]:
        if not self.result:
            return {"verdict": self.remark, "n": 0, "n_modes": None}
        found = self.result.to_dict()
        if with_indices:
            found["indices"] = self.indices.to_dict() if self.indices else None
            found["notes"] += [self.remark] if self.remark else []
        return found


def shared(arguments: Namespace, time_format: str | None = None) -> dict[str, Any]:
    """The options that `analyze`, `analyze_histogram` and `screen` all take."""
    names = ("alpha", "workers", "transform", "cofactor", "min_share")
    options = {"random_state": arguments.seed} | {name: getattr(arguments, name) for name in names}
    for name in ("resolution", "period"):
        if (text := getattr(arguments, name)) is not None:
            options[name] = number_or_duration(text, time_format)
    return options


def excluded(arguments: Namespace, time_format: str | None = None) -> list[float]:
    """The values of every --exclude, each of which may list several with commas."""
    texts = (text for given in arguments.exclude or () for text in given.split(","))
    return [number_or_duration(text, time_format) for text in texts]


def answers(read: Rows, arguments: Namespace) -> dict[str, Answer]:
    """Each group's answer by its label; without groups, the one answer by the column's name."""
    scale = make_scale(arguments.transform, arguments.cofactor)
    for flag in ("drop_zeros", "exclude", "clusters", "indices") if read.bins else ():
        if getattr(arguments, flag):
            raise ValueError(
                f"--{flag.replace('_', '-')} needs the values, but {read.name!r} holds classes"
            )
    if arguments.indices and (arguments.period or arguments.clusters):
        raise ValueError("--indices are for independent values on a line")
    if scale and not read.bins:  # before any work, and with the number in all groups together
        rows = np.concatenate(list(read.groups.values())) if read.groups else slice(None)
        values, counts = read.values[rows], None if read.counts is None else read.counts[rows]
        if (kept := _kept(values, counts, arguments, read.time_format)).any():
            some = None if counts is None else counts[kept]
            scale.check(frequencies.sorted_sample(values[kept], some, "raise"))
    found = {}
    for name, rows in (read.groups or {read.name: np.arange(read.values.size)}).items():
        try:
            found[name] = _answer(read, rows, arguments)
        except ValueError as error:
            where = f"where {read.by} is {name!r}, " if read.groups else ""
            raise ValueError(f"{where}{error}") from None
    if not any(answer.result for answer in found.values()):
        raise ValueError(f"column {read.name!r} has {_nothing(read, arguments)}")
    return found


def _kept(
    values: Array, counts: Array | None, arguments: Namespace, time_format: str | None
) -> NDArray[np.bool_]:
    kept = is_kept(values, excluded(arguments, time_format), arguments.drop_zeros)
    return kept if counts is None else kept & (counts > 0)


def _nothing(read: Rows, arguments: Namespace) -> str:
    but, counts = " but zeros" * arguments.drop_zeros, read.counts is not None
    but = " but those left out" if arguments.exclude else but
    return f"no values{but}{' with a count above 0' * counts}"


def _answer(read: Rows, rows: NDArray[np.intp], arguments: Namespace) -> Answer:
    values, counts = read.values[rows], None if read.counts is None else read.counts[rows]
    if not (kept := _kept(values, counts, arguments, read.time_format)).any():
        return Answer(rows, values, remark=f"Nothing to test: {_nothing(read, arguments)}.")
    present = ~np.isnan(values)
    some = None if counts is None else counts[present]
    options = shared(arguments, read.time_format)
    if read.bins:
        edges = _edges(read.bins, arguments)
        held = np.bincount(read.bins.of_row[rows][present], some, edges.size - 1)
        result = critband.analyze_histogram(held, edges, **options)
    else:
        options |= {"counts": some, "drop_zeros": arguments.drop_zeros}
        options["exclude"] = excluded(arguments, read.time_format)
        options["clusters"] = None if read.clusters is None else read.clusters[rows][present]
        result = critband.analyze(values[present], **options)
    result = amended(result, unit=read.unit, time_format=read.time_format)
    missing = ~present & (rows < read.values.size - read.padding)
    if left_out := int(missing.sum() if counts is None else counts[missing].sum()):
        note = f"Left out: {counted(left_out, 'missing value')}."
        result = amended(result, notes=(note, *result.notes))
    answer = Answer(rows, values, result)
    if not arguments.indices:
        return answer
    return _with_indices(answer, values[kept], None if counts is None else counts[kept], arguments)


def _edges(bins: Bins, arguments: Namespace) -> Array:
    """The class 0-9 was widened to start at -0.5, where some scales do not reach."""
    scale, edges = make_scale(arguments.transform, arguments.cofactor), bins.edges.copy()
    if scale and bins.step:
        for end, side in zip(scale.domain, (-1, 1), strict=True):
            edges[np.isfinite(edges) & np.isclose(edges - side * bins.step / 2, end)] = end
    return edges


def _with_indices(answer: Answer, x: Array, counts: Array | None, arguments: Namespace) -> Answer:
    scale = make_scale(arguments.transform, arguments.cofactor)
    options = {"counts": counts, "random_state": arguments.seed, "workers": arguments.workers}
    try:
        indices = critband.bimodality_indices(scale.forward(x) if scale else x, **options)
    except ValueError as error:
        return replace(answer, remark=f"No bimodality indices: {error}.")
    said = [f"The indices and the components are on the {scale} scale."] if scale else []
    return replace(answer, indices=replace(indices, notes=(*said, *indices.notes)))
