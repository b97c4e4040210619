import numpy as np
import pytest
from scipy import stats

import variates as vs
from variates import quality

from support.catalogue import seed_for
from support.fit import LEVEL

POISSON = stats.poisson(6)
TESTS = {
    "equidistribution": lambda g: quality.equidistribution(g.random(2000), 50).pvalue,
    "serial 2": lambda g: quality.serial(g.random(2000), 2, 8).pvalue,
    "serial 3": lambda g: quality.serial(g.random(2000), 3, 4).pvalue,
    "run lengths, short": lambda g: quality.runs(g.random(400)).pvalue,
    "run lengths": lambda g: quality.runs(g.random(20_000)).pvalue,
    "run count": lambda g: quality.runs(g.random(20_000)).count_pvalue,
    "continuous": lambda g: quality.goodness_of_fit(g.normal(size=1000), stats.norm).pvalue,
    "discrete": lambda g: quality.goodness_of_fit(g.poisson(6, 1000), POISSON).pvalue,
}


def uniformity(test, name):
    pvalues = [test(np.random.default_rng(seed)) for seed in seed_for(name).spawn(4000)]
    return stats.kstest(pvalues, "uniform").pvalue


@pytest.mark.parametrize("name", TESTS)
def test_pvalues_are_uniform_on_pcg64(name):
    assert uniformity(TESTS[name], name) > LEVEL


def test_that_check_rejects_pearson_on_overlapping_pairs_and_on_run_lengths():
    def overlapping(g):
        u = g.random(1000)
        return quality.serial(np.column_stack([u[:-1], u[1:]]), 2, 3).pvalue

    def plain_runs(g):
        result = quality.runs(g.random(3000))
        return stats.chi2.sf(
            ((result.observed - result.expected) ** 2 / result.expected).sum(), result.df - 1
        )

    assert uniformity(overlapping, "overlapping") < LEVEL
    assert uniformity(plain_runs, "plain runs") < LEVEL


def test_each_test_rejects_its_own_kind_of_fault():
    rng = np.random.default_rng(seed_for("faults"))
    u, z = rng.random(100_000), rng.normal(size=100_001)
    dependent = stats.norm.cdf((z[1:] + 0.1 * z[:-1]) / np.sqrt(1.01))
    assert quality.equidistribution(u**1.05, 20).pvalue < LEVEL
    assert quality.equidistribution(dependent, 20).pvalue > LEVEL
    assert quality.serial(dependent, 2, 5).pvalue < LEVEL
    assert max(quality.runs(dependent).pvalue, quality.runs(dependent).count_pvalue) < LEVEL
    assert quality.goodness_of_fit(1.03 * z, vs.norm()).pvalue < LEVEL
    assert quality.goodness_of_fit(rng.poisson(6.1, 100_000), POISSON).pvalue < LEVEL


def test_runs_are_counted():
    assert quality.runs(np.linspace(0, 1, 100)).count == 1
    assert quality.runs([0.1, 0.2, 0.3, 0.2] * 25).count == 50


def test_statistics_equal_scipys_pearson():
    u = np.random.default_rng(0).random(1000)
    expected = stats.chisquare(np.histogram(u, 10, (0, 1))[0])
    result = quality.equidistribution(u, 10)
    assert (result.statistic, result.pvalue) == pytest.approx(tuple(expected))


@pytest.mark.parametrize("law", [POISSON, stats.bernoulli(0.99), stats.geom(1e-4), stats.cauchy()])
def test_thin_cells_are_pooled(law):
    result = quality.goodness_of_fit(law.rvs(2000, random_state=1), law)
    assert result.expected.min() > 4.99
    assert result.expected.sum() == pytest.approx(result.observed.sum())
    assert result.df >= 1


def test_an_impossible_value_fails_outright():
    assert quality.goodness_of_fit([*POISSON.rvs(100, 1), 2.5], POISSON).pvalue == 0
    assert quality.goodness_of_fit(np.linspace(-0.001, 1, 100), stats.uniform).pvalue == 0
    assert quality.goodness_of_fit([0] * 20, stats.bernoulli(0)).pvalue == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: quality.equidistribution([0.5] * 49, 10), "at least 50 values, got 49"),
        (lambda: quality.serial([0.5] * 100, 3, 10), "at least 15000"),
        (lambda: quality.runs([0.5]), "at least 2"),
        (lambda: quality.goodness_of_fit([0] * 3, stats.norm), "at least 10"),
        (lambda: quality.goodness_of_fit([0] * 30, stats.bernoulli(1 / 64)), "at least 320"),
        (lambda: quality.goodness_of_fit([np.nan] * 30, stats.norm), "NaN"),
        (lambda: quality.goodness_of_fit([0] * 30, stats.norm([0, 1])), "scalar"),
        (lambda: quality.equidistribution([0.5, 2] * 50, 2), r"\[0, 1\]"),
        (lambda: quality.equidistribution([np.nan] * 50, 2), "finite"),
        (lambda: quality.equidistribution([0.5] * 50, 1), "bins"),
        (lambda: quality.battery(vs.MinStd(1), 100), "at least 10000"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("family", [np.random.PCG64, vs.MRG32k3a, vs.VectorXoshiro])
def test_the_battery_passes_good_generators(family):
    result = quality.battery(family(seed_for("battery")))
    assert result.passed
    assert str(result).count("pass") == len(result.tests) + 1


@pytest.mark.parametrize("size", [10**5, 10**6])
def test_the_battery_fails_randu_and_short_periods(size):
    for generator in (vs.RANDU(1), vs.LCG(1, a=25173, c=13849, m=2**16), vs.LCG(1, a=1, m=7)):
        result = quality.battery(generator, size)
        assert not result.passed
        assert "FAIL" in str(result)
