"""Rows of a few coordinates are made by a kernel, a batch at a time. NumPy's formulas judge it."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import variates as vs
from variates._core import SHORT_ROW

from support.joint import random_covariance

every_dim = pytest.mark.parametrize("dim", range(1, SHORT_ROW + 2))
#: Either side of the rows that are normalised, and drawn, together.
SIZES = [0, 1, 3, 63, 65, 4095, 4096, 4097, 8193]


def normals(size, dim, generator):
    return vs.norm.rvs(size=(size, dim), random_state=generator)


def ordered_sum(terms):
    """Sum the last axis in the order on which the released values depend."""
    dim = terms.shape[-1]
    sums = np.zeros((2, *terms.shape[:-1]))
    for j in reversed(range(dim)) if dim == 8 else range(dim):
        sums[j % 2] += terms[..., j]
    return sums[0] + sums[1]


@pytest.mark.parametrize("dim", range(2, SHORT_ROW + 1))
def test_directions(dim):
    ours, theirs = vs.MinStd(dim), vs.MinStd(dim)
    for size in SIZES:
        z = normals(size, dim, theirs)
        expected = z / np.sqrt(ordered_sum(z * z))[:, None]
        assert_array_equal(vs.uniform_direction.rvs(dim, size, ours), expected)
    assert ours.state == theirs.state


@every_dim
@pytest.mark.parametrize("method", ["cholesky", "eigh"])
def test_normals(dim, method):
    mean, cov = np.arange(2.0 * dim)[::2], random_covariance(dim, 1)
    values, vectors = np.linalg.eigh(cov)
    root = np.linalg.cholesky(cov) if method == "cholesky" else vectors * values**0.5 @ vectors.T
    ours, theirs = vs.MinStd(dim), vs.MinStd(dim)
    for size in SIZES:
        sample = vs.multivariate_normal.rvs(mean, cov, size, ours, method=method)
        expected = mean + normals(size, dim, theirs) @ root.T
        assert_allclose(sample.reshape(size, dim), expected, rtol=0, atol=1e-11)
    assert ours.state == theirs.state


@every_dim
def test_a_diagonal_covariance_rounds_as_a_product_and_a_sum(dim):
    mean, variances = np.arange(dim) / 3, np.linspace(2, 0, dim)
    sample = vs.multivariate_normal.rvs(mean, variances, 99, vs.MinStd(1)).reshape(99, dim)
    assert_array_equal(sample, normals(99, dim, vs.MinStd(1)) * np.sqrt(variances) + mean)


@every_dim
@pytest.mark.parametrize(("count", "shared"), [(1, True), (2, False), (10, False), (10, True)])
def test_mixtures(dim, count, shared):
    means = np.random.default_rng(dim).normal(size=(dim, count)).T
    covs = np.array([random_covariance(dim, 0 if shared else k) for k in range(count)])
    mixture = vs.normal_mixture(means, covs[0] if shared else covs)
    roots = np.linalg.cholesky(covs)
    ours, theirs = vs.MinStd(dim), vs.MinStd(dim)
    for size in SIZES:
        sample, labels = mixture.rvs(size, ours, return_labels=True)
        k = (count * vs.uniform.rvs(size=size, random_state=theirs)).astype(int)
        expected = means[k] + np.einsum("nij,nj->ni", roots[k], normals(size, dim, theirs))
        assert_array_equal(np.ravel(labels), k)
        assert_allclose(sample.reshape(size, dim), expected, rtol=0, atol=1e-11)
    assert ours.state == theirs.state


@pytest.mark.parametrize("dim", range(2, SHORT_ROW + 1))
def test_a_mixture_adds_in_the_released_order(dim):
    # Small whole numbers, so that the factorisation gives these roots back exactly.
    roots = np.tril(np.random.default_rng(dim).integers(1, 4, (2, dim, dim)), -1) + 4 * np.eye(dim)
    means, theirs = np.arange(2 * dim).reshape(2, dim) / 7, vs.MinStd(1).advance(99)
    sample, k = vs.normal_mixture(means, roots @ roots.mT).rvs(99, vs.MinStd(1), return_labels=True)
    assert_array_equal(sample, ordered_sum(roots[k] * normals(99, dim, theirs)[:, None]) + means[k])
