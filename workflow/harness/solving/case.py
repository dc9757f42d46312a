"""All of critband's and scikit-learn's work on one case."""

from collections.abc import Sequence

from workflow.harness.common.jobs import Json
from workflow.harness.gate.critband_answers import our_answers
from workflow.harness.inputs.cases import Case
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.solving import gmm
from workflow.harness.solving.published import cited_values
from workflow.harness.solving.solvers import solve_case


def case_results(case: Case, seeds: Sequence[int], resamples: int) -> Json:
    """The solvers run on every sample, and the rest on the first."""
    samples = draw_samples(case, seeds)
    seed, x = next(iter(samples.items()))
    solved = solve_case(case, samples)
    return {
        "solve": solved,
        "ours": our_answers(x, seed, resamples),
        "gmm": gmm.compare(case, x, seed, solved["runs"][0]["likely_modes"]),
        "cited": cited_values(case, x, seed, resamples),
    }
