import math
from itertools import islice

import numpy as np
import pytest
from sklearn.mixture import GaussianMixture

from workflow.harness.inputs.cases import load_case
from workflow.harness.solving import gmm, mixture_fit
from workflow.harness.solving.case import case_results
from workflow.harness.tables import gmm as table
from workflow.harness.tables import validation
from workflow.harness.tables.writer import to_markdown


def five_normals(folder, gap):
    parts = "".join(f"  - {{distribution: normal, mean: {gap * i}, sd: 1}}\n" for i in range(5))
    (folder / "five.yaml").write_text(f"n: 250\ncomponents:\n{parts}")
    case = load_case(folder / "five.yaml")
    return [case], {stage: {"five": found} for stage, found in case_results(case, [1], 19).items()}


@pytest.mark.filterwarnings("ignore::critband.exceptions.CritbandWarning")
@pytest.mark.parametrize("gap", [10, 10_000])
def test_five_far_apart_normals_have_five_modes_and_five_components(tmp_path, gap):
    run = five_normals(tmp_path, gap)
    (row,) = table.build(*run).rows
    assert (row["bic_k"], row["analyze_modes"], row["likely_modes"]) == (5, 5, 5)
    assert "bic" not in row["capped"]
    assert validation.build(*run).rows[0]["analyze_modes"] == 5


@pytest.mark.filterwarnings("ignore::critband.exceptions.CritbandWarning")
def test_a_fit_at_the_cap_is_flagged(tmp_path, monkeypatch):
    monkeypatch.setattr(gmm, "MOST_COMPONENTS", 3)
    built = table.build(*five_normals(tmp_path, 10))
    assert built.rows[0]["capped"] == "bic aic"
    assert "| 3 or more | 3 or more |" in to_markdown(built)


def test_old_faithful_gets_the_likelihood_that_em_reaches_in_the_end(sample):
    x = sample("old_faithful")
    z = (x - x.mean()) / x.std()
    start = (np.array([[1.85], [2.2], [4.3]]) - x.mean()) / x.std()
    em = GaussianMixture(
        3, tol=1e-10, max_iter=10**4, reg_covar=0, means_init=start, random_state=0
    )
    (fit,) = islice(mixture_fit.fits(z, 42), 2, 3)
    assert fit.log_likelihood == pytest.approx(
        z.size * em.fit(z[:, None]).score(z[:, None]), abs=1e-3
    )
    assert gmm.select_components(x, 42)["bic_k"] == 3


def test_a_large_sample_is_fitted_whole():
    x = np.random.default_rng(0).normal(np.repeat([0, 50], [2000, 4000]))
    z = (x - x.mean()) / x.std()
    # So far apart, each group's own mean and sd are the answer.
    parts = z[:2000], z[2000:]
    each = (
        p.size * (math.log(p.size / z.size / p.std()) - math.log(math.tau) / 2 - 0.5) for p in parts
    )
    (fit,) = islice(mixture_fit.fits(z, 0), 1, 2)
    assert fit.log_likelihood == pytest.approx(sum(each), abs=1e-4)


def test_rounding_earns_no_component():
    x = np.random.default_rng(0).normal(0, 2, 3000).round()
    assert gmm.select_components(x, 0)["bic_k"] == 1


def test_a_search_that_runs_out_of_steps_is_reported(sample, monkeypatch):
    monkeypatch.setattr(mixture_fit, "_MOST_STEPS", 1)
    assert not gmm.select_components(sample("small_sample"), 0)["converged"]
