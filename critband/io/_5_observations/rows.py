"""One variable, row by row, with what the other columns say of each row."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from critband.io._2_cells.grid import Floats
from critband.io._3_table.body import Body
from critband.io._4_numbers.select import as_column, chosen_column, find_column
from critband.io._5_observations import tallies, text
from critband.io._5_observations.classes import Bins, read_bins
from critband.io._5_observations.copy import Copy, copy_of
from critband.io._5_observations.groups import rows_by_label
from critband.io._5_observations.tallies import Source
from critband.io._errors import DataReadError, listing, quote
from critband.io._options import Options

Groups = dict[str, NDArray[np.intp]]


@dataclass(frozen=True)
class Rows:
    """`values` has NaN for the missing, and the middles of the classes if there are `bins`.

    The last `padding` rows only even out the columns. With `guessed`, nobody named the counts.
    """

    name: str
    values: Floats
    padding: int = 0
    bins: Bins | None = None
    counts: Floats | None = None
    counts_name: str | None = None
    guessed: bool = False
    by: str | None = None
    groups: Groups | None = None
    copy: Copy | None = None
    unit: str | None = None
    time_format: str | None = None
    clusters: NDArray[np.object_] | None = None


def read_rows(
    body: Body,
    options: Options,
    *,
    counts: str | None = None,
    by: str | None = None,
    guess: bool = False,
    copy: bool = False,
    clusters: str | None = None,
) -> Rows:
    """Read the chosen column. With `guess`, a frequency table needs neither it nor `counts`."""
    keys = {"column": options.column, "counts": counts, "by": by, "clusters": clusters}
    at = {name: find_column(body, key) for name, key in keys.items() if key is not None}
    if len(set(at.values())) < len(at):
        raise DataReadError(f"{', '.join(f'{name}=' for name in at)} must name different columns")
    skip = [at[name] for name in ("by", "clusters") if name in at]
    groups = read_groups(body, at["by"]) if "by" in at else None
    counts_at, source = at.get("counts"), None
    if "column" in at:
        source = tallies.source_at(body, at["column"], counted=counts_at is not None)
    elif counts_at is not None:
        source = _counted(body, counts_at, skip, options)
    elif guess and (table := _frequency_table(body, groups, skip, options)):
        source, counts_at = table

    if source and source.classes:
        rows = _classes(body, source, options, counted=counts_at is not None)
    else:
        column = chosen_column(body, replace(options, column=source and source.at), skip)
        as_column(body, column)
        rows = Rows(column.name, column.values, body.grid.padding.get(column.name, 0))
        rows = replace(rows, unit=column.unit, time_format=column.time_format)
        used = body.names.index(column.name)
        if counts_at is None and (doubt := tallies.doubt(body, used, skip, options.decimal)):
            body.notes.append(doubt)
    if counts_at is not None:
        amounts, name = _counts(body, counts_at, rows.values, options), body.names[counts_at]
        rows = replace(rows, counts=amounts, counts_name=name, guessed=counts is None)
    if groups is not None:
        rows = replace(rows, by=body.names[at["by"]], groups=groups)
    if "clusters" in at:
        rows = replace(rows, clusters=np.array(text.labels(body, at["clusters"]), object))
    return replace(rows, copy=copy_of(body)) if copy else rows


def read_groups(body: Body, j: int) -> Groups:
    labels, name = text.labels(body, j), quote(body.names[j])
    groups = rows_by_label(labels)
    if not any(rows.size > 1 for rows in groups.values()):
        raise DataReadError(f"column {name} forms no groups: no two rows have the same label")
    if unlabelled := labels.count(None):
        body.notes.append(
            f"{unlabelled} row(s) have no label in {name} and were left out, "
            f"first row {body.row_number(labels.index(None))}"
        )
    return groups


def _counted(body: Body, counts: int, skip: Collection[int], options: Options) -> Source:
    sources = tallies.counted_by(body, counts, skip, options.decimal, with_units=True)
    if not sources:
        raise DataReadError(
            f"there is no column of values or classes beside {quote(body.names[counts])}; "
            f"name one of {listing(body.names)} with column="
        )
    if len(sources) > 1:
        body.notes.append(
            f"using column {quote(sources[0].name(body))}; other numeric columns are "
            f"{listing([other.name(body) for other in sources[1:]])}; choose with column="
        )
    return sources[0]


def _frequency_table(
    body: Body, groups: Groups | None, skip: list[int], options: Options
) -> tuple[Source, int] | None:
    named = tallies.count_columns(body, skip)
    found = [
        j for j in named if tallies.are_counts(tallies.read_counts(body, j, options.decimal).values)
    ]
    if len(found) == 2 == len(body.names) - len(skip):  # as in: number of children, frequency
        found = found[1:]
    parts = list(groups.values()) if groups else [np.arange(body.size)]
    if len(found) != 1:
        return None if found else tallies.beside_classes(body, parts, skip, options.decimal)
    for source in tallies.counted_by(body, found[0], skip, options.decimal)[:1]:
        if tallies.is_table(body, source, parts, options.decimal):
            return source, found[0]
    return None


def _classes(body: Body, source: Source, options: Options, *, counted: bool) -> Rows:
    name = source.name(body)
    try:
        bins = read_bins(body, source.texts(body), options.decimal)
    except DataReadError as error:
        raise DataReadError(f"column {quote(name)}, {error}") from None
    if not counted:
        if np.bincount(bins.of_row + 1)[1:].max() == 1:
            raise DataReadError(
                f"column {quote(name)} lists classes; name the column of their counts with counts="
            )
        if named := tallies.count_columns(body, [source.at]):
            body.notes.append(
                f"each row was taken as one value; if {quote(body.names[named[0]])} says how "
                f"often its class occurred, pass counts={quote(body.names[named[0]])}"
            )
    return Rows(name, bins.middles, bins=bins, unit=bins.unit)


def _counts(body: Body, j: int, values: Floats, options: Options) -> Floats:
    """Check the counts here, where a fault can be given its row in the file."""
    column = tallies.read_counts(body, j, options.decimal)
    if column.problem:
        raise DataReadError(f"column {quote(column.name)}, {column.problem}")
    counts = np.where(np.isnan(values) & np.isnan(column.values), 0, column.values)
    for wrong, why in (
        (np.isnan(counts), "is missing; write 0 if there were none"),
        (counts < 0, "is negative"),
        (counts != np.floor(counts), "is fractional; shares and densities are not counts"),
    ):
        if wrong.any():
            row, more = body.row_number(int(wrong.argmax())), int(wrong.sum()) - 1
            raise DataReadError(
                f"column {quote(column.name)}, row {row}: the count {why}"
                + f" ({more} more such cell(s) follow)" * bool(more)
            )
    if column.note:
        body.notes.append(f"in {quote(column.name)}, {column.note}")
    steps = np.diff(counts[np.argsort(values)][: np.count_nonzero(~np.isnan(values))])
    if steps.size > 4 and steps.any() and (steps >= 0).all():
        body.notes.append(
            f"the counts in {quote(column.name)} never fall; if they are cumulative, the answer "
            "is wrong, and their differences are needed"
        )
    return counts
