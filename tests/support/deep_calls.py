"""Every kernel, called in each of the ways that take a different amount of stack."""

import zlib

import numpy as np

import variates as vs
from variates._core import Kernel

from support.catalogue import METHOD_CASES, MULTIVARIATE, MULTIVARIATE_METHODS
from support.generators import PythonLCG

#: OpenBLAS alone can fill a small stack, so the kernels of these are called by themselves.
BY_BLAS = ("wishart", "invwishart", "matrix_", "multivariate_t", "random_correlation")

# Made on import: SciPy compiles code for each, and Python 3.15's parser needs a larger stack.
FROM_DATA = [
    *(vs.categorical([1, 2], method=method) for method in vs.categorical.methods),
    vs.rv_histogram(([1, 2], [0, 1, 2])),
]


def samples():
    for case in METHOD_CASES:
        if case.is_costly or case.by_scipys_ppf:
            continue
        yield case.rvs(None, vs.Ran2(1))
        for size, generator in (600, vs.Ran2(1)), (5, PythonLCG(1)):
            varying = case._replace(shapes=[np.full((size, *np.shape(x)), x) for x in case.shapes])
            yield from (case.rvs(size, generator), varying.rvs(size, generator))
    for name, method in MULTIVARIATE_METHODS:
        if not name.startswith(BY_BLAS) and method not in ("eigh", "svd"):
            X = getattr(vs, name)(*MULTIVARIATE[name], method=method)
            yield X.rvs(size=600, random_state=PythonLCG(1))
    yield Kernel("inverse_wishart_factor")(PythonLCG(1), (9, 3, 3), np.eye(3), 3, 5)
    yield Kernel("correlation_factor")(PythonLCG(1), (9, 3, 3), np.sqrt([0.5, 1, 1.5]))
    yield vs.random_table([9000, 9000], [7000, 11_000]).rvs(600, random_state=PythonLCG(1))
    yield from (vs.sample(1000, 600, method=m, random_state=PythonLCG(1)) for m in ("auto", "r"))
    yield from (X.rvs(size=600, random_state=1) for X in FROM_DATA)
    yield vs.kstwo.rvs(10**9, size=2, random_state=1)
    yield vs.lognorm.rvs(np.ones(70_000), random_state=1, dtype=np.float32)
    yield vs.nbinom.rvs(np.full(70_000, 6), 0.3, random_state=1, dtype=np.int16)


def checksums():
    return [zlib.crc32(np.asarray(sample).tobytes()) for sample in samples()]
