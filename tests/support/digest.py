"""Hashes of the bits of every method's sample. As a program, prints them, for comparing builds."""

import hashlib
from functools import cache

import numpy as np

import variates as vs
from variates._core import Kernel

from support.catalogue import CASES, METHOD_CASES, MULTIVARIATE, MULTIVARIATE_METHODS
from support.data import DATA
from support.generators import COMPILED
from support.regimes import REGIMES

BITS = DATA / "bits.json"
#: These pass through BLAS, or the maths functions of NumPy or SciPy, whose last digits vary.
NOT_PORTABLE = {
    *("alpha", "crystalball", "gausshyper", "dirichlet", "invwishart", "wishart"),
    *("matrix_normal", "matrix_t", "multivariate_normal", "multivariate_t", "normal_mixture"),
    *("normal_inverse_gamma", "random_correlation", "uniform_direction", "vonmises_fisher"),
}


def generators():
    yield np.random.PCG64(1)
    yield np.random.MT19937(1)
    yield from (family(1) for family in COMPILED.values())


def is_shown(case):
    """One kernel reads every table, so a few of them are enough."""
    return not case.is_costly and (case.method != "table" or case in METHOD_CASES)


def is_portable(case):
    by_scipy = case.method == "table" or case.by_table or case.by_scipys_ppf
    return not by_scipy and case.dist.name not in NOT_PORTABLE


def multivariate_samples(name, method):
    for parameters in [MULTIVARIATE[name], *REGIMES.get(name, ())]:
        X = getattr(vs, name)(*parameters, method=method, seed=vs.VectorXoshiro(1))
        long = method != "boyett" or sum(parameters[0]) < 2000
        yield from (np.asarray(X.rvs(size=size)) for size in (2, 1201 if long else 3))


def samples():
    """Yield a name, some arrays, and whether their bits are the same on every platform."""
    yield "uniforms", (vs.uniform.rvs(3, 7, 20_003, random_state=g) for g in generators()), True
    rows, u = (vs.uniform.rvs(size=size, random_state=vs.MinStd(1)) for size in (16_000, 5001))
    yield "polynomials", [Kernel("quantile_table").at(u, rows, 0.1, 2)], True
    split = vs.inversion(pdf=lambda x: np.exp(-abs(x - 0.3)) * (abs(x) > 0.1))
    yield "split cells", [split.rvs(50_001, 1), split.isf(np.logspace(-20, 0, 1001))], False
    histogram = vs.rv_histogram(([3, 0, 1e-3, 7], [-1.1, 0.3, 1, 2.7, 9]), density=False)
    yield "histogram", [histogram.rvs(0.1, 0.7, n, random_state=1) for n in (5, 50_001)], True
    yield "short rows", [vs.uniform_direction(d).rvs(601, 1) for d in range(2, 9)], True
    for name, method in MULTIVARIATE_METHODS:
        yield f"{name}-{method}", multivariate_samples(name, method), name not in NOT_PORTABLE
    for case in filter(is_shown, CASES):
        varying = case._replace(
            shapes=[np.full((701, *np.shape(shape)), shape) for shape in case.shapes]
        )
        size = case.affordable(3001)
        drawn = case.rvs(size, vs.VectorXoshiro(1)), varying.rvs(701, vs.VectorXoshiro(2))
        yield str(case), drawn, is_portable(case)


@cache
def hashes():
    return [
        (name, hashlib.sha256(b"".join(x.tobytes() for x in arrays)).hexdigest()[:16], portable)
        for name, arrays, portable in samples()
    ]


def portable_hashes():
    return {name: digest for name, digest, portable in hashes() if portable}


def report():
    return "".join(f"{name} {digest}\n" for name, digest, _ in hashes())


if __name__ == "__main__":
    print(report(), end="")
