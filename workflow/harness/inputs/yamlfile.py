"""Read a hand-written YAML file and check it against a schema.

YAML's own typing surprises people (``1e3`` is text, ``No`` is false, ``010`` is eight), so
every scalar is read as text and the schema decides which ones are numbers.
"""

import codecs
import copy
import math
import re
from bisect import bisect_left
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json

SCHEMAS = Path(__file__).parents[2] / "schemas"
MAX_BYTES = 100_000
_NO_BREAK = "\N{NO-BREAK SPACE}"
_KINDS = {
    "object": "keys with values (key: value)",
    "array": "a list, such as [1, 2]",
    "string": "text",
    "integer": "a whole number, such as 500 or 1e3",
    "number": "a finite number, such as 0.5, 1e-3 or 1/3",
}
_DECIMAL = r"[-+]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(rf"({_DECIMAL})(?: */ *({_DECIMAL}))?")


class _Loader(yaml.BaseLoader):
    """Refuses a repeated key, where PyYAML keeps the last value without a word."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        mapping = super().construct_mapping(node, deep)
        seen = set()
        for key, _ in node.value:
            if key.value in seen:
                raise yaml.MarkedYAMLError(
                    problem=f"the key {key.value!r} is given twice", problem_mark=key.start_mark
                )
            seen.add(key.value)
        return mapping


def read_yaml(path: Path) -> Json:
    """Return the file's top-level mapping, with every scalar as text."""
    try:
        content = yaml.load(_read_text(path), _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        problem = ", ".join(filter(None, [error.context, error.problem]))
        raise PipelineError(f"{path}{line}: not valid YAML: {problem}") from None
    except (yaml.YAMLError, UnicodeError) as error:
        # Zero bytes are what UTF-16 without its mark looks like.
        if isinstance(error, yaml.reader.ReaderError) and error.character:
            raise PipelineError(
                f"{path}: holds the control character U+{error.character:04X}; remove it"
            ) from None
        raise PipelineError(f"{path}: not UTF-8 text; save it as UTF-8") from None
    except OSError as error:
        raise PipelineError(f"{path}: cannot be read: {error.strerror}") from None
    if content is not None and not isinstance(content, dict):
        raise PipelineError(f"{path}: must hold {_KINDS['object']}")
    return content or {}


def yaml_files(folder: Path) -> dict[str, Path]:
    """Return the folder's YAML files by name."""
    found: dict[str, Path] = {}
    for path in sorted(folder.glob("[!.]*")):
        if path.suffix.lower() in (".yaml", ".yml") and found.setdefault(path.stem, path) != path:
            raise PipelineError(f"{found[path.stem]} and {path} have the same name; remove one")
    return found


def _read_text(path: Path) -> str:
    if path.stat().st_size > MAX_BYTES:
        raise PipelineError(f"{path}: larger than the limit of {MAX_BYTES:,} bytes")
    raw = path.read_bytes()
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = raw.decode("utf-16" if wide else "utf-8-sig")
    return _with_plain_spaces(text) if "\t" in text or _NO_BREAK in text else text


def _with_plain_spaces(text: str) -> str:
    """Editors and web pages leave tabs and no-break spaces where YAML wants spaces.

    Between quotes they are meant, and stay.
    """
    pieces, column = [], 0
    for char in text:
        pieces.append(" " * (2 - column % 2) if char == "\t" else char.replace(_NO_BREAK, " "))
        column = 0 if char in "\r\n" else column + len(pieces[-1])
    starts = list(accumulate(map(len, pieces), initial=0))
    for token in yaml.scan("".join(pieces), _Loader):
        if isinstance(token, yaml.ScalarToken) and token.style in ("'", '"'):
            first, last = (bisect_left(starts, m.index) for m in (token.start_mark, token.end_mark))
            pieces[first:last] = text[first:last]
    return "".join(pieces)


@cache
def _schema(name: str) -> Json:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)  # ten times as fast, where it is built
    return dict(yaml.load((SCHEMAS / f"{name}.schema.yaml").read_bytes(), loader))


def conform(content: Json, schema_name: str, origin: str | Path) -> Json:
    """Return `content` with numbers parsed and defaults filled in, or say all that is wrong."""
    schema = _schema(schema_name)
    typed = _typed(content, schema)
    problems = [_explain(error) for error in Draft202012Validator(schema).iter_errors(typed)]
    if problems:
        raise PipelineError("\n".join(f"{origin}: {p}" for p in dict.fromkeys(problems)))
    return typed


def _typed(value: Any, schema: Json) -> Any:
    kind = schema.get("type")
    if kind == "object" and isinstance(value, dict):
        known = schema.get("properties", {})
        other = schema.get("additionalProperties") or {}
        defaults = {k: copy.deepcopy(s["default"]) for k, s in known.items() if "default" in s}
        return {k: _typed(v, known.get(k, other)) for k, v in (defaults | value).items()}
    if kind == "array" and isinstance(value, list):
        return [_typed(item, schema["items"]) for item in value]
    if kind in ("number", "integer") and isinstance(value, str | float):
        number = read_number(str(value))
        if not math.isfinite(number):
            return str(value)
        return int(number) if kind == "integer" and number.is_integer() else number
    return value


def read_number(text: str) -> float:
    """Return NaN for text that is no number."""
    match = _NUMBER.fullmatch(text.strip().replace("\N{MINUS SIGN}", "-"))
    if not match or not (divisor := float(match[2] or 1)):
        return math.nan
    return float(match[1]) / divisor


def _explain(error: ValidationError) -> str:
    schema: Any = error.schema
    if error.validator == "additionalProperties":
        unknown = ", ".join(repr(k) for k in error.instance if k not in schema["properties"])
        problem = f"unknown key {unknown}; allowed: {', '.join(schema['properties'])}"
    elif error.validator == "required":
        missing = ", ".join(repr(k) for k in schema["required"] if k not in error.instance)
        problem = f"missing key {missing}"
    elif error.validator == "type":
        problem = f"got {error.instance!r:.60}; allowed: {_KINDS[schema['type']]}"
    elif error.validator == "anyOf" and all({"enum", "items"} & set(s) for s in schema["anyOf"]):
        words = [word for s in schema["anyOf"] for word in s.get("enum", ())]
        problem = f"got {error.instance!r:.60}; allowed: {', '.join(words)}, or a list of names"
    elif error.validator in ("maxItems", "maxLength"):
        problem = f"too long; allowed: a length of at most {error.validator_value}"
    else:
        problem = error.message
    where = error.json_path.removeprefix("$").removeprefix(".")
    return f"{where}: {problem}" if where else problem
