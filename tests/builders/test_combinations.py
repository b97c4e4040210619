"""Builders that take other distributions."""

import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

import variates as vs

from support.built import assert_has_cdf, assert_is, table
from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue, independence_pvalue
from support.joint import normal_pvalue

DIE, HALVES = vs.randint(1, 7), vs.categorical([1, 3], [0.5, 1.5])

KNOWN = {
    "least of exponentials": (
        lambda: vs.minimum(vs.expon(), stats.expon(0, 0.5)),
        stats.expon(0, 1 / 3),
    ),
    "largest of gumbels": (
        lambda: vs.maximum(stats.gumbel_r, stats.gumbel_r),
        stats.gumbel_r(np.log(2)),
    ),
    "larger die": (lambda: vs.maximum(DIE, DIE), table(range(1, 7), range(1, 12, 2))),
    "least of geometrics": (lambda: vs.minimum(vs.geom(0.2), vs.geom(0.5)), stats.geom(0.6)),
    "poissons": (lambda: vs.convolution(vs.poisson(2), stats.poisson(1e6)), stats.poisson(1e6 + 2)),
    "cauchys": (lambda: vs.convolution(vs.cauchy(1), vs.cauchy(0, 2)), stats.cauchy(1, 3)),
    "narrow plus wide": (
        lambda: vs.convolution(vs.norm(0, 1e-4), vs.norm()),
        stats.norm(0, (1 + 1e-8) ** 0.5),
    ),
    "count plus uniform": (lambda: vs.convolution(DIE, vs.uniform()), stats.uniform(1, 6)),
    "one term": (lambda: vs.convolution(vs.norm(2)), stats.norm(2)),
    "beta-binomial": (
        lambda: vs.compound(lambda p: stats.binom(9, p), vs.beta(2, 3)),
        stats.betabinom(9, 2, 3),
    ),
    "thinning": (
        lambda: vs.compound(lambda n: vs.binom(n, 0.25), vs.poisson(12)),
        stats.poisson(3),
    ),
    "moving support": (lambda: vs.compound(lambda y: vs.uniform(0, y), vs.gamma(2)), stats.expon()),
    "far normal tail": (lambda: vs.truncate(vs.norm(), 40, 41), stats.truncnorm(40, 41)),
    "far left tail": (lambda: vs.truncate(stats.norm(), high=-60), stats.truncnorm(-np.inf, -60)),
    "near normal tail": (lambda: vs.truncate(vs.norm(), 4), stats.truncnorm(4, np.inf)),
    "far exponential tail": (lambda: vs.truncate(vs.expon(), 5000), stats.expon(5000)),
    "far pareto tail": (lambda: vs.truncate(vs.pareto(3), 1e9), stats.pareto(3, 0, 1e9)),
    "far geometric tail": (lambda: vs.truncate(vs.geom(0.001), 1e5), stats.geom(0.001, 1e5 - 1)),
    "wide counts": (lambda: vs.truncate(vs.geom(1e-8), 1e8 + 0.5), stats.geom(1e-8, 1e8)),
    "tail of a mixture": (
        lambda: vs.truncate(vs.mixture([vs.expon(), vs.uniform()]), 9),
        stats.expon(9),
    ),
    "tail of a maximum": (
        lambda: vs.truncate(vs.maximum(vs.expon(), vs.expon()), 900),
        stats.expon(900),
    ),
    "sum of sums": (
        lambda: vs.convolution(vs.convolution(vs.norm(), vs.norm()), vs.norm()),
        stats.norm(0, 3**0.5),
    ),
    "ends included": (lambda: vs.truncate(DIE, 2, 4), stats.randint(2, 5)),
    "nested": (
        lambda: vs.truncate(
            vs.mixture([vs.inversion(cdf=np.positive, support=(0, 1)), vs.uniform(1)]), 0.5, 1.5
        ),
        stats.uniform(0.5),
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_laws(name):
    build, law = KNOWN[name]
    assert_is(build(), law, name)


def test_truncation_to_a_sliver_a_point_and_a_tail_whose_pmf_underflows():
    assert_fits(vs.truncate(vs.norm(), 1, 1 + 1e-9).rvs(10_000, 1), stats.uniform(1, 1e-9))
    assert set(vs.truncate(vs.poisson(3), 5, 5).rvs(9).tolist()) == {5}
    tail = vs.truncate(vs.poisson(3), 1000)
    assert tail.pmf(1001) / tail.pmf(1000) == pytest.approx(3 / 1001)


def test_a_conditional_for_scalars_only():
    built = vs.compound(lambda k: vs.norm(5 if k else 0), vs.bernoulli(0.7))
    cdf = lambda x: 0.3 * special.ndtr(x) + 0.7 * special.ndtr(x - 5)  # noqa: E731
    assert_has_cdf(built, cdf, np.linspace(-2, 7, 20), "scalar", size=10_000)
    assert built.var() == pytest.approx(1 + 25 * 0.21)


def test_discrete_values_need_not_be_integers():
    for built, values, weights in (
        (vs.convolution(HALVES, HALVES, HALVES), [1.5, 2.5, 3.5, 4.5], [1, 9, 27, 27]),
        (vs.maximum(HALVES, vs.bernoulli(0.5)), [0.5, 1, 1.5], [1, 1, 6]),
        (vs.mixture([HALVES, vs.bernoulli(1)]), [0.5, 1, 1.5], [1, 4, 3]),
        (vs.truncate(HALVES, 1), [1.5], [1]),
    ):
        p = np.divide(weights, sum(weights))
        seen, counts = np.unique(built.rvs(10_000, seed_for(values)), return_counts=True)
        assert seen.tolist() == values == built.ppf(np.cumsum(p) - 1e-3).tolist()
        assert counts_pvalue(counts, p) > LEVEL
        assert_allclose([*built.pmf(values), built.mean(), built.expect()], [*p, *[p @ values] * 2])


def test_a_mixture_draws_each_label_from_its_component():
    components = [
        vs.norm(1),
        stats.gumbel_r(3),
        stats.norm(9, 2),
        vs.gamma(2),
        vs.gamma(0.5),
        vs.cauchy(),
    ]
    weights = np.array([2, 1, 3, 2, 2, 0])
    built = vs.mixture(components, weights)
    values, labels = built.rvs(200_000, seed_for("labels"), return_labels=True)
    assert_array_equal(values, built.rvs(200_000, seed_for("labels")))
    assert counts_pvalue(np.bincount(labels, minlength=6), weights / 10) > LEVEL
    assert independence_pvalue(labels[::2], labels[1::2]) > LEVEL
    for label, component in enumerate(components[:5]):
        assert_fits(values[labels == label], component)


def test_mixture_moments_are_exact_and_its_logpdf_stable():
    built = vs.mixture([vs.norm(1e9), vs.norm(1e9 + 2)])
    assert (built.mean(), built.var()) == (1e9 + 1, 2)
    assert built.logpdf(1e9 - 100) == pytest.approx(stats.norm.logpdf(100) - np.log(2))
    assert vs.mixture([vs.norm(0, 1), vs.norm(0, 3)]).stats("k") == pytest.approx(123 / 25 - 3)
    apart = vs.mixture([vs.poisson(1), vs.poisson(50_000)])
    assert apart.expect() == pytest.approx(25_000.5)


def test_a_multivariate_mixture():
    normals = [vs.multivariate_normal([0, 0]), stats.multivariate_normal([5, 1], [[2, 1], [1, 1]])]
    built = vs.mixture(normals, [1, 3], seed=seed_for("joint"))
    same = vs.normal_mixture([n.mean for n in normals], [n.cov for n in normals], [1, 3])
    values, labels = built.rvs(80_000, return_labels=True)
    assert counts_pvalue(np.bincount(labels), [0.25, 0.75]) > LEVEL
    for label, normal in enumerate(normals):
        assert normal_pvalue(values[labels == label], normal.mean, normal.cov) > LEVEL
    for name in ("mean", "cov"):
        assert_allclose(getattr(built, name), getattr(same, name))
    assert_allclose(built.logpdf(values[:5] * 50), same.logpdf(values[:5] * 50))
    assert (built.rvs().shape, built.rvs((3, 4)).shape) == ((2,), (3, 4, 2))


EVERY_BUILDER = {
    "ppf": lambda: vs.inversion(ppf=np.sqrt),
    "cdf": lambda: vs.inversion(cdf=special.ndtr),
    "pdf": lambda: vs.inversion(pdf=np.exp, support=(0, 1)),
    "logpdf": lambda: vs.inversion(logpdf=np.sin, support=(0, 1)),
    "counts": lambda: vs.inversion(pmf=np.exp, support=(None, 3)),
    "tabulate": lambda: vs.tabulate(stats.gumbel_r()),
    "tabulate counts": lambda: vs.tabulate(stats.zipf(3)),
    "rejection": lambda: vs.accept_reject(np.exp, proposal=vs.uniform(), support=(0, 1)),
    "pmf": lambda: vs.accept_reject(pmf=np.exp, support=(0, 5)),
    "mixture": lambda: vs.mixture([vs.norm(), stats.gumbel_r()], [1, 2]),
    "joint": lambda: vs.mixture([vs.uniform_direction(2), vs.multivariate_normal([0, 0])]),
    "compound": lambda: vs.compound(vs.poisson, vs.expon()),
    "convolution": lambda: vs.convolution(DIE, vs.norm()),
    "maximum": lambda: vs.maximum(DIE, DIE),
    "minimum": lambda: vs.minimum(vs.norm(), vs.expon()),
    "truncate": lambda: vs.truncate(vs.mixture([DIE, vs.poisson(2)]), 1),
}


@pytest.mark.parametrize("name", EVERY_BUILDER)
def test_common_interface(name):
    np.random.seed(1)
    built = EVERY_BUILDER[name]()
    assert np.random.random() == np.random.RandomState(1).random()
    built.random_state = vs.MinStd(5)
    built.rvs(3)
    twins = [copy.deepcopy(built), pickle.loads(pickle.dumps(built))]
    expected = built.rvs((4, 5))
    for twin in twins:
        assert type(twin) is type(built)
        assert_array_equal(twin.rvs((4, 5)), expected)
    assert built.methods == (built.method,)
    if name != "joint":
        discrete = hasattr(built, "pmf")
        assert type(built.rvs()) is (int if discrete else np.float64)
        assert expected.dtype == (np.int64 if discrete else np.float64)
        assert built.rvs((0, 2)).shape == built.cdf(np.zeros((0, 2))).shape == (0, 2)
        assert np.isnan(built.cdf(np.nan))
        assert built.cdf([-np.inf, np.inf]).tolist() == [0, 1]
        assert np.isfinite([built.median(), built.entropy(), *built.interval(0.9)]).all()


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: vs.mixture([]), ValueError, "at least one"),
        (lambda: vs.mixture([DIE, DIE], [1, -1]), ValueError, "weights must not be negative"),
        (lambda: vs.mixture([DIE, DIE], [0, 0]), ValueError, "all zero"),
        (lambda: vs.mixture([DIE, DIE], [1, np.nan]), ValueError, "weights must be finite"),
        (lambda: vs.mixture([DIE, DIE], [1]), ValueError, "2 components but 1 weights"),
        (lambda: vs.mixture([DIE, "3"]), TypeError, r"components\[1\]"),
        (lambda: vs.mixture([DIE, np.nan]), ValueError, r"components\[1\] .* finite number"),
        (lambda: vs.mixture([vs.norm([0, 1])]), ValueError, "scalar parameters"),
        (lambda: vs.mixture([vs.uniform_direction(d) for d in (2, 3)]), ValueError, "one shape"),
        (lambda: vs.maximum(vs.gamma(-1)), ValueError, "invalid parameters"),
        (lambda: vs.convolution(), ValueError, "at least one"),
        (lambda: vs.convolution(*[vs.binom(2**62, 1)] * 2).rvs(), OverflowError, "int64"),
        (lambda: vs.compound(str, DIE), TypeError, "conditional"),
        (lambda: vs.compound(lambda y: vs.norm(0, y), vs.norm()), ValueError, "invalid parameters"),
        (lambda: vs.truncate(vs.norm(), 2, 1), ValueError, "empty"),
        (lambda: vs.truncate(vs.norm(), 1, 1), ValueError, "empty"),
        (lambda: vs.truncate(vs.expon(), -2, -1), ValueError, "empty"),
        (lambda: vs.truncate(DIE, 2.1, 2.9), ValueError, "empty"),
        (lambda: vs.truncate(vs.categorical([1, 0, 1]), 1, 1), ValueError, "empty"),
        (lambda: vs.truncate(vs.mixture([vs.uniform(), vs.uniform(5)]), 2, 3), ValueError, "empty"),
        (lambda: vs.truncate(vs.norm(), np.nan), ValueError, "nan"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_higher_moments_keep_their_digits_far_from_zero():
    bell = vs.inversion(pdf=lambda x: np.exp(-((x - 1000) ** 2) / 2))
    assert_allclose(bell.stats("sk"), 0, atol=1e-6)
    assert vs.mixture([vs.norm(1e4), vs.norm(1e4 + 1)]).stats("k") == pytest.approx(-0.08)
    assert_allclose(
        vs.convolution(vs.expon(1e6), vs.gamma(3)).stats("vsk"), stats.gamma(4).stats("vsk")
    )
    thinned = vs.compound(lambda n: vs.binom(n, 0.5), vs.poisson(3))
    assert_allclose(
        [*thinned.stats("sk"), thinned.moment(3)], [*stats.poisson(1.5).stats("sk"), 11.625]
    )


def test_expect_finds_a_distant_mode():
    built = vs.mixture([vs.norm(), vs.norm(100)], [0.99, 0.01])
    assert built.expect() == pytest.approx(1)
    assert built.expect(lambda x: x - 100, lb=100, conditional=True) == pytest.approx(
        stats.halfnorm.mean()
    )


def test_truncating_counts_that_are_too_many_to_tabulate():
    sample = vs.truncate(stats.zipf(2), 10).rvs(20_000, seed_for("zipf"))
    cells = np.diff(stats.zipf.cdf([9, 10, 20, 100], 2), append=1) / stats.zipf.sf(9, 2)
    assert counts_pvalue(np.bincount(np.searchsorted([10, 20, 100], sample)), cells) > LEVEL
    assert_fits(vs.truncate(vs.geom(1e-7), 2e8).rvs(5000, seed_for("geom")), stats.expon(2e8, 1e7))


def test_a_numerical_density_is_not_trusted_in_a_far_tail():
    with pytest.raises(ValueError, match="numerical"):
        vs.truncate(vs.convolution(vs.norm(), vs.norm()), 15)


@pytest.mark.parametrize("given", ["ppf", "cdf"])
def test_the_tail_of_an_inversion(given):
    built = vs.truncate(vs.inversion(**{given: getattr(stats.expon, given)}), 15)
    assert_fits(built.rvs(20_000, seed_for(given)), stats.expon(15))


COMPOUNDS = {
    "arrays": (lambda y: vs.uniform(y, 1e-3), vs.gamma(3)),
    "scalars": (lambda y: vs.uniform(float(y), 1e-3), vs.gamma(3)),
    "few cases": (lambda n: vs.uniform(float(n), 1e-3), vs.poisson(3, method="process")),
    "an atom": (lambda n: vs.uniform(n, 1e-3) if n else 0, vs.poisson(3, method="process")),
    "counts": (lambda n: vs.randint(n, n + 1), vs.binom(9, 0.5)),
}


@pytest.mark.parametrize("name", COMPOUNDS)
def test_a_compound_returns_the_mixing_value_of_each_variate(name):
    conditional, mixing = COMPOUNDS[name]
    X, size = vs.compound(conditional, mixing), (3, 30_000 if name == "arrays" else 100)
    x, y = X.rvs(size, 1, return_mixing=True)
    np.testing.assert_array_equal(x, X.rvs(size, 1), strict=True)
    np.testing.assert_array_equal(y[0, :50], mixing.rvs(50, 1), strict=True)
    assert np.all((y <= x) & (x <= y + 1e-3))
    for seed in range(5):
        one, given = X.rvs(random_state=seed, return_mixing=True)
        assert one == X.rvs(random_state=seed) == X.rvs(1, seed)[0] and np.ndim(given) == 0


@pytest.mark.parametrize(
    "count", [vs.zipf(2.5), vs.yulesimon(1), vs.geom(1e-7), vs.randint(0, 10**9)], ids=repr
)
@pytest.mark.parametrize("other", [vs.norm(), vs.poisson(3), 0.5], ids=repr)
@pytest.mark.parametrize("combine", [vs.convolution, vs.maximum, lambda *parts: vs.mixture(parts)])
def test_a_count_with_too_many_values_to_list_can_be_combined(count, other, combine):
    X, levels = combine(count, other), np.array([0.1, 0.5, 0.9])
    x, sample = X.ppf(levels), X.rvs(100_000, 1)
    assert np.all(X.cdf(x) >= levels - 1e-9) and np.all(X.cdf(x - 1e-3) < levels + 1e-9)
    np.testing.assert_allclose(X.cdf(x), np.mean(sample[:, None] <= x, axis=0), atol=0.008)
    np.testing.assert_allclose(X.sf(x), 1 - X.cdf(x), atol=1e-9)


def test_sums_with_a_heavy_tailed_count_agree_with_plain_summation():
    k = np.arange(1, 200)
    masses = stats.zipf.pmf(k, 2)
    X = vs.convolution(vs.zipf(2), vs.norm())
    assert X.cdf(30.2) == pytest.approx(masses @ stats.norm.cdf(30.2 - k), 1e-12)
    assert X.pdf(30.2) == pytest.approx(masses @ stats.norm.pdf(30.2 - k), 1e-12)
    twice = vs.convolution(vs.zipf(2), vs.zipf(2))
    pmf = np.convolve(masses, masses)[:100]
    np.testing.assert_allclose(twice.pmf(np.arange(2, 102)), pmf)
    np.testing.assert_allclose(twice.cdf(np.arange(2, 102)), np.cumsum(pmf))


def test_the_mean_of_a_maximum_with_a_heavy_tailed_count():
    k = np.arange(1, 60)
    shortfall = np.maximum(k[:, None] - k, 0) @ stats.zipf.pmf(k, 3.5) @ stats.poisson.pmf(k, 3)
    mean = vs.maximum(vs.zipf(3.5), vs.poisson(3)).mean()
    assert mean == pytest.approx(stats.zipf.mean(3.5) + shortfall, 1e-6)


def test_a_sum_of_two_very_wide_terms_still_has_variates_and_moments():
    X = vs.convolution(vs.randint(0, 10**9), vs.norm(0, 1e8))
    assert X.rvs(10**4, 1).mean() == pytest.approx(X.mean(), 0.03)
    with pytest.raises(ValueError, match="too many values"):
        X.cdf(5e8)


@pytest.mark.parametrize("shift", [0.1, np.pi, -1234.56])
def test_a_wide_count_keeps_its_masses_under_a_shift_that_rounds(shift):
    X, k = vs.convolution(vs.zipf(2), shift), vs.zipf.rvs(2, size=200, random_state=1)
    np.testing.assert_allclose(X.pmf(X.rvs(200, 1)), stats.zipf.pmf(k, 2))
    np.testing.assert_allclose(X.cdf(X.rvs(200, 1)), stats.zipf.cdf(k, 2))
    np.testing.assert_allclose(X.ppf([0.5, 0.85]), np.add([1, 4], shift), 1e-14)


def test_a_wide_sum_far_out_and_what_it_refuses():
    X = vs.convolution(vs.zipf(2), vs.norm())
    assert X.pdf([np.inf, -1e30]).tolist() == [0, 0] and X.cdf(1e20) == pytest.approx(1)
    for call in (lambda: X.expect(np.cos), vs.convolution(vs.zipf(2), vs.poisson(3)).entropy):
        with pytest.raises(ValueError, match="expectation"):
            call()
