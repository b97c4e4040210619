"""Formulas as users write them, with the ways in which they can mislead a numerical method."""

import math
from itertools import pairwise

import numpy as np
import pytest
from numpy import inf
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import integrate, special, stats

import variates as vs

from support.built import assert_is

DATA = (2.5, 3.1, 3.4)
LEVELS = np.linspace(0.013, 0.987, 7)


def assert_integrates_like(built, density, low, high, atol=1e-10):
    """Compare with quadrature of a form of the density that has no trouble."""
    ends = [low, *built.ppf(LEVELS), high]
    parts = [integrate.quad(density, a, b, epsabs=0, epsrel=1e-12)[0] for a, b in pairwise(ends)]
    assert_allclose(np.cumsum(parts)[:-1] / sum(parts), LEVELS, rtol=0, atol=atol)


REDUCING = {
    "mean": lambda t: np.mean([np.exp(-((a - t) ** 2) / 2) for a in DATA]) / (1 + t * t),
    "product": lambda t: np.prod([np.exp(-((a - t) ** 2) / 2) for a in DATA]) / (1 + t * t),
    "sum": lambda t: np.exp(-np.sum([abs(a - t) ** 3 for a in DATA])) * np.exp(-t),
    "largest": lambda t: np.max([np.exp(-t), np.exp(-2 * t + 1)]) * t,
    "norm": lambda t: t * np.exp(-np.linalg.norm([t - a for a in DATA])),
}


@pytest.mark.parametrize("name", REDUCING)
@pytest.mark.parametrize("high", [6, inf])
def test_a_formula_that_reduces_over_data(name, high):
    f = REDUCING[name]
    assert_integrates_like(vs.inversion(pdf=f, support=(0, high)), f, 0, high, 1e-9)


def test_reducing_over_data_elsewhere():
    f = REDUCING["mean"]
    exact = integrate.quad(f, 0, 1)[0]
    result = vs.expectation(f, vs.uniform(), size=5000, random_state=1)
    assert abs(result.estimate - exact) < 5 * result.standard_error < 0.1 * exact
    assert vs.truncate(vs.uniform(), 0).expect(f) == approx(exact)
    assert vs.accept_reject(f, support=(0, 6)).mean() == approx(2.219938)
    masses = np.array([f(k) for k in range(7)])
    assert_allclose(vs.inversion(pmf=f, support=(0, 6)).pmf(range(7)), masses / masses.sum())
    by_logs = vs.inversion(logpdf=lambda t: np.sum([-((a - t) ** 2) / 2 for a in DATA]) - t)
    assert by_logs.mean() == approx(3 - 1 / 3)


def test_reducing_over_data_in_a_function_that_is_mostly_zero():
    def payoff(x):
        return np.mean([x > a for a in DATA])

    result = vs.expectation(payoff, vs.expon(), size=5000, random_state=1)
    assert result.estimate == approx(np.exp(-np.array(DATA)).mean(), abs=5 * result.standard_error)
    assert result.standard_error > 1e-3
    assert vs.inversion(pdf=payoff, support=(-50, 3.4)).cdf(3.1) == approx(0.5)


@pytest.mark.parametrize("cut", [lambda X: X, lambda X: vs.truncate(X, -50)])
def test_reducing_over_data_in_a_conditional(cut):
    built = vs.compound(lambda y: cut(vs.norm(np.mean([a * y for a in DATA]))), vs.bernoulli(0.5))
    assert_allclose(built.stats(), [1.5, 1 + 1.5**2])


def test_counts_do_not_wrap_in_a_conditional():
    built = vs.compound(lambda n: vs.norm(n**4), vs.poisson(1e5))
    assert built.mean() == approx(stats.poisson(1e5).moment(4))
    assert built.rvs(100, 1).min() > 9e19


def test_a_ppf_that_is_finite_only_by_rounding_has_no_mean():
    assert np.isnan(vs.inversion(ppf=lambda u: np.tan(np.pi * (u - 0.5))).mean())
    assert vs.inversion(ppf=lambda u: np.tan(np.pi * u / 2)).mean() == inf


def test_a_function_with_random_numbers_of_its_own_is_still_given_arrays():
    sizes, rng = [], np.random.default_rng(0)

    def noisy(x):
        sizes.append(np.size(x))
        return x + rng.random(np.shape(x))

    assert vs.expectation(noisy, vs.uniform(), size=10**5, random_state=1).estimate == approx(
        1, 0.01
    )
    assert len(sizes) < 50


def test_a_formula_that_is_normalised_over_its_array_is_refused():
    with pytest.raises(ValueError, match="other points"):
        vs.inversion(pdf=lambda x: np.exp(-x * x - np.max(-x * x + x) + x), support=(0, 3))


@pytest.mark.parametrize("unit", [1e-34, 1e-15, 1e-6, 1, 1e6, 1e14, 1e30, 1e90])
@pytest.mark.parametrize("support", [None, (0, inf)])
def test_lines_are_found_in_any_unit(unit, support):
    def lines(x):
        return sum(
            np.exp(-(((x / unit - at) / (0.006 * at)) ** 2) / 2) / at for at in (4.5, 7, 900)
        )

    built = vs.inversion(pdf=lines, support=support)
    assert_allclose(
        built.cdf(unit * np.array([4.5, 6, 7, 100])), [1 / 6, 1 / 3, 1 / 2, 2 / 3], 1e-9
    )


@pytest.mark.parametrize("unit", [1e-60, 1e-30, 1e-15, 1e15, 1e60])
@pytest.mark.parametrize("law", [stats.norm, stats.cauchy, stats.uniform, stats.expon])
def test_the_real_line_in_any_unit(unit, law):
    built = vs.inversion(pdf=lambda x: law.pdf(x / unit))
    assert_allclose(law.cdf(built.ppf(LEVELS) / unit), LEVELS, rtol=0, atol=1e-10)


def test_a_narrow_line_in_a_far_too_wide_support_and_beside_a_far_one():
    wide = vs.inversion(
        pdf=lambda x: sum(stats.norm.pdf(x, m, m / 100) for m in (5, 8)), support=(0, 1e9)
    )
    assert wide.cdf(6.5) == approx(0.5)
    far = vs.inversion(pdf=lambda x: stats.norm.pdf(x, 5000, 1) + stats.norm.pdf(x, 5012, 0.05))
    assert far.cdf(5010) == approx(0.5)


def series(terms):
    return lambda x: sum(x**k * c for k, c in enumerate(terms))


EXP_REMAINDER = series([1 / math.factorial(k + 2) for k in range(25)])
BREAKING = {
    "Planck": (lambda x: x**3 / (np.exp(x) - 1), lambda x: x**3 / np.expm1(min(x, 700)), (0, inf)),
    "Bose": (lambda x: x**0.5 / (math.exp(x) - 1), lambda x: x**0.5 / np.expm1(x), (0, 30)),
    "Wien's side": (
        lambda x: x**-5 / (math.exp(1 / x) - 1),
        lambda x: x**-5 * np.exp(-1 / x) / -np.expm1(-1 / x),
        (0, 10),
    ),
    "both of Planck's sides": (
        lambda x: 1 / (x**5 * (math.exp(1 / x) - 1)),
        lambda x: x**-5 * np.exp(-1 / x) / -np.expm1(-1 / x),
        (0, inf),
    ),
    "a cold Fermi gas": (
        lambda x: math.sqrt(x) / (math.exp((x - 5) / 1e-3) + 1),
        lambda x: x**0.5 * special.expit((5 - x) / 1e-3),
        (0, 6),
    ),
    "division by an underflow": (
        lambda x: math.exp(-1 / x) / x**4,
        stats.invgamma(3).pdf,
        (0, inf),
    ),
    "both sides of a hole": (
        lambda x: math.exp(-1 / x**2) / x**40,
        lambda x: np.exp(-1 / x**2 - 40 * np.log(abs(x))) if x else 0,
        (-1, 2),
    ),
    "Gumbel": (
        lambda x: math.exp(-x - math.exp(-x)),
        lambda x: stats.gumbel_r.pdf(max(x, -9)),
        (-2000, 60),
    ),
    "a difference of squares": (
        lambda x: (1 - np.cos(x)) / x**2,
        lambda x: np.sinc(x / 2 / np.pi) ** 2,
        (0, 6),
    ),
    "a remainder": (lambda x: (np.exp(x) - 1 - x) / x**2, EXP_REMAINDER, (0, 1)),
    "a remainder across 0": (lambda x: (np.exp(x) - 1 - x) / x**2, EXP_REMAINDER, (-1, 1)),
    "a sphere's form factor": (
        lambda q: ((np.sin(q) - q * np.cos(q)) / q**3) ** 2,
        lambda q: (special.spherical_jn(1, q) / q) ** 2,
        (0, 10),
    ),
    "Langevin": (
        lambda x: (1 / np.tanh(x) - 1 / x) * np.exp(-x),
        lambda x: special.spherical_in(1, x) / special.spherical_in(0, x) * np.exp(-x),
        (0, 50),
    ),
}


@pytest.mark.parametrize("name", BREAKING)
def test_a_formula_that_breaks_down_where_nobody_meant_it_to_go(name):
    formula, sound, support = BREAKING[name]
    built = vs.inversion(pdf=formula, support=support)
    assert built.u_error < 1e-8
    assert_integrates_like(built, sound, *support, atol=max(built.u_error, 2e-10))


def test_a_cdf_that_cancels_near_its_end():
    built = vs.inversion(cdf=lambda x: 1 - (1 - np.exp(-x)) / x, support=(0, inf))
    x = built.ppf(LEVELS)
    assert_allclose(1 + np.expm1(-x) / x, LEVELS, rtol=0, atol=1e-10)


def test_a_formula_that_fails_in_its_bulk_raises_its_own_error():
    with pytest.raises(ValueError, match=r"math domain|expected a"):
        vs.inversion(pdf=lambda x: math.sqrt(1 - x), support=(0, 2))
    with pytest.raises(ValueError, match="overflows"):
        vs.inversion(pdf=lambda x: 1 + 1 / math.exp(1000 * x), support=(0, 1))
    with pytest.raises(ValueError, match="negative"):
        vs.inversion(pdf=lambda x: 1e-200 * x, support=(-1, 2))


@pytest.mark.parametrize("channels", [2048, 8192])
def test_a_tabulated_spectrum(channels):
    x, y = np.arange(channels + 1.0), np.random.default_rng(0).poisson(20, channels + 1)
    joined = vs.inversion(pdf=lambda t: np.interp(t, x, y), support=(0, channels))
    areas = integrate.cumulative_trapezoid(y)
    assert_allclose(joined.cdf(x[1:]), areas / areas[-1], rtol=0, atol=1e-10)
    binned = vs.inversion(pdf=lambda t: y[t.astype(int)], support=(0, channels))
    levels = np.random.default_rng(1).random(1000)
    exact = np.interp(binned.ppf(levels), x, np.append(0, np.cumsum(y[:-1])) / y[:-1].sum())
    assert_allclose(exact, levels, rtol=0, atol=1e-10)


def test_an_empirical_cdf_gives_exactly_its_data():
    data = np.sort(np.random.default_rng(0).normal(size=1024))
    built = vs.inversion(cdf=lambda x: np.searchsorted(data, x, "right") / 1024)
    assert_array_equal(built.ppf(np.arange(1, 1024) / 1024), data[:-1])
    assert_array_equal(built.atoms()[0], data)
    assert np.isin(built.rvs(10**5, 1), data).all()
    assert built.mean() == approx(data.mean())


@pytest.mark.parametrize(
    ("kwds", "law", "most"),
    [
        ({"pdf": lambda x: np.exp(-(x**2) / 2).astype(np.float32)}, stats.norm(), 1e-7),
        ({"pdf": lambda x: np.exp(-np.float32(x)), "support": (0, inf)}, stats.expon(), 1e-7),
        ({"cdf": lambda x: special.ndtr(x).astype(np.float32)}, stats.norm(), 1e-6),
        ({"logpdf": lambda x: -1e8 - x * x / 2}, stats.norm(), 1e-7),
        ({"pdf": lambda x: np.exp((-1e7 - x * x / 2) + 1e7)}, stats.norm(), 1e-8),
    ],
)
def test_a_formula_with_few_digits_says_so_in_its_u_error(kwds, law, most):
    built = vs.inversion(**kwds)
    levels = np.linspace(0.001, 0.999, 999)
    assert np.abs(law.cdf(built.ppf(levels)) - levels).max() <= built.u_error <= most


@pytest.mark.parametrize("n", [535, 560, 840])
def test_underflow_is_named_and_logpdf_mends_it(n):
    with pytest.raises(ValueError, match=r"underflows.*logpdf"):
        vs.inversion(pdf=lambda p: p**535 * (1 - p) ** n, support=(0, 1))
    built = vs.inversion(logpdf=lambda p: 535 * np.log(p) + n * np.log(1 - p), support=(0, 1))
    assert_is(built, stats.beta(536, n + 1), n, atol=1e-10)


def test_noise_is_refused():
    rng = np.random.default_rng(0)
    with pytest.raises(ValueError, match="too rough"):
        vs.inversion(pdf=lambda x: 1 + rng.random(x.shape), support=(0, 1))


COUNTS = {
    "factorials": (lambda k: 3**k / math.factorial(k), (0, None), stats.poisson(3)),
    "both ways": (lambda k: np.exp(-0.1 * abs(k)), None, stats.dlaplace(0.1)),
    "wide": (lambda k: np.exp(-1e-7 * k), (1, None), stats.geom(-np.expm1(-1e-7))),
    "far": (stats.poisson(1e7).pmf, (0, None), stats.poisson(1e7)),
    "level": (lambda k: 1, (-3, 2 * 10**9), stats.randint(-3, 2 * 10**9 + 1)),
}


@pytest.mark.parametrize("name", COUNTS)
def test_a_pmf(name):
    pmf, support, law = COUNTS[name]
    assert_is(
        vs.inversion(pmf=pmf, support=support), law, name, atol=3e-8 if name == "far" else 1e-9
    )


def test_a_pmf_that_falls_as_a_power():
    built, k = vs.inversion(pmf=lambda k: k**-2.5, support=(1, None)), 10.0 ** np.arange(10)
    assert_allclose(built.sf(k), special.zeta(2.5, k + 1) / special.zeta(2.5), rtol=1e-8)
    assert_array_equal(built.isf(built.sf(k[:7]) * (1 + 1e-7)), k[:7])
    assert_allclose(built.stats(), stats.zipf(2.5).stats(), rtol=1e-7)
    with pytest.raises(OverflowError, match="int64"):
        vs.inversion(pmf=lambda k: k**-1.1, support=(1, None)).rvs(10_000, 1)


@pytest.mark.parametrize(
    ("kwds", "error", "message"),
    [
        ({"pmf": lambda k: 1 / k, "support": (1, None)}, ValueError, "infinite"),
        ({"pmf": lambda k: 0 * k}, ValueError, "zero total mass"),
        ({"pmf": lambda k: k, "support": (-2, 5)}, ValueError, "negative"),
        ({"pmf": np.exp, "support": (0.2, 0.8)}, ValueError, "no integer"),
        ({"pmf": np.exp, "cdf": np.exp}, TypeError, "alone"),
        ({"pdf": np.exp, "logpdf": np.exp}, TypeError, "pdf or a logpdf"),
        ({"pdf": lambda x: x**150 * np.exp(-x), "support": (0, inf)}, ValueError, "logpdf"),
        ({"logpdf": lambda x: -x}, ValueError, "infinite"),
    ],
)
def test_refusals(kwds, error, message):
    with pytest.raises(error, match=message):
        vs.inversion(**kwds)


@pytest.mark.parametrize("build", [vs.inversion, vs.accept_reject])
def test_a_far_mode_of_a_pmf_on_a_wide_bounded_support_is_found(build):
    def pmf(k):
        return 0.4 * stats.poisson.pmf(k, 5) + 0.6 * stats.norm.pdf(k, 9e7, 1e4)

    X = build(pmf=pmf, support=(0, 10**8))
    assert X.sf(1e6) == pytest.approx(0.6)
    assert np.mean(X.rvs(10**4, 1) > 1e6) == pytest.approx(0.6, abs=0.025)


def test_a_tail_with_gaps_is_not_taken_for_a_far_mode():
    X = vs.inversion(pmf=lambda k: (k % 2) / k**4.0, support=(1, 10**8))
    assert X.pmf(1) == pytest.approx(96 / np.pi**4)
