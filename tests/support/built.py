"""Judging a builder's result against a law that is known independently."""

import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, counts_pvalue, fit_pvalue


def assert_is(built, law, name, atol=1e-8, size=100_000):
    """The samples, cdf, ppf, density and moments are those of a SciPy distribution."""
    discrete = hasattr(law, "pmf")
    assert isinstance(built.dist, stats.rv_discrete if discrete else stats.rv_continuous)
    assert fit_pvalue(built.rvs(size, vs.MinStd(seed_for(name))), law) > LEVEL
    levels = np.array([0.0013, 0.11, 0.37, 0.62, 0.9987])
    x = law.ppf(levels)
    assert_allclose(built.cdf(x), law.cdf(x), atol=atol)
    assert_allclose(built.sf(x), law.sf(x), atol=atol)
    assert_allclose(law.cdf(built.ppf(levels)), law.cdf(x), atol=atol)
    density = "pmf" if discrete else "pdf"
    assert_allclose(getattr(built, density)(x), getattr(law, density)(x), rtol=1e-4)
    if np.isfinite(law.var()):
        assert_allclose([built.mean(), built.var()], [law.mean(), law.var()], rtol=1e-5, atol=1e-7)


def assert_has_cdf(built, cdf, edges, name, size=100_000):
    sample = built.rvs(size, seed_for(name))
    counts = np.bincount(np.searchsorted(edges, sample), minlength=len(edges) + 1)
    assert counts_pvalue(counts, np.diff(cdf(edges), prepend=0, append=1).clip(0)) > LEVEL
    assert_allclose(built.cdf(edges), cdf(edges), atol=1e-8)


def table(values, weights):
    return stats.rv_discrete(values=(list(values), np.divide(weights, np.sum(weights))))()
