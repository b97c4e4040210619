"""Prints a hash of the bits of every method's sample, for comparing builds."""

import hashlib

import numpy as np

import variates as vs

from support.catalogue import CASES
from support.generators import COMPILED


def generators():
    yield np.random.PCG64(1)
    yield np.random.MT19937(1)
    yield from (family(1) for family in COMPILED.values())


def show(name, samples):
    print(name, hashlib.sha256(b"".join(sample.tobytes() for sample in samples)).hexdigest())


if __name__ == "__main__":
    show("uniforms", (vs.uniform.rvs(3, 7, 20_003, random_state=g) for g in generators()))
    for case in CASES:
        varying = case._replace(shapes=[np.full(701, shape) for shape in case.shapes])
        size = case.affordable(3001)
        show(case, [case.rvs(size, vs.VectorXoshiro(1)), varying.rvs(701, vs.VectorXoshiro(2))])
