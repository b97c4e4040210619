import pickle

import numpy as np
import pytest
from hypothesis import given, strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import linalg, stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, independence_pvalue
from support.joint import normal_pvalue, random_covariance
from support.loops import polar, take, uniforms_of

mvn = vs.multivariate_normal
every_method = pytest.mark.parametrize("method", mvn.methods)
STRONG = np.array([[1, 0.9], [0.9, 1]])
seeds = st.integers(0, 2**32 - 1)


def root_of(cov, method, **kwds):
    """The matrix that the sampler applies to its normals."""
    dim = len(cov)
    z = vs.norm.rvs(size=(4 * dim, dim), random_state=1)
    x = mvn(None, cov, method=method, **kwds).rvs(4 * dim, random_state=1)
    return (np.linalg.pinv(z) @ x.reshape(z.shape)).T


@every_method
@pytest.mark.parametrize("family", [np.random.PCG64, vs.MinStd])
@pytest.mark.parametrize("cov", [STRONG, *(random_covariance(d, 0) for d in (5, 70))], ids=len)
def test_joint_law(cov, family, method):
    mean = np.arange(len(cov))
    sample = mvn(mean, cov, method=method).rvs(60_000, family(seed_for(len(cov), method)))
    assert normal_pvalue(sample, mean, cov) > LEVEL
    assert independence_pvalue(sample[::2, -1], sample[1::2, 0]) > LEVEL


def test_the_judge_rejects_the_transposed_factor_and_a_slightly_wrong_correlation():
    z = vs.norm.rvs(size=(60_000, 2), random_state=seed_for("transposed"))
    assert normal_pvalue(z @ np.linalg.cholesky(STRONG), 0, STRONG) < LEVEL
    assert normal_pvalue(z @ np.linalg.cholesky([[1, 0.89], [0.89, 1]]).T, 0, STRONG) < LEVEL


@every_method
@pytest.mark.parametrize(("dim", "size"), [(1, 2), (3, 171), (2, 256), (3, 12_001), (65, 515)])
def test_equals_the_plain_loop(dim, size, method):
    mean, cov = np.arange(dim), random_covariance(dim, 1)
    root = np.linalg.cholesky(cov) if method == "cholesky" else linalg.sqrtm(cov)
    ours, theirs = vs.MinStd(5), vs.MinStd(5)
    normals = polar(uniforms_of(theirs))
    expected = np.squeeze([mean + root @ take(normals, dim) for _ in range(size)])
    assert_allclose(mvn.rvs(mean, cov, size, ours, method=method), expected, atol=1e-10)
    assert ours.state == theirs.state


@every_method
@given(dim=st.integers(1, 8), seed=seeds, spread=st.sampled_from([0, 3, 12]))
def test_the_root_is_accurate_entry_by_entry_however_the_axes_are_scaled(method, dim, seed, spread):
    units = 10.0 ** np.random.default_rng(seed).uniform(-spread, spread, dim)
    cov = random_covariance(dim, seed)
    root = root_of(cov * np.outer(units, units), method) / units[:, None]
    assert_allclose(root @ root.T, cov, atol=1e-9 * cov.max())


@every_method
@given(dim=st.integers(2, 8), seed=seeds, data=st.data())
def test_a_singular_covariance_gives_samples_in_its_subspace(method, dim, seed, data):
    cov = random_covariance(dim, seed, rank=data.draw(st.integers(0, dim - 1)))
    root = root_of(cov, method, allow_singular=True)
    assert_allclose(root @ root.T, cov, atol=1e-11 * cov.max())
    sample = mvn.rvs(None, cov, 20, 1, method=method)
    assert_allclose(sample @ linalg.null_space(cov, 1e-12), 0, atol=1e-7)


@every_method
@pytest.mark.parametrize(
    "cov",
    [np.eye(3), np.array([[1.0, 1, 0], [1, 1, 0], [0, 0, 2]]), random_covariance(3, 2)],
    ids=["equal eigenvalues", "singular", "plain"],
)
def test_samples_move_continuously_with_the_covariance(cov, method):
    before = mvn.rvs(None, cov, 50, 1, method=method)
    for seed in range(5):
        after = mvn.rvs(None, cov + 1e-12 * random_covariance(3, seed), 50, 1, method=method)
        assert_allclose(after, before, atol=1e-4)


@given(dim=st.integers(1, 8), seed=seeds, rank=st.integers(1, 10))
def test_eigh_and_svd_agree(dim, seed, rank):
    cov = random_covariance(dim, seed, rank)
    samples = [mvn.rvs(None, cov, 5, 1, method=method) for method in ("eigh", "svd")]
    assert_allclose(*samples, atol=1e-9)


FORMS = [
    (None, 1),
    (3, 2),
    ([1, 2], 3),
    ([1, 2], [3, 4]),
    (None, STRONG.tolist()),
    ([[1]], [[2]]),
    ([1, 2], None),
    (1, stats.Covariance.from_diagonal([3, 4])),
    ([1, 2], stats.Covariance.from_cholesky(np.linalg.cholesky(STRONG))),
    ([1, 2], stats.Covariance.from_precision(STRONG)),
    (None, stats.Covariance.from_eigendecomposition(np.linalg.eigh(STRONG))),
]


@pytest.mark.parametrize(("mean", "cov"), FORMS)
def test_takes_what_scipy_takes(mean, cov):
    ours, theirs = mvn(mean, cov), stats.multivariate_normal(mean, cov)
    assert isinstance(ours, type(theirs))
    for size in (None, 1, 4, (2, 1), (1, 3)):
        expected = theirs.rvs(size)
        for drawn in (ours.rvs(size), mvn.rvs(mean, cov, size)):
            assert (type(drawn), drawn.shape) == (type(expected), expected.shape)
    assert_array_equal(ours.mean, theirs.mean)
    assert_allclose(ours.cov, theirs.cov)
    x = ours.rvs(5, 1)
    assert_allclose(x, mvn.rvs(theirs.mean, theirs.cov, 5, 1), atol=1e-12)
    assert_allclose(ours.logpdf(x), theirs.logpdf(x))
    assert_allclose(ours.cdf(x[0]), theirs.cdf(x[0]), atol=1e-4)
    assert_allclose(ours.entropy(), theirs.entropy())
    assert_array_equal(pickle.loads(pickle.dumps(ours)).rvs(5, 1), x)


def test_a_badly_scaled_covariance_has_samples_and_a_density():
    cov = np.diag([1e-12, 1e6])
    frozen = mvn(None, cov)
    assert normal_pvalue(frozen.rvs(20_000, seed_for("scaled")), 0, cov) > LEVEL
    assert_allclose(frozen.pdf([1e-6, 0]), stats.norm.pdf(1) * stats.norm.pdf(0) / 1e-3)


def test_a_singular_covariance_is_frozen_only_on_request():
    with pytest.raises(np.linalg.LinAlgError, match="allow_singular"):
        mvn(None, np.ones((2, 2)))
    frozen = mvn(None, np.ones((2, 2)), allow_singular=True)
    assert np.all(frozen.pdf(frozen.rvs(10, 1)) > 0)
    assert frozen.pdf([0, 1]) == 0


def test_factorises_once_and_sets_up_the_density_on_demand(monkeypatch):
    monkeypatch.setattr(stats.Covariance, "from_cholesky", None)
    frozen = mvn(None, STRONG)
    monkeypatch.setattr(linalg.lapack, "dpotrf", None)
    assert frozen.rvs(3).shape == (3, 2)


def test_the_lower_triangle_of_an_asymmetric_matrix_is_used():
    with pytest.warns(RuntimeWarning, match="lower triangle"):
        frozen = mvn(None, [[1, -5], [0.9, 1]])
    assert_array_equal(frozen.rvs(3, 1), mvn(None, STRONG).rvs(3, 1))


@pytest.mark.parametrize(
    ("mean", "cov", "message"),
    [
        ([0, np.nan], STRONG, "mean must be finite"),
        (None, [[1, np.nan], [0, 1]], "cov must be finite"),
        ([0, 0, 0], STRONG, "mismatch"),
        (None, np.ones((2, 3)), "square"),
        (None, np.ones((2, 2, 2)), "two-dimensional"),
        (np.ones((2, 2)), 1, "vector"),
        ([], 1, "at least one"),
        (None, [[1, 2], [2, 1]], "eigenvalue -1"),
        (None, [[0, 1], [1, 0]], "eigenvalue -1"),
        ([0, 0], [1, -1], "eigenvalue -1"),
    ],
)
def test_refusals(mean, cov, message):
    generator = vs.MinStd(1)
    with pytest.raises(ValueError, match=message):
        mvn.rvs(mean, cov, random_state=generator)
    assert generator.state == vs.MinStd(1).state


def test_later_changes_to_the_callers_arrays_do_not_matter():
    mean, cov = np.zeros(2), STRONG.copy()
    frozen = mvn(mean, cov)
    assert_array_equal(cov, STRONG)
    mean[:], cov[:] = 5, 7
    assert_array_equal(frozen.rvs(3, 1, method="eigh"), mvn(None, STRONG, method="eigh").rvs(3, 1))
    assert_allclose(frozen.pdf([0, 1]), stats.multivariate_normal(None, STRONG).pdf([0, 1]))


def test_a_marginal_keeps_the_method():
    cov = random_covariance(3, 0)
    part = mvn([1, 2, 3], cov, method="svd").marginal([-1, 0])
    assert (part.method, part.mean.tolist()) == ("svd", [3, 1])
    assert_array_equal(part.cov, cov[np.ix_([2, 0], [2, 0])])


@pytest.mark.parametrize("dtype", [np.int8, np.uint8])
def test_a_marginal_takes_indices_of_a_narrow_dtype(dtype):
    assert_array_equal(mvn(np.arange(300)).marginal(np.array([7, 2], dtype)).mean, [7, 2])
