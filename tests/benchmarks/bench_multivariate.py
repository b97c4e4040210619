"""The multivariate distributions, on default_rng."""

from functools import partial

import numpy as np
from harness import extra_megabytes, medians, table
from scipy import stats

import variates as vs

METHODS = vs.multivariate_normal.methods


def covariance(dim):
    factor = np.random.default_rng(0).normal(size=(dim, 2 * dim))
    return factor @ factor.T / dim


def normal_rows(rng, fixed):
    for size, dim in ((100, 30), (500, 400)):
        mean, cov = np.zeros(dim), covariance(dim)
        if fixed:
            given = stats.Covariance.from_cholesky(np.linalg.cholesky(cov))
            laws = [vs.multivariate_normal(mean, cov, method=method) for method in METHODS]
            laws += [stats.multivariate_normal(mean, cov), stats.multivariate_normal(mean, given)]
            calls = [partial(law.rvs, size, rng) for law in laws]
        else:
            calls = [
                partial(vs.multivariate_normal.rvs, mean, cov, size, rng, method=m) for m in METHODS
            ]
            calls += [partial(stats.multivariate_normal.rvs, mean, cov, size, rng)]
            calls += [partial(rng.multivariate_normal, mean, cov, size, method="cholesky")]
        times = medians(*calls)
        yield f"{size} x {dim}", *times * 1e6, *times[3:] / times[0]


OTHERS = [
    ("multivariate_normal", "10^6 x 3", 10**6, (np.arange(3), covariance(3))),
    ("uniform_direction", "10^6 x 3", 10**6, (3,)),
    ("uniform_direction", "10 x 10^5", 10, (10**5,)),
    ("wishart", "10^4 x 5 x 5", 10**4, (7.5, covariance(5))),
    ("multivariate_t", "10^5 x 3", 10**5, (np.arange(3), covariance(3), 4)),
    ("dirichlet", "10^5 x 3", 10**5, ([0.5, 2, 7],)),
    ("dirichlet", "10^3 x 100", 10**3, (np.linspace(1, 5, 100),)),
    ("multinomial", "10^5 x 5, n = 20", 10**5, (20, [0.1, 0.2, 0.3, 0.15, 0.25])),
    ("multinomial", "10^3 x 100, n = 10^4", 10**3, (10**4, np.full(100, 0.01))),
    ("multivariate_hypergeom", "10^5 x 4, n = 13", 10**5, ([13] * 4, 13)),
    ("multivariate_hypergeom", "10^5 x 3, n = 900", 10**5, ([1000, 2000, 3000], 900)),
]


def other_rows(rng):
    for name, case, size, parameters in OTHERS:
        laws = (getattr(module, name)(*parameters) for module in (vs, stats))
        ours, scipy = medians(*(partial(law.rvs, size, rng) for law in laws), rounds=9)
        yield f"{name}, {case}", ours * 1e3, scipy * 1e3, scipy / ours


def run():
    rng = np.random.default_rng(1)
    peers = ["SciPy", "SciPy from_cholesky", "SciPy/cholesky", "from_cholesky/cholesky"]
    table("Normal, frozen, microseconds a call", ["", *METHODS, *peers], normal_rows(rng, True))
    peers = ["SciPy", "NumPy cholesky", "SciPy/cholesky", "NumPy/cholesky"]
    table(
        "Normal, new covariance, microseconds a call",
        ["", *METHODS, *peers],
        normal_rows(rng, False),
    )
    table(
        "The others, frozen, milliseconds a call",
        ["", "ours", "SciPy", "SciPy/ours"],
        other_rows(rng),
    )
    calls = ["multivariate_normal([0, 1, 2], np.eye(3) + 1)", "uniform_direction(3)"]
    table(
        "Peak MB beyond the output, 10^6 x 3",
        ["", "ours", "SciPy"],
        (
            (
                c.split("(")[0],
                *(extra_megabytes(f"{m}.{c}.rvs(10**6, rng)") for m in ("vs", "stats")),
            )
            for c in calls
        ),
    )
