"""The Dirichlet, Wishart and multivariate t distributions."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue, fit_pvalue, independence_pvalue
from support.joint import random_covariance

families = pytest.mark.parametrize("family", [np.random.PCG64, vs.MinStd])
SCALE = random_covariance(4, 0)


@families
@pytest.mark.parametrize(
    ("alpha", "method"),
    [([0.5, 2, 7], None), ([1] * 4, "spacings"), (np.linspace(0.2, 3, 17), None)],
    ids=["three", "spacings", "many"],
)
def test_dirichlet_breaks_a_stick_by_independent_betas(alpha, method, family):
    sample = vs.dirichlet(alpha, method=method).rvs(100_000, family(seed_for(len(alpha))))
    assert_allclose(sample.sum(axis=1), 1)
    first, second = sample[:, 0], sample[:, 1] / sample[:, 1:].sum(axis=1)
    assert_fits(first, stats.beta(alpha[0], sum(alpha[1:])))
    assert_fits(second, stats.beta(alpha[1], sum(alpha[2:])))
    assert_fits(sample[:, -1], stats.beta(alpha[-1], sum(alpha[:-1])))
    assert independence_pvalue(first, second) > LEVEL


@pytest.mark.parametrize("size", [0.04, 0.01, 1e-4, 1e-300, 5e-324])
def test_dirichlet_with_alpha_near_zero(size):
    alpha = size * np.array([1, 2, 3])
    sample = vs.dirichlet.rvs(alpha, 100_000, 1)
    assert_allclose(sample.sum(axis=1), 1)
    edges = [1e-250, 1e-100, 1e-20, 1e-5, 0.5, 1 - 1e-9]
    below = stats.beta.cdf(edges, *max(size, 1e-12) * np.array([2, 4]))
    counts = np.bincount(np.searchsorted(edges, sample[:, 1]), minlength=7)
    assert counts_pvalue(counts, np.diff(below, prepend=0, append=1)) > LEVEL


@given(st.lists(st.floats(0, 1.7e308, exclude_min=True), min_size=1, max_size=20))
def test_dirichlet_stays_on_the_simplex(alpha):
    sample = vs.dirichlet.rvs(alpha, 20, 1)
    assert sample.min() >= 0
    assert_allclose(sample.sum(axis=1), 1)


def test_spacings_times_an_erlang_are_independent_exponentials():
    generator = vs.VectorXoshiro(seed_for("exponentials"))
    gaps = vs.dirichlet.rvs([1] * 3, 50_000, generator, method="spacings")
    sample = gaps * vs.erlang.rvs(3, size=(50_000, 1), random_state=generator)
    assert_fits(sample, stats.expon())
    assert independence_pvalue(sample[:, 0], sample[:, 2]) > LEVEL


def wishart_pvalue(sample, df, scale):
    """Quadratic forms of a Wishart matrix and of its inverse are χ²."""
    pvalues = []
    for a in np.random.default_rng(0).normal(size=(4, len(scale))):
        pvalues.append(fit_pvalue(a @ sample @ a / (a @ scale @ a), stats.chi2(df)))
        inverse_form = a @ np.linalg.solve(scale, a) / (np.linalg.solve(sample, a) @ a)
        pvalues.append(fit_pvalue(inverse_form, stats.chi2(df - len(scale) + 1)))
    return min(pvalues)


@families
@pytest.mark.parametrize(
    ("df", "method"), [(4.5, None), (4, None), (900.5, None), (6, "outer-product")]
)
def test_wishart_quadratic_forms(df, method, family):
    sample = vs.wishart(df, SCALE, method=method).rvs(50_000, family(seed_for(df)))
    assert_array_equal(sample, sample.transpose(0, 2, 1))
    assert wishart_pvalue(sample, df, SCALE) > LEVEL
    assert wishart_pvalue(sample, df * 1.03, SCALE) < LEVEL


def test_an_outer_product_longer_than_a_block():
    sample = vs.wishart.rvs(20_000, [1, 4], 300, seed_for("long"), method="outer-product")
    assert_fits(sample[:, 1, 1] / 4, stats.chi2(20_000))


@families
@pytest.mark.parametrize("df", [0.15, 1, 4.5, np.inf])
def test_t_distances_and_projections(df, family):
    loc = np.arange(4)
    sample = vs.multivariate_t.rvs(loc, SCALE, df, 100_000, family(seed_for(df))) - loc
    distances = np.sum(sample * np.linalg.solve(SCALE, sample.T).T, axis=1) / 4
    assert_fits(distances, stats.f(4, df) if df < np.inf else stats.chi2(4, scale=1 / 4))
    for a in np.random.default_rng(0).normal(size=(3, 4)):
        assert_fits(sample @ a / np.sqrt(a @ SCALE @ a), stats.t(df))


def test_t_with_df_near_zero_has_no_nan():
    sample = vs.multivariate_t.rvs([0, 7], [1, 0], 0.005, 100_000, seed_for("tiny df"))
    assert np.isinf(sample[:, 0]).mean() == pytest.approx(0.028, abs=0.003)
    assert set(sample[:, 1]) == {7}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vs.dirichlet([1, 0]), "greater than 0"),
        (lambda: vs.dirichlet([1, np.nan]), "finite"),
        (lambda: vs.dirichlet([[1, 1]]), "vector"),
        (lambda: vs.dirichlet([1, 2], method="spacings"), r"alpha=2.0.*'gamma-ratio'"),
        (lambda: vs.wishart(3, SCALE), "above 3"),
        (lambda: vs.wishart(np.nan, SCALE), "df=nan"),
        (lambda: vs.wishart([4, 5], SCALE), "scalar"),
        (lambda: vs.wishart(4, np.ones((2, 2))), "scale is singular"),
        (lambda: vs.wishart(4.5, SCALE, method="outer-product"), r"df=4.5.*'bartlett'"),
        (lambda: vs.wishart.rvs(1e12, SCALE, method="outer-product"), "steps"),
        (lambda: vs.multivariate_t(df=0), "df=0"),
        (lambda: vs.multivariate_t(df=np.nan), "df=nan"),
        (lambda: vs.multivariate_t(shape=[[1, 2], [2, 1]]), "shape must be"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
