"""Test every column of a table for more than one mode, controlling the false discovery rate."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import checks, solver
from ..checks import NanPolicy
from ..inference.combined import combined_test
from ..inference.engine import Plan, RandomState, generator, in_order, progress_bar, thread_count
from ..kernels.search import FOUND
from ..ties import caveat, find_ties, spread
from ..wording import counted
from .notes import decided_by_far_points

if TYPE_CHECKING:
    import pandas as pd

STOP_AFTER = 9
FIRST_ROUND = 199
LEAST_VALUES = 4


class Row(NamedTuple):
    n: int
    statistic: float = math.nan
    p_value: float = math.nan
    h_crit: float = math.nan
    note: str = ""


def _columns(table: Any) -> Iterator[tuple[Hashable, Any]]:
    import pandas as pd

    if isinstance(table, pd.DataFrame | Mapping):
        return iter(table.items())
    cells = table if isinstance(table, np.ndarray) else pd.DataFrame(table).to_numpy()
    if cells.ndim != 2 or np.ndim(table) != 2:
        raise ValueError(
            f"table must be a DataFrame, a dict of columns or 2-D, but it is {np.ndim(table)}-D; "
            "for one sample use analyze"
        )
    return enumerate(cells.T)


def _test_column(column: Any, mod0: int, plan: Plan) -> Row:
    try:
        given = checks.float_array(column, "the column")
        if np.isnan(given).all():
            return Row(0, note="not tested: empty")
        x = checks.sorted_sample(given, "omit")
    except ValueError as error:
        return Row(0, note=f"not tested: {str(error).replace('x ', 'the column ', 1)}")
    if checks.is_constant(x):
        return Row(x.size, h_crit=0.0, note="not tested: constant")
    if x.size < LEAST_VALUES:
        return Row(x.size, note=f"not tested: fewer than {LEAST_VALUES} values")

    notes = [f"{counted(given.size - x.size, 'missing value')} left out"] * (given.size > x.size)
    exact = solver.solve_sorted(x, solver.make_rule(mod0, 0.0, None, None))
    if exact.status != FOUND:
        notes.append("h_crit is a lower limit")
    elif decided_by_far_points(exact, x):
        notes.append("outliers decide h_crit, but not the test")
    if ties := find_ties(x):
        notes.append(caveat(ties, "smooth") or "ties spread")
        x = spread(ties, plan.rng, "smooth")
    test = combined_test(x, mod0, plan, brief=True)
    return Row(x.size, test.excess_mass.statistic, test.p_value, exact.h, "; ".join(notes))


def _run(
    columns: Sequence[Any],
    chosen: Sequence[int],
    mod0: int,
    n_resamples: int,
    entropy: int,
    workers: int,
    progress: bool | None,
) -> Iterator[tuple[int, Row]]:
    def work(i: int) -> tuple[int, Row]:
        # A column keeps its stream, so a longer run extends the shorter one before it.
        plan = Plan(n_resamples, np.random.default_rng([entropy, i]), stop_after=STOP_AFTER)
        return i, _test_column(columns[i], mod0, plan)

    with (
        progress_bar(len(chosen), "columns", progress) as advance,
        closing(in_order(work, chosen, workers)) as results,
    ):
        for result in results:
            advance(1)
            yield result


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
) -> "pd.DataFrame":
    """Test each column for more than `mod0` modes, with the test of `analyze`.

    A column stops as soon as its p-value is clearly large (Besag and Clifford, 1991), so most take
    a few dozen resamples. The rest go on until a q-value of a fifth of `alpha` is within reach.

    Parameters
    ----------
    table : DataFrame, 2-D array or dict of columns
        One variable a column. For genes in rows, pass the transpose.
    mod0 : int
        The most modes that the null hypothesis allows.
    alpha : float
        The false discovery rate that you mean to use. It only sets how far resampling goes.
    n_resamples : int, optional
        A fixed limit on each column's resamples, in place of that rule.
    nan_policy : {"omit", "raise"}
        Missing values are left out column by column, with a note, or are an error.
    random_state : int or numpy.random.Generator, optional
        The default is a fixed seed. One seed gives one answer, at any number of workers.
    workers, progress
        As in `silverman_test`.

    Returns
    -------
    DataFrame
        One row a column, in order, indexed by its name: `n`, `statistic` (the excess mass),
        `p_value`, `q_value` (Benjamini and Hochberg's, over the tested columns), `h_crit` and
        `note`. A column that cannot be tested has NaN, and a note that says why.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> table = {"one": rng.normal(size=200), "two": rng.normal([-3, 3], 1, (100, 2)).ravel()}
    >>> (screen(table).q_value < 0.05).to_dict()
    {'one': False, 'two': True}
    """
    import pandas as pd
    from scipy.stats import false_discovery_control

    mod0, alpha = checks.integer(mod0, "mod0"), checks.probability(alpha, "alpha")
    checks.one_of(nan_policy, "nan_policy", ("omit", "raise"))
    count = FIRST_ROUND if n_resamples is None else checks.integer(n_resamples, "n_resamples")
    threads, entropy = thread_count(workers), int(generator(random_state).integers(2**63))
    named = list(_columns(table))
    if not named:
        raise ValueError("table has no columns")
    names, columns = zip(*named, strict=True)
    for name, column in named if nan_policy == "raise" else ():
        if missing := int(np.sum(pd.isna(column))):
            raise ValueError(f"column {name!r} holds {missing} NaN; pass nan_policy='omit'")

    rows: dict[int, Row] = {}
    unsettled = list(range(len(columns)))
    while unsettled:
        rows.update(_run(columns, unsettled, mod0, count, entropy, threads, progress))
        unsettled = [i for i in unsettled if rows[i].p_value * (count + 1) < STOP_AFTER]
        tested = sum(not math.isnan(row.p_value) for row in rows.values())
        # If all the unsettled columns are discoveries, this many resamples give q = alpha / 5.
        needed = math.ceil(5 * tested / (alpha * max(len(unsettled), 1))) - 1
        if n_resamples is not None or count >= needed:
            break
        count = max(needed, 2 * count + 1)

    index = pd.Index(names, name="column", tupleize_cols=False)
    result = pd.DataFrame(list(rows.values()), index=index)
    p_values, q_values = result.p_value.to_numpy(), np.full(len(result), np.nan)
    valid = ~np.isnan(p_values)
    q_values[valid] = false_discovery_control(p_values[valid]) if valid.any() else []
    result.insert(3, "q_value", q_values)
    return result
