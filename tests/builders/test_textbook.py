"""The worked examples and exercises of simulation courses, each in a line or two."""

import math

import numpy as np
import pytest
from scipy import integrate, special, stats

import variates as vs

from support.built import assert_has_cdf, assert_is, table
from support.catalogue import seed_for

UNIT = (0, 1)
TEN = np.array([0.11, 0.12, 0.09, 0.08, 0.12, 0.10, 0.09, 0.09, 0.10, 0.10])
UNEVEN = [0.06] * 5 + [0.15, 0.13, 0.14, 0.15, 0.13]
K = np.arange(1, 130)

NAMED = {
    "power by ppf": (lambda: vs.inversion(ppf=lambda u: u ** (1 / 3)), stats.powerlaw(3)),
    "3x^2": (lambda: vs.inversion(pdf=lambda x: 3 * x**2, support=UNIT), stats.powerlaw(3)),
    "square of a uniform": (lambda: vs.inversion(ppf=np.square), stats.beta(0.5, 1)),
    "uniform by scaling": (lambda: vs.inversion(ppf=lambda u: 2 * u + 5), stats.uniform(5, 2)),
    "exponential of rate 3": (
        lambda: vs.inversion(ppf=lambda u: -math.log(1 - u) / 3),
        stats.expon(0, 1 / 3),
    ),
    "logistic": (
        lambda: vs.inversion(cdf=lambda x: 1 / (1 + math.exp((2 - x) / 3))),
        stats.logistic(2, 3),
    ),
    "logistic density": (
        lambda: vs.inversion(pdf=lambda x: np.exp(-x) / (1 + np.exp(-x)) ** 2),
        stats.logistic(),
    ),
    "cauchy": (lambda: vs.inversion(cdf=lambda x: 0.5 + np.arctan(x - 1) / np.pi), stats.cauchy(1)),
    "pareto": (
        lambda: vs.inversion(cdf=lambda x: 1 - (2 / x) ** 3, support=(2, np.inf)),
        stats.pareto(3, 0, 2),
    ),
    "pareto minus one": (
        lambda: vs.inversion(ppf=lambda u: (1 - u) ** (-1 / 3) - 1),
        stats.lomax(3),
    ),
    "normal by its cdf": (
        lambda: vs.inversion(cdf=lambda x: (1 + math.erf(x / 2**0.5)) / 2),
        stats.norm(),
    ),
    "two-piece density": (
        lambda: vs.inversion(
            pdf=lambda x: (x - 2) / 2 if x < 3 else (2 - x / 3) / 2, support=(2, 6)
        ),
        stats.triang(0.25, 2, 4),
    ),
    "hat": (lambda: vs.convolution(vs.uniform(), vs.uniform()), stats.triang(0.5, 0, 2)),
    "twelve uniforms": (lambda: vs.convolution(*[vs.uniform(-0.5)] * 12), stats.irwinhall(12, -6)),
    "largest of four": (lambda: vs.maximum(*[vs.uniform()] * 4), stats.powerlaw(4)),
    "erlang": (lambda: vs.convolution(*[vs.expon(0, 2)] * 3), stats.chi2(6)),
    "squared normals": (lambda: vs.convolution(vs.chi2(1), vs.chi2(1)), stats.expon(0, 2)),
    "sum of bernoullis": (lambda: vs.convolution(*[vs.bernoulli(0.3)] * 2), stats.binom(2, 0.3)),
    "sum of geometrics": (lambda: vs.convolution(*[vs.geom(0.4)] * 3), stats.nbinom(3, 0.4, loc=3)),
    "two dice": (
        lambda: vs.convolution(*[vs.randint(1, 7)] * 2),
        table(range(2, 13), 6 - abs(np.arange(-5, 6))),
    ),
    "sum of two normals": (
        lambda: vs.convolution(vs.norm(), stats.norm(3, 3)),
        stats.norm(3, 10**0.5),
    ),
    "upper third": (
        lambda: vs.accept_reject(pdf=lambda x: x >= 2 / 3, support=UNIT),
        stats.uniform(2 / 3, 1 / 3),
    ),
    "uniform below alpha": (lambda: vs.truncate(vs.uniform(), high=0.3), stats.uniform(0, 0.3)),
    "60x^3(1-x)^2": (
        lambda: vs.accept_reject(lambda x: 60 * x**3 * (1 - x) ** 2, support=UNIT),
        stats.beta(4, 3),
    ),
    "20x(1-x)^3": (
        lambda: vs.accept_reject(lambda x: 20 * x * (1 - x) ** 3, proposal=vs.uniform()),
        stats.beta(2, 4),
    ),
    "6x(1-x), loosely": (
        lambda: vs.accept_reject(lambda x: 6 * x * (1 - x), bound=6, support=UNIT),
        stats.beta(2, 2),
    ),
    "beta under beta": (
        lambda: vs.accept_reject(stats.beta(2.7, 6.3).pdf, proposal=stats.beta(2, 6)),
        stats.beta(2.7, 6.3),
    ),
    "gamma(3/2)": (
        lambda: vs.accept_reject(lambda x: x**0.5 * np.exp(-x), proposal=vs.expon(0, 1.5)),
        stats.gamma(1.5),
    ),
    "half-normal": (
        lambda: vs.accept_reject(
            lambda x: math.exp(-x * x / 2), proposal=vs.expon(), support=(0, np.inf)
        ),
        stats.halfnorm(),
    ),
    "bell under a Cauchy": (
        lambda: vs.accept_reject(lambda x: np.exp(-((x - 7) ** 2) / 8)),
        stats.norm(7, 2),
    ),
    "poisson under a Cauchy": (
        lambda: vs.accept_reject(pmf=lambda k: 30**k / math.factorial(k), support=(0, np.inf)),
        stats.poisson(30),
    ),
    "t as a compound": (
        lambda: vs.compound(lambda y: vs.norm(0, np.sqrt(5 / y)), vs.chi2(5)),
        stats.t(5),
    ),
    "negative binomial as a compound": (
        lambda: vs.compound(vs.poisson, vs.gamma(6, scale=7 / 3)),
        stats.nbinom(6, 0.3),
    ),
    "logarithmic as a compound": (
        lambda: vs.compound(lambda u: vs.geom(0.4**u), vs.uniform()),
        stats.logser(0.6),
    ),
    "four points": (
        lambda: vs.categorical([0.2, 0.15, 0.25, 0.4], [1, 2, 3, 4]),
        table([1, 2, 3, 4], [4, 3, 5, 8]),
    ),
    "four other points": (
        lambda: vs.categorical([0.35, 0.3, 0.2, 0.15], [3, 1, 2, 4]),
        table([1, 2, 3, 4], [6, 4, 7, 3]),
    ),
    "three points": (
        lambda: vs.categorical([0.2, 0.3, 0.5], [1, 2, 3]),
        table([1, 2, 3], [2, 3, 5]),
    ),
    "ten points by inversion": (
        lambda: vs.categorical(TEN, range(1, 11)),
        table(range(1, 11), TEN),
    ),
    "ten points by rejection": (
        lambda: vs.accept_reject(pmf=lambda k: TEN[k - 1], proposal=vs.randint(1, 11)),
        table(range(1, 11), TEN),
    ),
    "ten points by composition": (
        lambda: vs.mixture([vs.randint(1, 11), vs.randint(6, 11)]),
        table(range(1, 11), [1] * 5 + [3] * 5),
    ),
    "ten uneven points": (
        lambda: vs.mixture(
            [vs.randint(1, 6), vs.categorical(UNEVEN[5:], range(6, 11))], [0.3, 0.7]
        ),
        table(range(1, 11), UNEVEN),
    ),
    "odd and even": (
        lambda: vs.mixture(
            [vs.categorical([1] * 5, range(first, 15, 2)) for first in (5, 6)], [0.55, 0.45]
        ),
        table(range(5, 15), [11, 9] * 5),
    ),
    "two geometrics": (
        lambda: vs.mixture([vs.geom(1 / 2), vs.geom(1 / 3)]),
        table(K, 0.5 ** (K + 1) + (2 / 3) ** K / 4),
    ),
    "two geometrics by formula": (
        lambda: vs.accept_reject(
            pmf=lambda j: 0.5 ** (j + 1) + 2 ** (j - 2) / 3**j, support=(1, np.inf)
        ),
        table(K, 0.5 ** (K + 1) + (2 / 3) ** K / 4),
    ),
    "truncated poisson": (
        lambda: vs.truncate(vs.poisson(4), 0, 6),
        table(range(7), stats.poisson.pmf(range(7), 4)),
    ),
    "truncated poisson by rejection": (
        lambda: vs.accept_reject(
            pmf=lambda k: 4**k / special.factorial(k), proposal=vs.poisson(4), support=(0, 6)
        ),
        table(range(7), stats.poisson.pmf(range(7), 4)),
    ),
    "truncated binomial": (
        lambda: vs.truncate(stats.binom(25, 0.2), 8),
        table(range(8, 26), stats.binom.pmf(range(8, 26), 25, 0.2)),
    ),
    "truncated exponential": (lambda: vs.truncate(vs.expon(), high=0.05), stats.truncexpon(0.05)),
}


@pytest.mark.parametrize("name", NAMED)
def test_against_a_named_law(name):
    build, law = NAMED[name]
    assert_is(build(), law, name, atol=1e-6 if name in ("twelve uniforms", "erlang") else 1e-8)


def odd_powers(x):
    return (x + x**3 + x**5) / 3


def two_pieces(x):
    return (1 - np.exp(-2 * x) + 2 * np.minimum(x, 1)) / 3


def cusped(x):
    return (x - 1) * (3 - x) * (np.abs(x - 2) ** (2 / 3) + 1)


def cusped_cdf(x):
    def antiderivative(t):
        return t - t**3 / 3 + np.sign(t) * (3 / 5 * abs(t) ** (5 / 3) - 3 / 11 * abs(t) ** (11 / 3))

    return 0.5 + antiderivative(x - 2) / (2 * antiderivative(1))


BY_CDF = {
    "(x^2+x)/2": (
        lambda: vs.inversion(cdf=lambda x: (x**2 + x) / 2, support=UNIT),
        lambda x: (x**2 + x) / 2,
        UNIT,
    ),
    "e^x/(e-1)": (
        lambda: vs.inversion(pdf=math.exp, support=UNIT),
        lambda x: np.expm1(x) / (np.e - 1),
        UNIT,
    ),
    "odd powers": (lambda: vs.inversion(cdf=odd_powers, support=UNIT), odd_powers, UNIT),
    "odd powers by composition": (
        lambda: vs.mixture([vs.powerlaw(a) for a in (1, 3, 5)]),
        odd_powers,
        UNIT,
    ),
    "two-piece cdf": (
        lambda: vs.inversion(
            cdf=lambda x: (1 - math.exp(-2 * x) + (2 * x if x < 1 else 2)) / 3, support=(0, np.inf)
        ),
        two_pieces,
        (0, 5),
    ),
    "two-piece cdf by composition": (
        lambda: vs.mixture([vs.expon(0, 0.5), vs.uniform()], [1, 2]),
        two_pieces,
        (0, 5),
    ),
    "two normals 5 apart": (
        lambda: vs.mixture([vs.norm(), vs.norm(5)], [0.3, 0.7]),
        lambda x: 0.3 * special.ndtr(x) + 0.7 * special.ndtr(x - 5),
        (-4, 9),
    ),
    "a mixture is no sum": (
        lambda: vs.mixture([vs.norm(), stats.norm(3, 3)]),
        lambda x: (special.ndtr(x) + special.ndtr(x / 3 - 1)) / 2,
        (-8, 14),
    ),
    "cusp": (
        lambda: vs.accept_reject(cusped, proposal=vs.norm(2), support=(1, 3)),
        cusped_cdf,
        (1, 3),
    ),
}


@pytest.mark.parametrize("name", BY_CDF)
def test_against_a_closed_form_cdf(name):
    build, cdf, span = BY_CDF[name]
    assert_has_cdf(build(), cdf, np.linspace(*span, 60)[1:-1], name)


def test_twice_a_normal_covers_the_cusped_density_only_once_that_is_normalised():
    envelope = {"proposal": vs.norm(2), "bound": 2, "support": (1, 3)}
    with pytest.raises(vs.EnvelopeError, match=r"at least 3\.5198\d") as refusal:
        vs.accept_reject(cusped, **envelope)
    assert cusped(refusal.value.point) == pytest.approx(
        refusal.value.bound * stats.norm(2).pdf(refusal.value.point)
    )
    assert refusal.value.bound == pytest.approx(3.5199, abs=5e-5)
    normalised = vs.accept_reject(lambda x: cusped(x) / 1.98788, **envelope)
    assert normalised.acceptance_rate == pytest.approx(0.5, rel=1e-5)


@pytest.mark.parametrize("proposal", [vs.cauchy(), None], ids=["prior", "fitted"])
@pytest.mark.parametrize("n", [10, 100, 2000])
def test_posterior_of_a_normal_mean_under_a_cauchy_prior(n, proposal):
    data = vs.norm.rvs(3, size=n, random_state=seed_for("data", n))
    mean, residual = data.mean(), n * data.var()

    def log_posterior(theta):
        log_likelihood = -(residual + n * (theta - mean) ** 2 + n * np.log(2 * np.pi)) / 2
        return log_likelihood + stats.cauchy.logpdf(theta)

    def mass(up_to):
        return integrate.quad(
            lambda t: np.exp(-n * (t - mean) ** 2 / 2) / (1 + t * t),
            mean - 9 / n**0.5,
            up_to,
            epsabs=1e-13,
        )[0]

    posterior = vs.accept_reject(logpdf=log_posterior, proposal=proposal)
    cdf = np.vectorize(lambda x: mass(x) / mass(mean + 9 / n**0.5))
    assert_has_cdf(
        posterior, cdf, mean + np.linspace(-3, 3, 25) / n**0.5, ("posterior", n), size=10_000
    )
    if proposal:
        peak = log_posterior(mean) - stats.cauchy.logpdf(mean)
        assert 0 <= posterior.log_bound - peak < 1e-3
        assert (posterior.bound == 0) == (n == 2000)


def test_a_likelihood_written_for_one_value_and_one_that_underflows():
    data = vs.norm.rvs(3, size=2000, random_state=1)
    posterior = vs.accept_reject(logpdf=lambda t: -np.sum((data - t) ** 2) / 2 - math.log1p(t * t))
    assert posterior.mean() == pytest.approx(data.mean(), abs=1e-3)
    with pytest.raises(ValueError, match="underflows, pass its logarithm"):
        vs.accept_reject(pdf=lambda t: np.prod(np.exp(-((data - t) ** 2) / 2)), support=(2, 4))
