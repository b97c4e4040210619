"""Every distribution, method and parameter regime, found by walking the package."""

import zlib
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from scipy import stats

import variates as vs
from variates._core import Kernel

UNIVARIATE = [
    getattr(vs, name)
    for name in vs.__all__
    if isinstance(getattr(vs, name), stats.rv_continuous | stats.rv_discrete)
]

#: Shapes to test, an ordinary one first. A distribution with shapes must be listed.
#: They lie on both sides of each switch between algorithms.
REGIMES = {
    name: [shapes if isinstance(shapes, tuple) else (shapes,) for shapes in listed]
    for name, listed in {
        "pareto": [2.5, 0.2, 1e4],
        "lomax": [2.5, 0.2, 1e12],
        "truncexpon": [2, 1e-9, 800],
        "weibull_min": [1.5, 0.1, 1e4],
        "powerlaw": [3, 0.1, 40],
        "triang": [0.5, 0, 0.2, 1],
        "irwinhall": [5, 1, 128, 129],
        "lognorm": [0.5, 1e-6, 20],
        "truncnorm": [
            *[(-1, 1.5), (-1, 2.1), (-0.51, 3), (-0.49, 3), (-0.4, 0.6), (-np.inf, np.inf)],
            *[(0, 1.19), (0, 1.21), (2, np.inf), (-np.inf, -5), (-3, 0.2), (-4, 1)],
            *[(40, 41), (40, 40.02), (-41, -40), (1, 1.0001)],
        ],
        "gamma": [3, 0.05, 0.5, 0.999, 1, 1.001, 2.5, 60, 1e5],
        "erlang": [4],
        "chi2": [4, 0.3, 1, 2, 7, 1e5],
        "beta": [
            (2, 3),
            (2.7, 6.3),
            (1, 1),
            (1, 4),
            (0.5, 0.5),
            (0.999, 1),
            (3, 0.5),
            (0.1, 40),
            (1e4, 2e4),
        ],
        "t": [5, 0.5, 1.999, 2, 1e6],
        "f": [(4, 10), (0.5, 0.5), (1.999, 2), (2, 2), (7, 1), (1e4, 1e5)],
        "bernoulli": [0.4, 1e-3],
        "geom": [0.25, 0.999, 1e-6],
        "randint": [
            (1, 7),
            (-5, 3 * 2**26),
            (0, 2**29 + 1),
            (0, 2**30),
            (0, 2**30 + 1),
            (0, 2**44),
            (0, 2**44 + 1),
        ],
        "binom": [
            *[(60, 0.4), (25, 0.2), (1, 0.5), (32, 0.5), (40, 0.97), (4096, 0.5), (4097, 0.5)],
            *[(10**6, 1.6e-5), (10**6, 0.999), (10**10, 0.3), (10**15, 1e-14)],
        ],
        "poisson": [20, 0.01, 4, 15.9, 16, 100, 1024, 1024.5, 1e5],
        "nbinom": [
            (6, 0.3),
            (0.2, 0.5),
            (1, 0.05),
            (1, 0.0499),
            (512, 0.5),
            (513, 0.5),
            (2, 1e-4),
            (2, 9e-5),
            (1e9, 1 - 1e-8),
        ],
        "logser": [0.6, 0.02, 0.95, 0.951, 0.99],
        "hypergeom": [
            *[(200, 90, 60), (20, 7, 12), (64, 32, 32), (52, 48, 50), (1000, 900, 800)],
            *[(16_000, 8000, 8000), (17_000, 8500, 8500), (10**6, 3000, 5300), (10**6, 3000, 5400)],
        ],
    }.items()
}

APPROXIMATE = {("norm", "clt")}


class Case(NamedTuple):
    dist: object
    method: str
    shapes: tuple

    def __str__(self):
        return f"{self.dist.name}({','.join(map(str, self.shapes))})-{self.method}"

    def rvs(self, size, random_state):
        return self.dist.rvs(*self.shapes, size=size, random_state=random_state, method=self.method)

    @property
    def law(self):
        """SciPy's own distribution, which judges the sample."""
        return law_of(self.dist.name, self.shapes)

    def affordable(self, size):
        """`size`, or less for a method that takes long."""
        method = self.dist._methods[self.method]
        steps = method.steps(*self.shapes) if method.steps else 1
        if self.method == "inversion" and not isinstance(method.sample, Kernel):
            steps = 3000 if self.dist.name == "irwinhall" else 600
        return int(min(size, 30 * size / steps))


@cache
def law_of(name, shapes):
    law = getattr(stats, name)(*shapes)
    # SciPy inverts these one quantile at a time, which takes minutes.
    if name in ("logser", "hypergeom"):
        low, high = law.support()
        values = np.arange(low, min(high, low + 10_000) + 1)
        values = values[abs(values - law.mean()) < 10 * law.std() + 3000 * (name == "logser") + 30]
        steps = np.cumsum(law.pmf(values))[:-1]
        law.ppf = lambda q: values[np.searchsorted(steps, q)]
    if name == "irwinhall":
        grid = np.linspace(0, shapes[0], 300)
        law.rough_ppf = partial(np.interp, xp=law.cdf(grid), fp=grid)
    return law


def regimes(dist):
    return REGIMES[dist.name] if dist.numargs else [()]


def applies(dist, method, shapes):
    """Whether the method takes these shapes, at a cost that a test can bear."""
    row = dist._methods[method]
    takes = row.applies(dist._shape_names, dist._converted_shapes(shapes))
    return takes and not (row.steps and row.steps(*shapes) > 300)


CASES = [
    Case(dist, method, shapes)
    for dist in UNIVARIATE
    for method in dist.methods
    for shapes in regimes(dist)
    if applies(dist, method, shapes)
]
EXACT_CASES = [case for case in CASES if (case.dist.name, case.method) not in APPROXIMATE]
#: The first regime of each method.
METHOD_CASES = list({(case.dist.name, case.method): case for case in CASES[::-1]}.values())[::-1]


def seed_for(*names):
    """A seed fixed by what is tested, so that nobody chooses one."""
    return np.random.SeedSequence(zlib.crc32(" ".join(map(str, names)).encode()))


_COV = [[2.0, 0.5], [0.5, 1.0]]
#: Parameters that every method of each multivariate distribution takes.
MULTIVARIATE = {
    "multivariate_normal": ([1.0, 2.0], _COV),
    "normal_mixture": ([[0.0, 0.0], [3.0, 1.0]], _COV, [1.0, 2.0]),
    "multivariate_t": ([1.0, 2.0], _COV, 4.5),
    "uniform_direction": (3,),
    "wishart": (4, _COV),
    "dirichlet": ([1.0, 1.0, 1.0],),
    "multinomial": (50, [0.2, 0.3, 0.5]),
    "multivariate_hypergeom": ([30, 20, 50], 40),
}
MULTIVARIATE_METHODS = [
    (name, method) for name in MULTIVARIATE for method in getattr(vs, name).methods
]
