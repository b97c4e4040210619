"""Truncation of counts that are far apart or heavy-tailed, and with array bounds."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import special, stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue


@pytest.mark.parametrize(
    ("far", "weight", "low"), [(1e6, 1e-6, 10), (1e9, 1e-6, 10), (1e8, 1e-20, 20), (5e5, 1e-12, 14)]
)
def test_a_far_component_of_counts_is_kept(far, weight, low):
    built = vs.truncate(vs.mixture([vs.poisson(1), vs.poisson(far)], [1, weight]), low)
    share = weight / (weight + special.gammainc(low, 1))
    assert built.sf(1000) == approx(share)
    counts = np.bincount(built.rvs(2000, seed_for(far)) > 1000, minlength=2)
    assert counts_pvalue(counts, np.array([1 - share, share])) > LEVEL


def test_a_far_and_narrow_component_of_a_density_is_kept():
    parent = vs.mixture([vs.norm(), vs.uniform(1e6, 1e-3)], [1, 1e-9])
    assert vs.truncate(parent, 6).sf(100) == approx(1e-9 / (1e-9 + special.ndtr(-6)))


@pytest.mark.parametrize(
    ("a", "low", "high"),
    [(1.02, 1, 1000), (1.5, 1, 10**9), (1.001, 5, 10**6), (1.2, 10**10, 10**12)],
)
def test_a_heavy_tail_is_not_summed_in_memory(a, low, high):
    built = vs.truncate(stats.zipf(a), low, high)
    edges = np.unique(np.geomspace(low, high, 9).round())
    cdf = (special.zeta(a, low) - special.zeta(a, edges + 1)) / (
        special.zeta(a, low) - special.zeta(a, high + 1)
    )
    assert_allclose(built.cdf(edges), cdf, rtol=0, atol=1e-8)
    counts = np.bincount(np.searchsorted(edges, built.rvs(3000, seed_for(a))), minlength=len(edges))
    assert counts_pvalue(counts, np.diff(cdf, prepend=0)) > LEVEL


def test_a_density_alone_is_drawn_from_as_scipy_would():
    class ramp(stats.rv_continuous):
        def _pdf(self, x):
            return 2 * x

    u = vs.uniform.rvs(size=200, random_state=vs.MinStd(1))
    assert_allclose(
        vs.truncate(ramp(a=0, b=1), 0.5).rvs(50, vs.MinStd(1)), np.sqrt(u[u >= 0.25])[:50]
    )


LOW = np.array([-np.inf, -1, 0.5, 4, 9, 45, -300, 1e-9, -np.inf])
HIGH = np.array([np.inf, 1, np.inf, 4.5, np.inf, np.inf, -299.9, 2e-9, -50])


def test_each_row_is_the_ppf_of_one_uniform():
    mean = np.linspace(-1, 1, len(LOW))
    built = vs.truncate(vs.norm(mean, 2), mean + 2 * LOW, mean + 2 * HIGH)
    law = stats.truncnorm(LOW, HIGH, mean, 2)
    u = vs.uniform.rvs(size=(40, len(LOW)), random_state=vs.MinStd(1))
    sample = built.rvs(u.shape, vs.MinStd(1))
    assert_allclose(sample, law.ppf(u), rtol=1e-10)
    assert_allclose([built.cdf(sample), built.sf(sample)], [u, 1 - u], atol=1e-6)
    assert_allclose(built.isf(1 - u), sample, rtol=1e-9)
    assert_allclose(built.logpdf(sample), law.logpdf(sample), atol=1e-6)
    assert_allclose(built.support(), law.support())
    near = stats.truncnorm(LOW[:5], HIGH[:5], mean[:5], 2)  # SciPy's moments fail further out
    assert_allclose(built.mean()[:5], near.mean(), rtol=1e-8)
    assert_allclose(built.expect(np.square)[:5], near.moment(2), rtol=1e-7)


@pytest.mark.parametrize(
    "parent",
    [
        vs.gamma(2),
        stats.gumbel_r(),
        stats.exponnorm(2),
        stats.Normal(),
        vs.mixture([vs.expon(), 3]),
        vs.poisson(3),
        stats.logser(0.9),
    ],
    ids=["gamma", "gumbel", "no ppf", "variable", "atom", "poisson", "no cdf"],
)
def test_rows_are_the_laws_that_scalar_bounds_give(parent):
    low, high = np.array([[1], [3], [25], [900]]), np.array([901, np.inf])
    built, levels = vs.truncate(parent, low, high), np.array([0.03, 0.4, 0.93])
    assert built.rvs().shape == (4, 2)
    x = built.ppf(levels[:, None, None])
    for i, j in np.ndindex(4, 2):
        one = vs.truncate(parent, low[i, 0], high[j])
        assert_allclose(x[:, i, j], one.ppf(levels), rtol=1e-8)
        assert_allclose(built.cdf(x)[:, i, j], one.cdf(x[:, i, j]), atol=1e-8)


def test_rows_have_their_moments_whatever_their_tails():
    light = vs.truncate(vs.norm([0, 1]), 0).stats("mvsk")
    assert_allclose(light, stats.truncnorm([0, -1], np.inf, [0, 1]).stats("mvsk"), rtol=1e-7)
    heavy = vs.truncate(vs.pareto([0.5, 1.5, 3]), 2).stats()
    assert_allclose(heavy, stats.pareto([0.5, 1.5, 3], scale=2).stats(), rtol=1e-6)


def test_a_gibbs_step_on_censored_data():
    rng = np.random.default_rng(seed_for("Gibbs"))
    rate, limit = rng.uniform(0.5, 2, 20_000), rng.uniform(0, 50, 20_000)
    latent = vs.truncate(vs.expon(scale=1 / rate), low=limit).rvs(random_state=rng)
    assert_fits((latent - limit) * rate, stats.expon())
    counts = vs.truncate(vs.geom(0.3), low=limit).rvs(random_state=rng)
    assert counts.dtype == np.int64
    assert_fits(counts - np.ceil(limit).astype(int) + 1, stats.geom(0.3))


def test_rows_are_a_distribution_like_any_other():
    low = np.array([0.0, 5.0])
    built = vs.truncate(vs.norm(), low, seed=vs.MinStd(2))
    low[:] = 100
    assert_array_equal(pickle.loads(pickle.dumps(built)).rvs((3, 2)), built.rvs((3, 2)))
    sample = vs.parallel.rvs(built, (1000, 2), 1)
    assert 0 < sample[:, 0].min() < 5 < sample[:, 1].min() < 6
    assert vs.truncate(vs.norm([1.0]), 0).rvs().shape == (1,)
    assert vs.truncate(vs.norm(np.zeros(0)), 0).rvs().shape == (0,)
    chain = vs.compound(lambda mean: vs.truncate(vs.norm(mean), 0), vs.uniform())
    assert chain.rvs(1000, 1).min() > 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vs.truncate(vs.norm(), [0, 3], 2), r"empty.*low=3.*index \[1\]"),
        (lambda: vs.truncate(vs.poisson(3), [0, 2.2], 2.8), r"empty.*index \[1\]"),
        (lambda: vs.truncate(vs.mixture([vs.uniform(), vs.uniform(5)]), [0, 2], 3), "empty"),
        (lambda: vs.truncate(vs.gamma([1, -1]), 0), r"invalid parameters.*\[1\]"),
        (lambda: vs.truncate(vs.norm(), [0, np.nan]), "nan"),
        (lambda: vs.truncate(vs.norm([0, 1]), [0, 1, 2]), "broadcast"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
