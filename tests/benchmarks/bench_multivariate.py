"""The multivariate distributions, on default_rng unless a row names another generator."""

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


def short_laws(dim):
    def mixture(count):
        means = np.arange(count * dim).reshape(count, dim)
        return vs.normal_mixture(means, [k * covariance(dim) for k in range(1, count + 1)])

    normal = vs.multivariate_normal(np.arange(dim), covariance(dim))
    return normal, vs.uniform_direction(dim), mixture(2), mixture(10)


def short_rows(rng):
    for name, source in {"default_rng": rng, "VectorXoshiro": vs.VectorXoshiro(1)}.items():
        for size, dim in ((10**6, 2), (10**6, 3), (4 * 10**5, 5), (4 * 10**5, 8)):
            normals = partial(vs.norm.rvs, size=(size, dim), random_state=source)
            calls = (partial(law.rvs, size, source) for law in short_laws(dim))
            times = medians(normals, *calls, rounds=9)
            yield f"{size} x {dim}, {name}", times[0] * 1e9 / (size * dim), *times[1:] / times[0]


def spreads(rows, columns):
    return np.ones((rows, columns)), covariance(rows), covariance(columns)


def direction(dim):
    return np.full(dim, dim**-0.5)


def margins(rows, columns, total):
    return [total // rows] * rows, [total // columns] * columns


FAMILIES = [
    *(("invwishart", f"d = {d}", (d + 2.5, covariance(d))) for d in (1, 3, 10, 50)),
    *(
        (name, f"{m} x {n}", (*spreads(m, n), *df))
        for name, df in (("matrix_normal", ()), ("matrix_t", (4,)))
        for m, n in ((2, 3), (10, 10), (30, 2), (70, 70))
    ),
    ("normal_inverse_gamma", "a = 3", (1, 2, 3, 4)),
    *(
        ("vonmises_fisher", f"d = {d}, kappa = {kappa}", (direction(d), kappa))
        for d, kappa in ((2, 0.5), (2, 50), (3, 5), (4, 1), (10, 50), (500, 200))
    ),
    *(
        (name, f"d = {d}", (d,))
        for name in ("ortho_group", "special_ortho_group", "unitary_group")
        for d in (2, 10, 50)
    ),
    *(("random_correlation", f"d = {d}", (np.linspace(0.5, 1.5, d),)) for d in (3, 33)),
    *(
        ("random_table", f"{r} x {c}, total {total}", margins(r, c, total))
        for r, c, total in [
            *[(2, 2, 8), (2, 2, 1000), (2, 2, 10**6), (3, 3, 18), (3, 3, 90), (3, 3, 9000)],
            *[(5, 5, 100), (5, 5, 200), (2, 50, 1000), (20, 20, 100), (20, 20, 8000)],
        ]
    ),
]


def drawing(law, size, rng):
    if hasattr(law, "eigs") and not hasattr(law, "methods"):  # SciPy's has no size
        return lambda: [law.rvs(rng) for _ in range(size)]
    return partial(law.rvs, size=size, random_state=rng)


def family_rows(rng):
    for name, case, parameters in FAMILIES:
        if not hasattr(stats, name):
            continue
        dists = [getattr(module, name) for module in (vs, stats)]
        laws = [dist(*parameters) for dist in dists]
        many = medians(*(drawing(law, 1000, rng) for law in laws), rounds=5)
        frozen = medians(*(partial(law.rvs, random_state=rng) for law in laws), rounds=5)
        fresh = medians(*(partial(d.rvs, *parameters, random_state=rng) for d in dists), rounds=5)
        ratios = (scipy / ours for ours, scipy in (many, frozen, fresh))
        yield f"{name}, {case}", many[0] * 1e6, frozen[0] * 1e6, *ratios


def large_matrix_rows(rng):
    for name, case, parameters in [
        *((name, "d = 1000", (1000,)) for name in ("ortho_group", "unitary_group")),
        ("random_correlation", "d = 513", (np.linspace(0.5, 1.5, 513),)),
        ("invwishart", "d = 1000", (1003, covariance(1000))),
        ("matrix_normal", "1000 x 3", spreads(1000, 3)),
        ("matrix_t", "1000 x 3", (*spreads(1000, 3), 4)),
    ]:
        if hasattr(stats, name):
            dists = (getattr(module, name) for module in (vs, stats))
            ours, scipy = medians(*(partial(d.rvs, *parameters, random_state=rng) for d in dists))
            yield f"{name}, {case}", ours * 1e3, scipy * 1e3, scipy / ours


def dirichlet_multinomial_rows(rng):
    for size, k, n in ((1, 5, 20), (10**3, 5, 20), (10**5, 5, 20), (10**3, 100, 10**4)):
        alpha = np.linspace(0.5, 3, k)
        ours, numpy = medians(
            partial(vs.dirichlet_multinomial(alpha, n).rvs, size, rng),
            lambda alpha=alpha, n=n, size=size: rng.multinomial(n, rng.dirichlet(alpha, size)),
        )
        yield f"{size} x {k}, n = {n}", ours * 1e6, numpy * 1e6, numpy / ours


#: Each makes about 10^7 values.
LARGE = [
    "invwishart(6, np.eye(3) + 1).rvs(10**6, rng)",
    "matrix_normal(None, np.eye(10) + 1, np.eye(10) + 1).rvs(10**5, rng)",
    "matrix_t(None, np.eye(10) + 1, np.eye(10) + 1, 4).rvs(10**5, rng)",
    "vonmises_fisher(np.full(4, 0.5), 5).rvs(2 * 10**6, rng)",
    "ortho_group(10).rvs(10**5, rng)",
    "unitary_group(10).rvs(5 * 10**4, rng)",
    "special_ortho_group(10).rvs(10**5, rng)",
    "normal_inverse_gamma(1, 2, 3, 4).rvs(5 * 10**6, rng)",
    "random_table([300] * 3, [300] * 3).rvs(10**6, None, rng)",
]
#: The same, where SciPy has no such call.
LARGE_OF_OURS = [
    "dirichlet_multinomial(np.ones(10), 50).rvs(10**6, rng)",
    "random_correlation(np.linspace(0, 2, 10)).rvs(rng, size=10**5)",
]


def memory_rows():
    for call in LARGE:
        if hasattr(stats, name := call.split("(")[0]):
            yield name, *(extra_megabytes(f"{module}.{call}") for module in ("vs", "stats"))
    for call in LARGE_OF_OURS:
        yield call.split("(")[0], extra_megabytes(f"vs.{call}"), np.nan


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
    laws = ["multivariate_normal", "uniform_direction", "mixture of 2", "mixture of 10"]
    table(
        "Short rows, frozen: time over that of norm.rvs for as many values",
        ["", "norm, ns a value", *laws],
        short_rows(rng),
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
    table(
        "Matrices, directions and tables: microseconds a call, and SciPy's time over ours",
        ["", "1000 draws", "one draw", "SciPy/ours, 1000", "one, frozen", "one, not frozen"],
        family_rows(rng),
    )
    table(
        "One large matrix, not frozen, milliseconds a call",
        ["", "ours", "SciPy", "SciPy/ours"],
        large_matrix_rows(rng),
    )
    table(
        "dirichlet_multinomial, which SciPy cannot draw, microseconds a call",
        ["", "ours", "NumPy", "NumPy/ours"],
        dirichlet_multinomial_rows(rng),
    )
    table("Peak MB beyond the output, about 10^7 values", ["", "ours", "SciPy"], memory_rows())
