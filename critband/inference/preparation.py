"""What every test does before it starts: settle the resample count, check the data, treat ties."""

from dataclasses import replace

from .. import checks
from ..checks import Array, Default
from ..exceptions import LargeSampleWarning, TiesWarning, warn
from ..ties import Ties, caveat, find_ties, spread
from .engine import Plan, RandomState, generator, thread_count

LARGE_SAMPLE = 5000
DEFAULT_RESAMPLES = Default(999)


def resample_count(n_resamples: int, alias: int | None, alias_name: str) -> int:
    """The count, under whichever of its two names the caller gave it."""
    if alias is None:
        return n_resamples
    if not isinstance(n_resamples, Default) and n_resamples != alias:
        raise ValueError(f"{alias_name} is another name for n_resamples; give one of them")
    return checks.integer(alias, alias_name)


def make_plan(
    n: int,
    n_resamples: int,
    random_state: RandomState,
    workers: int | None,
    progress: bool | None,
    stop_after: int | None = None,
    name: str = "n_resamples",
) -> Plan:
    """A checked plan for resampling `n` values. The caller knows the count as `name`."""
    plan = Plan(
        checks.integer(n_resamples, name), generator(random_state), thread_count(workers), progress
    )
    if stop_after is not None:
        plan = replace(plan, stop_after=checks.integer(stop_after, "stop_after"))
    if isinstance(n_resamples, Default) and n > LARGE_SAMPLE:
        warn(
            f"the default of {n_resamples} resamples may be slow on {n:,} values; set {name} to "
            "choose the count and silence this",
            LargeSampleWarning,
        )
    return plan


def treat_ties(x: Array, policy: str, plan: Plan) -> tuple[Array, Ties | None]:
    """The sorted `x` under the policy for ties, and the ties that are still to be warned of."""
    checks.one_of(policy, "ties", ("keep", "spread"))
    ties = find_ties(x)
    if ties is None:
        return x, None
    if message := caveat(ties, policy):
        warn(message, TiesWarning)
    if policy == "spread":
        return spread(x, ties, plan.rng), None
    return x, None if message else ties


def warn_of_ties(ties: Ties, evidence: str) -> None:
    kind = f"rounding to {ties.rounding}" if ties.rounding else "repeated values"
    warn(f"{kind} may decide this test: {evidence}. Pass ties='spread'", TiesWarning)


def warn_if_ties_decide(ties: Ties, p_value: float, without: float) -> None:
    """Compare a p-value with the one that the same data get once their ties are spread."""
    if (p_value <= 0.1 and without > max(2 * p_value, 0.01)) or p_value <= 0.05 < without:
        warn_of_ties(ties, f"p is {p_value:.2g} with the ties and about {without:.2g} without")


def centred(values: Array) -> tuple[Array, float]:
    """The sorted `values` about their mean, where added noise keeps its precision; the mean."""
    middle = values[values.size // 2]
    mean = float(middle + ((values - middle) / values.size).sum())
    return values - mean, mean
