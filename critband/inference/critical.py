"""The critical bandwidth as users call it."""

from numpy.typing import ArrayLike

from .. import checks, solver
from ..checks import NanPolicy
from ..exceptions import ConventionWarning, warn
from ..kernels.search import FOUND


def allowed_modes(k: int | None, mod0: int | None) -> int:
    """`mod0`, from whichever of the two conventions the caller used."""
    if k is None:
        return 1 if mod0 is None else mod0
    k = checks.integer(k, "k")
    if mod0 is not None and max(k - 1, 1) != mod0:
        raise ValueError(f"k={k} means mod0={max(k - 1, 1)}, but mod0={mod0}; give one of them")
    if k == 1:
        warn(
            "k counts the modes that disappear, so k=2 (mod0=1, 'at most one mode') is the "
            "unimodal threshold; k=1 is read as that too",
            ConventionWarning,
        )
    return max(k - 1, 1)


def critical_bandwidth(
    x: ArrayLike,
    k: int | None = None,
    *,
    mod0: int | None = None,
    method: str = "auto",
    prominence: float = 0,
    lowsup: float | None = None,
    uppsup: float | None = None,
    nan_policy: NanPolicy = "raise",
) -> tuple[float, bool]:
    """The bandwidth above which the kernel estimate has at most `mod0` modes.

    Examples
    --------
    >>> h, success = critical_bandwidth([-1, 1])
    >>> round(h, 8), success
    (1.0, True)
    """
    rule = solver.make_rule(allowed_modes(k, mod0), prominence, lowsup, uppsup)
    checks.one_of(method, "method", solver.METHODS)
    solution, n = solver.solve(x, rule, method, nan_policy)
    solver.report(solution, n)
    return solution.h, solution.status == FOUND
