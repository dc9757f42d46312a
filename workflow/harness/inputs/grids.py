"""A file with a `grid` stands for one file for each combination of its parameters."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.yamlfile import conform, read_number

MOST_POINTS = 10_000
_PARAMETER = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_USE = re.compile(rf"\$({_PARAMETER.pattern})")
_UNFIT = re.compile(r"[^\w.+-]+")  # for a file's name


@dataclass(frozen=True)
class Point:
    """`written` is the file's content, with each value that is ``$name`` filled in."""

    name: str
    parameters: dict[str, str]
    written: Json

    @property
    def label(self) -> str:
        return _label(self.parameters)

    def title(self, text: str) -> str:
        """Fill the parameters into a title, and add those that it does not mention."""
        used = _USE.findall(text)
        rest = _label({name: v for name, v in self.parameters.items() if name not in used})
        filled = _USE.sub(lambda use: self.parameters.get(use[1], use[0]), text)
        return f"{filled} ({rest})" if rest else filled


def grid_points(written: Json, stem: str, path: str | Path) -> list[Point]:
    """Return the combinations, the last parameter changing fastest; just one without a grid."""
    if "grid" not in written:
        return [Point(stem, {}, written)]
    grid = conform({"grid": written["grid"], "n": 10, "population": ""}, "case", path)["grid"]
    titled = {key: value for key, value in written.items() if key == "title"}
    rest = {key: value for key, value in written.items() if key not in ("grid", "title")}
    _check(grid, rest, path)
    points: dict[str, Point] = {}
    for values in product(*grid.values()):
        given = dict(zip(grid, values, strict=True))
        parts = (f"{name}-{_UNFIT.sub('_', v)}" for name, v in given.items())
        point = Point("_".join([stem, *parts]), given, titled | _fill(rest, given.__getitem__))
        if (twin := points.setdefault(point.name.casefold(), point)) is not point:
            raise PipelineError(
                f"{path}: grid: {twin.label} and {point.label} would both be named {point.name}"
            )
    return list(points.values())


def parameter_value(text: str | None) -> float | str | None:
    """As a table shows it: a number, if it is one."""
    return number if text and math.isfinite(number := read_number(text)) else text


def _check(grid: Json, rest: Json, path: str | Path) -> None:
    used: list[str] = []
    _fill(rest, used.append)
    for name in grid:
        if not _PARAMETER.fullmatch(name):
            raise PipelineError(f"{path}: grid: {name!r} must be a letter, then letters, digits, _")
        if name not in used:
            raise PipelineError(f"{path}: grid: {name} is not used; write ${name} for some value")
    if unknown := [name for name in used if name not in grid]:
        raise PipelineError(f"{path}: ${unknown[0]} is not in the grid, of {', '.join(grid)}")
    if (count := math.prod(map(len, grid.values()))) > MOST_POINTS:
        raise PipelineError(f"{path}: grid: gives {count:,} cases; allowed: {MOST_POINTS:,}")


def _fill(value: Any, look_up: Callable[[str], Any]) -> Any:
    if isinstance(value, dict):
        return {key: _fill(inner, look_up) for key, inner in value.items()}
    if isinstance(value, list):
        return [_fill(inner, look_up) for inner in value]
    return look_up(use[1]) if (use := _USE.fullmatch(value)) else value


def _label(parameters: dict[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in parameters.items())
