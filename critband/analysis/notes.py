"""What a reader should know beside the count. A note is given only if it calls for action."""

import math
from collections.abc import Iterable, Iterator, Sequence

from .._data.points import Sorted
from .._data.sample import Sample
from .._data.wording import as_recorded, counted
from .._density import solver
from .._valley.comparison import could_be_uniform
from .._valley.results import Peak
from .._valley.significance import Step
from ..kernels.search import FOUND
from .recording import about_resolution

SMALL_SAMPLE = 50
_FEW_FOR_A_MODE = 5
_FLAT_SHOWS_FROM = 100  # fewer values of almost any shape could be uniform


def decided_by_far_points(exact: solver.Solution, x: Sorted) -> bool:
    """Most samples' h_crit hangs on a tail point or two; this asks that they also lie far out."""
    quartiles = x[3 * x.size // 4] - x[x.size // 4]
    return solver.decided_by_outliers(exact, x.size) and exact.h > 2 * quartiles


def note(topic: str, sentences: Iterable[str]) -> list[str]:
    """One note of these `sentences`, if there are any."""
    said = ". ".join(sentence[0].upper() + sentence[1:] for sentence in sentences)
    return [f"{topic}: {said[0].lower()}{said[1:]}."] if said else []


def about_ties(sentences: Iterable[str]) -> list[str]:
    return note("Ties", sentences)


def _quantiles(x: Sorted, *shares: float) -> list[float]:
    return [x[round(share * (x.size - 1))] for share in shares]


def is_skewed(x: Sorted) -> bool:
    """Whether nearly all of the sorted `x` is positive, with a long tail to the right."""
    low, middle, high = _quantiles(x, 0.05, 0.5, 0.95)
    return bool(low > 0 and high > 8 * low and high - middle > 4 * (middle - low))


def about_logarithms(found: int, has_zeros: bool, on_log_scale: tuple[int, int] | None) -> str:
    """For skewed data: the tested and the likely count of their logarithms, if they have any."""
    start = "The data are positive and strongly skewed, and the count depends on the scale."
    if on_log_scale is None:
        return (
            "The data are strongly skewed, and the count depends on the scale. A few are negative, "
            "so in place of logarithms consider transform='arcsinh'."
        )
    tested, likely = on_log_scale
    count = f"evidence of {tested} modes" if tested > 1 else "no evidence of more than one mode"
    count += " too" * (tested == found > 1) + " either" * (tested == found == 1)
    count += f" (best estimate {likely})" * (likely > tested)
    zeros, option = (", without the zeros,", " and drop_zeros=True") if has_zeros else ("", "")
    return (
        f"{start} On the log scale{zeros} there is {count}. To analyze the logarithms, pass "
        f"transform='log'{option}."
    )


def about_data(sample: Sample, resolution: float | None) -> list[str]:
    if said := about_ties(about_resolution(sample, resolution)):
        return said
    lower, middle, upper = sample.quantiles(0.25, 0.5, 0.75)
    if not sample.ties or 4 * sample.resolution(middle) < upper - lower:
        return []
    if sample.binned:
        return [
            "The bins are wide beside the data's spread, and modes less than two bins apart "
            "cannot show. Use finer bins or the values themselves if there are any."
        ]
    return [
        f"Ties: the data are rounded to {sample.ties.rounding}. That is coarse beside their "
        "spread, and modes less than two steps apart cannot show. Use finer values if there are "
        "any."
    ] * bool(sample.ties.rounding)


def about_small_modes(modes: Sequence[Peak], sample: Sample) -> Iterator[str]:
    apart = sample.spike_places()
    for number, mode in enumerate(modes, 1):
        if (held := round(mode.share * sample.n)) < _FEW_FOR_A_MODE and mode.share < 0.05:
            yield (
                f"Mode {number} holds only {counted(held, 'value')}. Check that they are not "
                "errors, or codes for missing values."
            )
        elif mode.spike and mode.position not in apart and mode.share < 0.05:
            value = as_recorded(mode.position)
            yield f"If {value} is a code for missing values, leave it out with exclude={value}."


def about_one_mode(x: Sorted, sample: Sample) -> Iterator[str]:
    one_bar = sample.ties and 2 * sample.ties.counts.max() > sample.n  # spread out, it is flat
    if x.size < SMALL_SAMPLE:
        yield f"Small sample: with {x.size} values, only very clear modes can be detected."
    elif x.size >= _FLAT_SHOWS_FROM and not one_bar and could_be_uniform(x[:: x.size // 5000 + 1]):
        yield "The density may be flat, and then the position of its mode means nothing."


def about_h_crit(exact: solver.Solution, x: Sorted, least_share: float) -> Iterator[str]:
    if exact.status != FOUND:
        yield "The critical bandwidth is a lower limit: the density is flat to within round-off."
    elif decided_by_far_points(exact, x) and 2 * exact.lightest < least_share * x.size:
        points = counted(max(round(exact.lightest), 1), "outlying point")
        yield f"Outliers: the critical bandwidth is decided by {points}. The count of modes is not."


def about_tests(steps: Sequence[Step], alpha: float) -> Iterator[str]:
    if steps[-1].p_value <= alpha:
        yield f"The count stopped at max_modes={steps[-1].mod0 + 1}; there may be more."
    for step in steps:
        error = math.sqrt(alpha * (1 - alpha) / max(step.n_resamples, 1))
        if step.n_resamples and abs(step.p_value - alpha) < min(2 * error, alpha / 2):
            yield (
                f"Borderline: p = {step.p_value:.2g} for more than {counted(step.mod0, 'mode')} "
                f"is so close to {alpha:g} that another seed could change the count. More "
                "resamples would settle it."
            )
