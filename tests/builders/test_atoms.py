"""Laws with atoms and a continuous part."""

import math
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import integrate, special, stats

import variates as vs

from support.built import assert_has_cdf
from support.catalogue import seed_for
from support.fit import LEVEL

E, N = stats.expon(), np.arange(1, 60)


def inflated(p=0.3):
    return vs.mixture([0, vs.expon()], [p, 1 - p])


def gammas(weights, shapes):
    """The cdf of an atom at 0 and some gammas."""
    return lambda x: (
        (x >= 0) * (1 - weights.sum()) + stats.gamma.cdf(np.asarray(x)[..., None], shapes) @ weights
    )


def capped_sum(x):
    """The cdf of min(U, 1/2) + min(V, 1/2)."""
    both = stats.triang.cdf(x, 0.5)
    return (both + 2 * stats.uniform.cdf(x, 0.5, 0.5) + (x >= 1)) / 4


INFLATED = gammas(np.array([0.7]), [1])
LOSSES = gammas(stats.poisson.pmf(N, 3), N)
# Each has its cdf and its atoms.
LAWS = {
    "a number": (inflated, INFLATED, {0: 0.3}),
    "a categorical": (
        lambda: vs.mixture([vs.categorical([1]), vs.expon()], [3, 7]),
        INFLATED,
        {0: 0.3},
    ),
    "a cdf": (lambda: vs.inversion(cdf=INFLATED, support=(0, None)), INFLATED, {0: 0.3}),
    "a ppf": (
        lambda: vs.inversion(ppf=lambda u: np.maximum(-np.log((1 - u) / 0.7), 0)),
        INFLATED,
        {0: 0.3},
    ),
    "a table": (lambda: vs.tabulate(inflated()), INFLATED, {0: 0.3}),
    "counts and a density": (
        lambda: vs.mixture([vs.bernoulli(0.5), vs.uniform(-1, 4)]),
        lambda x: (stats.bernoulli.cdf(x, 0.5) + stats.uniform.cdf(x, -1, 4)) / 2,
        {0: 0.25, 1: 0.25},
    ),
    "censored": (
        lambda: vs.minimum(vs.expon(), 2.0),
        lambda x: np.where(x < 2, E.cdf(x), 1),
        {2: E.sf(2)},
    ),
    "a layer": (
        lambda: vs.minimum(vs.maximum(vs.convolution(vs.expon(), -1), 0), 1.5, np.inf),
        lambda x: np.where(x < 1.5, E.cdf(x + 1) * (x >= 0), 1),
        {0: E.cdf(1), 1.5: E.sf(2.5)},
    ),
    "largest of two": (
        lambda: vs.maximum(inflated(), inflated()),
        lambda x: INFLATED(x) ** 2,
        {0: 0.09},
    ),
    "least of two": (
        lambda: vs.minimum(inflated(), inflated()),
        lambda x: 1 - (1 - INFLATED(x)) ** 2,
        {0: 0.51},
    ),
    "largest with a count": (
        lambda: vs.maximum(vs.bernoulli(0.5), vs.norm()),
        lambda x: stats.bernoulli.cdf(x, 0.5) * special.ndtr(x),
        {0: 0.25, 1: special.ndtr(1) / 2},
    ),
    "sum of three": (
        lambda: vs.convolution(*[inflated()] * 3),
        gammas(stats.binom.pmf([1, 2, 3], 3, 0.7), [1, 2, 3]),
        {0: 0.027},
    ),
    "sum of capped": (
        lambda: vs.convolution(*[vs.minimum(vs.uniform(), 0.5)] * 2),
        capped_sum,
        {1: 0.25},
    ),
    "sum with a density": (
        lambda: vs.convolution(inflated(), vs.expon()),
        gammas(np.array([0.3, 0.7]), [1, 2]),
        {},
    ),
    "sum with a count": (
        lambda: vs.convolution(inflated(), vs.bernoulli(0.5), 0.1),
        lambda x: (INFLATED(x - 0.1) + INFLATED(x - 1.1)) / 2,
        {0.1: 0.15, 1.1: 0.15},
    ),
    "losses": (
        lambda: vs.compound(lambda n: vs.gamma(n) if n else 0, vs.poisson(3)),
        LOSSES,
        {0: math.exp(-3)},
    ),
    "a count for no claim": (
        lambda: vs.compound(lambda n: vs.expon() if n else vs.randint(0, 1), vs.bernoulli(0.7)),
        INFLATED,
        {0: 0.3},
    ),
    "a count for most": (
        lambda: vs.compound(lambda n: vs.expon() if n else vs.randint(0, 1), vs.bernoulli(0.2)),
        gammas(np.array([0.2]), [1]),
        {0: 0.8},
    ),
    "mixed by a mixed law": (
        lambda: vs.compound(lambda y: vs.uniform(y), vs.mixture([0, vs.uniform()])),
        lambda x: (stats.uniform.cdf(x) + stats.triang.cdf(x, 0.5, 0, 2)) / 2,
        {},
    ),
    "truncated with its atom": (
        lambda: vs.truncate(inflated(), 0, 1),
        lambda x: np.minimum(INFLATED(x) / INFLATED(1.0), 1),
        {0: 0.3 / INFLATED(1.0)},
    ),
    "truncated without it": (lambda: vs.truncate(inflated(), 1e-300), E.cdf, {}),
    "truncated far out": (
        lambda: vs.truncate(vs.minimum(vs.expon(), 31), 30),
        lambda x: np.where(x < 31, E.cdf(x - 30), 1),
        {31: E.sf(1)},
    ),
}


@pytest.mark.parametrize("name", LAWS)
def test_laws_with_atoms(name):
    make, cdf, atoms = LAWS[name]
    built, points = make(), np.array(list(atoms), float)
    assert_array_equal(built.atoms()[0], points)
    assert_allclose(built.atoms()[1], list(atoms.values()))
    levels = np.linspace(0.011, 0.989, 12)
    x = built.ppf(levels)
    assert (cdf(x - 1e-12) - 1e-8 <= levels).all()
    assert (levels <= cdf(x) + 1e-8).all()
    assert_allclose(built.isf(1 - levels), x, atol=1e-7)

    edges = np.unique(np.concatenate([x, points, points - 1e-12]))
    assert_has_cdf(built, cdf, edges, name, size=20_000)
    assert_allclose(built.sf(edges), 1 - cdf(edges), atol=1e-8)
    sample = built.rvs(2000, 1)
    assert_allclose([np.mean(sample == point) for point in points], list(atoms.values()), atol=0.05)

    smooth = x[np.abs(x[:, None] - points).min(axis=1, initial=1) > 1e-3]
    assert_allclose(built.pdf(smooth), (cdf(smooth + 1e-6) - cdf(smooth - 1e-6)) / 2e-6, rtol=1e-4)

    def moment(k):
        def beyond(t):
            return k * t ** (k - 1) * (float(t > 0) - cdf(t))

        return integrate.quad(
            beyond, -10, 60, points=[-1, 0, 0.5, 1, 2, 3, 30, *points], limit=200
        )[0]

    mean, square = moment(1), moment(2)
    found = [built.mean(), built.var(), built.expect(np.square)]
    assert_allclose(found, [mean, square - mean**2, square], rtol=2e-6)


def test_the_ends_and_the_entropy():
    built = vs.minimum(inflated(), 2)
    assert built.support() == (built.ppf(0), built.ppf(1)) == (0, 2)
    assert_allclose(built.logcdf([-1, 0, 2]), [-np.inf, np.log(0.3), 0])
    assert built.expect(lb=2) == approx(2 * 0.7 * E.sf(2))
    assert built.expect(lambda x: 1, ub=0) == approx(0.3)
    assert np.isnan(built.entropy())
    assert_array_equal(pickle.loads(pickle.dumps(built)).rvs(9, 1), built.rvs(9, 1))
    assert vs.truncate(built, 2, 5).rvs(3).tolist() == [2, 2, 2]


def test_whole_numbers_keep_counts_whole():
    zip_ = vs.mixture([0, vs.poisson(3)], [1, 3])
    assert zip_.rvs(5).dtype == vs.minimum(vs.poisson(3), 2).rvs(5).dtype == np.int64
    assert zip_.pmf(0) == approx(0.25 + 0.75 * math.exp(-3))
    assert vs.convolution(vs.poisson(3), 5).cdf(6) == approx(stats.poisson.cdf(1, 3))
    assert vs.mixture([1, 2.5]).pmf([1, 2.5]).tolist() == [0.5, 0.5]
    assert vs.compound(lambda n: n * n, vs.randint(1, 4)).pmf([1, 4, 9]) == approx(1 / 3)


def test_a_compound_passes_counts_as_integers():
    for mixing in (vs.truncate(vs.poisson(2), 1, 3), vs.categorical([3, 3, 2], [1.0, 2.0, 3.0])):
        built = vs.compound(lambda n: vs.convolution(*[vs.expon()] * n), mixing)
        assert built.mean() == approx(15 / 8)
        assert built.rvs(3000, 1).mean() == approx(15 / 8, abs=0.15)


def test_a_compound_with_continuous_mixing_and_atoms():
    built = vs.compound(lambda y: vs.expon() if y > 0.3 else 0, vs.uniform())
    assert_allclose(built.atoms(), [[0], [0.3]])
    assert_allclose([built.cdf(1), built.pdf(1), built.mean()], [INFLATED(1.0), 0.7 / math.e, 0.7])
    assert np.mean(built.rvs(2000, 1) == 0) == approx(0.3, abs=0.05)
    doubled = vs.compound(lambda y: 2 * y, vs.norm())
    assert_allclose([doubled.cdf(1), doubled.var()], [special.ndtr(0.5), 4])
    assert doubled.pdf(1) == approx(stats.norm.pdf(1, 0, 2), rel=1e-2)


def test_the_fit_test_sees_an_atom_of_the_wrong_size():
    sample = inflated().rvs(50_000, seed_for("atom"))
    assert vs.quality.goodness_of_fit(sample, inflated()).pvalue > LEVEL
    assert vs.quality.goodness_of_fit(sample, inflated(0.32)).pvalue < LEVEL
    # The mass of a middle atom, moved just below it.
    middle = vs.mixture([0, vs.norm()])
    sample = middle.rvs(5000, seed_for("middle"))
    assert vs.quality.goodness_of_fit(sample, middle).pvalue > LEVEL
    assert vs.quality.goodness_of_fit(sample - 1e-9, middle).pvalue < LEVEL


def test_a_proposal_may_not_have_atoms():
    with pytest.raises(TypeError, match="continuous"):
        vs.accept_reject(E.pdf, proposal=inflated())
