"""Priors, posteriors and predictive laws, mostly as likelihood times prior."""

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
    polygon,
    tabulated,
    truncated,
)


def typical_sample(law, size):
    """Data that no change of a random stream can alter."""
    return law.ppf((np.arange(size) + 0.5) / size)


WEIGHINGS = [9.8, 10.4, 10.1, 9.6, 10.9, 10.2, 9.9]
HEIGHTS = typical_sample(stats.norm(171.3, 9), 5000)
RETURNS = typical_sample(stats.norm(0, 0.012), 2500)
ARRIVALS = typical_sample(stats.poisson(4.2), 3000)
WAITS = np.array([310.0, 1250.0, 95.0, 2040.0, 660.0, 480.0])
FLASHES = np.array([-6.1, -5.4, 0.3, 7.2, 7.9])
BEARINGS = np.array([0.3, 0.9, 5.9, 0.5, 1.2, 0.1, 6.1, 0.7])
FAILURES = np.array([0.42, 0.66, 0.81, 0.95, 1.07, 1.18, 1.33, 1.61])
ERUPTIONS = np.array([1.8, 1.9, 2.0, 2.3, 3.6, 4.1, 4.3, 4.4, 4.5, 4.8])
DOSES = np.array([-0.86, -0.3, -0.05, 0.73])
DEATHS = np.array([0, 1, 3, 5])
SCHOOL_EFFECTS = np.array([28, 8, -3, 7, -1, 1, 18, 12])
SCHOOL_ERRORS = np.array([15, 10, 16, 11, 9, 11, 10, 18])
DISASTERS = [4, 5, 4, 1, 0, 4, 3, 4, 0, 6, 3, 3, 1, 2, 0, 1, 1, 0, 0, 2, 1, 0, 1, 0]
ELICITED_AT = np.array([0, 0.05, 0.1, 0.2, 0.35, 0.6])
ELICITED = np.array([0, 3, 8, 5, 1, 0])

YEARS = np.arange(1, len(DISASTERS))
FISH = np.arange(178, 20_000)
GOALS = np.arange(-60, 61)


def normal_mean(mu):
    likelihood = np.prod([math.exp(-((x - mu) ** 2) / (2 * 0.5**2)) for x in WEIGHINGS])
    return likelihood * math.exp(-((mu - 8) ** 2) / (2 * 2**2))


def volatility_cdf(sigma):
    return stats.invgamma.cdf(np.square(sigma), 1250, scale=RETURNS @ RETURNS / 2)


def uniform_bound(theta):
    if theta < max(WEIGHINGS):
        return 0.0
    return theta ** -len(WEIGHINGS) / theta


def bioassay(slope):
    p = 1 / (1 + np.exp(-(0.85 + slope * DOSES)))
    return np.prod(p**DEATHS * (1 - p) ** (5 - DEATHS)) * np.exp(-(slope**2) / 200)


def bioassay_by_scipy(slope):
    likelihood = stats.binom.pmf(DEATHS, 5, special.expit(0.85 + slope * DOSES)).prod()
    return likelihood * math.exp(-(slope**2) / 200)


def eight_schools(tau):
    variance = SCHOOL_ERRORS**2 + tau**2
    pooled = np.sum(SCHOOL_EFFECTS / variance) / np.sum(1 / variance)
    misfit = np.sum(np.log(variance) + (SCHOOL_EFFECTS - pooled) ** 2 / variance)
    return -0.5 * (misfit + np.log(np.sum(1 / variance))) - np.log(1 + (tau / 5) ** 2)


def eight_schools_by_contrasts(tau):
    """Differences from the first school are normal, whatever the pooled mean."""
    covariance = np.diag(SCHOOL_ERRORS[1:] ** 2 + tau**2) + SCHOOL_ERRORS[0] ** 2 + tau**2
    contrasts = SCHOOL_EFFECTS[1:] - SCHOOL_EFFECTS[0]
    misfit = contrasts @ np.linalg.solve(covariance, contrasts)
    return math.exp(-misfit / 2) / math.sqrt(np.linalg.det(covariance)) / (25 + tau**2)


def horseshoe_bound_cdf(x):
    t = np.maximum(np.abs(x), 1e-100) / 2
    return 0.5 + np.sign(x) * (t * np.log1p(t**-2) + 2 * np.arctan(t)) / (2 * np.pi)


def prevalence(p):
    positive = 0.85 * p + (1 - 0.985) * (1 - p)
    return 50 * np.log(positive) + 3280 * np.log(1 - positive)


def capture_recapture(n):
    return math.comb(n - 120, 80 - 22) / math.comb(n, 80) / n


def change_point(year):
    before = np.prod([3**k * math.exp(-3) / math.factorial(k) for k in DISASTERS[:year]])
    return before * np.prod([math.exp(-1) / math.factorial(k) for k in DISASTERS[year:]])


BAYES = {
    "coin": Entry("pdf", lambda p: p**7 * (1 - p) ** 3, (0, 1), *known(stats.beta(8, 4))),
    "no failures under Jeffreys' prior": Entry(
        "pdf",
        lambda p: (1 - p) ** 40 / math.sqrt(p * (1 - p)),
        (0, 1),
        *known(stats.beta(0.5, 40.5)),
    ),
    "a likelihood of 1e-266": Entry(
        "pdf", lambda p: p**300 * (1 - p) ** 700, (0, 1), *known(stats.beta(301, 701))
    ),
    "two million visitors": Entry(
        "logpdf",
        lambda p: 412_000 * np.log(p) + 1_588_000 * np.log(1 - p),
        (0, 1),
        *known(stats.beta(412_001, 1_588_001)),
        u_error=1e-9,  # The log-likelihood is 1e6, so it is rounded to 1e-10.
    ),
    "normal mean by a product": Entry(
        "pdf",
        normal_mean,
        None,
        *known(stats.norm((4 * sum(WEIGHINGS) + 2) / 28.25, 28.25**-0.5)),
    ),
    "normal mean of 5000 data": Entry(
        "logpdf",
        lambda mu: -0.5 * np.sum((HEIGHTS - mu) ** 2) / 9**2,
        None,
        *known(stats.norm(HEIGHTS.mean(), 9 / math.sqrt(5000))),
    ),
    "volatility of 2500 returns": Entry(
        "logpdf",
        lambda sigma: np.sum(-np.log(sigma) - RETURNS**2 / (2 * sigma**2)) - np.log(sigma),
        POSITIVE,
        volatility_cdf,
    ),
    "Poisson rate of 3000 counts": Entry(
        "logpdf",
        lambda rate: np.sum(ARRIVALS * np.log(rate) - rate) + np.log(rate) - 0.5 * rate,
        POSITIVE,
        *known(stats.gamma(ARRIVALS.sum() + 2, scale=1 / 3000.5)),
    ),
    "mean waiting time": Entry(
        "pdf",
        lambda tau: np.prod(np.exp(-WAITS / tau) / tau) / tau,
        POSITIVE,
        *known(stats.invgamma(6, scale=WAITS.sum())),
    ),
    "normal mean with unknown variance": Entry(
        "pdf",
        lambda mu: np.mean([(x - mu) ** 2 for x in WEIGHINGS]) ** (-len(WEIGHINGS) / 2),
        None,
        *known(stats.t(6, np.mean(WEIGHINGS), stats.sem(WEIGHINGS))),
    ),
    "lighthouse with three modes": Entry(
        "pdf",
        lambda x: np.prod(1 / (1 + (FLASHES - x) ** 2)),
        None,
        integrated(
            lambda x: abs(math.prod(complex(x - flash, 1) for flash in FLASHES)) ** -2,
            [-np.inf, -20, *FLASHES, 20, np.inf],
        ),
    ),
    "Laplace likelihood with a kink at each datum": Entry(
        "logpdf",
        lambda mu: -sum(abs(x - mu) for x in WEIGHINGS) / 0.4,
        None,
        integrated(
            lambda mu: np.exp(-2.5 * np.abs(np.subtract(WEIGHINGS, mu))).prod(),
            [6, *sorted(WEIGHINGS), 14],
        ),
    ),
    "upper bound of a uniform": Entry(
        "pdf", uniform_bound, POSITIVE, *known(stats.pareto(7, scale=10.9))
    ),
    "genetic linkage": Entry(
        "pdf",
        lambda theta: (2 + theta) ** 125 * (1 - theta) ** 38 * theta**34,
        (0, 1),
        # The binomial theorem makes it a mixture of betas.
        lambda theta: np.average(
            [special.betainc(35 + k, 39, np.clip(theta, 0, 1)) for k in range(126)],
            axis=0,
            weights=[math.comb(125, k) / 2**k * special.beta(35 + k, 39) for k in range(126)],
        ),
    ),
    "bioassay slope": Entry(
        "pdf", bioassay, None, integrated(bioassay_by_scipy, [-15, -2, 2, 6, 12, 25, 45, 80])
    ),
    "eight schools": Entry(
        "logpdf",
        eight_schools,
        POSITIVE,
        integrated(eight_schools_by_contrasts, [0, 5, 15, 40, 100, 300, 1000, 5000]),
    ),
    "half-Cauchy prior": Entry(
        "pdf", lambda tau: 1 / (1 + (tau / 25) ** 2), POSITIVE, stats.halfcauchy(scale=25).cdf
    ),
    "horseshoe bound": Entry("pdf", lambda x: np.log1p(4 / x**2), None, horseshoe_bound_cdf),
    "log-uniform prior": Entry(
        "pdf", lambda x: 1 / x, (1e-12, 1e3), *known(stats.loguniform(1e-12, 1e3))
    ),
    "signal over a known background": Entry(
        "pdf",
        lambda s: (s + 3.2) ** 5 * math.exp(-(s + 3.2)) / math.factorial(5),
        POSITIVE,
        truncated(stats.gamma(6, loc=-3.2).cdf, 0, np.inf),
    ),
    "prevalence from an imperfect test": Entry(
        "logpdf",
        prevalence,
        (0, 1),
        truncated(stats.beta(51, 3281, loc=-0.015 / 0.835, scale=1 / 0.835).cdf, 0, 1),
    ),
    "correlation": Entry(
        "pdf",
        lambda rho: (1 - rho**2) ** (29 / 2) / (1 - 0.83 * rho) ** 28.5,
        (-1, 1),
        lambda rho: integrated(
            lambda z: math.cosh(z) ** -2.5 * math.cosh(z - math.atanh(0.83)) ** -28.5,
            [-4, 0, 0.8, 1.2, 1.6, 2.5, 6],
        )(np.arctanh(np.clip(rho, -0.99999, 0.99999))),
    ),
    "mean direction": Entry(
        "logpdf",
        lambda mu: 2 * np.sum(np.cos(BEARINGS - mu)),
        (0, 2 * np.pi),
        integrated(
            lambda mu: math.exp(2 * (np.exp(1j * BEARINGS).sum() * np.exp(-1j * mu)).real),
            np.linspace(0, 2 * np.pi, 7),
        ),
    ),
    "Weibull shape": Entry(
        "logpdf",
        lambda k: np.sum(np.log(k) + (k - 1) * np.log(FAILURES) - FAILURES**k) - np.log(k),
        POSITIVE,
        integrated(
            lambda k: k**7 * FAILURES.prod() ** k * math.exp(-(FAILURES**k).sum()), [0, 2, 4, 7, 14]
        ),
    ),
    "kernel estimate": Entry(
        "pdf",
        lambda x: np.mean(np.exp(-0.5 * ((x - ERUPTIONS) / 0.2) ** 2)),
        None,
        *mixed(np.ones(10), [stats.norm(x, 0.2) for x in ERUPTIONS]),
    ),
    "narrow spike and wide slab": Entry(
        "pdf",
        lambda x: 0.8 * stats.norm.pdf(x, 0, 0.001) + 0.2 * stats.norm.pdf(x, 1, 10),
        None,
        *mixed([0.8, 0.2], [stats.norm(0, 0.001), stats.norm(1, 10)]),
    ),
    "point null and slab": Entry(
        "cdf",
        lambda x: 0.35 * (x >= 0) + 0.65 * 0.5 * (1 + math.erf((x - 0.8) / (0.5 * math.sqrt(2)))),
        None,
        *mixed([0.35, 0.65], [AT_ZERO, stats.norm(0.8, 0.5)]),
    ),
    "elicited prior": Entry(
        "pdf", lambda p: np.interp(p, ELICITED_AT, ELICITED), (0, 1), polygon(ELICITED_AT, ELICITED)
    ),
    "log odds in float32": Entry(
        "logpdf",
        lambda z: np.float32(12 * z - 30 * np.logaddexp(0, z)),
        None,
        lambda z: special.betainc(12, 18, special.expit(z)),
        u_error=2e-6,  # A float32 near 20 is rounded to 1e-6.
    ),
    "German tanks": Entry(
        "pmf",
        lambda n: 1 / math.comb(n, 6),
        (60, np.inf),
        lambda n: 1 - special.binom(59, 5) / special.binom(np.maximum(np.floor(n), 59), 5),
        59 * 5 / 4,
    ),
    "capture-recapture": Entry(
        "pmf",
        capture_recapture,
        (178, np.inf),
        # Each weight is the last times the ratio of successive hypergeometric likelihoods.
        *tabulated(
            FISH,
            np.cumprod((FISH - 120) * (FISH - 80) / (FISH * np.maximum(FISH - 178, 1))) / FISH,
        ),
    ),
    "change point": Entry(
        "pmf",
        change_point,
        (1, 23),
        *tabulated(YEARS, 3.0 ** np.cumsum(DISASTERS)[:-1] * np.exp(-2 * YEARS)),
    ),
    "unknown number of trials": Entry(
        "pmf",
        lambda n: stats.binom.pmf(14, n, 0.3) * stats.poisson.pmf(n, 50),
        POSITIVE,
        *known(stats.poisson(35, loc=14)),
    ),
    "beta-binomial predictive": Entry(
        "pmf",
        lambda k: special.comb(100, k) * special.beta(k + 8, 100 - k + 4),
        (0, 100),
        *known(stats.betabinom(100, 8, 4)),
    ),
    "predicted goal difference": Entry(
        "pmf",
        lambda k: (1.7 / 1.1) ** (k / 2) * special.iv(abs(k), 2 * math.sqrt(1.7 * 1.1)),
        None,
        *tabulated(GOALS, stats.skellam.pmf(GOALS, 1.7, 1.1)),
    ),
}
