"""Claim sizes, payments under policy terms, lifetimes and claim counts."""

import math

import numpy as np
from scipy import special, stats

from support.corpus.entry import (
    AT_ZERO,
    POSITIVE,
    Entry,
    integrated,
    known,
    mixed,
    tabulated,
    truncated,
)

PAST_CLAIMS = np.array([450, 800, 800, 1250, 2300, 5100, 5100, 5100, 18_000, 240_000])
AGES = np.array([0, 1, 20, 40, 60, 70, 80, 90, 100, 110])
SURVIVORS = np.array([100_000, 99_450, 98_900, 96_400, 87_900, 76_300, 54_800, 21_500, 1700, 0])
BAND_EDGES = np.array([0, 1e3, 5e3, 25e3, 1e5, 1e6])
BAND_COUNTS = np.array([412, 268, 0, 37, 6])
COUNTS = np.arange(400)

SEVERITY = stats.lognorm(1.4, scale=math.exp(8.5))


def severity_cdf(x):
    return 0.5 * (1 + special.erf((np.log(x) - 8.5) / (1.4 * np.sqrt(2))))


def limited_mean(limit):
    z = (math.log(limit) - 8.5) / 1.4
    return SEVERITY.mean() * special.ndtr(z - 1.4) + limit * special.ndtr(-z)


def capped(cdf, limit):
    return lambda x: np.where(x < 0, 0.0, np.where(x < limit, cdf(x), 1.0))


def spliced(x):
    if x <= 1e5:
        return 0.95 * x * math.exp(-x / 2e4) / (2e4**2 * (1 - 6 * math.exp(-5)))
    return 0.05 * 1.8 * 1e5**1.8 / x**2.8


def spliced_cdf(x):
    body = truncated(stats.gamma(2, scale=2e4).cdf, 0, 1e5)
    return 0.95 * body(x) + 0.05 * stats.pareto.cdf(x, 1.8, scale=1e5)


def makeham(t):
    a, b, c, age = 0.00022, 2.7e-6, 1.124, 45
    return (a + b * c ** (age + t)) * np.exp(-a * t - b / np.log(c) * c**age * (c**t - 1))


def makeham_cdf(t):
    """Death comes by the earlier of an accident and old age."""
    growth = math.log(1.124)
    old_age = stats.gompertz(2.7e-6 * 1.124**45 / growth, scale=1 / growth)
    return 1 - stats.expon.sf(t, scale=1 / 0.00022) * old_age.sf(np.minimum(t, 200))


def curtate_lifetime(k):
    def survival(t):
        return math.exp(-0.0003 / math.log(1.07) * 1.07**65 * (1.07**t - 1))

    return survival(k) - survival(k + 1)


def mbbefd(x):
    b, g = math.exp(3.1 - 0.15 * 3 * 4), math.exp((0.78 + 0.12 * 3) * 3)
    if x >= 1:
        return 1.0
    return 1 - (1 - b) / ((g - 1) * b ** (1 - x) + 1 - g * b)


def mbbefd_cdf(x):
    """The survival function is the slope of the exposure curve, relative to that at zero."""
    b, g = math.exp(1.3), math.exp(3.42)
    return 1 - (1 - b) * b**x / ((g - 1) * b + (1 - g * b) * b**x)


def annual_total(x):
    return math.exp(-2.5) + sum(
        math.exp(-2.5) * 2.5**n / math.factorial(n) * special.gammainc(n, x / 4000)
        for n in range(1, 40)
    )


def annual_total_cdf(x):
    """The total is at most x when a Poisson clock run for x ticks as often as claims come."""
    return np.where(x < 0, 0.0, stats.skellam.cdf(0, 2.5, np.clip(x / 4000, 1e-30, 200)))


def vasicek(x):
    z, threshold, rho = special.ndtri(x), special.ndtri(0.02), 0.15
    return np.exp(z**2 / 2 - (np.sqrt(1 - rho) * z - threshold) ** 2 / (2 * rho))


def zero_modified_poisson(k):
    if k == 0:
        return 0.7
    return 0.3 * math.exp(-1.8) * 1.8**k / math.factorial(k) / (1 - math.exp(-1.8))


def generalised_poisson(k):
    return np.exp((k - 1) * np.log(3 + 0.6 * k) - 3 - 0.6 * k - special.gammaln(k + 1))


def total_progeny_weights(founders, offspring):
    """The hitting-time theorem, for Poisson numbers of founders and of offspring."""
    means = founders + offspring * COUNTS
    return founders / means * stats.poisson.pmf(COUNTS, means)


INSURANCE = {
    "lognormal severity": Entry(
        "pdf",
        lambda x: np.exp(-((np.log(x) - 8.5) ** 2) / (2 * 1.4**2)) / (x * 1.4 * np.sqrt(2 * np.pi)),
        POSITIVE,
        *known(SEVERITY),
    ),
    "Lomax": Entry(
        "pdf",
        lambda x: 2.5 * 150_000**2.5 / (x + 150_000) ** 3.5,
        POSITIVE,
        *known(stats.lomax(2.5, scale=150_000)),
    ),
    "catastrophes with no mean": Entry(
        "pdf", lambda x: 0.8 * 1e9**0.8 / x**1.8, (1e9, np.inf), stats.pareto(0.8, scale=1e9).cdf
    ),
    "Burr": Entry(
        "pdf",
        lambda x: 2 * 1.5 * (x / 4e4) ** 1.5 / (x * (1 + (x / 4e4) ** 1.5) ** 3),
        POSITIVE,
        *known(stats.burr12(1.5, 2, scale=4e4)),
    ),
    "Weibull with a pole": Entry(
        "pdf",
        lambda x: 0.4 / 9000 * (x / 9000) ** -0.6 * math.exp(-((x / 9000) ** 0.4)),
        POSITIVE,
        *known(stats.weibull_min(0.4, scale=9000)),
    ),
    "a large portfolio's total": Entry(
        "logpdf",
        lambda x: 2499 * np.log(x) - x / 8e5,
        POSITIVE,
        *known(stats.gamma(2500, scale=8e5)),
    ),
    "inverse Gaussian": Entry(
        "pdf",
        lambda x: np.sqrt(3e3 / (2 * np.pi * x**3)) * np.exp(-3e3 * (x - 6e3) ** 2 / (72e6 * x)),
        POSITIVE,
        *known(stats.invgauss(2, scale=3e3)),
    ),
    "log-gamma": Entry(
        "pdf",
        lambda x: math.log(x) ** 4 / x**3.5,
        (1, np.inf),
        lambda x: stats.gamma.cdf(np.log(x), 5, scale=0.4),
        (2.5 / 1.5) ** 5,
    ),
    "excesses over a threshold": Entry(
        "pdf",
        lambda x: (1 + 0.45 * (x - 1e7) / 7e6) ** (-1 / 0.45 - 1),
        (1e7, np.inf),
        *known(stats.genpareto(0.45, 1e7, 7e6)),
    ),
    "generalised beta of the second kind": Entry(
        "logpdf",
        lambda x: (2.2 * 0.7 - 1) * np.log(x) - (0.7 + 1.3) * np.log(1 + (x / 25e3) ** 2.2),
        POSITIVE,
        lambda x: stats.betaprime.cdf((np.maximum(x, 0) / 25e3) ** 2.2, 0.7, 1.3),
        25e3 * special.beta(0.7 + 1 / 2.2, 1.3 - 1 / 2.2) / special.beta(0.7, 1.3),
    ),
    "gamma spliced to Pareto": Entry("pdf", spliced, POSITIVE, spliced_cdf),
    "mixed exponential": Entry(
        "pdf",
        lambda x: sum(
            weight / mean * np.exp(-x / mean)
            for weight, mean in [(0.7, 2e3), (0.25, 4e4), (0.049, 1e6), (0.001, 1e8)]
        ),
        POSITIVE,
        *mixed([700, 250, 49, 1], [stats.expon(scale=mean) for mean in (2e3, 4e4, 1e6, 1e8)]),
    ),
    "claims in bands, one empty": Entry(
        "pdf",
        lambda x: np.select(
            [x < 1e3, x < 5e3, x < 25e3, x < 1e5], [412 / 1e3, 268 / 4e3, 0, 37 / 75e3], 6 / 9e5
        ),
        (0, 1e6),
        *known(stats.rv_histogram((BAND_COUNTS, BAND_EDGES), density=False)),
    ),
    "damage ratio with two poles": Entry(
        "pdf", lambda x: x**-0.7 * (1 - x) ** -0.2, (0, 1), *known(stats.beta(0.3, 0.8))
    ),
    "an expert's three-point estimate": Entry(
        "pdf",
        lambda x: (x - 2e8) / 3e8 if x < 5e8 else (2e9 - x) / 1.5e9,
        (2e8, 2e9),
        *known(stats.triang(1 / 6, 2e8, 1.8e9)),
    ),
    "Vasicek credit losses": Entry(
        "pdf",
        vasicek,
        (0, 1),
        lambda x: stats.norm.cdf(
            special.ndtri(np.clip(x, 0, 1)), special.ndtri(0.02) / 0.85**0.5, (0.15 / 0.85) ** 0.5
        ),
        0.02,
    ),
    "Makeham lifetime": Entry("pdf", makeham, POSITIVE, makeham_cdf),
    "life table": Entry(
        "cdf",
        lambda age: 1 - np.interp(age, AGES, SURVIVORS) / 100_000,
        (0, 110),
        *known(stats.rv_histogram((-np.diff(SURVIVORS), AGES), density=False)),
    ),
    "largest flood of the year": Entry(
        "cdf",
        lambda x: np.exp(-((x / 3e8) ** -2.4)),
        POSITIVE,
        *known(stats.invweibull(2.4, scale=3e8)),
    ),
    "ordinary deductible": Entry(
        "cdf",
        lambda y: severity_cdf(y + 1000),
        POSITIVE,
        capped(lambda y: SEVERITY.cdf(y + 1000), np.inf),
        SEVERITY.mean() - limited_mean(1000),
    ),
    "franchise deductible": Entry(
        "cdf",
        lambda y: severity_cdf(max(y, 2500)),
        POSITIVE,
        capped(lambda y: np.maximum(SEVERITY.cdf(y), SEVERITY.cdf(2500)), np.inf),
        SEVERITY.mean() - limited_mean(2500) + 2500 * SEVERITY.sf(2500),
    ),
    "policy limit": Entry(
        "cdf",
        lambda y: np.where(y < 50_000, severity_cdf(y), 1.0),
        POSITIVE,
        capped(SEVERITY.cdf, 50_000),
        limited_mean(50_000),
    ),
    "reinsurance layer": Entry(
        "cdf",
        lambda y: 0 if y < 0 else 1 if y >= 4e9 else 1 - (5e8 / (5e8 + 1e9 + y)) ** 1.5,
        None,
        capped(stats.lomax(1.5, -1e9, 5e8).cdf, 4e9),
        1e9 * (3**-0.5 - 11**-0.5),
    ),
    "Swiss Re exposure curve": Entry(
        "cdf",
        mbbefd,
        (0, 1),
        capped(mbbefd_cdf, 1),
        4.72 * (1 - math.exp(1.3)) / (1.3 * (1 - math.exp(4.72))),
    ),
    "compound Poisson total": Entry("cdf", annual_total, POSITIVE, annual_total_cdf, 10_000),
    "largest deficit of a surplus process": Entry(
        "cdf",
        lambda u: 1 - math.exp(-0.2 * u / (1.2 * 5e4)) / 1.2,
        POSITIVE,
        *mixed([1, 5], [AT_ZERO, stats.expon(scale=3e5)]),
    ),
    "past claims": Entry(
        "cdf",
        lambda x: np.mean(x >= PAST_CLAIMS),
        POSITIVE,
        *tabulated(PAST_CLAIMS, np.ones(10)),
    ),
    "Benktander of the second kind": Entry(
        "cdf",
        lambda x: 1 - x ** (0.6 - 1) * np.exp(0.5 / 0.6 * (1 - x**0.6)),
        (1, np.inf),
        integrated(
            lambda x: math.exp(-(x**0.6) / 1.2) * x**-1.4 * (0.5 * x**0.6 + 0.4),
            [1, 3, 10, 30, 100, 1000],
        ),
        3,
    ),
    "negative binomial": Entry(
        "pmf",
        lambda k: math.gamma(k + 1.6) / (math.gamma(1.6) * math.factorial(k)) * 0.7**k,
        POSITIVE,
        *known(stats.nbinom(1.6, 0.3)),
    ),
    "a large portfolio's claims": Entry(
        "pmf",
        lambda k: np.exp(k * np.log(4000) - 4000 - special.gammaln(k + 1)),
        POSITIVE,
        *known(stats.poisson(4000)),
    ),
    "zero-modified Poisson": Entry(
        "pmf",
        zero_modified_poisson,
        POSITIVE,
        capped(lambda k: 1 - 0.3 * stats.poisson.sf(k, 1.8) / stats.poisson.sf(0, 1.8), np.inf),
        0.3 * 1.8 / -math.expm1(-1.8),
    ),
    "logarithmic": Entry(
        "pmf",
        lambda k: -(0.9**k) / (k * np.log(1 - 0.9)),
        (1, np.inf),
        *tabulated(COUNTS, stats.logser.pmf(COUNTS, 0.9)),
    ),
    "Borel": Entry(
        "pmf",
        lambda n: math.exp(-0.4 * n) * (0.4 * n) ** (n - 1) / math.factorial(n),
        (1, np.inf),
        tabulated(COUNTS[1:], stats.poisson.pmf(COUNTS[:-1], 0.4 * COUNTS[1:]) / COUNTS[1:])[0],
        1 / (1 - 0.4),
    ),
    "generalised Poisson": Entry(
        "pmf",
        generalised_poisson,
        POSITIVE,
        tabulated(COUNTS, total_progeny_weights(3, 0.6))[0],
        3 / (1 - 0.6),
    ),
    "Conway-Maxwell-Poisson": Entry(
        "pmf",
        lambda k: 3.5**k / special.factorial(k) ** 0.7,
        POSITIVE,
        *tabulated(COUNTS, np.cumprod([1, *(3.5 / COUNTS[1:] ** 0.7)])),
    ),
    "policies held by one life": Entry(
        "pmf",
        lambda k: 1 / k**3.5,
        (1, np.inf),
        lambda k: 1 - special.zeta(3.5, np.floor(k) + 1) / special.zeta(3.5),
        special.zeta(2.5) / special.zeta(3.5),
    ),
    "curtate lifetime": Entry(
        "pmf",
        curtate_lifetime,
        POSITIVE,
        lambda k: stats.gompertz.cdf(
            (np.floor(k) + 1) * math.log(1.07), 0.0003 * 1.07**65 / math.log(1.07)
        ),
    ),
}
