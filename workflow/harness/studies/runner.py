"""The one runner of every simulation: a row for each sample and method.

A study is a list of cells. Its module says what they are, with `cells(study, cases)`, and how a
sample of one becomes a row, with `measurer(cell)`. Its table is made from the rows alone.
"""

import json
import logging
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from time import monotonic
from typing import Any

from workflow.harness.common.jobs import Json, write_text

# A shard takes whole blocks of a cell, so giving up on one cannot depend on the number of shards.
BLOCK = 200
# A method that crashes or hangs on so many first samples of a block is spared the rest of them.
PATIENCE = 3
MOST_TIMEOUTS = 10  # and so is one that has hung so often in the block
LOST = ("crashed", "hung")
GIVEN_UP = "given up"
_SECONDS_BETWEEN_LINES = 30


@dataclass(frozen=True)
class Cell:
    """One method on samples of one kind.

    `labels` name it in the rows, and include the method. `given` is all else that decides them.
    `seconds` is a generous allowance for one sample, from which a job's time limit follows.
    """

    labels: Json
    samples: int
    given: Json
    seconds: float


Measure = Callable[[int], Json]


def resampling_seconds(resamples: int, values: int) -> float:
    """A resampled value takes well under a microsecond."""
    return 0.1 + 2e-6 * resamples * values


def blocks(cells: Iterable[Cell]) -> list[tuple[Cell, range]]:
    return [(c, range(c.samples)[i : i + BLOCK]) for c in cells for i in range(0, c.samples, BLOCK)]


def run_shard(
    study: str, cells: Sequence[Cell], measurer: Callable[[Cell], Measure], shard: int, shards: int
) -> list[Json]:
    """Return the rows of a shard, counted from 1. A long one says how far it is."""
    own, rows = blocks(cells)[shard - 1 :: shards], []
    total, start = sum(len(indices) for _, indices in own), monotonic()
    shown = start
    for cell, indices in own:
        for index, found in zip(indices, _block(measurer(cell), indices), strict=True):
            rows.append(cell.labels | {"sample": index} | found)
            if (now := monotonic()) - shown >= _SECONDS_BETWEEN_LINES:
                shown, minutes = now, (now - start) * (total / len(rows) - 1) / 60
                sys.stderr.write(
                    f"{study}, {cell.labels['method']}, shard {shard} of {shards}: {len(rows):,} "
                    f"of {total:,} samples, about {max(minutes, 1):.0f} min to go\n"
                )
        logging.info("Done: %s, to sample %d", cell.labels, indices.stop)
    return rows


def _block(measure: Measure, indices: range) -> Iterator[Json]:
    lost: list[str] = []
    for done, index in enumerate(indices, 1):
        yield (found := measure(index))
        lost += [found["failure"]] if found.get("failure") in LOST else []
        if len(lost) == done == PATIENCE or lost.count("hung") == MOST_TIMEOUTS:
            yield from ({"skipped": GIVEN_UP} for _ in indices[done:])
            return


def write_rows(path: str, rows: Iterable[Json]) -> None:
    """Write a JSON list, with a row on each line."""
    write_text(path, "[\n" + ",\n".join(json.dumps(row, allow_nan=False) for row in rows) + "\n]\n")


def gathered(cells: Sequence[Cell], shards: Mapping[str, Any], *summed: str) -> list[Json]:
    """Return the labels and the `rows` of each cell that has any, and the sums of some fields."""
    names = list(dict.fromkeys(name for cell in cells for name in cell.labels))
    found: dict[tuple[object, ...], list[Json]] = {}
    for row in sorted((row for rows in shards.values() for row in rows), key=lambda r: r["sample"]):
        found.setdefault(tuple(map(row.get, names)), []).append(row)
    return [
        cell.labels
        | {"rows": rows, "samples": len(rows)}
        | {name: sum(row.get(name, 0) for row in rows) for name in summed}
        for cell in cells
        if (rows := found.get(tuple(map(cell.labels.get, names))))
    ]
