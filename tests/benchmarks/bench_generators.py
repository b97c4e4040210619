"""Uniforms from each bit generator."""

import importlib.util
from functools import partial

import numpy as np
from harness import DRAWS, medians, table

import variates as vs

COMPILED = {
    "VectorXoshiro": vs.VectorXoshiro(1),
    "MinStd": vs.MinStd(1),
    "LCG, m = 2^32": vs.LCG(1, a=69069, c=1, m=2**32),
    "LCG, m = 2^64": vs.LCG(1, a=6364136223846793005, c=1, m=2**64),
    "LCG, m = 2^32 - 5": vs.LCG(1, a=1588635695, m=2**32 - 5),
    "LCG, m = 2^63 - 25": vs.LCG(1, a=2307085864, m=2**63 - 25),
    "RMersenneTwister": vs.RMersenneTwister(1),
    "Ran2": vs.Ran2(1),
    "MRG32k3a": vs.MRG32k3a(1),
}


class Python64(vs.PyBitGenerator):
    def __init__(self):
        super().__init__(modulus=2**64)
        self.x = 1

    def next_raw(self, _=None):  # randomgen passes a pointer
        self.x = (6364136223846793005 * self.x + 1) & 0xFFFFFFFFFFFFFFFF
        return self.x


def compiled_rows():
    peer = partial(np.random.default_rng(1).random, DRAWS)
    for name, generator in COMPILED.items():
        ours, theirs = medians(partial(vs.uniform.rvs, size=DRAWS, random_state=generator), peer)
        yield name, ours * 1e9 / DRAWS, theirs * 1e9 / DRAWS, theirs / ours


def python_rows():
    import randomgen

    size = 10**5
    sources = [Python64(), randomgen.UserBitGenerator(Python64().next_raw, 64)]
    for name, draw in {
        "vs.uniform.rvs": lambda g: vs.uniform.rvs(size=size, random_state=g),
        "Generator.random": lambda g: np.random.Generator(g).random(size),
        "Generator.standard_normal": lambda g: np.random.Generator(g).standard_normal(size),
    }.items():
        ours, theirs = medians(*(partial(draw, source) for source in sources))
        yield name, ours * 1e9 / size, theirs * 1e9 / size, theirs / ours


def run():
    table("Uniforms, ns each", ["", "ours", "default_rng().random", "ratio"], compiled_rows())
    if importlib.util.find_spec("randomgen"):
        header = ["", "PyBitGenerator", "UserBitGenerator", "ratio"]
        table("A generator in Python, ns a draw", header, python_rows())
