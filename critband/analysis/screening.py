"""Test every column of a table for more than one mode, controlling the false discovery rate."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .._data import checks, leaving
from .._data.checks import Array, NanPolicy
from .._data.scales import Transform, make_scale
from .._data.wording import counted
from ..exceptions import TiesWarning, warn
from ..inference.engine import RandomState, generator, in_order, progress_bar, thread_count
from .column import Options, Row, Tally, as_floats, cut, resample
from .grouping import Groups, as_groups, position_of
from .reading import cluster_codes
from .scaled_counts import SCALED_COUNTS, are_scaled_counts
from .tables import Table, as_table

if TYPE_CHECKING:
    import pandas as pd

Result = TypeVar("Result")
FIRST_ROUND = 199
_AT_THE_FLOOR = "p is the least that n_resamples allows; with more, this could be a discovery"
_FROM_SCALING = "the rows are scaled counts, which can make this discovery"


@dataclass(frozen=True)
class Samples:
    """Each group of each column in `positions`, numbered so that one read serves all its groups."""

    table: Table
    groups: Groups | None
    positions: list[int]
    workers: int
    progress: bool | None
    timed: set[int] = field(default_factory=set)  # the columns that were read as seconds

    @property
    def per_column(self) -> int:
        return len(self.groups.rows) if self.groups else 1

    def options_of(self, i: int, options: Options, values: Array | Row) -> Options:
        """The `options`, with the clusters of this sample's rows alone."""
        if (codes := options.clusters) is None or isinstance(values, Row) or not values.size:
            return options
        if codes.size != (size := self.groups.size if self.groups else values.size):
            raise ValueError(
                f"clusters has {counted(codes.size, 'label')}, but there are {size:,} rows; give "
                "one column's name, or a label for each row"
            )
        rows = self.groups.rows[i % self.per_column] if self.groups else slice(None)
        return options._replace(clusters=codes[rows])

    def __len__(self) -> int:
        return len(self.positions) * self.per_column

    def _read(self, numbers: Iterable[int]) -> Iterator[tuple[int, Array | Row]]:
        for at, some in groupby(numbers, lambda i: self.positions[i // self.per_column]):
            values = as_floats(column := self.table.column(at))
            if not isinstance(values, Row) and checks.holds_times(column):
                self.timed.add(at)
            if not self.groups or isinstance(values, Row) or not values.size:
                yield from ((i, values) for i in some)
            elif values.shape[:1] == (self.groups.size,):
                yield from ((i, values[self.groups.rows[i % self.per_column]]) for i in some)
            else:
                raise ValueError(
                    f"by has {counted(self.groups.size, 'label')}, but column "
                    f"{self.table.names[at]!r} has {counted(values.size, 'value')}; give one "
                    "column's name, or a label for each row"
                )

    def map(
        self, work: Callable[[int, Array | Row], Result], numbers: Collection[int], unit: str
    ) -> dict[int, Result]:
        """Only this thread reads, so no more than a few columns are ever dense at once."""
        done = {}
        jobs = in_order(lambda job: work(*job), self._read(numbers), self.workers)
        with progress_bar(len(numbers), unit, self.progress) as advance, closing(jobs):
            for i, result in zip(numbers, jobs, strict=True):
                done[i] = result
                advance(1)
        return done


def _refuse_missing(samples: Samples) -> None:
    import pandas as pd

    if samples.groups and (rows := samples.groups.unlabelled):
        raise ValueError(f"by has no label for {counted(rows, 'row')}; pass nan_policy='omit'")
    for at in samples.positions:
        if missing := int(np.sum(pd.isna(samples.table.column(at)))):
            name = samples.table.names[at]
            raise ValueError(f"column {name!r} holds {missing} NaN; pass nan_policy='omit'")


def _tested(
    samples: Samples, options: Options, alpha: float, n_resamples: int | None, entropy: int
) -> list[Row]:
    def go_on(count: int, i: int, values: Array | Row) -> tuple[Row, Tally]:
        rng = np.random.default_rng([entropy, i, unsettled[i].drawn])
        return resample(values, samples.options_of(i, options, values), unsettled[i], count, rng)

    rows: dict[int, Row] = {}
    count, unsettled = n_resamples or FIRST_ROUND, dict.fromkeys(range(len(samples)), Tally())
    while unsettled:
        done = samples.map(partial(go_on, count), unsettled, "columns")
        rows.update((i, row) for i, (row, _) in done.items())
        unsettled = {i: tally for i, (_, tally) in done.items() if not tally.settled}
        tested = sum(not math.isnan(row.p_value) for row in rows.values())
        # If all the unsettled columns are discoveries, this many resamples give q = alpha / 5.
        needed = math.ceil(5 * tested / (alpha * max(len(unsettled), 1))) - 1
        if n_resamples is not None or count >= needed:
            break
        count = max(needed, count + count // 8)
    return list(rows.values())


def _labelled(result: "pd.DataFrame", samples: Samples) -> "pd.DataFrame":
    import pandas as pd

    names = [samples.table.names[at] for at in samples.positions]
    columns = pd.Index(names, name="column", tupleize_cols=False)
    if not (groups := samples.groups):
        return result.set_axis(columns)
    if groups.unlabelled:
        note = f"{counted(groups.unlabelled, 'row')} of the table left out for lack of a label"
        result["note"] = [f"{said}; {note}" if said else note for said in result.note]
    order = np.arange(len(result)).reshape(len(columns), -1).T.ravel()
    index = pd.MultiIndex.from_product([groups.labels, columns], names=["group", "column"])
    return result.iloc[order].set_axis(index)


def screen(
    table: Any,
    *,
    mod0: int = 1,
    alpha: float = 0.05,
    n_resamples: int | None = None,
    nan_policy: NanPolicy = "omit",
    random_state: RandomState = 0,
    workers: int | None = None,
    progress: bool | None = None,
    by: Any = None,
    transform: Transform | None = None,
    cofactor: float | None = None,
    drop_zeros: bool = False,
    resolution: float | None = None,
    exclude: ArrayLike | None = None,
    min_share: float = 0.0,
    clusters: Any = None,
    period: float | None = None,
) -> "pd.DataFrame":
    """Test each column for more than `mod0` modes, with the test of `analyze`.

    A column stops as soon as its p-value is clearly large (Besag and Clifford, 1991), so most take
    a few dozen resamples. The rest go on until a q-value of a fifth of `alpha` is within reach.

    Parameters
    ----------
    table : DataFrame, 2-D array, sparse matrix or dict of columns
        One variable a column. For genes in rows, pass the transpose. A pandas, Polars or Arrow
        table will do. A SciPy sparse matrix is read a column at a time, and its zeros are values.
    mod0 : int
        The most modes that the null hypothesis allows.
    alpha : float
        The false discovery rate that you mean to use. It sets how far resampling goes, and which
        rows get a cut.
    n_resamples : int, optional
        A fixed limit on each column's resamples, in place of that rule.
    nan_policy : {"omit", "raise"}
        Missing values are left out column by column, with a note, or are an error.
    random_state : int or numpy.random.Generator, optional
        The default is a fixed seed. One seed gives one answer, at any number of workers.
    workers, progress
        As in `silverman_test`.
    by : column name or array_like, optional
        Test each group of rows apart: the column that holds their labels, or a label for each row.
        A row without a label is treated as `nan_policy` says.
    transform, cofactor
        As in `analyze`: `cut` is in the data's units, and `statistic` and `h_crit` are on the
        scale. A column with values outside its domain is not tested, and its note gives their
        number and a way out. If that leaves nothing to test, it is an error.
    drop_zeros : bool
        Leave out exact zeros, whose spike can count as a mode.
    resolution, exclude, min_share, period
        As in `analyze`, and the same for every column. On a circle, the note has the second cut.
    clusters : column name or array_like, optional
        As in `analyze`: the column that holds the clusters' labels, or a label for each row.

    Returns
    -------
    DataFrame
        One row a column, in order, indexed by its name; with `by`, one row a group and column,
        indexed by both, with the groups sorted. It has `n`, `statistic` (the excess mass, as a
        measure of size), `p_value`, `q_value`, `h_crit`, `note` and `cut`. A row that cannot be
        tested, as one of fewer than four values, has NaN and a note that says why.

        `q_value` is Benjamini and Hochberg's, over all tested rows of all groups together. `cut`
        is the place of the deepest valley, where `q_value` is at most `alpha`, and else NaN. If
        the discovery is a spike, the cut lies beside it and the note says so. With `drop_zeros`,
        `zero_share` comes before `cut`: the share of the values present that were zero.

    Warns
    -----
    TiesWarning
        If each row holds counts that were divided by a size of its own, with or without a
        logarithm. One count and two then make separate modes; screen the raw counts.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> table = {"one": rng.normal(size=200), "two": rng.normal([-3, 3], 1, (100, 2)).ravel()}
    >>> (screen(table).q_value < 0.05).to_dict()
    {'one': False, 'two': True}
    """
    import pandas as pd
    from scipy.stats import false_discovery_control

    options = Options(
        checks.integer(mod0, "mod0"),
        drop_zeros,
        make_scale(transform, cofactor),
        checks.resolution(resolution),
        leaving.codes(exclude),
        checks.least_share(min_share),
        checks.period(period, transform),
    )
    alpha = checks.probability(alpha, "alpha")
    checks.one_of(nan_policy, "nan_policy", ("omit", "raise"))
    n_resamples = None if n_resamples is None else checks.integer(n_resamples, "n_resamples")
    threads, entropy = thread_count(workers), int(generator(random_state).integers(2**63))
    columns = as_table(table)
    groups = None if by is None else as_groups(columns, by)
    labels = {groups.source if groups else None}
    if clusters is not None:
        if not pd.api.types.is_list_like(clusters):
            labels.add(at := position_of(columns, clusters, "clusters"))
            clusters = columns.column(at)
        options = options._replace(clusters=cluster_codes(clusters, columns.index))
    positions = [at for at in range(len(columns.names)) if at not in labels]
    if not positions:
        raise ValueError("table has no columns" + " but that of the labels" * len(columns.names))
    samples = Samples(columns, groups, positions, threads, progress)
    if nan_policy == "raise":
        _refuse_missing(samples)
    if scaled := are_scaled_counts(columns, positions):
        warn(SCALED_COUNTS, TiesWarning)

    result = pd.DataFrame(_tested(samples, options, alpha, n_resamples, entropy))
    p_values, q_values = result.p_value.to_numpy(), np.full(len(result), np.nan)
    valid = ~np.isnan(p_values)
    if (off_scale := result.pop("off_scale")).any() and not valid.any():
        first = int(off_scale.to_numpy().argmax())
        name = columns.names[positions[first // samples.per_column]]
        raise ValueError(f"nothing is left to test; column {name!r} is {result.note[first]}")
    q_values[valid] = false_discovery_control(p_values[valid]) if valid.any() else []
    result.insert(3, "q_value", q_values)
    if not drop_zeros:
        del result["zero_share"]
    found = np.flatnonzero(q_values <= alpha).tolist()
    cuts = (
        samples.map(lambda i, x: cut(x, samples.options_of(i, options, x)), found, "cuts")
        if found
        else {}
    )
    result["cut"] = pd.Series({i: place for i, (place, _) in cuts.items()}, dtype=np.float64)
    doubts = {i: doubt for i, (_, doubt) in cuts.items()}
    if scaled:
        doubts = {i: "; ".join(filter(None, (said, _FROM_SCALING))) for i, said in doubts.items()}
    if n_resamples is not None:
        held_back = (p_values <= 1 / (n_resamples + 1)) & (q_values > alpha)
        doubts |= dict.fromkeys(np.flatnonzero(held_back).tolist(), _AT_THE_FLOOR)
    units = ["in seconds" * (at in samples.timed) for at in positions]
    result["note"] = [
        "; ".join(filter(None, (note, units[i // samples.per_column], doubts.get(i))))
        for i, note in enumerate(result.note)
    ]
    return _labelled(result, samples)
