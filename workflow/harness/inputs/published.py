"""Values that a case cites, each with what it takes to compute the same quantity."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.yamlfile import read_number

_OPTIONS = {
    "h_crit": ("mod0", "prominence", "lowsup", "uppsup"),
    "dip": (),
    "excess_mass": ("mod0",),
    "p_value": ("method", "mod0", "submethod", "lowsup", "uppsup", "ties"),
}


@dataclass(frozen=True)
class Published:
    """`printed` is as written, such as ``0.0670`` or ``<0.001``. `options` go to critband."""

    quantity: str
    printed: str
    source: str
    options: Json

    @property
    def value(self) -> float | None:
        """The number, unless only a bound was printed."""
        return None if self.printed[0] in "<>" else read_number(self.printed)


def published_values(entries: Iterable[Json], where: object) -> tuple[Published, ...]:
    return tuple(
        _checked(dict(keys), f"{where}: published.values[{i}]") for i, keys in enumerate(entries)
    )


def _checked(keys: Json, where: str) -> Published:
    quantity, printed, source = (keys.pop(key) for key in ("quantity", "value", "source"))
    if unknown := [key for key in keys if key not in _OPTIONS[quantity]]:
        allowed = ", ".join(_OPTIONS[quantity]) or "none"
        raise PipelineError(f"{where}: {quantity} takes no {unknown[0]}; its options: {allowed}")
    printed = printed.strip()
    number = read_number(printed[1:] if printed.startswith(("<", ">")) else printed)
    if not math.isfinite(number) or number < 0 or (quantity != "h_crit" and number > 1):
        span = "of at least 0" if quantity == "h_crit" else "from 0 to 1"
        raise PipelineError(
            f"{where}.value: got {printed!r}; allowed: a number {span}, or a bound such as '<0.001'"
        )
    if quantity == "p_value" and "method" not in keys:
        raise PipelineError(f"{where}: a p_value needs its method: ACR, SI, HY, FM, HH or CH")
    return Published(quantity, printed, source, keys)
