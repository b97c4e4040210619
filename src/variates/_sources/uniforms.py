"""A generator's uniforms, for methods that are written in NumPy."""

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Size
from .._core import Kernel
from .resolution import modulus_of

uniforms = Kernel("uniform_inversion")
_one_uniform = uniforms.prepare().one


def positive_uniforms(bit_generator: BitGenerator, size: Size) -> Array:
    """Return uniforms in which 0 stands for half the least positive one, as in the kernels."""
    values = uniforms(bit_generator, size)
    return np.maximum(values, 0.5 / modulus_of(bit_generator), out=values)


def one_positive_uniform(bit_generator: BitGenerator) -> float:
    return _one_uniform(bit_generator) or 0.5 / modulus_of(bit_generator)
