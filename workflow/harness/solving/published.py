"""critband's value of each quantity that a case cites."""

import numpy as np

import critband
from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.published import Published
from workflow.harness.solving.solvers import h_crit, noting_warnings


def cited_values(case: Case, x: np.ndarray, seed: int, resamples: int) -> Json:
    result: Json = {"values": [], "resamples": resamples}
    with noting_warnings(result):
        for i, cited in enumerate(case.cited):
            try:
                result["values"].append(_compute(cited, x, seed, resamples))
            except ValueError as error:
                raise PipelineError(f"{case.path}: published.values[{i}]: {error}") from None
    return result


def _compute(cited: Published, x: np.ndarray, seed: int, resamples: int) -> float | None:
    if cited.quantity == "h_crit":
        return h_crit(x, **cited.options)
    if cited.quantity == "dip":
        return critband.dip_statistic(x)
    if cited.quantity == "excess_mass":
        return critband.excess_mass_statistic(x, mod0=cited.options.get("mod0", 1))
    shared: Json = {"B": resamples, "random_state": seed, "workers": 1, "progress": False}
    return critband.modetest(x, **shared, **cited.options).p_value
