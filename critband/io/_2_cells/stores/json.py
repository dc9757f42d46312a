"""JSON and JSON Lines."""

import json
import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import zip_longest
from typing import Any

import numpy as np

from critband.io._2_cells.grid import Cell, Grid, text_of, to_cell
from critband.io._2_cells.kinds import counts_up
from critband.io._2_cells.words import is_year, shape
from critband.io._errors import DataReadError, listing, quote
from critband.io._options import Options, fold

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_ROWS = re.compile(r"data|rows|values|records|results?", re.IGNORECASE)
_NAMES = re.compile(r"(?:col(?:umn)?|field|head(?:er|ing)|variable)(?:s|_?names)?", re.IGNORECASE)
_BLANK = re.compile(r"\s*")


def read(data: bytes, suffix: str, options: Options) -> list[Grid]:
    """Give every table in the document, named by the keys that lead to it."""
    brackets = np.frombuffer(_STRING.sub(b"", data).translate(None, _NOT_BRACKETS), np.uint8)
    steps = np.where((brackets == ord("[")) | (brackets == ord("{")), np.int8(1), np.int8(-1))
    options.check("max_depth", int(steps.cumsum(dtype=np.int32).max(initial=0)))
    try:
        values = list(_values(data.decode()))
        document = values[0] if len(values) == 1 else values
        grids = list(_tables(document, "", options))
        if not grids and suffix != ".json":
            return list(_tables(values, "", options))
        if not grids and isinstance(document, dict) and _is_flat(document):
            # A pandas Series: labels to values.
            return [Grid([[_cell(value)] for value in document.values()], names=[])]
    except json.JSONDecodeError as error:
        raise DataReadError(f"the file is damaged or is not valid JSON ({error})") from None
    except RecursionError:
        raise DataReadError("the nesting is deeper than Python can follow") from None
    return grids


def _values(text: str) -> Iterator[Any]:
    decoder = json.JSONDecoder(parse_int=float, object_pairs_hook=_object, strict=False)
    at = 0
    while (blank := _BLANK.match(text, at)) and blank.end() < len(text):
        if at and not re.search(r"[\r\n]", blank[0]):
            raise json.JSONDecodeError("Extra data", text, blank.end())
        value, at = decoder.raw_decode(text, blank.end())
        yield value


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise DataReadError(f"the key {quote(key)} is repeated in one object, which hides a value")
    return result


def _cell(value: Any) -> Cell:
    if isinstance(value, list | dict):
        return "[...]"
    return "null" if value is None else to_cell(value)


def _is_flat(values: list[Any] | dict[str, Any]) -> bool:
    items = values.values() if isinstance(values, dict) else values
    return not any(isinstance(value, list | dict) for value in items)


def _tables(node: Any, path: str, options: Options) -> Iterator[Grid]:
    if isinstance(node, list) and node:
        yield from _array(node, path, options)
    elif isinstance(node, dict):
        yield from _mapping(node, path, options)


def _array(items: list[Any], path: str, options: Options) -> Iterator[Grid]:
    present = [item for item in items if item is not None]
    if present and all(isinstance(item, dict) for item in present):
        yield _records([item or {} for item in items], path, options)
        for i, item in enumerate(present):
            for key, value in item.items():
                if isinstance(value, list):
                    yield from _tables(value, f"{path}[{i}].{key}", options)
    elif _is_matrix(present):
        yield Grid([[_cell(value) for value in item or ()] for item in items], path, delimiter="]")
    elif present and not _is_column(present):  # such as a record about a page, then its rows
        for i, item in enumerate(items):
            yield from _tables(item, f"{path}[{i}]", options)
    else:
        yield Grid([[_cell(item)] for item in items], path, names=[])


def _mapping(node: dict[str, Any], path: str, options: Options) -> Iterator[Grid]:
    named = (value for key, value in node.items() if _ROWS.fullmatch(key))
    rows = next(filter(_is_matrix, named), None)
    if rows and (names := _names_beside(node)):
        cells = [[_cell(value) for value in row] for row in rows]
        yield Grid(cells, path, names=names, delimiter="]")
        return
    if isinstance(rows := node.get("data"), list):  # pandas' table layout, and a split Series
        if isinstance(node.get("schema"), dict):
            for row in rows if node["schema"].get("primaryKey") == ["index"] else ():
                if isinstance(row, dict):
                    row.pop("index", None)
            node = {"data": rows}
        elif node.keys() == {"name", "index", "data"}:  # a Series
            node = {text_of(to_cell(node["name"])) or "data": rows}
    inner = list(node.values())
    if inner and all(isinstance(item, dict) and item and _is_flat(item) for item in inner):
        labels = list(dict.fromkeys(key for item in inner for key in item))
        if 2 * min(map(len, inner)) > len(labels) or max(map(len, inner)) == len(labels):
            yield _keyed_twice(node, labels, path, options)
            return
    columns = {k: v for k, v in node.items() if isinstance(v, list) and v and _is_column(v)}
    if columns:
        options.check("max_cells", len(columns) * max(map(len, columns.values())))
        cells = [[_cell(value) for value in row] for row in zip_longest(*columns.values())]
        padding = {text_of(name): len(cells) - len(items) for name, items in columns.items()}
        yield Grid(cells, path, names=[text_of(name) for name in columns], padding=padding)
    for key, value in node.items():
        if key not in columns:
            yield from _tables(value, f"{path}.{key}".lstrip("."), options)


def _names_beside(node: dict[str, Any]) -> list[str]:
    """Find the list that names the cells of some rows, as texts or as a record for each column."""
    for key, value in node.items():
        if isinstance(value, list) and _NAMES.fullmatch(key):
            names = (
                next((item[k] for k in ("name", "id", "label", "title") if k in item), "")
                if isinstance(item, dict)
                else item
                for item in value
            )
            return [text_of(_cell(name)) for name in names]
    inner = (_names_beside(value) for value in node.values() if isinstance(value, dict))
    return next(filter(None, inner), [])


def _keyed_twice(node: dict[str, Any], labels: list[str], path: str, options: Options) -> Grid:
    """Read {a: {b: value}}, where a is a column as pandas writes by default, or else a row."""
    inner = list(node.values())
    crossed = [{name: node[name].get(label) for name in node} for label in labels]
    wanted = fold(options.column) if isinstance(options.column, str) else "\0"
    # Each clue is a pair: what speaks for outer keys as rows, and what for inner keys as rows.
    clues = (
        (wanted in map(fold, labels), wanted in map(fold, node)),
        (all(map(_mixes_types, inner)), all(map(_mixes_types, crossed))),
        (False, len(node) == 1 or (_are_row_numbers(labels) and not _are_row_numbers(node))),
    )
    by_row = next((outer for outer, other in clues if outer != other), None)
    doubtful = by_row is None and not _looks_upright(node, labels)
    if by_row is None:
        by_row = next(iter(node)) == "0" and counts_up(list(node)) and labels[0] != "0"
    grid = _records(inner if by_row else crossed, path, options)
    if doubtful:
        grid.notes.append(
            f"the outer keys ({listing(list(node), 3)}) were taken as "
            f"{'rows' if by_row else 'columns'}; if that is wrong, name the column "
            "or write the file with orient='split'"
        )
    return grid


def _looks_upright(node: dict[str, Any], labels: list[str]) -> bool:
    """Say whether the outer keys are plainly columns: no more than the rows, and unlike in kind."""
    cells = ([item.get(label) for label in labels[:200]] for item in node.values())
    values = np.array([[v if isinstance(v, float) else np.nan for v in row] for row in cells])
    values = values[np.isfinite(values).any(axis=1)]
    values = values[:, np.isfinite(values).all(axis=0)]
    if len(node) > len(labels) or all(map(str.isdigit, node)) or not values.size:
        return False
    if len(values) == 1:
        return True
    # Measurements differ in level from one another more than observations do.
    ratio = values.var(axis=1, ddof=values.shape[1] > 1).mean() / values.var(axis=0, ddof=1).mean()
    serial = len(set(map(shape, labels))) == 1 < len(set(map(shape, node)))  # s1, s2 or dates
    return bool(ratio < (3 if serial else 0.5))


def _are_row_numbers(keys: Collection[str]) -> bool:
    return all(map(str.isdigit, keys)) and not all(map(is_year, keys))  # years also name columns


def _mixes_types(record: dict[str, Any]) -> bool:
    """A row may hold both text and numbers, where a column seldom does."""
    return len({type(value) for value in record.values() if value is not None}) > 1


def _is_matrix(node: Any) -> bool:
    return isinstance(node, list) and bool(node) and all(isinstance(row, list) for row in node)


def _is_column(items: list[Any]) -> bool:
    return any(not isinstance(item, list | dict | None) for item in items) or _is_flat(items)


def _records(records: list[dict[str, Any]], path: str, options: Options) -> Grid:
    flat = [record if _is_flat(record) else dict(_flatten(record, "")) for record in records]
    names = list(dict.fromkeys(key for record in flat for key in record))
    options.check("max_cells", len(names) * len(flat))
    rows = [[_cell(record.get(name)) for name in names] for record in flat]
    return Grid(rows if names else [], path, names=[text_of(name) for name in names])


def _flatten(record: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
