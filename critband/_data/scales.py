"""The scales that `transform=` names: each with its inverse, its domain and a way out of it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .checks import Array
from .points import Sorted, weighted

Transform = Literal["log", "log1p", "sqrt", "logit", "arcsinh"]
Function = Callable[[Array], Array]

# An interval that reaches where the scale is infinite goes this share of the way. On the log scale
# that is far enough to make no false peak, even of a density that rises there as 1 / sqrt(x).
_TOWARDS_INFINITY = 1 - math.exp(-2)


class _Form(NamedTuple):
    forward: Function
    backward: Function
    stretch: Function  # the derivative of `backward`
    low: float = -math.inf
    high: float = math.inf
    needs: str = ""


def _expit(y: Array) -> Array:
    return np.exp(-np.logaddexp(0, -y))


# The root keeps its sign, so that a margin or a rounding interval may reach below zero.
_FORMS = {
    "log": _Form(np.log, np.exp, np.exp, 0, needs="above 0"),
    "log1p": _Form(np.log1p, np.expm1, np.exp, -1, needs="above -1"),
    "sqrt": _Form(
        lambda x: np.sign(x) * np.sqrt(np.abs(x)),
        lambda y: y * np.abs(y),
        lambda y: 2 * np.abs(y),
        0,
        needs="of at least 0",
    ),
    "logit": _Form(
        lambda x: np.log(x) - np.log1p(-x),
        _expit,
        lambda y: _expit(y) * _expit(-y),
        0,
        1,
        "strictly between 0 and 1",
    ),
    "arcsinh": _Form(np.arcsinh, np.sinh, np.cosh),
}
TRANSFORMS = tuple(_FORMS)


@dataclass(frozen=True)
class Scale:
    """A rising map from the data's units, which are first divided by `cofactor`."""

    name: str
    cofactor: float = 1.0

    def __str__(self) -> str:
        return self.name if self.cofactor == 1 else f"{self.name}(x / {self.cofactor:g})"

    @property
    def domain(self) -> tuple[float, float]:
        return _FORMS[self.name].low, _FORMS[self.name].high

    @np.errstate(divide="ignore", over="ignore")
    def forward(self, x: ArrayLike) -> Array:
        """`x` on this scale. What lies at or beyond an open end of the domain is infinite."""
        x = np.asarray(x, dtype=np.float64) / self.cofactor
        return _FORMS[self.name].forward(x if self.name == "sqrt" else np.clip(x, *self.domain))

    @np.errstate(over="ignore")
    def backward(self, y: ArrayLike) -> Array:
        return self.cofactor * _FORMS[self.name].backward(np.asarray(y, dtype=np.float64))

    def stretch(self, y: float) -> float:
        """How many of the data's units one unit of the scale is worth at `y`."""
        return self.cofactor * float(_FORMS[self.name].stretch(np.asarray(y)))

    def reach(self, x: Array, below: Array, above: Array) -> tuple[Array, Array]:
        """How far on this scale the intervals reach, that go `below` and `above` each of `x`."""
        (low, high), y = self.domain, self.forward(x)
        share = 1.0 if self.name == "sqrt" else _TOWARDS_INFINITY
        below, above = np.minimum(below, share * (x - low)), np.minimum(above, share * (high - x))
        return y - self.forward(x - below), self.forward(x + above) - y

    def check(self, sample: Sorted) -> None:
        """Refuse the `sample` if any of it is out of the domain."""
        x, counts = weighted(sample)
        low, high = self.domain
        if self.name == "arcsinh" and not np.isfinite(self.forward(x[[0, -1]])).all():
            raise ValueError(
                f"cofactor={self.cofactor:g} is too small for x: their ratio overflows"
            )
        outside = x < low if self.name == "sqrt" else (x <= low) | (x >= high)
        if not outside.any():
            return
        bad = round(counts[outside].sum() if counts.size else outside.sum())
        raise self.refusal(bad, sample.size, self._way_out(x[outside]))

    def refusal(self, bad: int, n: int, way_out: str) -> ValueError:
        return ValueError(
            f"transform={self.name!r} needs values {_FORMS[self.name].needs}, but {bad:,} of the "
            f"{n:,} {'is' if bad == 1 else 'are'} not; {way_out}"
        )

    def _way_out(self, outside: Array) -> str:
        if not outside.any():
            other = "sqrt" if self.name == "logit" else "log1p"
            return f"pass drop_zeros=True to leave the zeros out, or transform={other!r}"
        if self.name != "logit":
            return "transform='arcsinh' takes any value, and is logarithmic beyond its cofactor"
        if outside.min() < 0 or outside.max() > 1:
            return "give proportions, such as percentages divided by 100"
        return "move k of m inside as (k + 0.5) / (m + 1), or leave out the values at 0 and 1"


LOG = Scale("log")


def make_scale(transform: str | None, cofactor: float | None) -> Scale | None:
    """The scale that these two options ask for, or None for the data's own."""
    if transform is not None:
        checks.one_of(transform, "transform", TRANSFORMS)
    if cofactor is None:
        return Scale(transform) if transform else None
    if transform != "arcsinh":
        raise ValueError(f"cofactor is for transform='arcsinh' only, not transform={transform!r}")
    if not 0 < (value := checks.real(cofactor, "cofactor")) < math.inf:
        raise ValueError(f"cofactor must be positive and finite, not {value}")
    return Scale(transform, value)
