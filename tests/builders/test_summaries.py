"""Moments, expectations and tails of built laws."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy import special, stats

import variates as vs


@pytest.mark.parametrize(
    ("make", "law"),
    [
        (
            lambda: vs.inversion(pdf=lambda x: x**-2.7, support=(1, 1e9)),
            stats.truncpareto(1.7, 1e9),
        ),
        (
            lambda: vs.inversion(pdf=lambda x: x**-2.7 * (x < 1e12), support=(1, None)),
            stats.truncpareto(1.7, 1e12),
        ),
        (lambda: vs.truncate(vs.pareto(1.5), None, 1e25), stats.truncpareto(1.5, 1e25)),
        (
            lambda: vs.inversion(logpdf=stats.lognorm(2.5).logpdf, support=(0, None)),
            stats.lognorm(2.5),
        ),
        (lambda: vs.truncate(vs.lognorm(3), 0), stats.lognorm(3)),
        (lambda: vs.maximum(vs.pareto(4.05)), stats.pareto(4.05)),
        (lambda: vs.inversion(pdf=stats.t(3).pdf), stats.t(3)),
    ],
)
def test_moments_that_lie_beyond_the_quantiles(make, law):
    built = make()
    assert_allclose([built.var(), *built.stats("k")[None]], [law.var(), law.stats("k")], rtol=1e-5)


def test_counts_with_a_heavy_tail():
    assert_allclose(vs.truncate(stats.zipf(3), 1).stats(), stats.zipf(3).stats(), rtol=1e-7)
    bounded = vs.truncate(stats.zipf(1.5), 1, 10**9)
    total = special.zeta(1.5) - special.zeta(1.5, 10**9 + 1)
    assert bounded.mean() == approx((2 * (10**9 + 0.5) ** 0.5 - 1.4603545088) / total)


def test_a_discrete_expectation_takes_any_function_and_does_not_wrap():
    wide = vs.truncate(vs.poisson(1e5), 1)
    assert wide.expect(lambda k: k**4) == approx(stats.poisson(1e5).moment(4))
    k, built = np.arange(1, 60), vs.truncate(vs.poisson(3), 1)
    masses = stats.poisson(3).pmf(k) / stats.poisson(3).sf(0)
    assert built.expect(math.log) == approx(masses @ np.log(k))
    assert built.expect(lambda k: k & 1) == approx(masses[::2].sum())
    assert built.expect(lambda k: math.comb(k, 2), lb=2, ub=3) == approx(masses[1:3] @ [1, 3])
    assert built.expect(lb=400, conditional=True) == approx(400 + 3 / 398, abs=1e-4)


@pytest.mark.parametrize("lb", [-1, 2, 9.5, 30, 100])
def test_an_expectation_given_a_far_tail(lb):
    logs = special.log_ndtr(np.array([0, 1]) - lb)
    means = [stats.truncnorm(lb - m, np.inf, m).mean() for m in (0, 1)]
    built = vs.mixture([vs.norm(), vs.norm(1)])
    assert built.expect(lb=lb, conditional=True) == approx(special.softmax(logs) @ means, rel=1e-8)
    assert built.expect(lb=lb) == approx(np.exp(logs) @ means / 2, rel=1e-7, abs=0)
    bell = vs.inversion(logpdf=lambda x: -x * x / 2)
    assert bell.expect(ub=-lb, conditional=True) == approx(-means[0], rel=1e-8)


def test_an_expectation_over_nothing():
    built = vs.truncate(vs.expon(), 1)
    assert built.expect(ub=0) == 0
    assert np.isnan(built.expect(ub=0, conditional=True))


@pytest.mark.parametrize(
    ("make", "logsf"),
    [
        (lambda: vs.truncate(vs.norm(), 0), lambda x: np.log(2) + special.log_ndtr(-x)),
        (lambda: vs.truncate(vs.norm(), 7), lambda x: special.log_ndtr(-x) - special.log_ndtr(-7)),
        (lambda: vs.inversion(logpdf=lambda x: -x * x / 2), lambda x: special.log_ndtr(-x)),
        (lambda: vs.mixture([vs.gamma(2), 0]), lambda x: np.log1p(x) - x - np.log(2)),
        (lambda: vs.minimum(vs.norm(), vs.norm()), lambda x: 2 * special.log_ndtr(-x)),
        (lambda: vs.maximum(vs.expon(), vs.expon()), lambda x: np.log(2 - np.exp(-x)) - x),
        (lambda: vs.truncate(vs.geom(0.5), 2), lambda x: (x - 1) * np.log(0.5)),
    ],
)
def test_logsf_does_not_underflow(make, logsf):
    x = np.array([8, 12, 40, 2000.0])
    assert_allclose(make().logsf(x), logsf(x), rtol=1e-8)


def test_logcdf_does_not_underflow_or_round_to_zero():
    built, x = vs.maximum(vs.norm(), vs.norm()), np.array([-50, -1, 12])
    assert_allclose(built.logcdf(x), 2 * special.log_ndtr(x), rtol=1e-8)
    assert vs.truncate(vs.gamma(400), None, 1e4).logcdf(1) == approx(
        -1 - special.gammaln(401) + 1 / 401
    )


def test_sums_of_decimal_amounts_keep_their_atoms():
    tenths = vs.categorical([1, 1, 1], [0.1, 0.2, 0.3])
    built, totals = vs.convolution(tenths, tenths, tenths), np.arange(3, 10) / 10
    masses = np.array([1, 3, 6, 7, 6, 3, 1]) / 27
    assert_allclose([built.pmf(totals), built.cdf(totals)], [masses, np.cumsum(masses)])
    assert (
        np.unique(built.rvs(2000, 1)).tolist()
        == totals.tolist()
        == built.ppf(np.cumsum(masses)).tolist()
    )
    assert built.support() == (0.3, 0.9)
    assert vs.truncate(built, 0.6, 0.6).pmf(0.6) == 1
    thirds = vs.convolution(*[vs.categorical([1, 1, 1], [1 / 3, 2 / 3, 4 / 3])] * 3)
    assert thirds.pmf(7 / 3) == approx(6 / 27)
    assert (thirds.pmf(thirds.rvs(200, 1)) > 0).all()


def test_a_long_sum_of_cents():
    cents = vs.categorical(np.ones(5000), np.arange(5000) / 100)
    assert vs.convolution(cents, cents).pmf([0.3, 49.99]) == approx(np.array([31, 5000]) / 25e6)


def test_a_wide_sum_has_digits_in_its_tails():
    built, law = vs.convolution(vs.poisson(1e5), vs.poisson(2e5)), stats.poisson(3e5)
    k = np.round(3e5 + law.std() * np.array([-12, -8, 0, 8, 12]))
    assert_allclose(built.pmf(k), law.pmf(k), rtol=1e-5)
    assert_allclose(built.sf(k), law.sf(k), rtol=1e-5)


def test_the_mean_of_a_maximum_asks_equal_parts_once():
    calls = []

    class counted(stats.rv_continuous):
        def _cdf(self, x):
            calls.append(x)
            return special.ndtr(x)

        def _sf(self, x):
            return self._cdf(-x)

        def _ppf(self, q):
            return special.ndtri(q)

    assert vs.maximum(*[counted()()] * 100).mean() == approx(2.5075936)
    assert len(calls) < 1000
