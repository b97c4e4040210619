import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, cell_counts, counts_pvalue, independence_pvalue
from support.joint import normal_pvalue, random_covariance

every_method = pytest.mark.parametrize("method", vs.normal_mixture.methods)
WEIGHTS = np.array([0.5, 0.2, 0.3])


def parts(dim, shared):
    means = np.random.default_rng(dim).normal(scale=3, size=(3, dim))
    return means, [random_covariance(dim, 0 if shared else k) for k in range(3)]


@every_method
@pytest.mark.parametrize("shared", [True, False])
@pytest.mark.parametrize("dim", [2, 6, 7])
def test_each_component_has_its_law_and_share_in_random_order(dim, shared, method):
    means, covs = parts(dim, shared)
    mixture = vs.normal_mixture(means, covs[0] if shared else covs, 10 * WEIGHTS, method=method)
    sample, labels = mixture.rvs(100_000, seed_for(dim, shared, method), return_labels=True)
    assert counts_pvalue(np.bincount(labels), WEIGHTS) > LEVEL
    assert independence_pvalue(labels[::2], labels[1::2]) > LEVEL
    assert independence_pvalue(labels, np.arange(len(labels))) > LEVEL
    for k in range(3):
        assert normal_pvalue(sample[labels == k], means[k], covs[k]) > LEVEL
    deviations = np.sqrt(mixture.cov.diagonal())
    assert np.all(abs(sample.mean(axis=0) - mixture.mean) < 0.02 * deviations)
    assert np.all(abs(np.cov(sample.T) - mixture.cov) < 0.03 * np.outer(deviations, deviations))


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_density_cdf_and_marginals_are_weighted_sums(dim):
    means, covs = parts(dim, shared=False)
    mixture = vs.normal_mixture(means, covs, WEIGHTS, seed=vs.MinStd(1))
    x = mixture.rvs(4, random_state=1)
    normals = [stats.multivariate_normal(*pair) for pair in zip(means, covs, strict=True)]
    assert_allclose(mixture.pdf(x), WEIGHTS @ [normal.pdf(x) for normal in normals])
    assert_allclose(mixture.cdf(x), WEIGHTS @ [normal.cdf(x) for normal in normals], atol=1e-4)
    assert_array_equal(vs.normal_mixture.logpdf(x, means, covs, WEIGHTS), mixture.logpdf(x))
    last = stats.norm(means[:, -1], np.sqrt([cov[-1, -1] for cov in covs]))
    assert_allclose(mixture.marginal(-1).cdf(0.5), WEIGHTS @ last.cdf(0.5))
    assert mixture.random_state.bit_generator.state == vs.MinStd(1).state


def test_logpdf_is_finite_far_out():
    assert_allclose(vs.normal_mixture([0, 1]).logpdf(100), stats.norm.logpdf(99) - np.log(2))


@every_method
def test_a_component_of_no_weight_is_never_drawn(method):
    mixture = vs.normal_mixture([-99, 0, 99], 1, [0, 1, 0], method=method)
    assert not np.any(abs(mixture.rvs(200, vs.LCG(2**32 - 1, a=69069, c=69069, m=2**32))) > 50)


@pytest.mark.parametrize(
    "cov", [2, [1, 2], [np.eye(2), 2 * np.eye(2)], [stats.Covariance.from_diagonal([1, 2]), 3]]
)
def test_pickles_and_has_the_shapes_of_a_multivariate_normal(cov):
    mixture = vs.normal_mixture([[0, 1], [2, 3]], cov, [1, 2], seed=vs.MinStd(1))
    for size in (None, 0, 1, 5, (2, 3)):
        assert mixture.rvs(size).shape == stats.multivariate_normal([0, 0]).rvs(size).shape
    assert_array_equal(pickle.loads(pickle.dumps(mixture)).rvs(9), mixture.rvs(9))


@pytest.mark.parametrize(
    ("means", "cov", "weights", "message"),
    [
        ([], 1, None, "means"),
        ([0, np.nan], 1, None, "means must be finite"),
        ([[0, 1], [2]], 1, None, "means is not an array"),
        ([0, 1], 1, [1, -1], "weights must not be negative"),
        ([0, 1], 1, [0, 0], "weights must not be all zero"),
        ([0, 1], 1, [1, 1, 1], "2 means but 3 weights"),
        ([0, 1], [1, 1, 1], None, "2 means but 3 covariances"),
        ([0, 1], [1, -1], None, r"cov\[1\] must be"),
        ([[0, 1]], np.ones((2, 2)), None, "allow_singular"),
    ],
)
def test_refusals(means, cov, weights, message):
    with pytest.raises(ValueError, match=message):
        vs.normal_mixture(means, cov, weights)


@every_method
def test_a_location_mixture_in_four_dimensions(method):
    mixture = vs.normal_mixture([np.zeros(4), np.arange(2, 6)], np.eye(4), method=method)
    sample = mixture.rvs(100_000, vs.MinStd(seed_for("four", method)))
    for direction in [*np.eye(4), np.array([0.5, 0.5, -0.5, 0.5])]:
        law = stats.Mixture([stats.Normal(), stats.Normal(mu=direction @ np.arange(2, 6))])
        edges = np.linspace(-4, 9, 53)
        probabilities = np.diff(law.cdf(edges), prepend=0, append=1)
        assert counts_pvalue(cell_counts(sample @ direction, edges), probabilities) > LEVEL


@every_method
def test_a_skewed_mixture_with_the_kurtosis_of_a_normal(method):
    weight = 1 - (1 - 3**-0.5) / 2
    assert weight == pytest.approx(0.7887, abs=5e-5)
    covs = [np.eye(2), [[1, 0.5], [0.5, 1]]]
    mixture = vs.normal_mixture([[0, 0], [3, 2]], covs, [weight, 1 - weight], method=method)
    sample = mixture.rvs(10**6, seed_for("kurtosis", method))
    assert_allclose(stats.kurtosis(sample), 0, atol=0.025)
    gaps = np.array([3, 2])
    skew = gaps**3 * (2 * weight - 1) / 6 / (1 + gaps**2 / 6) ** 1.5
    assert_allclose(stats.skew(sample), skew, atol=0.012)
    assert len(np.unique(sample[:, 0])) == len(sample)


def test_cov_of_a_location_mixture_with_very_many_components():
    means = np.zeros((20_000, 400))
    means[::2, 0] = 2
    assert_allclose(vs.normal_mixture(means, np.eye(400)).cov, np.diag([2] + [1] * 399), atol=1e-9)


def test_one_coordinate_has_quantiles_and_moments():
    covs = [[[1, 0.5], [0.5, 4]], [[2, 0], [0, 0.25]]]
    second = vs.normal_mixture([[0, -1], [3, 6]], covs, [1, 3]).marginal(1)
    judge = stats.Mixture(
        [stats.Normal(mu=-1, sigma=2), stats.Normal(mu=6, sigma=0.5)], weights=[0.25, 0.75]
    )
    q = np.array([[1e-200, 1e-9, 0.1], [0.25, 0.5, 0.999]])
    assert_allclose(judge.cdf(second.ppf(q)), q, 1e-9)
    assert_allclose(judge.ccdf(second.isf(q)), q, 1e-9)
    assert_allclose(second.sf(30), judge.ccdf(30))
    assert_allclose(second.interval(0.9), judge.icdf([0.05, 0.95]))
    assert_allclose([second.moment(k) for k in range(6)], [judge.moment(k) for k in range(6)])
    summary = [judge.mean(), judge.variance(), judge.skewness(), judge.kurtosis() - 3]
    assert_allclose(second.stats("mvsk"), summary)
    assert_allclose([second.median(), second.std()], [judge.median(), judge.standard_deviation()])
    assert_allclose(second.ppf([0, 1, 2, np.nan]), [-np.inf, np.inf, np.nan, np.nan])
    assert vs.quality.goodness_of_fit(second.rvs(10_000, 1), second).pvalue > 1e-4


def test_a_coordinate_without_variance_is_an_atom():
    X = vs.normal_mixture([[0, 2], [1, 5]], np.diag([1, 0]), allow_singular=True).marginal(1)
    assert X.ppf([0, 0.3, 0.5, 0.7, 1]).tolist() == [2, 2, 2, 5, 5] and X.var() == 2.25


def test_quantiles_need_one_coordinate():
    with pytest.raises(ValueError, match=r"marginal\(0\)"):
        vs.normal_mixture([[0, 0], [1, 1]]).ppf(0.5)
