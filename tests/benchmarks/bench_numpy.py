"""Every law that NumPy has, against NumPy: in bulk on each of its generators, and one at a time."""

import random
import threading
from contextlib import contextmanager
from functools import partial

import numpy as np
from harness import DRAWS, geometric_mean, medians, statement_medians, table
from scipy import stats

import variates as vs

#: Ours, frozen, and the method of NumPy's Generator with its arguments.
LAWS = {
    "uniform()": "random()",
    "norm()": "standard_normal()",
    "norm(1, 2)": "normal(1, 2)",
    "expon()": "standard_exponential()",
    "expon(scale=2)": "exponential(2)",
    "halfnorm()": "standard_normal()",
    "lognorm(1)": "lognormal(0, 1)",
    "cauchy()": "standard_cauchy()",
    "gamma(2.5)": "standard_gamma(2.5)",
    "gamma(0.5)": "standard_gamma(0.5)",
    "gamma(1)": "standard_gamma(1)",
    "beta(2.7, 6.3)": "beta(2.7, 6.3)",
    "beta(0.5, 0.5)": "beta(0.5, 0.5)",
    "t(5)": "standard_t(5)",
    "chi2(4)": "chisquare(4)",
    "f(5, 7)": "f(5, 7)",
    "ncx2(3, 2)": "noncentral_chisquare(3, 2)",
    "ncf(3, 4, 2)": "noncentral_f(3, 4, 2)",
    "gumbel_r()": "gumbel()",
    "laplace()": "laplace()",
    "logistic()": "logistic()",
    "lomax(3)": "pareto(3)",
    "powerlaw(2)": "power(2)",
    "rayleigh()": "rayleigh()",
    "triang(0.3)": "triangular(0, 0.3, 1)",
    "vonmises(2)": "vonmises(0, 2)",
    "invgauss(1)": "wald(1, 1)",
    "weibull_min(1.5)": "weibull(1.5)",
    "randint(0, 100)": "integers(0, 100)",
    "randint(0, 10**9)": "integers(0, 10**9)",
    "randint(0, 2**40)": "integers(0, 2**40)",
    "poisson(4)": "poisson(4)",
    "poisson(100)": "poisson(100)",
    "poisson(1e5)": "poisson(1e5)",
    "binom(25, 0.2)": "binomial(25, 0.2)",
    "binom(10**6, 0.2)": "binomial(10**6, 0.2)",
    "geom(0.25)": "geometric(0.25)",
    "nbinom(6, 0.3)": "negative_binomial(6, 0.3)",
    "nbinom(1, 0.01)": "negative_binomial(1, 0.01)",
    "hypergeom(50, 20, 10)": "hypergeometric(20, 30, 10)",
    "logser(0.6)": "logseries(0.6)",
    "zipf(2)": "zipf(2)",
}
FAMILIES = ["PCG64", "PCG64DXSM", "SFC64", "Philox", "MT19937"]
BUILT = [
    "inversion(pdf=lambda x: np.exp(-x * x / 2))",
    "inversion(cdf=lambda x: x * x, support=(0, 1))",
    "inversion(ppf=lambda u: -np.log1p(-u))",
    "inversion(pmf=lambda k: 0.5**k, support=(0, np.inf))",
    "inversion(pmf=lambda k: k**-2.0, support=(1, np.inf))",
    "mixture([norm(), norm(5, 2)])",
    "mixture([norm(), expon()])",
    "mixture([poisson(2), poisson(9)])",
    "truncate(norm(), 1)",
    "truncate(gamma(2.5), 1, 3)",
    "truncate(poisson(4), 1)",
    "truncate(exponnorm(1), 1)",
    "truncate(mixture([norm(), expon()]), 1)",
    "categorical([1, 2, 3])",
    "categorical({'a': 1, 'b': 2})",
    "categorical(np.ones(1000))",
]


def made(call):
    return eval(call, {"np": np} | {name: getattr(vs, name) for name in vs.__all__})


def bulk_rows():
    ratios, size = [], DRAWS // 4
    for ours, theirs in LAWS.items():
        dist, calls = made(ours), []
        peer = eval(f"lambda g: g.{theirs[:-1]}{', ' * (theirs[-2] != '(')}size={size})")
        sources = [np.random.Generator(getattr(np.random, family)(1)) for family in FAMILIES]
        for source in sources:
            calls += [partial(dist.rvs, size, source), partial(peer, source)]
        by_table = "table" in dist.methods and partial(dist.rvs, size, sources[0], method="table")
        times = medians(*calls, by_table or None, rounds=9)
        ratios.append(times[1:-1:2] / times[:-1:2])
        yield ours, *ratios[-1], times[1] / times[-1]
    yield "least", *np.min(ratios, axis=0), ""
    yield "geometric mean", *geometric_mean(ratios), ""


@contextmanager
def another_thread():
    """With one, as in a notebook, a draw must take the generator's lock."""
    done = threading.Event()
    thread = threading.Thread(target=done.wait)
    thread.start()
    yield
    done.set()
    thread.join()


def single_rows(rng):
    ratios = []
    for ours, theirs in LAWS.items():
        timed = {"dist": made(ours), "rng": rng}, "dist.rvs(random_state=rng)", f"rng.{theirs}"
        alone = statement_medians(*timed)
        with another_thread():
            locked = statement_medians(*timed)
        ratios.append([alone[1] / alone[0], locked[1] / locked[0]])
        yield ours, *alone * 1e9, *ratios[-1]
    yield "least", "", "", *np.min(ratios, axis=0)
    yield "geometric mean", "", "", *geometric_mean(ratios)


def built_rows(rng):
    for call in BUILT:
        names = {"dist": made(call), "rng": rng}
        names["dist"].rvs(10**5, rng)  # a table is fitted as it is used
        ours, theirs = statement_medians(
            names, "dist.rvs(random_state=rng)", "rng.standard_normal()"
        )
        yield call, ours * 1e9, ours / theirs


def other_rows(rng):
    names = {"vs": vs, "stats": stats, "expovariate": random.expovariate}
    names["gaps"] = vs.stream(vs.expon(), rng)
    seeded = ".norm.rvs(size=1000, random_state=42)"
    for pair in (("next(gaps)", "expovariate(1.0)"), ("vs" + seeded, "stats" + seeded)):
        ours, theirs = statement_medians(names, *pair)
        yield *pair, ours * 1e9, theirs / ours


def run():
    rng = np.random.default_rng(1)
    table(
        "In bulk, NumPy / ours on the same generator", ["", *FAMILIES, "table, PCG64"], bulk_rows()
    )
    header = ["", "our ns", "NumPy's ns", "NumPy / ours", "the same, with a second thread"]
    table("One frozen draw", header, single_rows(rng))
    table("One draw of a builder", ["", "our ns", "ours / standard_normal()"], built_rows(rng))
    table("A stream, and an int seed", ["ours", "peer", "our ns", "peer / ours"], other_rows(rng))
