import itertools

import numpy as np
import pytest
from hypothesis import given, strategies as st
from hypothesis.extra import numpy as hnp
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue

P, URN = [0.1, 0.3, 0, 0.35, 0.25], [3, 5, 0, 2, 4]
SMALL = {
    "conditional": (vs.multinomial(6, P), stats.multinomial(6, P)),
    "trials": (vs.multinomial(6, P, method="trials"), stats.multinomial(6, P)),
    "urn": (vs.multivariate_hypergeom(URN, 6), stats.multivariate_hypergeom(URN, 6)),
}


def joint_pvalue(sample, law):
    vectors = np.array([v for v in itertools.product(range(7), repeat=5) if sum(v) == 6])
    codes = 7 ** np.arange(5)
    counts = np.bincount(sample @ codes, minlength=7**5)[vectors @ codes]
    assert counts.sum() == len(sample)
    return counts_pvalue(counts, law.pmf(vectors))


@pytest.mark.parametrize("family", [np.random.PCG64, vs.MinStd])
@pytest.mark.parametrize("name", SMALL)
def test_small_vectors_have_the_pmf(name, family):
    ours, law = SMALL[name]
    assert joint_pvalue(ours.rvs(200_000, family(seed_for(name))), law) > LEVEL


def test_the_judge_rejects_slightly_wrong_probabilities():
    sample = vs.multinomial.rvs(6, [0.1, 0.305, 0, 0.345, 0.25], 200_000, seed_for("wrong"))
    assert joint_pvalue(sample, SMALL["conditional"][1]) < LEVEL


@pytest.mark.parametrize("method", vs.multinomial.methods)
def test_broadcast_parameters_give_each_row_its_own_law(method):
    n, p = np.array([[40], [500]]), np.array([[0.2, 0.3, 0.5], [0.9, 0.06, 0.04]])
    sample = vs.multinomial.rvs(n, p, (3000, 2, 2), seed_for(method), method=method)
    for i, j, k in np.ndindex(2, 2, 3):
        assert_fits(sample[:, i, j, k], stats.binom(n[i, 0], p[j, k]))


def test_broadcast_urns_give_each_row_its_own_law():
    m, n = np.array([[100, 200, 300], [5, 900, 40]]), np.array([[30], [400]])
    sample = vs.multivariate_hypergeom.rvs(m, n, (20_000, 2, 2), seed_for("urns"))
    for i, j, k in np.ndindex(2, 2, 3):
        law = stats.hypergeom(m[j].sum(), m[j, k], n[i, 0])
        assert (
            counts_pvalue(np.bincount(sample[:, i, j, k], minlength=401), law.pmf(np.arange(401)))
            > LEVEL
        )


def test_a_rare_outcome_of_very_many_trials():
    sample = vs.multinomial.rvs(10**18, [1, 3e-18, 2e-17], 50_000, seed_for("rare"))
    assert_fits(sample[:, 1], stats.poisson(3))
    assert_fits(sample[:, 2], stats.poisson(20))


@given(st.lists(st.integers(0, 5) | st.integers(0, 2**57), min_size=1, max_size=40), st.data())
def test_totals_are_exact(m, data):
    n = data.draw(st.integers(0, sum(m)))
    drawn = vs.multivariate_hypergeom.rvs(m, n, 5, 1)
    assert np.all((drawn.sum(axis=1) == n) & (drawn >= 0).all(axis=1) & (drawn <= m).all(axis=1))
    if any(m):
        drawn = vs.multinomial.rvs(n, np.divide(m, sum(m)), 5, 1)
        assert np.all(drawn.sum(axis=1) == n) and drawn.min() >= 0
        assert not drawn[:, np.equal(m, 0)].any()


shapes = hnp.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=3)


@given(
    hnp.mutually_broadcastable_shapes(num_shapes=2, min_side=0, max_dims=2, max_side=3),
    st.none() | shapes,
)
def test_shapes_are_scipys(batch, size):
    n, p = np.full(batch.input_shapes[0], 4), np.full((*batch.input_shapes[1], 2), 0.5)
    try:
        expected = np.random.default_rng(0).multinomial(n, p, size).shape
    except ValueError:
        expected = None
    for draw in (
        lambda: vs.multinomial.rvs(n, p, size),
        lambda: vs.multinomial.rvs(n, p, size, method="trials"),
        lambda: vs.multivariate_hypergeom.rvs((10 * p).astype(int), n, size),
    ):
        if expected:
            assert draw().shape == expected
        else:
            with pytest.raises(ValueError, match="broadcast"):
                draw()


def test_the_rounding_of_float32_is_forgiven():
    p = np.random.default_rng(0).dirichlet(np.ones(1000)).astype(np.float32)
    for given_p in (p, p.astype(float)):
        frozen = vs.multinomial(7, given_p)
        assert frozen.pmf(frozen.rvs(random_state=1)) > 0


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: vs.multinomial.rvs(5, [0.5, 0.4]), ValueError, "sums to 0.9"),
        (lambda: vs.multinomial(5, [[0.5, 0.5], [0.5, 0.50001]]), ValueError, "sums to 1.0000"),
        (lambda: vs.multinomial.rvs(5, [1.5, -0.5]), ValueError, "negative"),
        (lambda: vs.multinomial.rvs(5, [np.nan, 1]), ValueError, "finite"),
        (lambda: vs.multinomial.rvs(5, []), ValueError, "at least one"),
        (lambda: vs.multinomial.rvs(-1, P), ValueError, "n=-1"),
        (lambda: vs.multinomial.rvs(2.5, P), ValueError, "integer"),
        (lambda: vs.multinomial.rvs(10**12, P, method="trials"), ValueError, "steps"),
        (lambda: vs.multivariate_hypergeom.rvs(URN, 15), ValueError, "n=15"),
        (lambda: vs.multivariate_hypergeom.rvs([3, -1], 1), ValueError, "negative"),
        (lambda: vs.multivariate_hypergeom.rvs([3.0, 1.0], 1), TypeError, "integers"),
        (lambda: vs.multivariate_hypergeom.rvs([2**62] * 4, 1), OverflowError, "sum of m"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
