"""Mixture distributions, and how samples are drawn from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.inputs.steps import Rng, Step

_PARAMETERS = {"normal": ["mean", "sd"], "lognormal": ["meanlog", "sdlog"]}


@dataclass(frozen=True)
class Component:
    """A distribution, or the sum of two independent `terms`, and `then` the steps in order."""

    distribution: str
    parameters: dict[str, float]
    weight: float = 1
    terms: tuple["Component", ...] = ()
    then: tuple[Step, ...] = ()

    @classmethod
    def from_keys(cls, keys: dict[str, Any], where: str) -> Self:
        """Build a component from a case file's entry, checking what the schema cannot."""
        parameters = dict(keys)
        weight = parameters.pop("weight", 1)
        then = tuple(Step(*item) for step in parameters.pop("then", ()) for item in step.items())
        terms = tuple(
            cls.from_keys(term, f"{where}.sum[{i}]")
            for i, term in enumerate(parameters.pop("sum", ()))
        )
        if terms and parameters:
            unknown = ", ".join(map(repr, parameters))
            raise PipelineError(f"{where}: unknown key {unknown}; allowed with sum: then, weight")
        if any("weight" in term or "sum" in term for term in keys.get("sum", ())):
            raise PipelineError(f"{where}.sum: a term takes no weight or sum of its own")
        name = "sum" if terms else parameters.pop("distribution")
        if not terms:
            _check_parameters(name, parameters, where)
        component = cls(name, parameters, weight, terms, then)
        if then:
            component._check_steps(where)
        return component

    def _check_steps(self, where: str) -> None:
        low, high = self.bounds_before_steps()
        for i, step in enumerate(self.then):
            if fault := step.fault(low):
                raise PipelineError(f"{where}.then[{i}].{step.name}: {fault}")
            low, high = step.bounds(low, high)

    def bounds_before_steps(self) -> tuple[float, float]:
        if not self.terms:
            return self.frozen().support()
        low, high = 0.0, 0.0
        for term in self.terms:
            ends = term.bounds_before_steps()
            for step in term.then:
                ends = step.bounds(*ends)
            low, high = low + ends[0], high + ends[1]
        return low, high

    def frozen(self) -> Any:
        """Return SciPy's object for the distribution, before any step."""
        name, p = self.distribution, self.parameters
        if name == "normal":
            name, p = "norm", {"loc": p["mean"], "scale": p["sd"]}
        elif name == "lognormal":
            name, p = "lognorm", {"s": p["sdlog"], "scale": np.exp(p["meanlog"])}
        return _scipy_family(name, "")(**p)

    def draw(self, size: int, rng: Rng) -> np.ndarray:
        x = self._draw_before_steps(size, rng)
        for step in self.then:
            x = step.apply(x, rng)
        return x

    def _draw_before_steps(self, size: int, rng: Rng) -> np.ndarray:
        p = self.parameters
        if self.terms:
            return np.sum([term.draw(size, rng) for term in self.terms], axis=0)
        if self.distribution == "normal":
            # Equals rng.normal, whose multiply and add some CPUs fuse, changing the sample's hash.
            return p["mean"] + p["sd"] * rng.standard_normal(size)
        if self.distribution == "lognormal":
            return rng.lognormal(p["meanlog"], p["sdlog"], size)
        family = _scipy_family(self.distribution, "")
        if hasattr(family, "pdf"):
            return family.rvs(size=size, random_state=rng, **p)
        # A discrete family takes no float for a count, such as binom's n, and would truncate loc.
        shapes = {key: v if v % 1 else int(v) for key, v in p.items() if key != "loc"}
        return family.rvs(size=size, random_state=rng, **shapes) + p.get("loc", 0)

    def __str__(self) -> str:
        given = [*map(str, self.terms), *(f"{k}={v:g}" for k, v in self.parameters.items())]
        steps = "".join(f" then {step.name} {step.value:g}" for step in self.then)
        text = f"{self.distribution}({', '.join(given)})"
        return f"[{text}{steps}]" if steps else text


def build_components(entries: Sequence[dict[str, Any]], where: object) -> tuple[Component, ...]:
    return tuple(
        Component.from_keys(keys, f"{where}: components[{i}]") for i, keys in enumerate(entries)
    )


def _check_parameters(name: str, parameters: dict[str, float], where: str) -> None:
    family = None if name in _PARAMETERS else _scipy_family(name, where)
    if family is None:
        required = allowed = _PARAMETERS[name]
    else:
        required = (family.shapes or "").replace(",", " ").split()
        allowed = [*required, "loc", *(["scale"] if hasattr(family, "pdf") else [])]
    problems = [f"unknown key {key!r}" for key in parameters if key not in allowed]
    problems += [f"missing key {key!r}" for key in required if key not in parameters]
    if problems:
        raise PipelineError(
            f"{where}: {', '.join(problems)}; allowed for {name}: {', '.join(allowed)}, weight"
        )
    try:
        ends = () if family is None else family.support(**parameters)
    except np.exceptions.AxisError:
        raise PipelineError(
            f"{where}: scipy.stats.{name} needs a list of values; a parameter here is one number"
        ) from None
    if np.isnan(ends).any():
        raise PipelineError(f"{where}: scipy.stats.{name} does not allow {parameters}")


def _scipy_family(name: str, where: str) -> Any:
    from scipy import stats  # slow to import, and most cases do without

    family = getattr(stats, name, None)
    if not isinstance(family, stats.rv_continuous | stats.rv_discrete):
        raise PipelineError(
            f"{where}.distribution: got {name!r}; allowed: normal, lognormal, "
            "or the name of a univariate scipy.stats distribution, such as t or gamma"
        )
    return family


def component_sizes(n: int, weights: Sequence[float]) -> list[int]:
    """Split `n` by largest remainder; on a tie the earlier component gets the point."""
    exact = [Fraction(str(weight)) for weight in weights]
    shares = [n * weight / sum(exact) for weight in exact]
    sizes = [int(share) for share in shares]
    for i in sorted(range(len(sizes)), key=lambda i: sizes[i] - shares[i])[: n - sum(sizes)]:
        sizes[i] += 1
    return sizes


def draw(components: Sequence[Component], n: int, rng: Rng) -> np.ndarray:
    """Draw each component's fixed share, in order, from one random stream."""
    sizes = component_sizes(n, [component.weight for component in components])
    parts = [c.draw(size, rng) for c, size in zip(components, sizes, strict=True)]
    return np.concatenate(parts, dtype=np.float64)
