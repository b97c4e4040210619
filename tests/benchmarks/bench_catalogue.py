"""Every distribution's default beside SciPy, with scalar shapes and with one set for each draw."""

from functools import partial

import numpy as np
from harness import DRAWS, label, medians, table
from scipy import stats

import variates as vs

SCALAR = {
    **{
        name: [()]
        for name in [
            "uniform",
            "expon",
            "norm",
            "halfnorm",
            "cauchy",
            "laplace",
            "logistic",
            "rayleigh",
        ]
    },
    **{
        name: [(2.5,)]
        for name in ["pareto", "lomax", "truncexpon", "weibull_min", "powerlaw", "chi2"]
    },
    "triang": [(0.3,)],
    "irwinhall": [(2,), (12,), (200,)],
    "lognorm": [(1,)],
    "truncnorm": [(-1, 2), (40, 41), (0, np.inf)],
    "gamma": [(0.5,), (1,), (2.5,)],
    "erlang": [(3,)],
    "beta": [(0.5, 0.5), (2.7, 6.3)],
    "t": [(1,), (5,)],
    "f": [(4, 10)],
    "bernoulli": [(0.4,)],
    "geom": [(0.9,), (0.25,)],
    "randint": [(1, 7), (0, 10**9), (0, 2**62)],
    "binom": [(25, 0.2), (5000, 0.5), (10**9, 0.3)],
    "poisson": [(0.1,), (4,), (100,), (1100,), (1e9,)],
    "nbinom": [(6, 0.3), (1, 0.01), (1000, 0.3)],
    "logser": [(0.6,), (0.99,)],
    "hypergeom": [(52, 13, 5), (10**4, 3000, 500), (10**8, 3 * 10**7, 10**6)],
}

#: The range of each parameter, and NumPy's sampler that takes the same parameters, if any.
ARRAYS = [
    ("uniform", [(-1.0, 0.0), (1.0, 2.0)], "uniform"),
    ("expon", [(0.0, 0.0), (1.0, 2.0)], lambda g, loc, scale: g.exponential(scale)),
    ("norm", [(-1.0, 1.0), (1.0, 2.0)], "normal"),
    ("halfnorm", [(0.0, 0.0), (1.0, 2.0)], lambda g, loc, scale: np.abs(g.normal(0, scale))),
    ("cauchy", [(-1.0, 1.0), (1.0, 2.0)], lambda g, loc, s: loc + s * g.standard_cauchy(len(s))),
    ("lognorm", [(0.5, 2.0)], lambda g, s: g.lognormal(0, s)),
    ("weibull_min", [(0.5, 3.0)], "weibull"),
    ("truncnorm", [(-3.0, 1.0), (1.1, 5.0)], None),
    ("truncnorm", [(40.0, 41.0), (41.0, 42.0)], None),
    ("gamma", [(1.0, 5.0)], "standard_gamma"),
    ("gamma", [(0.1, 1.0)], "standard_gamma"),
    ("chi2", [(1.0, 10.0)], "chisquare"),
    ("beta", [(1.0, 5.0), (3.0, 9.0)], "beta"),
    ("beta", [(0.2, 2.0), (0.2, 2.0)], "beta"),
    ("t", [(2.0, 10.0)], "standard_t"),
    ("f", [(2.0, 10.0), (5.0, 20.0)], "f"),
    ("bernoulli", [(0.0, 1.0)], lambda g, p: g.binomial(1, p)),
    ("geom", [(0.05, 0.6)], "geometric"),
    ("randint", [(0, 10), (20, 1000)], "integers"),
    ("poisson", [(0.0, 1.0)], "poisson"),
    ("poisson", [(2.0, 6.0)], "poisson"),
    ("poisson", [(10.0, 30.0)], "poisson"),
    ("poisson", [(50.0, 150.0)], "poisson"),
    ("poisson", [(1e4, 1e6)], "poisson"),
    ("binom", [(10, 40), (0.1, 0.3)], "binomial"),
    ("binom", [(100, 10_000), (0.1, 0.9)], "binomial"),
    ("nbinom", [(3.0, 9.0), (0.2, 0.4)], "negative_binomial"),
    ("logser", [(0.1, 0.99)], "logseries"),
    ("hypergeom", [(50, 60), (5, 20), (3, 10)], lambda g, M, n, N: g.hypergeometric(n, M - n, N)),
    (
        "hypergeom",
        [(5000, 9000), (500, 4000), (100, 2000)],
        lambda g, M, n, N: g.hypergeometric(n, M - n, N),
    ),
]
#: SciPy draws these in a Python loop when their shapes are arrays.
SCIPY_LOOPS = {"randint", "hypergeom"}


def scalar_rows(rng):
    for name, regimes in SCALAR.items():
        for shapes in regimes:
            size = DRAWS // 10 if name in ("truncnorm", "irwinhall") else DRAWS
            calls = (getattr(module, name).rvs for module in (vs, stats))
            ours, scipy = medians(
                *(partial(rvs, *shapes, size=size, random_state=rng) for rvs in calls), rounds=7
            )
            yield label(name, shapes), ours * 1e9 / size, scipy * 1e9 / size, scipy / ours
    p = rng.random(10)
    laws = vs.categorical(p), stats.rv_discrete(values=(range(10), p / p.sum()))
    ours, scipy = medians(
        *(partial(law.rvs, size=DRAWS, random_state=rng) for law in laws), rounds=7
    )
    yield "categorical, 10 values", ours * 1e9 / DRAWS, scipy * 1e9 / DRAWS, scipy / ours


def array_rows(rng):
    for name, ranges, peer in ARRAYS:
        arrays = [
            (rng.integers if type(low) is int else rng.uniform)(low, high, DRAWS)
            for low, high in ranges
        ]
        share = 100 if name in SCIPY_LOOPS else 1
        ours, scipy, numpy = (
            medians(
                partial(getattr(vs, name).rvs, *arrays, random_state=rng),
                partial(getattr(stats, name).rvs, *(a[::share] for a in arrays), random_state=rng),
                peer
                and partial(
                    getattr(np.random.Generator, peer) if type(peer) is str else peer, rng, *arrays
                ),
                rounds=7,
            )
            * [1, share, 1]
            * 1e9
            / DRAWS
        )
        spans = ", ".join(f"{low:g}..{high:g}" for low, high in ranges)
        yield f"{name}({spans})", ours, scipy, numpy, scipy / ours, numpy / ours


def run():
    rng = np.random.default_rng(1)
    table("Scalar shapes, ns a draw", ["", "ours", "SciPy", "SciPy/ours"], scalar_rows(rng))
    header = ["", "ours", "SciPy", "NumPy", "SciPy/ours", "NumPy/ours"]
    table("One set of parameters a draw, ns a draw", header, array_rows(rng))
