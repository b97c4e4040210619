"""The quantile table: on its own, as the method ``table``, and behind `tabulate`."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

import variates as vs
from variates._numerics.formula import REAL_LINE
from variates._numerics.quantiles import Quantiles
from variates.builders.numerics.inverse import EvenCubics, QuantileTable

from support.built import assert_is
from support.catalogue import UNIVARIATE, regimes
from support.generators import Scripted
from support.judges import SLOW_CDF, law_of

RNG = np.random.default_rng(0)
TAILS = 2.0 ** -RNG.uniform(1, 53, 2000)
LEVELS = np.unique(np.concatenate([TAILS, 1 - TAILS, RNG.random(4000)]))
# Each level with the next double, so that a step down at the edge of a cell would show.
EDGES = np.arange(1, 2048) / 2048
DENSE = np.unique(np.concatenate([LEVELS, EDGES, np.nextafter(EDGES, 0), np.nextafter(EDGES, 1)]))

BUMP = st.tuples(
    st.sampled_from([stats.norm, stats.laplace, stats.uniform, stats.expon, stats.cauchy]),
    st.floats(-5, 5),
    st.floats(0.3, 3),
    st.floats(0.01, 1),
)
BUMPS = st.lists(BUMP, min_size=1, max_size=3)
FEW = settings(max_examples=15)


def blend(bumps, name):
    total = sum(weight for *_, weight in bumps)
    return lambda x: sum(w * getattr(law, name)(x, loc, s) for law, loc, s, w in bumps) / total


def assert_monotone(x):
    assert (np.diff(x) >= -8 * np.spacing(np.maximum(np.abs(x[1:]), 1e-2))).all()


@FEW
@given(BUMPS, st.sampled_from(["pdf", "cdf"]))
def test_kinks_gaps_and_modes_keep_the_u_error_and_the_order(bumps, kind):
    x = vs.inversion(**{kind: blend(bumps, kind)}).ppf(DENSE)
    assert np.abs(blend(bumps, "cdf")(x) - DENSE).max() <= 1e-10
    assert_monotone(x)


@FEW
@given(BUMPS, st.floats(-40, 40), st.floats(-30, 30), st.sampled_from(["pdf", "cdf"]))
def test_scale_and_shift_do_not_change_the_outcome(bumps, decades, shift, kind):
    formula, unit = blend(bumps, kind), 10**decades
    built = vs.inversion(**{kind: lambda x: formula(x / unit - shift)})
    assert np.abs(blend(bumps, "cdf")(built.ppf(LEVELS) / unit - shift) - LEVELS).max() <= 1e-10


@FEW
@given(st.floats(0.05, 50), st.floats(-100, 100))
def test_an_accurate_ppf_gives_twelve_digits_in_order(shape, decades):
    law = stats.weibull_min(shape, scale=10**decades)
    table = Quantiles(law.ppf, law.isf, law.support())
    assert_allclose(table.ppf(DENSE), law.ppf(DENSE), rtol=1e-12, atol=1e-307)
    assert_allclose(table.isf(TAILS), law.isf(TAILS), rtol=1e-12)
    assert_monotone(table.ppf(DENSE))


def test_a_ripple_between_the_points_of_a_cell_is_found():
    def cdf(x):
        return x + 1e-6 * np.exp(-(((x - 0.3031) / 2e-4) ** 2))

    def pdf(x):
        return 1 - (cdf(x) - x) * 2 * (x - 0.3031) / 4e-8

    levels = np.linspace(0.302, 0.304, 500)
    assert_allclose(cdf(vs.inversion(pdf=pdf, support=(0, 1)).ppf(levels)), levels, 0, 1e-10)


def test_values_do_not_depend_on_what_was_asked_before_or_by_whom():
    def fresh():
        return vs.inversion(pdf=lambda x: np.exp(-abs(x - 0.3)) * (abs(x) > 0.1))

    whole, built = fresh().ppf(LEVELS), fresh()
    assert_array_equal([built.ppf(u) for u in LEVELS[::200]], whole[::200])
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(fresh().ppf, np.array_split(LEVELS, 40))
    assert_array_equal(np.concatenate(list(parts)), whole)


def test_a_sample_does_not_change_with_a_variable_that_the_formula_reads():
    built = []
    for a in (2, 3):
        built += [vs.inversion(**{k: lambda x: x**a}, support=(0, 1)) for k in ("cdf", "pdf")]  # noqa: B023
    a = 50
    medians = [0.5 ** (1 / power) for power in (2, 3, 3, 4)]
    assert_allclose([X.rvs(None, Scripted(0.5)) for X in built], medians)


@pytest.mark.parametrize("kind", ["pdf", "logpdf", "cdf"])
@pytest.mark.parametrize("law", [stats.norm(), stats.gamma(0.3), stats.t(3), stats.beta(2, 5)])
def test_tails_are_covered_as_far_as_a_uniform_reaches(kind, law):
    built = vs.inversion(**{kind: getattr(law, kind)}, support=law.support())
    assert_allclose(law.cdf(built.ppf(TAILS)), TAILS, rtol=1e-7)
    if kind != "cdf":  # which has no digits near 1
        assert_allclose(law.sf(built.isf(TAILS)), TAILS, rtol=1e-7)
    built.rvs(10**6, 1)
    assert built.dist.law.quantiles.rows.nbytes < 200_000


CONTINUOUS = [dist for dist in UNIVARIATE if isinstance(dist, stats.rv_continuous)]


@pytest.mark.parametrize("dist", CONTINUOUS, ids=lambda dist: dist.name)
def test_the_method_is_the_ppf_of_one_uniform(dist):
    shapes, ours, theirs = regimes(dist)[0], vs.MinStd(3), vs.MinStd(3)
    loc, scale = (0, 1) if dist.name in ("vonmises", "wrapcauchy") else (1, 2)  # angles are wrapped
    sample = dist.rvs(*shapes, loc=loc, scale=scale, size=300, random_state=ours, method="table")
    u = vs.uniform.rvs(size=300, random_state=theirs)
    assert ours.state == theirs.state
    # SciPy's integrals have no more digits, nor in 1.15 have its ppfs of t and rice.
    usual = 1e-11 if dist.name in ("t", "rice") else 1e-12
    count, atol = (20, 1e-8) if dist.name in SLOW_CDF else (300, usual)
    levels = law_of(dist.name, shapes).cdf((sample[:count] - loc) / scale)
    assert_allclose(levels, u[:count], rtol=0, atol=atol)
    assert_array_equal(dist(*shapes, loc, scale, method="table").rvs(300, vs.MinStd(3)), sample)
    assert np.isfinite(
        dist.rvs(*shapes, size=2, random_state=Scripted(0, 1 - 2**-53), method="table")
    ).all()


def test_the_method_has_twelve_digits_in_both_tails():
    u = np.concatenate([TAILS[:300], 1 - TAILS[:300], RNG.random(300)])
    u = np.floor(u * 2**53) / 2**53
    sample = vs.gamma.rvs(2.5, size=len(u), random_state=Scripted(*u), method="table")
    exact = np.where(u < 0.5, special.gammaincinv(2.5, u), special.gammainccinv(2.5, 1 - u))
    assert_allclose(sample, exact, rtol=1e-12)


def test_the_method_refuses_array_shapes_and_leaves_the_generator():
    generator = vs.MinStd(1)
    with pytest.raises(ValueError, match="scalar shapes"):
        vs.gamma.rvs([1, 2], method="table", random_state=generator)
    assert generator.state == vs.MinStd(1).state
    assert vs.gamma.rvs(2, loc=[0, 100], method="table", random_state=1)[1] > 100


def test_a_ppf_that_the_cdf_contradicts_is_not_believed():
    class rough(stats.rv_continuous):
        def _cdf(self, x):
            return special.ndtr(x)

        def _ppf(self, q):
            return 4.91 * (q**0.14 - (1 - q) ** 0.14)

    assert_allclose(special.ndtr(vs.tabulate(rough()).ppf(LEVELS)), LEVELS, rtol=0, atol=1e-10)


def test_a_ppf_that_fails_is_refused():
    table = Quantiles(lambda q: np.where(q < 0.1, np.nan, q), lambda q: 1 - q, REAL_LINE)
    assert table.ppf(np.array([0.3])) == pytest.approx(0.3)
    with pytest.raises(ValueError, match=r"quantile at 0\.05"):
        table.ppf(np.array([0.05]))


class only_pdf(stats.rv_continuous):
    def _pdf(self, x, a):
        return x ** (a - 1) * np.exp(-x) / special.gamma(a)


class scalar_pdf(stats.rv_continuous):
    def _pdf(self, x):
        return math.exp(-x) if x > 0 else 0


class only_cdf(stats.rv_continuous):
    def _cdf(self, x):
        return special.expit(x)


class only_pmf(stats.rv_discrete):
    def _pmf(self, k):
        return 0.25 * 0.75 ** (k - 1)


TABULATED = {
    "only a pdf": (lambda: only_pdf(a=0)(2.5, loc=1, scale=3), stats.gamma(2.5, 1, 3)),
    "a pdf for scalars": (scalar_pdf, stats.expon()),
    "only a cdf": (only_cdf, stats.logistic()),
    "only a pmf": (lambda: only_pmf(a=1), stats.geom(0.25)),
    "a pdf and a cdf": (lambda: stats.exponnorm(1.5), stats.exponnorm(1.5)),
    "a ppf": (lambda: stats.beta(0.5, 3), stats.beta(0.5, 3)),
    "counts": (lambda: vs.poisson(1e6), stats.poisson(1e6)),
    "wide counts": (lambda: stats.geom(1e-8), stats.geom(1e-8)),
    "a slow ppf": (lambda: vs.inversion(ppf=special.ndtri), stats.norm()),
    "a maximum": (lambda: vs.maximum(stats.gumbel_r, stats.gumbel_r), stats.gumbel_r(np.log(2))),
    "a sum": (lambda: vs.convolution(vs.expon(), vs.gamma(2)), stats.gamma(3)),
    "a sum of counts": (lambda: vs.convolution(vs.poisson(1), vs.poisson(2)), stats.poisson(3)),
    "a rejection": (lambda: vs.accept_reject(np.positive, support=(0, 1)), stats.powerlaw(2)),
}


@pytest.mark.parametrize("name", TABULATED)
def test_tabulate(name):
    make, law = TABULATED[name]
    built = vs.tabulate(make())
    assert_is(built, law, name, atol=2e-8 if "counts" in name else 1e-9)
    u = vs.uniform.rvs(size=500, random_state=vs.MinStd(1))
    assert_array_equal(built.rvs(500, vs.MinStd(1)), built.ppf(u))
    assert_allclose(built.isf(1 - u), built.ppf(u), rtol=1e-9)


def test_tabulate_pickles_and_keeps_its_generator():
    built = vs.tabulate(stats.gamma(2), seed=vs.MinStd(4))
    assert_array_equal(pickle.loads(pickle.dumps(built)).rvs(5), built.rvs(5))


def test_tabulate_says_when_a_pdf_is_not_normalised():
    class doubled(stats.rv_continuous):
        def _pdf(self, x):
            return 2 * np.exp(-x)

    with pytest.warns(RuntimeWarning, match="integrates to 2"):
        assert vs.tabulate(doubled(a=0)).median() == pytest.approx(np.log(2))


@pytest.mark.parametrize(
    ("dist", "error", "message"),
    [
        (vs.norm([0, 1]), ValueError, "scalar parameters"),
        (vs.gamma, TypeError, "frozen"),
        (vs.gamma(-1), ValueError, "invalid"),
        (vs.uniform_direction(2), TypeError, "univariate"),
    ],
)
def test_tabulate_refuses(dist, error, message):
    with pytest.raises(error, match=message):
        vs.tabulate(dist)


def test_the_released_tables_still_invert():
    levels = np.array([0.01, 0.3, 0.77])
    assert_allclose(QuantileTable(np.square, np.array([0.0, 1]), 1e-10)(levels), levels**0.5)
    assert_allclose(EvenCubics(np.sqrt, 1e-10)(levels), levels**0.5)
