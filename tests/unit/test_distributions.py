import numpy as np
import pytest
from scipy import stats
from support import analyse_table, sea

from reportgen.stats.families import FAMILIES, Law, Part
from reportgen.stats.fitting import Sample, fit

# Family: scale, shapes, and the same law in SciPy.
LAWS = {
    "lognormal": (2, {"sigma": 0.5}, stats.lognorm(0.5, scale=2)),
    "rayleigh": (1.5, {}, stats.rayleigh(scale=1.5)),
    "weibull": (2, {"shape": 1.7}, stats.weibull_min(1.7, scale=2)),
    "gamma": (0.5, {"shape": 4}, stats.gamma(4, scale=0.5)),
    "generalized-gamma": (2, {"sigma": 0.4, "q": 0.5}, stats.gengamma(4, 1.25, scale=2 * 4**-0.8)),
    "generalized-pareto": (2, {"shape": -0.2}, stats.genpareto(-0.2, scale=2)),
    "pbf": (4.358, {"a": 2.916, "b": 3.516}, stats.burr12(2.916, 3.516, scale=4.358)),
}


def sample_of(values):
    return Sample(values, np.ones(len(values)))


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_is_scipys(family):
    scale, shapes, reference = LAWS[family]
    law, x = Law([Part(family, 1, scale, shapes)]), np.linspace(0.05, 9, 50)
    assert law.log_density(x) == pytest.approx(reference.logpdf(x))
    assert law.survival(x) == pytest.approx(reference.sf(x))
    assert law.exceeded(np.array([0.9, 0.01]), 2) == pytest.approx(
        reference.isf([0.9, 0.01]), rel=1e-3
    )
    skewness, excess = reference.stats("sk")
    assert law.skewness_and_kurtosis(2) == pytest.approx((skewness, excess + 3), rel=0.01)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_fit_recovers_its_law_and_matches_scipys_likelihood(family):
    scale, shapes, reference = LAWS[family]
    values = reference.rvs(40_000, random_state=1)
    law = fit([family], sample_of(values))
    assert law.parts[0].scale == pytest.approx(scale, rel=0.05)
    assert law.parts[0].shapes == pytest.approx(shapes, rel=0.1)
    best = reference.dist.fit(values, *reference.args, floc=0, **reference.kwds)
    assert law.log_density(values).mean() >= reference.dist.logpdf(values, *best).mean() - 1e-5
    assert sample_of(values).mean_log_likelihood(law) == pytest.approx(
        law.log_density(values).mean(), abs=2e-4
    )


def test_a_mixture_recovers_its_parts():
    rng = np.random.default_rng(2)
    values = np.r_[rng.lognormal(0, 0.3, 15_000), 4 * rng.weibull(4, 35_000)]
    low, high = fit(["lognormal", "weibull"], sample_of(values)).parts
    found = (low.weight, low.scale, low.shapes["sigma"], high.scale, high.shapes["shape"])
    assert found == pytest.approx((0.3, 1, 0.3, 4, 4), rel=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_a_mixture_never_fits_worse_than_a_part(seed):
    sample = sample_of(np.random.default_rng(seed).weibull(2, 500).round(1) + 0.1)
    mixed = sample.mean_log_likelihood(fit(["rayleigh", "weibull"], sample))
    assert mixed >= sample.mean_log_likelihood(fit(["weibull"], sample)) - 1e-12


def test_fitting_by_tail_error_lowers_it():
    sample = sample_of(np.random.default_rng(3).lognormal(0.5, 0.5, 20_000))
    assert (
        sample.tail_error(fit(["weibull"], sample, by_tail_error=True))
        < sample.tail_error(fit(["weibull"], sample)) / 2
    )


def test_the_spec_chooses_families_and_larger_mixtures(tmp_path):
    options = {"families": ["gamma"], "mixtures": ["lognormal-generalized-gamma-weibull"]}
    result = analyse_table(tmp_path, sea(), ["distributions"], distributions=options).distributions
    assert list(result.hm0) == list(result.tp) == ["gamma", "lognormal-generalized-gamma-weibull"]
    assert len(result.hm0[result.comparison["hm0"].best].parts) == 3
