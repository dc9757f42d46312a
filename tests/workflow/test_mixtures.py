"""Sums and steps of components, and their densities, against closed forms."""

import numpy as np
import pytest
import yaml
from scipy import stats

from workflow.harness.common.errors import PipelineError
from workflow.harness.inputs.cases import conform_components, load_case
from workflow.harness.inputs.density import density
from workflow.harness.inputs.mixtures import build_components, draw
from workflow.harness.inputs.samples import draw_samples
from workflow.harness.solving.population import population_h_crit
from workflow.harness.studies.true_modes import count_modes

U, E, Z = "distribution: uniform", "distribution: expon", "distribution: normal, mean: 0, sd: 1"


def mixture(*entries):
    raw = yaml.load("[{" + "}, {".join(entries) + "}]", yaml.BaseLoader)
    return build_components(conform_components(raw, "mine"), "mine")


def summed(first, second):
    return f"sum: [{{{first}}}, {{{second}}}]"


@pytest.mark.parametrize(
    ("entry", "known"),
    [
        (f"{Z}, then: [{{times: -2}}, {{plus: 3}}]", stats.norm(3, 2)),
        (f"{Z}, then: [{{plus: 3}}, {{times: -2}}]", stats.norm(-6, 2)),
        (f"{Z}, then: [{{exp: 0.5}}]", stats.lognorm(0.5)),
        (f"{E}, then: [{{exp: -1}}]", stats.uniform()),
        (f"{E}, then: [{{power: 1/3}}]", stats.weibull_min(3)),
        (f"{U}, then: [{{power: -1/2}}]", stats.pareto(2)),
        (f"{E}, loc: 2, then: [{{mirror: 2}}]", stats.laplace(2)),
        ("distribution: halfnorm, then: [{power: 2}]", stats.chi2(1)),
        ("distribution: lognormal, meanlog: 1, sdlog: 2", stats.lognorm(2, scale=np.e)),
        (summed(f"{U}, scale: 4", U), stats.trapezoid(0.2, 0.8, scale=5)),
        (summed(Z, E), stats.exponnorm(1)),
        (summed(Z, "distribution: normal, mean: 5, sd: 1e-6"), stats.norm(5)),
        (summed(E, f"{E}, then: [{{times: -1}}]"), stats.laplace()),
        (summed(*["distribution: chi2, df: 1"] * 2), stats.expon(scale=2)),
        (summed(*["distribution: cauchy"] * 2), stats.cauchy(scale=2)),
        (summed(E, E) + ", then: [{power: -1}]", stats.invgamma(2)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_component_is_the_distribution_that_theory_says(entry, known):
    components, x = mixture(entry), known.ppf(np.linspace(0.001, 0.999, 20))
    np.testing.assert_allclose(density(components).pdf(x), known.pdf(x), rtol=1e-5)
    np.testing.assert_allclose(density(components).cdf(x), known.cdf(x), atol=1e-6)
    assert stats.kstest(draw(components, 5000, np.random.default_rng(1)), known.cdf).pvalue > 0.001


@pytest.mark.parametrize(
    ("entries", "modes"),
    [
        # Equal normals part at 2 sd.
        ([Z, "distribution: normal, mean: 2, sd: 1"], 1),
        ([Z, "distribution: normal, mean: 2.01, sd: 1"], 2),
        ([Z, "distribution: normal, mean: 1e6, sd: 1"], 2),
        ([Z, "distribution: normal, mean: 1, sd: 1e-5, weight: 1e-6"], 2),
        (["distribution: arcsine"], 2),
        (["distribution: dweibull, c: 2"], 2),
        ([U, f"{U}, loc: 1"], 1),
        ([U, f"{U}, loc: 1.001"], 2),
        ([U, f"{U}, loc: 0.999, weight: 2", f"{U}, loc: 1.999, weight: 3"], 2),
        ([f"{U}, loc: 0.1, scale: 0.7, weight: 7", f"{U}, loc: 0.8, weight: 10"], 1),
        ([summed(f"{U}, scale: 20", Z)], 1),
        ([summed("distribution: laplace", "distribution: triang, c: 0.3")], 1),
        ([summed(f"{U}, loc: 3, then: [{{mirror: 0}}]", Z)], 2),
    ],
)
def test_the_count_of_true_modes_matches_theory(entries, modes):
    assert count_modes(mixture(*entries)) == modes


def test_a_case_may_sum_and_transform(tmp_path):
    teeth = summed("distribution: randint, low: 0, high: 3, then: [{times: 10}]", U)
    (path := tmp_path / "a.yaml").write_text(f"n: 300\ncomponents: [{{{teeth}}}]")
    case = load_case(path)
    assert set(np.floor(draw_samples(case, [1])[1])) == {0, 10, 20}
    with pytest.raises(PipelineError, match="randint is discrete"):
        density(case.components)


@pytest.mark.parametrize(
    ("entry", "mean"),
    [
        ("binom, n: 10, p: 0.5", 5),
        ("betabinom, n: 12, a: 1, b: 2, loc: 0.5", 4.5),
        ("hypergeom, M: 20, n: 7, N: 12", 4.2),
        ("poisson, mu: 3", 3),
    ],
)
def test_a_discrete_family_takes_its_counts(tmp_path, entry, mean):
    (path := tmp_path / "a.yaml").write_text(f"n: 5000\ncomponents: [{{distribution: {entry}}}]")
    assert draw_samples(load_case(path), [1])[1].mean() == pytest.approx(mean, abs=0.15)


def test_a_transformed_normal_has_no_population_h_crit():
    assert population_h_crit(mixture(f"{Z}, then: [{{power: 3}}]")) is None


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("weight: 1", "missing key 'distribution'"),
        (f"{Z}, then: [{{power: 2}}]", r"then\[0\].power: the values can be negative"),
        (f"{U}, then: [{{mirror: 0}}, {{power: -1}}]", r"then\[1\].power: the values can be"),
        (summed(U, Z) + ", then: [{power: 0.5}]", "the values can be negative"),
        (f"{U}, then: [{{times: 0}}]", "all values equal"),
        (f"{U}, then: [{{log: 1}}]", "unknown key 'log'; allowed: plus, times"),
        (f"{U}, then: [{{plus: x}}]", "plus: got 'x'"),
        (f"{U}, then: [{{plus: 1, times: 2}}]", "too many"),
        (f"sum: [{{{U}}}]", "sum: .*too short"),
        (summed(U, U) + f", {U}", "unknown key 'distribution'; allowed with sum"),
        (summed(U, f"{U}, weight: 2"), "a term takes no weight"),
        (summed(U, "distribution: t"), r"sum\[1\]: missing key 'df'"),
    ],
)
def test_a_bad_component_names_its_fault(entry, message):
    with pytest.raises(PipelineError, match=rf"mine: components\[0\].*{message}"):
        mixture(entry)
