"""The bit generator that a command's options name."""

import argparse

import numpy as np

from ..bitgen.lcg import LCG, RANDU, MinStd, Ran0
from ..bitgen.mersenne import RMersenneTwister
from ..bitgen.mrg import MRG32k3a
from ..bitgen.ran2 import Ran2
from ..bitgen.xoshiro import VectorXoshiro

GENERATORS = {
    family.__name__.lower(): family
    for family in (
        *(MinStd, RANDU, Ran0, Ran2, MRG32k3a, RMersenneTwister, VectorXoshiro),
        *(np.random.PCG64, np.random.MT19937, np.random.Philox, np.random.SFC64),
    )
}
DEFAULT = "vectorxoshiro"


def generator_of(options: argparse.Namespace) -> np.random.BitGenerator:
    if options.a is options.c is options.m is None:
        family = GENERATORS[options.generator or DEFAULT]
        try:
            return family(options.seed)
        except ValueError as error:
            reason = "it is negative" if "non-negative" in str(error) else error
            raise ValueError(
                f"{family.__name__} does not take --seed {options.seed}: {reason}"
            ) from None
    if options.generator or options.a is None or options.m is None:
        hint = "; a distribution's parameter has no dashes, as in a=2" * ("distribution" in options)
        raise ValueError(
            f"give either a generator's name, or --a and --m (and --c) for an LCG{hint}"
        )
    return LCG(options.seed, a=options.a, c=options.c or 0, m=options.m)
