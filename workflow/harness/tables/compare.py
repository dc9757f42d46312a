"""Say how the tables of two results folders differ: ``make compare ARGS="OLD NEW"``."""

import argparse
import csv
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import read_json
from workflow.harness.inputs.yamlfile import read_number

Row = dict[str, str]
# The columns that say what a row is about, in any table. The others are its results.
_KEYS = {
    *("case", "method", "quantity", "options", "source", "application", "function", "peer", "work"),
    *("measure", "part", "population", "test", "mod0", "alpha", "interval", "sampling", "point"),
    *("number", "bins", "layout", "recorded_as"),
}
_TIMED = ("runtime", "scalability", "speed_against_r", "benchmarks", "leaderboard_time")


def compare(old: Path, new: Path, timed: bool = False) -> list[str]:
    """Return the lines that describe the differences of the CSV files; none if there are none."""
    before, after = _tables(old), _tables(new)
    lines = []
    for name in sorted(before | after):
        if name in _TIMED and not timed:
            continue
        if name not in before or name not in after:
            lines.append(f"{name}: only in {old if name in before else new}")
        elif found := list(_differences(before[name], after[name])):
            lines += [f"{name}:", *(f"  {line}" for line in found)]
    return lines


def _tables(folder: Path) -> dict[str, Path]:
    found = {path.stem: path for path in folder.glob("tables/*.csv")}
    if not found:
        raise PipelineError(f"{folder} is no results folder: it has no tables/*.csv")
    return found


def _read(path: Path) -> tuple[list[str], list[Row]]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file, restval="")
            return list(reader.fieldnames or ()), list(reader)
    except (UnicodeError, csv.Error) as error:
        raise PipelineError(f"{path}: not a table as the pipeline writes it: {error}") from None


def _differences(old: Path, new: Path) -> Iterator[str]:
    (old_columns, old_rows), (new_columns, new_rows) = _read(old), _read(new)
    shared = [column for column in new_columns if column in old_columns]
    for word, columns in (("removed", old_columns), ("added", new_columns)):
        if alone := [column for column in columns if column not in shared]:
            yield f"columns {word}: {', '.join(alone)}"
    # A case has one n, which is a result. Elsewhere the size tells rows apart.
    keys = [c for c in shared if c in _KEYS or (c == "n" and "case" not in shared)]
    before, after = _by_key(old_rows, keys), _by_key(new_rows, keys)
    for key in before | after:
        if key not in before or key not in after:
            yield f"{key}: row {'removed' if key in before else 'added'}"
            continue
        for column in shared:
            if (a := before[key][column]) != (b := after[key][column]):
                yield f"{key}: {column}: {a or 'empty'} -> {b or 'empty'}{_change(a, b)}"


def _by_key(rows: Sequence[Row], keys: Sequence[str]) -> dict[str, Row]:
    seen: Counter[str] = Counter()
    named = {}
    for row in rows:
        parts = (f"n = {row[k]}" if k == "n" else row[k] for k in keys if row[k])
        name = ", ".join(parts) or "row"
        seen[name] += 1
        named[name if seen[name] == 1 else f"{name} ({seen[name]})"] = row
    return named


def _change(old: str, new: str) -> str:
    a, b = read_number(old), read_number(new)
    return f" ({100 * (b - a) / abs(a):+.3g}%)" if a and math.isfinite(b - a) else ""


def _origin(folder: Path) -> str:
    try:
        made = read_json(folder / "provenance.json")
        version = made["versions"]["critband"]
    except (OSError, ValueError, KeyError):
        return f"{folder}: no provenance"
    known = [
        f"{k.replace('_', ' ')} {made[k][:12]}" for k in ("commit", "source_hash") if made.get(k)
    ]
    return ", ".join([f"{folder}: critband {version}", *known])


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare the tables of two results folders.")
    parser.add_argument("old", type=Path)
    parser.add_argument("new", type=Path)
    parser.add_argument("--timed", action="store_true", help="include timings, which always differ")
    parser.add_argument("--check", action="store_true", help="fail if there is a difference")
    args = parser.parse_args()
    try:
        lines = compare(args.old, args.new, args.timed)
    except PipelineError as error:
        raise SystemExit(str(error)) from None
    same = f"The {'' if args.timed else 'untimed '}tables have the same cells."
    print(_origin(args.old), _origin(args.new), *(lines or [same]), sep="\n")
    raise SystemExit(args.check and bool(lines))


if __name__ == "__main__":
    main()
