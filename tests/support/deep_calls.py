"""The calls that need the most stack: single draws, and kernels that call back into Python."""

import numpy as np

import variates as vs

from support.catalogue import METHOD_CASES, MULTIVARIATE, MULTIVARIATE_METHODS
from support.generators import PythonLCG


def samples():
    for case in METHOD_CASES:
        if case.is_costly:
            continue
        yield case.rvs(None, vs.Ran2(1))
        yield case.rvs(5, PythonLCG(1))
        varying = case._replace(shapes=[np.full((5, *np.shape(x)), x) for x in case.shapes])
        yield varying.rvs(5, PythonLCG(1))
    for name, method in MULTIVARIATE_METHODS:
        X = getattr(vs, name)(*MULTIVARIATE[name], method=method)
        yield X.rvs(size=2, random_state=PythonLCG(1))
    yield vs.lognorm.rvs(np.ones(70_000), random_state=1, dtype=np.float32)
    yield vs.nbinom.rvs(np.full(70_000, 6), 0.3, random_state=1, dtype=np.int16)


def report():
    return "".join(f"{np.sum(sample)!r}\n" for sample in samples())
